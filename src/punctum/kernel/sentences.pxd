from libc.stdint cimport int16_t, int32_t, uint64_t

from punctum.kernel.base cimport SpanList, WordIndex, WordTable
from punctum.kernel.chars cimport Text

ctypedef uint64_t (*ScanFunction)(const void *block, int width, int wanted) noexcept nogil


cdef struct Settings:
    WordIndex words
    int16_t *weights
    int32_t rule_scores[40]
    int32_t unmarked_threshold
    int unmarked
    int newlines
    bint keeps_quotes
    bint has_ordinals
    bint capitalises_nouns
    bint colon_is_stop
    bint semicolon_is_question
    bint has_user_abbreviations
    ScanFunction scan


cdef class Splitter:
    cdef Settings settings
    cdef WordTable words
    cdef void split(self, const Text *text, SpanList *sentences) noexcept nogil
    cdef int _split_all(self, text, SpanList *sentences) except -1
