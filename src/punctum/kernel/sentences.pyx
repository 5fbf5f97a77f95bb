"""The sentence splitter: a vector scan for candidates, rules for the plain ones, a scorer for the rest."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF
from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from punctum.kernel.base cimport (
    SHORTEST_WITHOUT_GIL, STRETCH, SpanList, Spans, WordTable, check_spans, facts_of, push_span, shift_spans,
    slice_of, view_text,
)
from punctum.kernel.chars cimport (
    GRAPHEME_PREPEND, GRAPHEME_SHIFT, IS_BACKTICK, IS_CLOSER, IS_COLON, IS_COMBINING, IS_CURRENCY, IS_DASH,
    IS_DIGIT, IS_EMOJI, IS_HAN, IS_HIRAGANA, IS_INVISIBLE, IS_KATAKANA, IS_LETTER, IS_LINE_BREAK, IS_LOWER,
    IS_NUMERAL, IS_OPENER, IS_QUOTE, IS_SPACE, IS_TERMINAL, IS_UNSPACED, IS_UPPER, KEY_FACTOR, MARK_SPREAD,
    UNICODE_DIRECT, Text, Unit, char_at, extend_key, flags_at, flags_of, folded, key_between, mix,
)

cdef extern from "scan.h" nogil:
    enum:
        SCAN_BLOCK, SCAN_SLACK, SCAN_OPENERS, SCAN_SPACES_BEFORE_CAPITALS, SCAN_SPACES
    ctypedef struct ScanPath:
        const char *name
        ScanFunction scan
    int list_scan_paths(ScanPath *paths)

include "splitter/window.pxi"
include "splitter/words.pxi"
include "splitter/places.pxi"
include "splitter/lists.pxi"
include "splitter/enclosures.pxi"
include "splitter/layout.pxi"
include "splitter/state.pxi"
include "splitter/features.pxi"
include "splitter/rules.pxi"
include "splitter/marks.pxi"
include "splitter/speech.pxi"
include "splitter/periods.pxi"
include "splitter/gaps.pxi"
include "splitter/offers.pxi"
include "splitter/shortcuts.pxi"
include "splitter/walk.pxi"

cdef ScanPath scan_paths[3]
SCAN_PATHS = tuple([scan_paths[index].name.decode("ascii") for index in range(list_scan_paths(scan_paths))])
WINDOW = REACH


@cython.final
cdef class Splitter:
    """One language's lexicon, weights and settings. It never changes, so threads can share it."""

    def __cinit__(
        self, WordTable words not None, bytes weights not None, dict rule_scores not None, *, newlines="auto",
        bint keeps_quotes=False, unmarked="none", openers=(), int unmarked_threshold=0,
        bint has_ordinals=False, bint capitalises_nouns=False, bint names_speaker_first=False,
        bint knows_abbreviations=False, terminators="", bint has_user_abbreviations=False, scan_path=None,
        bint is_language_of_code=False,
    ):
        cdef Settings *settings = &self.settings
        self.words = words
        settings.words = words.index
        settings.weights = <int16_t *>calloc(WEIGHT_COUNT, sizeof(int16_t))
        if settings.weights == NULL:
            raise MemoryError
        add_weights(settings.weights, weights)
        for number, rule in enumerate(RULES):
            sign = 1 if rule in CUTTING_RULES else -1
            score = rule_scores.get(rule, sign * 4 * SCORE_UNIT)
            settings.rule_scores[number] = score if rule in TEACHABLE_RULES else sign * max(sign * score, 1)
        settings.newlines = ("auto", "space", "break").index(newlines)
        settings.keeps_quotes = keeps_quotes
        settings.unmarked = ("none", "opener", "capital", "ending", "space").index(unmarked)
        settings.unmarked_threshold = unmarked_threshold
        settings.has_ordinals = has_ordinals
        settings.capitalises_nouns = capitalises_nouns
        settings.names_speaker_first = names_speaker_first
        settings.knows_abbreviations = knows_abbreviations
        settings.is_language_of_code = is_language_of_code
        settings.colon_is_stop = ":" in terminators
        settings.semicolon_is_question = ";" in terminators
        settings.has_user_abbreviations = has_user_abbreviations
        for opener in openers:
            note_opener(settings, opener)
        note_suspects(settings)
        settings.takes_shortcuts = scan_path != "portable"
        settings.scan = scan_paths[<int>SCAN_PATHS.index(scan_path or SCAN_PATHS[len(SCAN_PATHS) - 1])].scan

    def __dealloc__(self):
        free(self.settings.weights)

    def sentences(self, text):
        cdef SpanList found = SpanList(NULL, 0, 0, False)
        try:
            self._split_all(text, &found)
            return slices_of(text, &found)
        finally:
            free(found.items)

    def spans(self, text):
        """Return the sentences' spans, each tagged with the score of its end."""
        cdef Spans spans = Spans.__new__(Spans)
        self._split_all(text, &spans.spans)
        return spans

    def trace(self, text):
        """Return every verdict on `text` as a dict, with the weights of those that were scored."""
        return Tracer(self).run(text, None)

    def examples(self, text, true_ends):
        """Return `(rule, site, is_true_end, score, slots)` for every verdict, to train on."""
        return Tracer(self).run(text, true_ends)

    def scanner(self):
        return Scanner(self)

    cdef void split(self, const Text *text, SpanList *sentences) noexcept nogil:
        cdef Scan scan
        cdef Walk walk = start_walk(&self.settings, &scan, sentences)
        walk.window.text = text[0]
        walk_until(&walk, text.length)
        close_last_sentence(&walk)

    cdef int _split_all(self, text, SpanList *sentences) except -1:
        cdef Scan scan
        cdef Walk walk = start_walk(&self.settings, &scan, sentences)
        view_text(text, &walk.window.text)
        return walk_all(&walk)


