"""The tokenizer, as other modules of the kernel see it."""

from libc.stdint cimport int8_t, uint8_t, uint32_t, uint64_t

from punctum.kernel.base cimport SpanList, WordIndex, WordTable
from punctum.kernel.chars cimport Text

cdef enum Kind:
    # In the order of `punctum.document.Kind`.
    WORD, ABBREVIATION, NUMBER, DATE, URL, EMAIL, HANDLE, EMOJI, PUNCTUATION, SYMBOL

cdef tuple KINDS  # their names


cdef enum TableSize:
    PUNCT_SLOTS = 1021  # a prime, so that typographic punctuation seldom shares a slot with ASCII
    LONE_SLOTS = 32  # enough to give each of `lone_puncts` its own
    SIEVE_BITS = 16
    OUTLINE_BITS = 13
    LEXICON_BITS = 14
    PLAIN_CODES = 0x10000


cdef struct Scorer:
    const int8_t *weights  # NULL in a language that separates its words by spaces
    uint32_t pair_rows  # where they start among the weights
    const uint64_t *lexicon
    WordIndex alphabet  # twice a character's number, plus one for a numeral
    uint8_t rough_facts[256]


cdef struct FilterRules:
    # All zeros changes no token.
    bint splits_clitics
    bint joins_names
    WordIndex words
    WordIndex contractions  # for these two, the facts are a bit for each character that begins a token
    WordIndex enclitics
    uint8_t outlines[1 << (OUTLINE_BITS - 3)]  # a bit for each contraction's length and three letters
    Py_ssize_t longest_suffix
    Py_ssize_t longest_possessive
    bint has_contractions
    bint has_exceptions
    bint has_proclitics
    bint has_hyphened_clitics
    bint has_fast_path


cdef struct Rules:
    WordIndex words
    uint8_t sieve[1 << (SIEVE_BITS - 3)]  # a bit for each word and pattern: most look-ups end here
    WordIndex patterns
    uint8_t is_listed_punct[PUNCT_SLOTS]  # by code point, modulo the size: it is in some word or pattern
    uint32_t lone_puncts[LONE_SLOTS]  # quotation marks and dashes of no word or pattern, each in its slot
    Py_ssize_t longest_entry
    Py_ssize_t longest_unlisted
    bint keeps_periods
    bint keeps_ordinals
    bint keeps_list_numbers
    bint groups_by_spaces
    bint has_fast_path
    uint32_t unspaced  # the flags of the scripts whose words no space separates
    Scorer scorer
    const uint32_t *plain_units  # by code point; NULL without a scorer or the fast path
    FilterRules filter


cdef void reserve_tokens(SpanList *tokens, Py_ssize_t characters) noexcept nogil
cdef list strings_of(object text, const SpanList *tokens)


cdef class WordFilter:
    cdef FilterRules rules
    cdef object owners


cdef class Tokenizer:
    cdef Rules rules
    cdef object owners  # of the memory that `rules` points into

    cdef void tokenize(
        self, const Text *text, Py_ssize_t start, Py_ssize_t end, SpanList *tokens
    ) noexcept nogil
