"""Language detection: a linear model over letter trigrams and words, read at the start of each paragraph."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from punctum.kernel.base cimport (
    SHORTEST_WITHOUT_GIL, STRETCH, Span, SpanList, WordIndex, WordTable, facts_of, push_span, slice_of,
    view_text,
)
from punctum.kernel.chars cimport (
    IS_COMBINING, IS_DIGIT, IS_HAN, IS_HIRAGANA, IS_KATAKANA, IS_LETTER, IS_LINE_BREAK, IS_QUOTE, IS_SPACE,
    IS_TERMINAL, IS_UNSPACED, IS_UPPER, KEY_FACTOR, Text, Unit, char_at, extend_key, flags_at, flags_of, mix,
)

cdef enum Script:
    WITHOUT_SPACES = IS_UNSPACED | IS_HAN | IS_HIRAGANA | IS_KATAKANA
    FIRST_AFTER_LATIN = 0x370

cdef enum Size:
    BUCKET_BITS = 15
    WIDTH = 32  # of a feature's vector
    MOST_LANGUAGES = 128
    LONGEST_WORD = 24  # in characters; a longer one is read as several
    LONGEST_UNSPACED_WORD = 4
    NAT = 1024  # the score of one unit of log-odds

# Lengths are in letters, where one of Chinese, Japanese or Korean counts three.
cdef enum Patience:
    FIRST_CHECK = 28
    FEWEST_LETTERS = 20  # to decide at the end of a sentence, or to leave a language
    LONGEST_READING = 400  # in characters: the most that a stream waits for
    LONGEST_SHORTCUT = 120
    LONGEST_FENCE = 100_000

cdef enum Odds:
    SURE = 10 * NAT  # the lead over the runner-up at which reading stops
    LESS_SURE = NAT // 24  # by this for each letter, as close languages never draw far apart
    SWITCH_COST = 7 * NAT

BUCKETS, VECTOR_WIDTH, SCORE_SCALE, LOOK_AHEAD = 1 << BUCKET_BITS, WIDTH, NAT, LONGEST_READING


cdef struct Word:
    Py_ssize_t end
    int letters
    int weight  # 0 in code and addresses, 1 for what may be a name, else 2
    bint is_plain  # neither code nor, it seems, a name in Latin letters
    int count
    uint16_t buckets[2 * LONGEST_WORD + 5]


cdef struct Reading:
    Py_ssize_t end
    int letters
    int plain_words
    int words  # of any kind, between white space


cdef struct Model:
    WordIndex owners  # of common words that only one language has: its number, plus 1
    uint8_t may_be_owned[1 << 13]  # a bit for each end of such a key, which spares most words a cache miss
    const int8_t *vectors
    int16_t outputs[MOST_LANGUAGES][WIDTH]
    int32_t rarities[MOST_LANGUAGES]  # the log-odds against each language, before any text
    int count


cdef struct Track:
    # All that is remembered of the text so far. Offsets count from its very start.
    Py_ssize_t position
    Py_ssize_t solid_end  # of the last character that is not white space
    Py_ssize_t fence_end  # the latest that the open code fence may end
    int breaks  # line breaks since `solid_end`
    bint is_after_stop
    bint is_after_return
    bint is_waiting  # for more of the paragraph that follows `solid_end`
    bint is_confirmed  # `language` leads, and enough has been read of it
    int language  # -1 before the first paragraph
    int agreement  # letters read for `language`, up to FEWEST_LETTERS
    int dissent  # letters read since `language` last led
    int32_t scores[MOST_LANGUAGES]


cdef inline void add_feature(Word *word, uint32_t kind, uint32_t key) noexcept nogil:
    word.buckets[word.count] = mix(kind, key) >> (32 - BUCKET_BITS)
    word.count += 1


cdef inline uint32_t script_of(uint32_t code) noexcept nogil:
    """Roughly: Unicode's blocks, with all of Han as one and all of Hangul as another."""
    return code >> 7 if code < 0x3400 else 0xAC00 <= code < 0xD800


cdef inline bint is_code_sign(Py_UCS4 code) noexcept nogil:
    return code in "/\\_=@<{`#$|"