def sentence_strings(text, Spans sentences not None):
    """Return the text of each span."""
    check_spans(text, &sentences.spans)
    return slices_of(text, &sentences.spans)


cdef list slices_of(text, const SpanList *spans):
    cdef list slices = PyList_New(spans.count)
    cdef Py_ssize_t index
    for index in range(spans.count):
        piece = slice_of(text, spans.items[index].start, spans.items[index].end)
        Py_INCREF(piece)
        PyList_SET_ITEM(slices, index, piece)
    return slices


cdef int add_weights(int16_t *table, bytes packed) except -1:
    """Add records of five bytes: a slot in three and a signed weight in two, both little-endian."""
    cdef const uint8_t *record = packed
    cdef uint32_t slot
    for _ in range(len(packed) // 5):
        slot = record[0] | record[1] << 8 | record[2] << 16
        if slot >= WEIGHT_COUNT:
            raise ValueError("a weight lies outside the table")
        table[slot] = max(min(table[slot] + <int16_t>(record[3] | record[4] << 8), 32767), -32767)
        record += 5
    return 0


cdef inline Walk start_walk(const Settings *settings, Scan *scan, SpanList *sentences) noexcept nogil:
    cdef Walk walk
    memset(&walk, 0, sizeof(Walk))
    begin_scan(scan)
    walk.window.is_final = True
    walk.settings, walk.scan, walk.sentences = settings, scan, sentences
    return walk


cdef int walk_all(Walk *walk) except -1:
    """Walk as far as the text allows: without the GIL, but for a moment after each stretch."""
    cdef Py_ssize_t length = walk.window.text.length
    walk.window.is_starved = False
    if length - walk.scan.position < SHORTEST_WITHOUT_GIL or walk.listen != NULL:
        walk_until(walk, length)
    while walk.scan.position < length and not walk.window.is_starved:
        with nogil:
            walk_until(walk, min(walk.scan.position + STRETCH, length))
        PyErr_CheckSignals()
    if walk.window.is_final:
        close_last_sentence(walk)
    if walk.sentences.is_out_of_memory:
        raise MemoryError
    return 0


@cython.final
cdef class Scanner:
    """Splits a text that comes in pieces, holding no more of it than its window needs."""

    cdef Splitter splitter
    cdef Scan scan
    cdef object held
    cdef Py_ssize_t dropped
    cdef bint is_busy

    def __cinit__(self, Splitter splitter not None):
        self.splitter, self.held = splitter, ""
        begin_scan(&self.scan)

    def feed(self, piece, bint is_last=False):
        """Return the spans that `piece` settles, counted from the start of the first piece."""
        cdef Spans spans = Spans.__new__(Spans)
        cdef Scan unused
        cdef Walk walk = start_walk(&self.splitter.settings, &unused, &spans.spans)
        cdef Py_ssize_t surplus
        view_text(piece, &walk.window.text)
        if self.is_busy:
            raise RuntimeError("this stream is being fed by another thread, or was interrupted")
        self.is_busy = True
        text = str.__add__(self.held, piece)
        view_text(text, &walk.window.text)
        walk.scan, walk.window.is_final = &self.scan, is_last
        walk_all(&walk)
        shift_spans(&spans.spans, self.dropped)
        surplus = self.scan.position - REACH
        if surplus > 0:
            slide(&walk, surplus)
            self.dropped += surplus
            text = slice_of(text, surplus, walk.window.text.length)
        self.held, self.is_busy = text, False
        return spans


include "splitter/trace.pxi"
