"""The tokenizer, as other modules of the kernel see it."""

from libc.stdint cimport int8_t, uint8_t, uint32_t

from punctum.kernel.base cimport SpanList, WordIndex, WordTable
from punctum.kernel.chars cimport Text

cdef enum Kind:
    # In the order of `punctum.document.Kind`.
    WORD, ABBREVIATION, NUMBER, DATE, URL, EMAIL, HANDLE, EMOJI, PUNCTUATION, SYMBOL

cdef tuple KINDS  # their names


cdef enum:
    MARK_SLOTS = 251  # a prime, so that typographic marks seldom share a slot with ASCII ones
    LONE_SLOTS = 32  # enough to give each lone mark its own
    SIEVE_BITS = 15


cdef struct Scorer:
    const int8_t *weights  # NULL in a language that parts its words by spaces
    uint32_t shift  # from a feature's hash to its weight
    WordIndex lexicon
    WordIndex variants


cdef struct Rules:
    WordIndex words
    uint8_t sieve[1 << (SIEVE_BITS - 3)]  # a bit for each word: most look-ups end here, in the cache
    WordIndex joints
    uint8_t is_listed_mark[MARK_SLOTS]  # by code point, modulo the size: a mark of some word or joint
    uint32_t lone_marks[LONE_SLOTS]  # quotation marks and dashes of no word or joint, each in its slot
    Py_ssize_t longest_entry
    Py_ssize_t longest_unlisted
    bint keeps_periods
    bint keeps_ordinals
    bint keeps_list_numbers
    bint groups_by_spaces
    bint has_fast_path
    uint32_t unspaced  # the flags of the scripts whose words no space parts
    Scorer scorer


cdef void reserve_tokens(SpanList *tokens, Py_ssize_t characters) noexcept nogil


cdef class Tokenizer:
    cdef Rules rules
    cdef object owners  # of the memory that `rules` points into

    cdef void tokenize(
        self, const Text *text, Py_ssize_t start, Py_ssize_t end, SpanList *tokens
    ) noexcept nogil
