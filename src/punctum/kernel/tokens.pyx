"""Splits sentences into tokens. It knows no language: `model/tokenizer.py` hands it the conventions."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.unicode cimport PyUnicode_DATA
from libc.stdint cimport int8_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free, malloc
from libc.string cimport memmove, memset, strchr

from punctum.kernel.base cimport (
    SHORTEST_WITHOUT_GIL, Span, SpanList, Spans, WordTable, check_spans, facts_of, push_span, view_text,
)
from punctum.kernel.chars cimport *

cdef extern from "plain_letters.h" nogil:
    Py_ssize_t plain_letters_end(const void *data, int width, Py_ssize_t index, Py_ssize_t length)
    ctypedef struct WordEnds:
        Py_ssize_t first
        uint64_t others
    Py_ssize_t next_word_end(WordEnds *ends, const void *data, int width, Py_ssize_t index, Py_ssize_t length)
    void skip_word_ends(WordEnds *ends, Py_ssize_t index)
    bint is_plain_letter(uint32_t code)
    Py_ssize_t find_link(const void *data, int width, Py_ssize_t index, Py_ssize_t end, bint with_hyphens)

cdef extern from "bits.h" nogil:
    void prefetch "FETCH_SOON" (const void *address)

cdef extern from "shared_strings.h":
    list token_strings(object text, const void *edges, size_t stride, Py_ssize_t count)

cdef enum JobLimit:
    # Short enough for a stretch's spans to stay in the cache until they become strings.
    TOKEN_STRETCH = 1 << 18

cdef enum WordFact:
    # The facts of a listed word. Shifted by CAPITAL_SHIFT, one holds for capitalised text only.
    ALWAYS_ABBREVIATION = 1
    ABBREVIATION_BEFORE_NUMBER = 2
    USERS_OWN = 4
    WHOLE = 8
    LISTED_WORD = ALWAYS_ABBREVIATION | ABBREVIATION_BEFORE_NUMBER | USERS_OWN | WHOLE
    EMOTICON = 16
    STARTER = 32
    DOMAIN_ENDING = 64
    FILE_ENDING = 128
    SCHEME = 256
    REPEATS = 512
    STANDS_FOR_WORD = 1024
    BEGINS_ENTRY = 2048  # the first two characters of a word or emoticon that punctuation leads
    CAPITAL_SHIFT = 16
    ANY_CASE = (1 << CAPITAL_SHIFT) - 1

KINDS = (
    "word", "abbreviation", "number", "date", "url", "email", "handle", "emoji", "punctuation", "symbol"
)

# Each file says what it uses of the others. All may use the names above, and those of tokens.pxd.
include "tokenizer/cursor.pxi"
include "tokenizer/graphemes.pxi"
include "tokenizer/addresses.pxi"
include "tokenizer/paths.pxi"
include "tokenizer/patterns.pxi"
include "tokenizer/numbers.pxi"
include "tokenizer/periods.pxi"
include "tokenizer/words.pxi"
include "tokenizer/punctuation.pxi"
include "tokenizer/fast.pxi"
include "tokenizer/units.pxi"
include "tokenizer/scorer.pxi"
include "tokenizer/scan.pxi"
include "tokenizer/tables.pxi"
include "tokenizer/scorer_tables.pxi"
include "tokenizer/word_filter.pxi"
include "tokenizer/rewrite.pxi"
include "tokenizer/clitics.pxi"
include "tokenizer/names.pxi"
include "tokenizer/filter_tables.pxi"


cdef struct Job:
    # A text's sentences, worked through a stretch at a time.
    Scan scan
    const Span *sentences
    Py_ssize_t count
    Py_ssize_t begun
    Py_ssize_t first_token  # of the sentence last begun


cdef int begin_job(Job *job, const Rules *rules, object text, Spans sentences) except -1:
    check_spans(text, &sentences.spans)
    view_text(text, &job.scan.text)
    job.scan.rules = rules
    job.sentences = sentences.spans.items
    job.count = sentences.spans.count
    job.begun = 0
    begin_sentence(&job.scan, 0, 0)
    return 0


cdef bint scan_stretch(Job *job, SpanList *tokens) noexcept nogil:
    """Append the tokens of the next stretch, and return whether any text is left.

    It ends inside a sentence only if that is longer than a stretch.
    """
    cdef Scan *scan = &job.scan
    cdef Py_ssize_t room = TOKEN_STRETCH
    cdef Py_ssize_t first
    while scan.position < scan.end or job.begun < job.count:
        if room <= 0:
            return True
        if scan.position >= scan.end:
            begin_sentence(scan, job.sentences[job.begun].start, job.sentences[job.begun].end)
            job.begun, job.first_token = job.begun + 1, tokens.count
        first = scan.position
        scan_tokens(scan, first + min(<Py_ssize_t>TOKEN_STRETCH, scan.end - first), tokens)
        room -= scan.position - first
        if scan.position >= scan.end:
            filter_sentence(&scan.rules.filter, scan, tokens, job.first_token)
    return False


cdef bint advance(Job *job, SpanList *tokens) except -1:
    """Append the tokens of some whole sentences, and return whether any are left."""
    cdef bint has_more = advance_once(job, tokens)
    while job.scan.position < job.scan.end:
        has_more = advance_once(job, tokens)
    return has_more


cdef bint advance_once(Job *job, SpanList *tokens) except -1:
    cdef bint has_more
    if job.scan.text.length < SHORTEST_WITHOUT_GIL:
        has_more = scan_stretch(job, tokens)
    else:
        with nogil:
            has_more = scan_stretch(job, tokens)
        PyErr_CheckSignals()
    if tokens.is_out_of_memory:
        raise MemoryError
    return has_more


cdef void reserve_tokens(SpanList *tokens, Py_ssize_t characters) noexcept nogil:
    """Make room for the tokens of a stretch of prose. If that fails, the list grows as it goes."""
    cdef Py_ssize_t capacity = min(characters, <Py_ssize_t>TOKEN_STRETCH) // 4 + 8
    tokens.items = <Span *>malloc(capacity * sizeof(Span))
    tokens.capacity = capacity if tokens.items != NULL else 0


def token_list(text, Spans tokens not None):
    """Return the text of each span, sharing the strs of common tokens."""
    check_spans(text, &tokens.spans)
    return strings_of(text, &tokens.spans)


cdef list strings_of(object text, const SpanList *tokens):
    return token_strings(text, tokens.items, sizeof(Span), tokens.count)


def whole_text(text):
    """Return the spans that make one sentence of `text`."""
    cdef Text view
    view_text(text, &view)
    cdef Spans whole = Spans()
    push_span(&whole.spans, 0, view.length, 0)
    if whole.spans.is_out_of_memory:
        raise MemoryError
    return whole


def name_kinds(Spans tokens not None):
    """Return `(start, end, kind)` for each of a tokenizer's spans."""
    cdef Span token
    return [
        (token.start, token.end, KINDS[<size_t>token.tag % len(KINDS)])
        for token in tokens.spans.items[:tokens.spans.count]
    ]