cdef inline bint is_in_capitals(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    return end - start > 3 and flags_at(text, end - 1) & IS_UPPER


cdef inline void read_word(const Text *text, Py_ssize_t start, bint is_in_code, Word *word) noexcept nogil:
    """Read the letters from `start`. The word is whole only if a character follows it, or the text ends."""
    cdef uint32_t first = char_at(text, start)
    cdef uint32_t code = first, flags = flags_of(first), script = flags & WITHOUT_SPACES != 0
    cdef uint32_t key = 0, pair = 0, previous = 1, letter
    cdef Py_ssize_t index = start
    cdef Py_ssize_t limit = min(start + (LONGEST_UNSPACED_WORD if script else LONGEST_WORD), text.length)
    cdef uint32_t copy
    word.count = word.letters = 0
    word.weight = 1 if flags & IS_UPPER else 2
    while index < limit and flags & IS_LETTER and (flags & WITHOUT_SPACES != 0) == script:
        word.letters += 3 if code >= 0x3000 else 1
        letter = 0
        while True:
            letter = extend_key(letter, code, flags)
            index += 1
            code = char_at(text, index) if index < text.length else 0
            flags = flags_of(code)
            if index == limit or not flags & IS_COMBINING:
                break
        add_feature(word, 3, pair * <uint32_t>KEY_FACTOR + letter)
        if letter > 127:
            add_feature(word, 0x10000001, letter)
        pair, previous = previous * <uint32_t>KEY_FACTOR + letter, letter
        key = key * <uint32_t>KEY_FACTOR + letter
    add_feature(word, 3, pair * <uint32_t>KEY_FACTOR + 1)
    add_feature(word, 0x20000002, key)
    if first >= FIRST_AFTER_LATIN:  # The script, which even a rare letter tells, counts thrice.
        for copy in range(3):
            add_feature(word, 0x30000003 + copy, script_of(first))
    word.is_plain = word.weight == 2 or first >= FIRST_AFTER_LATIN or is_in_capitals(text, start, index)
    if first < 128 and (is_in_code or is_code_sign(code) or code == ord("(") or flags & IS_DIGIT):
        word.weight = word.letters = word.is_plain = 0
    word.end = index


cdef inline bint continues_code(bint is_in_code, uint32_t code, uint32_t flags) noexcept nogil:
    return code < 128 and not flags & IS_SPACE and (is_in_code or is_code_sign(code) or code == ord("."))


cdef inline void add_word(const Model *model, const Word *word, int16_t *total) noexcept nogil:
    # Copies, which nothing can alias, let compilers keep the sums in vector registers.
    cdef int16_t sums[WIDTH]
    cdef int8_t row[WIDTH]
    cdef int16_t weight = word.weight
    cdef int feature, place
    memcpy(sums, total, sizeof(sums))
    for feature in range(word.count if weight else 0):
        memcpy(row, model.vectors + <size_t>word.buckets[feature] * WIDTH, WIDTH)
        for place in range(WIDTH):
            sums[place] += <int16_t>(row[place] * weight)
    memcpy(total, sums, sizeof(sums))


cdef void add_evidence(const Model *model, int16_t *total, int32_t *scores) noexcept nogil:
    """Move what `total` says into the scores, and make the best of them 0."""
    cdef int language, place
    cdef int32_t score, best = -0x7FFFFFFF
    for language in range(model.count):
        score = 0
        for place in range(WIDTH):
            score += <int32_t>total[place] * model.outputs[language][place]
        scores[language] += score
    for language in range(model.count):
        best = max(best, scores[language])
    for language in range(model.count):
        scores[language] = max(scores[language] - best, -1000 * NAT)
    memset(total, 0, WIDTH * sizeof(int16_t))


cdef inline bint is_sure(const Model *model, const int32_t *scores, int letters) noexcept nogil:
    cdef int32_t lead = max(SURE - letters * LESS_SURE, NAT)
    cdef int language, rivals = 0
    for language in range(model.count):
        rivals += scores[language] > -lead
    return rivals == 1


cdef Reading read_paragraph(
    const Model *model, const Text *text, Py_ssize_t index, int32_t *scores
) noexcept nogil:
    """Add to `scores` until one language is sure, or the paragraph or the text ends."""
    cdef Py_ssize_t limit = index + LONGEST_READING
    cdef Reading reading = Reading(index, 0, 0, 1)
    cdef int16_t total[WIDTH]
    cdef int checked = 0, breaks = 0
    cdef bint is_in_code = False, is_after_stop = False, has_news = False
    cdef uint32_t code, flags
    cdef Word word
    memset(total, 0, sizeof(total))
    while index < min(limit, text.length):
        code = char_at(text, index)
        flags = flags_of(code)
        if flags & IS_LETTER:
            read_word(text, index, is_in_code, &word)
            add_word(model, &word, total)
            index, breaks, is_after_stop, has_news = word.end, 0, False, True
            reading.letters += word.letters
            reading.plain_words += word.is_plain
        else:
            if flags & IS_LINE_BREAK:
                breaks += code != ord("\n") or char_at(text, index - 1) != ord("\r")
                if breaks > 1 or is_after_stop:
                    break
            elif not flags & IS_SPACE:
                if breaks and code in (ord("`"), ord("~")):
                    break
                breaks, is_after_stop = 0, ends_sentence(is_after_stop, flags)
            is_in_code = continues_code(is_in_code, code, flags)
            index += 1
        if not flags & IS_SPACE:
            reading.words += index < text.length and flags_at(text, index) & IS_SPACE != 0
        if is_due(&reading, checked, is_after_stop):
            checked, has_news = reading.letters, False
            add_evidence(model, total, scores)
            if is_sure(model, scores, reading.letters):
                break
    if has_news:
        add_evidence(model, total, scores)
    reading.end = index
    return reading


cdef inline bint is_prose(const Reading *reading) noexcept nogil:
    """Code and lists of names fit any language, or the wrong one."""
    return 3 * reading.plain_words >= reading.words - 1 and reading.plain_words > 0


cdef inline bint is_due(const Reading *reading, int checked, bint is_after_stop) noexcept nogil:
    """Whether to weigh what has been read: ever more seldom, but at the end of a sentence, for streams."""
    if is_after_stop:
        return reading.letters >= checked + FEWEST_LETTERS and is_prose(reading)
    return reading.letters >= 2 * checked + FIRST_CHECK and reading.plain_words >= 3 and is_prose(reading)


cdef inline uint32_t owner_of(const Model *model, uint32_t key) noexcept nogil:
    return model.may_be_owned[key >> 3 & 0x1FFF] >> (key & 7) & 1 and facts_of(&model.owners, key)


cdef Py_ssize_t confirm(const Model *model, const Text *text, Py_ssize_t index, int language) noexcept nogil:
    """A shortcut: look for two common words that only `language` has, before any that only another has.

    Return where the second ends; else 0, or the end of the text if the search ran into it.
    """
    cdef Py_ssize_t limit = min(index + LONGEST_SHORTCUT, text.length)
    cdef uint32_t code, flags, key = 0, first = 0, owner
    cdef int found = 0
    while index < limit:
        code = char_at(text, index)
        flags = flags_of(code)
        index += 1
        if flags & (IS_LETTER | IS_COMBINING):
            first, key = first or flags, extend_key(key, code, flags)
            if not flags & WITHOUT_SPACES:
                continue
        if first and not first & IS_UPPER and (owner := owner_of(model, key)):
            found += 1
            if owner != <uint32_t>language + 1 or found == 2:
                return index if owner == <uint32_t>language + 1 else 0
        if flags & (IS_TERMINAL | IS_LINE_BREAK) or is_code_sign(code):
            return 0
        first = key = 0
    return index if index == text.length else 0


cdef inline bint ends_sentence(bint is_after_stop, uint32_t flags) noexcept nogil:
    return flags & IS_TERMINAL or is_after_stop and flags & IS_QUOTE


cdef void choose_language(const Model *model, Track *track, int letters, SpanList *switches) noexcept nogil:
    """Follow the leader, unless too little text speaks for it; what doubt there is carries over."""
    cdef int language, leader = max(track.language, 0)
    if track.scores[leader] < 0:
        leader = 0
        while track.scores[leader] < 0:
            leader += 1
    track.dissent = 0 if leader == track.language else track.dissent + letters
    if leader != track.language and (track.dissent >= FEWEST_LETTERS or track.agreement < FEWEST_LETTERS):
        push_span(switches, track.solid_end, track.solid_end, leader)
        track.language, track.dissent = leader, 0
    track.agreement = min(track.agreement + letters, FEWEST_LETTERS)
    track.is_confirmed = track.agreement == FEWEST_LETTERS and leader == track.language
    for language in range(model.count):
        track.scores[language] = max(track.scores[language], -SWITCH_COST - model.rarities[language] // 2)


cdef bint open_paragraph(
    const Model *model, Track *track, const Text *text, Py_ssize_t index, bint is_final, SpanList *switches
) noexcept nogil:
    """Choose the language of the paragraph at `index`; False if more text is needed."""
    cdef int32_t scores[MOST_LANGUAGES]
    cdef Py_ssize_t end
    cdef Reading reading
    if track.is_confirmed:
        end = confirm(model, text, index, track.language)
        if 0 < end < text.length:
            return True
        if end and not is_final:
            return False
    memcpy(scores, track.scores, sizeof(scores))
    reading = read_paragraph(model, text, index, scores)
    if reading.end == text.length and not is_final:
        return False
    if is_prose(&reading):
        memcpy(track.scores, scores, sizeof(scores))
        choose_language(model, track, reading.letters, switches)
    return True


cdef bint open_line(
    const Model *model, Track *track, const Text *text, Py_ssize_t index, bint is_final, SpanList *switches
) noexcept nogil:
    """Deal with the first character of a line that is not white space; False if more text is needed."""
    cdef uint32_t code = char_at(text, index)
    cdef bint is_fence = False
    if code in (ord("`"), ord("~")):
        if index + 2 < text.length:
            is_fence = char_at(text, index + 1) == code == char_at(text, index + 2)
        elif not is_final:
            return False
    if is_fence:
        track.fence_end = 0 if track.position < track.fence_end else track.position + LONGEST_FENCE
    elif track.position >= track.fence_end and (track.breaks > 1 or track.is_after_stop):
        if not open_paragraph(model, track, text, index, is_final, switches):
            return False
    if track.language < 0:
        choose_language(model, track, 0, switches)
    return True


cdef inline bint may_break_line(Unit code) noexcept nogil:
    if Unit is uint8_t:
        return <uint8_t>(code - 10) < 4
    else:
        return (<Unit>(code - 10) < 4) | (<Unit>(code - 0x2028) < 2)


cdef Py_ssize_t find_break(const Unit *units, Py_ssize_t index, Py_ssize_t limit) noexcept nogil:
    cdef Unit found
    cdef int step
    while index + 64 <= limit:  # which compilers turn into vector instructions
        found = 0
        for step in range(64):
            found |= <Unit>may_break_line(units[index + step])
        if found:
            break
        index += 64
    while index < limit and not may_break_line(units[index]):
        index += 1
    return index


cdef Py_ssize_t pass_line(Track *track, const Text *text, Py_ssize_t start, Py_ssize_t limit) noexcept nogil:
    """Return where the line ends whose character at `start` is no white space, and note how it ends."""
    cdef Py_ssize_t end, last
    if text.width == 1:
        end = find_break(<const uint8_t *>text.data, start, limit)
    elif text.width == 2:
        end = find_break(<const uint16_t *>text.data, start, limit)
    else:
        end = find_break(<const uint32_t *>text.data, start, limit)
    last = end - 1
    while flags_at(text, last) & IS_SPACE:
        last -= 1
    track.solid_end = track.position + last + 1 - start
    while last >= start and flags_at(text, last) & (IS_SPACE | IS_QUOTE):
        last -= 1
    if last >= start:
        track.is_after_stop = flags_at(text, last) & IS_TERMINAL
    return end


cdef void follow(
    const Model *model, Track *track, const Text *text, Py_ssize_t origin, bint is_final, SpanList *switches
) noexcept nogil:
    """Move on by a stretch at most through `text`, which begins at the offset `origin`."""
    cdef Py_ssize_t index = track.position - origin
    cdef Py_ssize_t limit = min(index + STRETCH, text.length)
    cdef uint32_t code
    while index < limit:
        code = char_at(text, index)
        if flags_of(code) & IS_SPACE:
            if may_break_line[uint32_t](code):
                track.breaks = min(track.breaks + (code != ord("\n") or not track.is_after_return), 2)
            index += 1
        elif track.breaks and not open_line(model, track, text, index, is_final, switches):
            track.is_waiting = True
            return
        else:
            track.breaks = 0
            index = pass_line(track, text, index, limit)
        track.position, track.is_after_return = origin + index, code == ord("\r")


@cython.final
cdef class Detector:
    """Tells languages apart by their numbers. It is immutable; language 0 is that of text with no letters."""

    cdef Model model
    cdef bytes vectors
    cdef WordTable owners

    def __cinit__(self, bytes vectors not None, bytes outputs not None, rarities, bytes owners not None):
        cdef const int8_t *weights = <const int8_t *><const char *>outputs
        cdef int index
        self.model.count = len(rarities)
        if not 0 < len(rarities) <= MOST_LANGUAGES or not all(0 <= each <= 100 * NAT for each in rarities):
            raise ValueError("its list of languages is damaged")
        if len(vectors) != WIDTH << BUCKET_BITS or len(outputs) != WIDTH * len(rarities) or rarities[0]:
            raise ValueError("its weights have the wrong size")
        self.owners = WordTable(len(owners) // 6)
        self.owners.add_packed(owners)
        self.model.owners = self.owners.index
        for index in range(0, len(owners) - 5, 6):
            self.model.may_be_owned[owners[index] >> 3 | owners[index + 1] << 5] |= 1 << (owners[index] & 7)
        self.vectors, self.model.vectors = vectors, <const int8_t *><const char *>vectors
        for index in range(WIDTH * self.model.count):
            self.model.outputs[index // WIDTH][index % WIDTH] = weights[index]
        for index in range(self.model.count):
            self.model.rarities[index] = rarities[index]

    def switches(self, text):
        """Return `(offset, language)` for each change of language, where the paragraph before it ends."""
        cdef Track track
        begin_track(&self.model, &track)
        return follow_all(&self.model, &track, text, True)

    def scores(self, text):
        """Return the letters of prose read in the first paragraph, and each language's lag in log-odds."""
        cdef Text view
        cdef Track track
        begin_track(&self.model, &track)
        text = str.lstrip(text)
        view_text(text, &view)
        cdef Reading reading = read_paragraph(&self.model, &view, 0, track.scores)
        letters = reading.letters if is_prose(&reading) else 0
        return letters, [score / <double>NAT for score in track.scores[:self.model.count]]


cdef void begin_track(const Model *model, Track *track) noexcept nogil:
    cdef int language
    memset(track, 0, sizeof(Track))
    track.breaks, track.language = 2, -1
    for language in range(model.count):
        track.scores[language] = -model.rarities[language]


@cython.final
cdef class Tracker:
    """Follows the language of a text that comes in pieces."""

    cdef Detector detector
    cdef Track track
    cdef object held

    def __cinit__(self, Detector detector not None, int language=-1):
        """`language`, if it is given, is that of the text before."""
        cdef int other
        self.detector, self.held = detector, ""
        begin_track(&detector.model, &self.track)
        if 0 <= language < detector.model.count:
            for other in range(detector.model.count):
                self.track.scores[other] = 0 if other == language else -SWITCH_COST
            self.track.language, self.track.agreement = language, FEWEST_LETTERS

    @property
    def undecided(self):
        """The offset of a switch that more text may yet bring, or None."""
        return self.track.solid_end if self.track.is_waiting else None

    def feed(self, piece, bint is_last=False):
        """Return the switches that `piece` decides, as `Detector.switches` does."""
        cdef Track track = self.track
        cdef Text view
        view_text(piece, &view)
        text = str.__add__(self.held, piece)
        switches = follow_all(&self.detector.model, &track, text, is_last)
        self.held = slice_of(text, track.position - self.track.position, len(text))
        self.track = track
        return switches


cdef list follow_all(const Model *model, Track *track, text, bint is_final):
    cdef SpanList switches = SpanList(NULL, 0, 0, False)
    cdef Py_ssize_t origin = track.position
    cdef Span switch
    cdef Text view
    view_text(text, &view)
    track.is_waiting = False
    try:
        if view.length < 16 * SHORTEST_WITHOUT_GIL:  # as most of it is only searched for line breaks
            follow(model, track, &view, origin, is_final, &switches)
        while track.position - origin < view.length and not track.is_waiting:
            with nogil:
                follow(model, track, &view, origin, is_final, &switches)
            PyErr_CheckSignals()
        if switches.is_out_of_memory:
            raise MemoryError
        return [(switch.start, switch.tag) for switch in switches.items[:switches.count]]
    finally:
        free(switches.items)


def word_features(text):
    """For training: the words' buckets in a row, 16 bits each; how many each word has; and its weight."""
    cdef Text view
    cdef Word word
    cdef Py_ssize_t index = 0
    cdef bint is_in_code = False
    buckets, counts, weights = bytearray(), bytearray(), bytearray()
    view_text(text, &view)
    while index < view.length:
        if flags_at(&view, index) & IS_LETTER:
            read_word(&view, index, is_in_code, &word)
            index = word.end
            if word.weight:
                buckets += (<char *>word.buckets)[:2 * word.count]
                counts.append(word.count)
                weights.append(word.weight)
        else:
            is_in_code = continues_code(is_in_code, char_at(&view, index), flags_at(&view, index))
            index += 1
    return bytes(buckets), bytes(counts), bytes(weights)
