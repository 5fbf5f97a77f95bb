"""Characters: their classes, and the keys of the words that they spell."""

from libc.stdint cimport uint8_t, uint16_t, uint32_t

cdef extern from "unicode_tables.h" nogil:
    const char *UNICODE_VERSION
    enum:
        IS_SPACE, IS_LINE_BREAK, IS_LETTER, IS_UPPER, IS_LOWER, IS_DIGIT, IS_NUMERAL, IS_COMBINING
        IS_TERMINAL, IS_COLON, IS_OPENER, IS_CLOSER, IS_QUOTE, IS_DASH, IS_PUNCTUATION, IS_SYMBOL
        IS_CURRENCY, IS_EMOJI, IS_HAN, IS_HIRAGANA, IS_KATAKANA, IS_UNSPACED, IS_INVISIBLE, IS_BACKTICK
    enum:
        GRAPHEME_OTHER, GRAPHEME_CONTROL, GRAPHEME_EXTEND, GRAPHEME_CONJUNCT_EXTEND, GRAPHEME_LINKER
        GRAPHEME_ZWJ, GRAPHEME_SPACING_MARK, GRAPHEME_PREPEND, GRAPHEME_REGIONAL, GRAPHEME_PICTOGRAPH
        GRAPHEME_CONSONANT, GRAPHEME_HANGUL_L, GRAPHEME_HANGUL_V, GRAPHEME_HANGUL_T, GRAPHEME_HANGUL_LV
        GRAPHEME_HANGUL_LVT
    enum:
        GRAPHEME_SHIFT, UNICODE_BLOCK_BITS, UNICODE_DIRECT, MARK_SPREAD
    const uint32_t DIRECT_FLAGS[]
    const uint32_t DIRECT_KEY_SHIFTS[]
    const uint16_t BLOCK_OF[]
    const uint16_t RECORD_OF[]
    const uint32_t RECORD_FLAGS[]
    const uint32_t RECORD_KEY_SHIFTS[]


cdef enum:
    KEY_FACTOR = -0x61C8864F  # 0x9E3779B1, as an int


# One code point of a text, at each width.
ctypedef fused Unit:
    uint8_t
    uint16_t
    uint32_t


cdef struct Text:
    # Code points of `width` bytes each: 1, 2 or 4.
    const void *data
    Py_ssize_t length
    int width


cdef inline uint32_t char_at(const Text *text, Py_ssize_t index) noexcept nogil:
    if text.width == 1:
        return (<const uint8_t *>text.data)[index]
    if text.width == 2:
        return (<const uint16_t *>text.data)[index]
    return (<const uint32_t *>text.data)[index]


cdef inline uint32_t record_of(uint32_t code) noexcept nogil:
    cdef uint32_t block = BLOCK_OF[code >> UNICODE_BLOCK_BITS]
    return RECORD_OF[(block << UNICODE_BLOCK_BITS) | (code & ((1 << UNICODE_BLOCK_BITS) - 1))]


cdef inline uint32_t flags_of(uint32_t code) noexcept nogil:
    """The IS_ flags of a code point; its grapheme class is `flags >> GRAPHEME_SHIFT`."""
    return DIRECT_FLAGS[code] if code < UNICODE_DIRECT else RECORD_FLAGS[record_of(code)]


cdef inline uint32_t flags_at(const Text *text, Py_ssize_t index) noexcept nogil:
    return flags_of(char_at(text, index))


cdef inline uint32_t folded(uint32_t code) noexcept nogil:
    """A character's part in a key: its lower-case base letter, plus its marks."""
    cdef uint32_t syllable = code - 0xAC00
    cdef uint32_t marks
    if code < UNICODE_DIRECT:
        return code + DIRECT_KEY_SHIFTS[code]
    if syllable < 11172:
        marks = 0x1161 + syllable % 588 // 28 + (0x11A7 + syllable % 28 if syllable % 28 else 0)
        return 0x1100 + syllable // 588 + marks * <uint32_t>MARK_SPREAD
    return code + RECORD_KEY_SHIFTS[record_of(code)]


cdef inline uint32_t extend_key(uint32_t key, uint32_t code, uint32_t flags) noexcept nogil:
    """Add a character to a word's key, which starts at 0.

    Keys ignore case. Marks are added to their letter, so composed and decomposed text give one key.
    """
    if flags & IS_COMBINING:
        return key + folded(code) * <uint32_t>MARK_SPREAD
    return key * <uint32_t>KEY_FACTOR + folded(code)


cdef inline uint32_t key_between(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef uint32_t key = 0
    cdef uint32_t code
    cdef Py_ssize_t index
    for index in range(start, end):
        code = char_at(text, index)
        key = extend_key(key, code, flags_of(code))
    return key


cdef inline uint32_t mix(uint32_t seed, uint32_t value) noexcept nogil:
    """Hash two numbers into one, whose high bits are the good ones."""
    cdef uint32_t mixed = (seed ^ value) * 0x85EBCA6Bu
    return (mixed ^ (mixed >> 15)) * 0xC2B2AE35u
