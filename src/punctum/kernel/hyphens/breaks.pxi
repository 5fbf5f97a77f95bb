# Finds the places where a hyphen and a line break part a word.

cdef enum:
    SOFT_HYPHEN = 0xAD
    LONGEST_WORD = 64
    SHORTEST_LINE = 12  # no wrap is shown sooner, so a stream need not hold those spaces back
    SCAN_BLOCK = 32


cdef struct Break:
    Py_ssize_t hyphen
    Py_ssize_t end  # where the word goes on
    bint is_repeated  # Polish and Portuguese typesetters repeat a word's own hyphen on the next line


cdef inline uint32_t peek(const Text *text, Py_ssize_t index) noexcept nogil:
    return char_at(text, index) if 0 <= index < text.length else 0


cdef inline bint is_hyphen(uint32_t code) noexcept nogil:
    return code == "-" or code == 0x2010 or code == 0x2011


cdef inline bint is_any_hyphen(uint32_t code) noexcept nogil:
    return is_hyphen(code) or code == SOFT_HYPHEN


cdef inline bint is_word_character(uint32_t code) noexcept nogil:
    if flags_of(code) & (IS_LETTER | IS_DIGIT | IS_NUMERAL | IS_COMBINING):
        return code != SOFT_HYPHEN
    return code == "_"


cdef inline bint is_in_compound(uint32_t code) noexcept nogil:
    return is_word_character(code) or is_any_hyphen(code)


cdef inline bint stays_with_word(uint32_t code) noexcept nogil:
    return is_in_compound(code) or code == "/" or flags_of(code) & (IS_OPENER | IS_QUOTE | IS_DASH) != 0


cdef inline bint is_blank(uint32_t code, bint by_paper) noexcept nogil:
    return code == " " or code == "\t" or not by_paper and (code == 0xA0 or code == "\f")


cdef Py_ssize_t find_line_end(const Unit *units, Py_ssize_t index, Py_ssize_t length) noexcept nogil:
    """Return the next line feed, vertical tab, form feed or carriage return. The blocks become vectors."""
    cdef Unit found, distance
    cdef int lane
    while index + SCAN_BLOCK <= length:
        found = 0
        for lane in range(SCAN_BLOCK):
            distance = units[index + lane] - 10
            found |= distance < 4
        if found:
            break
        index += SCAN_BLOCK
    while index < length and not 10 <= units[index] < 14:
        index += 1
    return index


cdef Py_ssize_t next_line_end(const Text *text, Py_ssize_t index) noexcept nogil:
    if text.width == 1:
        return find_line_end(<const uint8_t *>text.data, index, text.length)
    if text.width == 2:
        return find_line_end(<const uint16_t *>text.data, index, text.length)
    return find_line_end(<const uint32_t *>text.data, index, text.length)


cdef Py_ssize_t skip_blanks(const Text *text, Py_ssize_t index, bint by_paper) noexcept nogil:
    while is_blank(peek(text, index), by_paper):
        index += 1
    return index


cdef Py_ssize_t skip_wrap(const Text *text, Py_ssize_t index, bint by_paper) noexcept nogil:
    """Skip blanks, among which may be one line break."""
    index = skip_blanks(text, index, by_paper)
    index += peek(text, index) == "\r"
    index += peek(text, index) == "\n"
    return skip_blanks(text, index, by_paper)


cdef bint is_break_by_paper(const Text *text, Break *gap) noexcept nogil:
    cdef Py_ssize_t letter = gap.hyphen - 1
    while 0x300 <= peek(text, letter) < 0x370:  # the accents of decomposed text
        letter -= 1
    return peek(text, gap.hyphen) == "-" and flags_of(peek(text, letter)) & IS_LOWER != 0


cdef bint is_break(const Text *text, Break *gap) noexcept nogil:
    gap.is_repeated = is_hyphen(peek(text, gap.end))
    return (
        is_word_character(peek(text, gap.hyphen - 1))
        and flags_of(peek(text, gap.end + gap.is_repeated)) & (IS_LETTER | IS_DIGIT | IS_NUMERAL) != 0
    )


cdef bint find_break(const Text *text, Py_ssize_t start, bint by_paper, Break *gap) noexcept nogil:
    """Describe the first break from `start` on, and return whether there is one."""
    cdef Py_ssize_t line_end
    while True:
        line_end = next_line_end(text, start)
        if line_end >= text.length:
            return False
        gap.hyphen, gap.is_repeated = line_end - 1, False
        while gap.hyphen >= start and is_blank(char_at(text, gap.hyphen), by_paper):
            gap.hyphen -= 1
        if gap.hyphen >= start and is_any_hyphen(char_at(text, gap.hyphen)):
            gap.end = skip_wrap(text, line_end, by_paper)
            if gap.end > line_end and (is_break_by_paper(text, gap) if by_paper else is_break(text, gap)):
                return True
        start = line_end + 1


cdef Py_ssize_t space_before_word(const Text *text, Py_ssize_t floor, Py_ssize_t hyphen) noexcept nogil:
    """Return where the line would have been wrapped had the word been left whole, or -1."""
    cdef Py_ssize_t limit = hyphen - LONGEST_WORD
    cdef Py_ssize_t before, space = hyphen
    while space > limit and stays_with_word(peek(text, space)):
        space -= 1
    before = space
    while before > limit and peek(text, before) == " ":
        before -= 1
    cdef bint is_indent = before < 0 or flags_at(text, before) & IS_SPACE
    if space < floor or before == space or is_indent:
        return -1
    return space if column_of(text, space, 0) >= SHORTEST_LINE else -1


cdef Py_ssize_t column_of(const Text *text, Py_ssize_t index, Py_ssize_t first_column) noexcept nogil:
    """Count the characters before `index` on its line, up to `SHORTEST_LINE`."""
    cdef Py_ssize_t column = 0
    while column < SHORTEST_LINE and not flags_of(peek(text, index - column - 1)) & IS_LINE_BREAK:
        if column == index:
            return min(column + first_column, SHORTEST_LINE)
        column += 1
    return column