@cython.final
cdef class Tokenizer:
    """Splits sentences into tokens by one language's conventions. It is immutable and thread-safe."""

    def __cinit__(
        self,
        dict lists not None,
        patterns,
        *,
        bint keeps_periods=True,
        bint keeps_ordinals=False,
        bint keeps_list_numbers=False,
        bint groups_by_spaces=False,
        Py_ssize_t longest_unlisted=0,
        WordScorer scorer=None,
        WordFilter word_filter=None,
        bint leaves_unspaced=False,
        bint has_fast_path=True,
    ):
        list_lone_puncts(&self.rules)
        cdef WordTable word_table = table_of_words(lists, &self.rules)
        cdef WordTable pattern_table = table_of_patterns(patterns, &self.rules)
        self.rules.is_listed_punct[ord(".")] = True  # unlisted words may keep it too
        self.owners = [word_table, pattern_table, scorer, word_filter]
        self.rules.words = word_table.index
        self.rules.patterns = pattern_table.index
        self.rules.keeps_periods = keeps_periods
        self.rules.keeps_ordinals = keeps_ordinals
        self.rules.keeps_list_numbers = keeps_list_numbers
        self.rules.groups_by_spaces = groups_by_spaces
        self.rules.longest_unlisted = longest_unlisted
        self.rules.has_fast_path = has_fast_path
        if word_filter is not None:
            self.rules.filter = word_filter.rules
        if scorer is not None:
            self.rules.scorer = scorer.scorer
            self.rules.unspaced = IS_HAN_OR_KANA
            if has_fast_path:
                self.owners.append(table_of_plain_units(&self.rules))
        elif leaves_unspaced:
            self.rules.unspaced = IS_UNSPACED

    cdef void tokenize(
        self, const Text *text, Py_ssize_t start, Py_ssize_t end, SpanList *tokens
    ) noexcept nogil:
        """Append the tokens of the sentence `text[start:end]`, each tagged with its `Kind`."""
        cdef Scan scan
        cdef Py_ssize_t first = tokens.count
        scan.text = text[0]
        scan.rules = &self.rules
        begin_sentence(&scan, start, end)
        scan_tokens(&scan, end, tokens)
        filter_sentence(&self.rules.filter, &scan, tokens, first)

    def tokens(self, text, Spans sentences not None):
        """Return the text of each token of `sentences`."""
        cdef Job job
        cdef SpanList found = SpanList(NULL, 0, 0, False)
        cdef bint has_more
        cdef list strings
        begin_job(&job, &self.rules, text, sentences)
        reserve_tokens(&found, job.scan.text.length)
        try:
            has_more = advance(&job, &found)
            strings = strings_of(text, &found)
            while has_more:
                found.count = 0
                has_more = advance(&job, &found)
                strings += strings_of(text, &found)
            return strings
        finally:
            free(found.items)

    def spans(self, text, Spans sentences not None):
        """Return the span of each token of `sentences`, tagged with the number of its kind."""
        cdef Job job
        cdef Spans found = Spans.__new__(Spans)
        begin_job(&job, &self.rules, text, sentences)
        reserve_tokens(&found.spans, job.scan.text.length)
        while advance(&job, &found.spans):
            pass
        return found

    def tag(self, sentence):
        """Return `(start, end, kind)` for each token of one sentence."""
        return name_kinds(self.spans(sentence, whole_text(sentence)))


def split_unspaced(text, Spans tokens not None, find_ends):
    """Split each run of Thai, Lao, Khmer or Burmese letters at the offsets that `find_ends(run)` gives."""
    cdef Scan scan
    cdef Span token
    cdef Spans words = Spans()
    cdef Py_ssize_t start, end
    view_text(text, &scan.text)
    for token in tokens.spans.items[:tokens.spans.count]:
        if not 0 <= token.start < token.end <= scan.text.length:
            raise ValueError("a token lies outside the text")
        scan.start, scan.end = token.start, token.end
        start = token.start
        if token.tag == WORD and class_at(&scan, start) & IS_UNSPACED and class_at(&scan, start) & IS_LETTER:
            for end in find_ends(text[token.start:token.end]):
                if start - token.start < end < token.end - token.start:
                    end = whole_clusters_end(&scan, start, token.start + end)
                    push_span(&words.spans, start, end, WORD)
                    start = end
        if start < token.end:
            push_span(&words.spans, start, token.end, token.tag)
    if words.spans.is_out_of_memory:
        raise MemoryError
    return words
