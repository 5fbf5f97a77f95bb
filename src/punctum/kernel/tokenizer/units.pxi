# What the scorer of Chinese and Japanese reads. A unit is a character with its combining marks, a run of
# digits, or a run of spaced letters.
#
# Uses cursor.pxi, paths.pxi (begins_handle).

cdef enum Script:
    NO_SCRIPT, DIGITS, HAN_NUMERAL, HAN, HIRAGANA, KATAKANA, SPACED_LETTERS, OUTSIDE

cdef enum UnitField:
    SCRIPT_MASK = 7
    IN_WORDS = 8
    IN_UNSPACED_WORDS = 16
    IS_PLAIN = 32  # one character, which no rule but the scorer's cares about
    # Above lies the number in the model's alphabet. What is not in it has the number of its script.
    NUMBER_SHIFT = 8

cdef enum UnitNumber:
    YEAR = 8  # four digits
    FIRST_IN_ALPHABET = 9


cdef inline uint32_t unit_of_script(Script script) noexcept nogil:
    return script << NUMBER_SHIFT | script


cdef uint32_t unit_of_character(const Scorer *scorer, uint32_t key, uint32_t flags) noexcept nogil:
    cdef uint32_t listed = facts_of(&scorer.alphabet, key)
    cdef uint32_t unit = NO_SCRIPT
    if flags & IS_ALPHANUMERIC:
        unit = HIRAGANA if flags & IS_HIRAGANA else KATAKANA if flags & IS_KATAKANA else HAN
        unit = IN_WORDS | IN_UNSPACED_WORDS | (<uint32_t>HAN_NUMERAL if listed & 1 else unit)
    return (listed >> 1 if listed else unit & SCRIPT_MASK) << NUMBER_SHIFT | unit


cdef inline bint is_spaced_letter(uint32_t flags) noexcept nogil:
    return flags & (IS_LETTER | IS_NUMERAL) and not flags & IS_HAN_OR_KANA


cdef Py_ssize_t read_unit(const Scan *scan, Py_ssize_t start, uint32_t *unit) noexcept nogil:
    cdef uint32_t flags = class_at(scan, start)
    cdef Py_ssize_t end = next_start(scan, start)
    if flags & IS_DIGIT:
        end = skip_class(scan, end, IS_DIGIT | IS_COMBINING)
        unit[0] = (<int>YEAR if end - start == 4 else <int>DIGITS) << NUMBER_SHIFT | IN_WORDS | DIGITS
    elif is_spaced_letter(flags):
        while is_spaced_letter(class_at(scan, end)):
            end = next_start(scan, end)
        unit[0] = unit_of_script(SPACED_LETTERS) | IN_WORDS
    else:
        unit[0] = unit_of_character(&scan.rules.scorer, key_of(scan, start, end), flags)
    return end


cdef void read_block(Scan *scan) noexcept nogil:
    """Read the units that follow the last block. In a long sentence, end before punctuation if possible."""
    cdef Block *block = &scan.block
    cdef uint32_t *units = block.units + MARGIN
    cdef const uint32_t *plain_units = scan.rules.plain_units
    cdef Text text = scan.text
    cdef Py_ssize_t index = block.starts[block.count], end = scan.end
    cdef int count = 0
    cdef uint32_t code
    while index < end and count < BLOCK_UNITS:
        code = char_at(&text, index)
        units[count] = plain_units[code] if plain_units != NULL and code < PLAIN_CODES else 0
        if units[count]:
            block.starts[count] = index
            index += 1
        else:
            if count and flags_of(code) & IS_COMBINING:  # So the last unit was not plain after all.
                count -= 1
                index = block.starts[count]
            block.starts[count] = index
            index = read_unit(scan, index, &units[count])
        count += 1
    block.starts[count] = index
    block.count, block.cursor = count if count < BLOCK_UNITS else last_pause(units), 0
    for count in range(MARGIN):
        block.units[count] = units[block.count + count] = unit_of_script(OUTSIDE)


cdef int last_pause(const uint32_t *units) noexcept nogil:
    cdef int index
    for index in range(BLOCK_UNITS - 1, BLOCK_UNITS // 2, -1):
        if not units[index] & IN_WORDS:
            return index
    return BLOCK_UNITS - 1


cdef uint32_t plain_unit(const Rules *rules, uint32_t code) noexcept nogil:
    """The unit of a character that the fast path may take; else 0."""
    cdef uint32_t flags = flags_of(code)
    if flags & (IS_COMBINING | IS_EMOJI | IS_DIGIT) or flags >> GRAPHEME_SHIFT != GRAPHEME_OTHER:
        return 0
    if (flags & IS_ALPHANUMERIC and flags & IS_HAN_OR_KANA) or is_unruled_punct(rules, code):
        return unit_of_character(&rules.scorer, folded(code), flags) | IS_PLAIN
    return 0


cdef bint is_unruled_punct(const Rules *rules, uint32_t code) noexcept nogil:
    """Whether this is a curly double quotation mark or CJK punctuation, and in none of the lists."""
    return (
        (code >= 0x3000 or 0x201C <= code <= 0x201D)
        and flags_of(code) & IS_PUNCTUATION
        and not begins_handle(code)
        and not rules.is_listed_punct[code % PUNCT_SLOTS]
    )
