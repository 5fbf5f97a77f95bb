"""Scores the gaps between words with a small network, to find sentences that no punctuation ends."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int8_t, int16_t, int32_t, int64_t, uint8_t, uint32_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memmove, memset

from punctum.kernel.base cimport (
    SHORTEST_WITHOUT_GIL, SpanList, Spans, WordIndex, WordTable, facts_of, push_span, view_text,
)
from punctum.kernel.chars cimport (
    GRAPHEME_OTHER, GRAPHEME_SHIFT, IS_CLOSER, IS_COMBINING, IS_DASH, IS_DIGIT, IS_HAN, IS_HIRAGANA,
    IS_INVISIBLE, IS_KATAKANA, IS_LETTER, IS_LINE_BREAK, IS_OPENER, IS_PUNCTUATION, IS_QUOTE, IS_SPACE,
    IS_TERMINAL, IS_UNSPACED, IS_UPPER, Text, char_at, extend_key, flags_of, folded, mix,
)

cdef extern from "unpunctuated_layers.h" nogil:
    enum:
        WIDTH, TAPS, INPUTS, OUTPUTS, ZERO, LARGEST_WEIGHT, TILE
    ctypedef struct Layer:
        int8_t quads[INPUTS // 4][OUTPUTS][4]
        int16_t weights[OUTPUTS][INPUTS]
        int32_t biases[OUTPUTS]
        int32_t scales[OUTPUTS]
        int32_t taps[TAPS]
    ctypedef void (*layer_function)(const Layer *, const uint8_t *, uint8_t *, int) noexcept nogil
    ctypedef struct LayerPath:
        const char *name
        layer_function run
    int list_layer_paths(LayerPath *paths)
    int32_t clamped(int32_t value, int32_t low, int32_t high)

include "unpunctuated_words.pxi"

cdef enum Limit:
    MOST_LAYERS = 8
    FARTHEST_TAP = 8
    BLOCK = 320  # words scored at a time
    BUFFER_WORDS = BLOCK + 2 * (MOST_LAYERS + 1) * FARTHEST_TAP + TILE
    CHARACTERS_AT_A_TIME = 1 << 15
    LAYER_SIZE = 4 * (TAPS + 2 * OUTPUTS) + OUTPUTS * INPUTS  # in a file

cdef enum Row:
    # The vectors of the shapes come first, then these two, then those of the known words and suffixes.
    UNKNOWN_WORD = SHAPE_COUNT
    UNKNOWN_SUFFIX
    FIRST_KNOWN

cdef enum Odds:
    NAT = 1 << 16  # one unit of log-odds, in a score
    MOST_CERTAIN = 30 * NAT
    # A probability of 0.3. F1 is highest at a threshold of half its own value, which is about 0.6.
    THRESHOLD = -55528
    # Under 0.4, a gap beside a likelier one is a second guess at the same boundary, and would strand a word.
    THRESHOLD_BESIDE_LIKELIER = -26573

cdef enum Verdict:
    PUNCTUATED  # or otherwise not the network's to decide
    UNLIKELY
    OUTDONE
    BOUNDARY
    VERDICT_COUNT

VERDICTS = ("punctuated", "unlikely", "outdone", "boundary")
SHAPES = {"capitalised": CAPITALISED, "attached": ATTACHED, "pause": ENDS_IN_PAUSE, "stop": ENDS_IN_STOP}
VECTOR_WIDTH, WEIGHT_LIMIT, UNKNOWN_ROW, NETWORK_SCALE = WIDTH, LARGEST_WEIGHT, UNKNOWN_WORD, NAT

cdef LayerPath paths[3]
PATHS = tuple([paths[number].name.decode() for number in range(list_layer_paths(paths))])


cdef struct Model:
    WordIndex rows
    const int8_t *vectors
    Layer *layers
    int depth
    int behind  # how many words before and after a gap have a say in it
    int ahead
    int32_t output[WIDTH + 1]  # the last is the bias
    layer_function run


cdef inline void embed(const Model *model, const Word *word, uint8_t *out) noexcept nogil:
    cdef const int8_t *shape = model.vectors + WIDTH * word.shape
    cdef const int8_t *whole = model.vectors + WIDTH * (facts_of(&model.rows, word.key) or UNKNOWN_WORD)
    cdef const int8_t *suffix = model.vectors + WIDTH * (facts_of(&model.rows, word.suffix) or UNKNOWN_SUFFIX)
    cdef int place
    for place in range(WIDTH):
        out[place] = clamped(<int>ZERO + shape[place] + whole[place] + suffix[place], 0, 255)


cdef inline int32_t read_out(const Model *model, const uint8_t *activations) noexcept nogil:
    cdef uint32_t total = model.output[<int>WIDTH]
    cdef int place
    for place in range(WIDTH):
        total += <uint32_t>(activations[place] - <int>ZERO) * <uint32_t>model.output[place]
    return clamped(<int32_t>total, -MOST_CERTAIN, MOST_CERTAIN)


cdef void score_block(const Model *model, Word *words, int before, int count, int after) noexcept nogil:
    """Score `count` words. Their paragraph ends `before` and `after` words away, or else out of reach."""
    cdef uint8_t buffers[2][BUFFER_WORDS * WIDTH + 64]
    cdef uint8_t *source = aligned(buffers[0]) + FARTHEST_TAP * WIDTH
    cdef uint8_t *target = aligned(buffers[1]) + FARTHEST_TAP * WIDTH
    cdef int size = before + count + after
    cdef int index
    for index in range(size):
        embed(model, words + index - before, source + index * WIDTH)
    for index in range(model.depth):
        memset(source - FARTHEST_TAP * WIDTH, ZERO, FARTHEST_TAP * WIDTH)
        memset(source + size * WIDTH, ZERO, (<int>FARTHEST_TAP + TILE) * WIDTH)
        model.run(&model.layers[index], source, target, size)
        source, target = target, source
    for index in range(count):
        words[index].score = read_out(model, source + (before + index) * WIDTH)


cdef inline uint8_t *aligned(uint8_t *memory) noexcept nogil:
    return memory + (-<size_t>memory & 63)


cdef inline bint is_open_gap(const Word *word) noexcept nogil:
    return word.may_close and word[1].may_open and not word[1].opens_paragraph


cdef inline Verdict verdict_on(const Word *word, bint is_first) noexcept nogil:
    if not is_open_gap(word):
        return PUNCTUATED
    if word.score <= THRESHOLD:
        return UNLIKELY
    if word.score < THRESHOLD_BESIDE_LIKELIER:
        if word[1].score > word.score or not is_first and (word - 1).score >= word.score:
            return OUTDONE
    return BOUNDARY


cdef inline int32_t reported_score(const Word *word) noexcept nogil:
    """The network takes any period for an end, so its score stands only for a bare gap or a comma."""
    return word.score if is_open_gap(word) or word.shape & ENDS_IN_PAUSE else -MOST_CERTAIN


@cython.final
cdef class Network:
    """The weights of one language, checked. It is immutable. docs/guides/transcripts.md has the format."""

    cdef Model model
    cdef WordTable rows
    cdef bytes vectors
    cdef uint8_t *memory

    def __cinit__(self, bytes keys not None, bytes vectors not None, bytes layers not None, path=None):
        cdef Py_ssize_t index, depth = len(layers) // LAYER_SIZE
        cdef const uint8_t *data = keys
        if len(keys) % 4 or len(vectors) != (len(keys) // 4 + FIRST_KNOWN) * WIDTH:
            raise ValueError("its network has not one vector for each word")
        if not 0 < depth <= MOST_LAYERS or len(layers) % LAYER_SIZE != 4 * (WIDTH + 1):
            raise ValueError("its network's layers have the wrong size")
        self.rows = WordTable(len(keys) // 4)
        for index in range(len(keys) // 4):
            self.rows.put(integer_at(data, index), FIRST_KNOWN + index, 0xFFFFFFFFu)
        self.vectors, self.model.vectors = vectors, <const int8_t *><const char *>vectors
        self.model.rows, self.model.depth = self.rows.index, depth
        self.model.run = paths[PATHS.index(path or PATHS[len(PATHS) - 1])].run
        self.memory = <uint8_t *>calloc(depth * sizeof(Layer) + 64, 1)
        if self.memory == NULL:
            raise MemoryError
        self.model.layers, data = <Layer *>aligned(self.memory), layers
        for index in range(depth):
            read_layer(&self.model, &self.model.layers[index], data + index * LAYER_SIZE)
        for index in range(WIDTH + 1):
            self.model.output[index] = integer_at(data + depth * LAYER_SIZE, index)

    def __dealloc__(self):
        free(self.memory)

    @property
    def look_ahead(self):
        """How many whole words must follow a gap before it is decided."""
        return self.model.ahead + 1


cdef inline int32_t integer_at(const uint8_t *data, Py_ssize_t index) noexcept:
    data += 4 * index
    return <int32_t>(data[0] | data[1] << 8 | data[2] << 16 | <uint32_t>data[3] << 24)


cdef int read_layer(Model *model, Layer *layer, const uint8_t *data) except -1:
    cdef const int8_t *weights = <const int8_t *>data + 4 * (TAPS + 2 * OUTPUTS)
    cdef int output, place
    cdef int8_t weight
    for place in range(TAPS):
        layer.taps[place] = integer_at(data, place)
    if not -FARTHEST_TAP <= layer.taps[0] <= layer.taps[1] <= 0 < layer.taps[2] <= FARTHEST_TAP:
        raise ValueError("a layer of its network reads the wrong words")
    model.behind -= layer.taps[0]
    model.ahead += layer.taps[2]
    for output in range(OUTPUTS):
        layer.biases[output] = integer_at(data, TAPS + output)
        layer.scales[output] = integer_at(data, TAPS + OUTPUTS + output)
        for place in range(INPUTS):
            weight = weights[output * INPUTS + place]
            if not -<int>LARGEST_WEIGHT <= weight <= LARGEST_WEIGHT:
                raise ValueError("a weight of its network is out of range")
            layer.weights[output][place] = layer.quads[place // 4][output][place % 4] = weight
    return 0


@cython.final
cdef class GapScanner:
    """Judges the gaps of a text that comes in pieces, holding only the words within the network's reach."""

    cdef Network network
    cdef Reader reader
    cdef WordList words
    cdef Py_ssize_t scored  # how many of `words` have a score, and how many a verdict
    cdef Py_ssize_t judged
    cdef bint reports_all
    cdef bint is_busy

    def __cinit__(self, Network network not None, bint reports_all=False):
        self.network, self.reports_all = network, reports_all

    def __dealloc__(self):
        free(self.words.items)

    @property
    def decided(self):
        """Every gap that begins here or earlier has been judged."""
        if self.judged < self.words.count:
            return self.words.items[self.judged].end - 1
        return self.reader.position - self.reader.is_in_word

    def feed(self, piece, bint is_last=False):
        """Return the boundaries that `piece` decides, or all gaps. A tag is 4 × score + verdict."""
        cdef Spans gaps = Spans.__new__(Spans)
        cdef Py_ssize_t start
        cdef Text view
        view_text(piece, &view)
        if self.is_busy:
            raise RuntimeError("this stream is being fed by another thread, or was interrupted")
        self.is_busy = True
        if view.length < SHORTEST_WITHOUT_GIL // 16:
            self.advance(&view, 0, is_last, &gaps.spans)
        else:
            for start in range(0, view.length, CHARACTERS_AT_A_TIME):
                with nogil:
                    self.advance(&view, start, is_last, &gaps.spans)
                PyErr_CheckSignals()
        if gaps.spans.is_out_of_memory or self.words.is_out_of_memory:
            raise MemoryError
        self.is_busy = False
        return gaps

    cdef void advance(self, const Text *text, Py_ssize_t start, bint is_last, SpanList *gaps) noexcept nogil:
        cdef Py_ssize_t index, stop = min(start + CHARACTERS_AT_A_TIME, text.length)
        cdef Reader reader = self.reader
        for index in range(start, stop):
            read_character(&reader, &self.words, char_at(text, index))
        is_last = is_last and stop == text.length
        if is_last and reader.is_in_word:
            end_word(&reader, &self.words)
        self.reader = reader
        cdef bint is_whole = is_last or reader.breaks > 1 or reader.is_in_word and reader.word.opens_paragraph
        self.score(is_whole)
        self.judge(gaps)
        index = self.judged - self.network.model.behind - 1
        if index > 0:
            self.words.count, self.scored, self.judged = (
                self.words.count - index, self.scored - index, self.judged - index
            )
            memmove(self.words.items, self.words.items + index, self.words.count * sizeof(Word))

    cdef void score(self, bint is_whole) noexcept nogil:
        """Score every word whose context has come. `is_whole` says that the last paragraph has ended."""
        cdef const Model *model = &self.network.model
        cdef Word *words = self.words.items
        cdef int before, size, count
        while self.scored < self.words.count:
            before, size = 0, 1
            while before < min(model.behind, self.scored) and not words[self.scored - before].opens_paragraph:
                before += 1
            while size < min(BLOCK + model.ahead, self.words.count - self.scored):
                if words[self.scored + size].opens_paragraph:
                    break
                size += 1
            count = size
            if size == BLOCK + model.ahead or self.scored + size == self.words.count and not is_whole:
                count -= model.ahead
            if count <= 0:
                return
            score_block(model, words + self.scored, before, count, size - count)
            self.scored += count

    cdef void judge(self, SpanList *gaps) noexcept nogil:
        """Give a verdict on each gap whose neighbours have their scores."""
        cdef const Word *word
        cdef int verdict
        while self.judged + 1 < self.words.count:
            word = self.words.items + self.judged
            if self.judged + (1 if word[1].opens_paragraph else 2) > self.scored:
                return
            verdict = verdict_on(word, self.judged == 0 or word.opens_paragraph)
            if verdict == BOUNDARY or self.reports_all:
                push_span(gaps, word.end, word[1].start, reported_score(word) * VERDICT_COUNT + verdict)
            self.judged += 1
