from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t

from punctum.kernel.base cimport SpanList, WordIndex, WordTable
from punctum.kernel.chars cimport Text

ctypedef int (*ScanFunction)(
    const void *text, int width, int blocks, int wanted, uint16_t *offsets
) noexcept nogil


cdef enum RuleLimit:
    MOST_RULES = 112


cdef struct Settings:
    WordIndex words
    WordIndex cues
    int16_t *weights  # with the slots of `words` behind them
    int32_t rule_scores[MOST_RULES]
    int32_t unmarked_threshold
    int unmarked
    int newlines
    bint keeps_quotes
    bint has_ordinals
    bint capitalises_nouns
    bint names_speaker_first
    bint is_language_of_code
    bint knows_abbreviations
    bint colon_leads_quotation
    bint colon_is_stop
    bint semicolon_is_question
    bint has_user_abbreviations
    bint dates_year_first
    bint numerals_lead_names
    bint has_trailer_letters
    bint has_typed_stops
    bint takes_shortcuts
    uint8_t opener_prefixes[2048]  # a bit for each hash of an opener's first four letters
    uint8_t suspects[4096]  # a bit for each hash of a word that may be an abbreviation
    ScanFunction scan


cdef class Splitter:
    cdef Settings settings
    cdef WordTable cues
    cdef void split(self, const Text *text, SpanList *sentences) noexcept nogil
    cdef int _split_all(self, text, SpanList *sentences) except -1
