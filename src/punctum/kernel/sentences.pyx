"""The sentence splitter: a vector scan for candidates, rules for the plain ones, a scorer for the rest."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF
from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.stdlib cimport abs, free
from libc.string cimport memcpy, memset, strlen

from punctum.kernel.base cimport (
    SHORTEST_WITHOUT_GIL, STRETCH, Span, SpanList, Spans, WordSlot, WordTable, check_spans, facts_of,
    push_span, shift_spans, slice_of, view_text,
)
from punctum.kernel.chars cimport (
    GRAPHEME_CONJUNCT_EXTEND, GRAPHEME_CONSONANT, GRAPHEME_LINKER, GRAPHEME_PREPEND, GRAPHEME_SHIFT,
    GRAPHEME_ZWJ, IS_BACKTICK, IS_CLOSER, IS_COLON, IS_COMBINING, IS_CURRENCY, IS_DASH, IS_DIGIT, IS_EMOJI,
    IS_HAN, IS_HIRAGANA, IS_INVISIBLE, IS_KATAKANA, IS_LETTER, IS_LINE_BREAK, IS_LOWER, IS_NUMERAL, IS_OPENER,
    IS_QUOTE, IS_SPACE, IS_TERMINAL, IS_UNSPACED, IS_UPPER, KEY_FACTOR, MARK_SPREAD, UNICODE_DIRECT, Text,
    Unit, char_at, extend_key, flags_at, flags_of, folded, key_between, mix,
)

cdef extern from "scan.h" nogil:
    enum:
        MOST_SCAN_PATHS, SCAN_BLOCK, SCAN_SLACK, SCAN_OPENERS, SCAN_SPACES_BEFORE_CAPITALS, SCAN_SPACES
    ctypedef struct ScanPath:
        const char *name
        ScanFunction scan
    int list_scan_paths(ScanPath *paths)

cdef extern from "bits.h" nogil:
    void prefetch "FETCH_SOON" (const void *address)

cdef extern from "huge_pages.h" nogil:
    void *allocate_tables(size_t size)

include "splitter/types.pxi"
include "splitter/window.pxi"
include "splitter/words.pxi"
include "splitter/signs.pxi"
include "splitter/markup.pxi"
include "splitter/trailers.pxi"
include "splitter/candidates.pxi"
include "splitter/markers.pxi"
include "splitter/math.pxi"
include "splitter/enclosures.pxi"
include "splitter/layout.pxi"
include "splitter/rules/punctuation.pxi"
include "splitter/rules/speech.pxi"
include "splitter/rules/abbreviations.pxi"
include "splitter/rules/initials.pxi"
include "splitter/rules/numbers.pxi"
include "splitter/rules/lists.pxi"
include "splitter/rules/lines.pxi"
include "splitter/rules/spaces.pxi"
include "splitter/rules/table.pxi"
include "splitter/scorer.pxi"
include "splitter/features.pxi"
include "splitter/judge.pxi"
include "splitter/hits.pxi"
include "splitter/shortcuts.pxi"
include "splitter/walk.pxi"

cdef ScanPath scan_paths[MOST_SCAN_PATHS]
SCAN_PATHS = tuple([scan_paths[index].name.decode("ascii") for index in range(list_scan_paths(scan_paths))])
WINDOW = REACH
FENCE_REACH = LONGEST_FENCE + 2 * MOST_BACKTICKS


@cython.final
cdef class Splitter:
    """One language's lexicon, weights and settings. It never changes, so threads can share it."""

    def __cinit__(
        self, WordTable words not None, WordTable cues not None, bytes weights not None,
        dict rule_scores not None, *, switches=(), newlines="auto", unmarked="none", int unmarked_threshold=0,
        openers=(), scan_path=None,
    ):
        cdef Settings *settings = &self.settings
        cdef size_t words_size = (<size_t>words.index.mask + 1) * sizeof(WordSlot)
        self.cues = cues
        settings.words, settings.cues = words.index, cues.index
        settings.weights = <int16_t *>allocate_tables(WEIGHT_COUNT * sizeof(int16_t) + words_size)
        if settings.weights == NULL:
            raise MemoryError
        settings.words.slots = <WordSlot *>(settings.weights + WEIGHT_COUNT)
        memcpy(settings.words.slots, words.index.slots, words_size)
        add_weights(settings.weights, weights)
        for number, rule in enumerate(RULES):
            sign = 1 if rule["splits"] else -1
            score = rule_scores.get(rule["name"], sign * 4 * SCORE_UNIT)
            settings.rule_scores[number] = score if rule["is_convention"] else sign * max(sign * score, 1)
        settings.newlines = ("auto", "space", "break").index(newlines)
        settings.unmarked = ("none", "opener", "capital", "ending", "space").index(unmarked)
        settings.unmarked_threshold = unmarked_threshold
        settings.keeps_quotes = "quotes=keep" in switches
        settings.has_ordinals = "ordinals=period" in switches
        settings.capitalises_nouns = "nouns=capitalised" in switches
        settings.names_speaker_first = "speakers=first" in switches
        settings.is_language_of_code = "code=dotted" in switches
        settings.dates_year_first = "dates=year-first" in switches
        settings.numerals_lead_names = "numerals=before-name" in switches
        settings.colon_leads_quotation = "quotations=after-colon" in switches
        settings.colon_is_stop = "terminators=:" in switches
        settings.semicolon_is_question = "terminators=;" in switches
        settings.knows_abbreviations = "thorough-lists" in switches
        settings.has_user_abbreviations = "user-abbreviations" in switches
        settings.has_trailer_letters = "trailer-letters" in switches
        settings.has_typed_stops = "typed-stops" in switches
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

    @property
    def decided(self):
        """An offset such that every sentence that ends there or earlier has been returned."""
        cdef Py_ssize_t position = self.scan.position
        cdef Text text
        view_text(self.held, &text)
        if self.scan.is_between:
            return self.dropped + position
        while position > 0 and flags_at(&text, position - 1) & IS_SPACE:
            position -= 1
        return max(self.dropped + (position or self.scan.solid_end) - 1, self.dropped + self.scan.start)

    def feed(self, piece, bint is_last=False):
        """Return the spans that `piece` completes, counted from the start of the first piece."""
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
