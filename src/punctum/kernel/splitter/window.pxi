# Reads characters through the window, which notes any request for text that is yet to come.

cdef enum Limit:
    REACH = 768  # characters to either side of a candidate

cdef enum CharacterClass:
    IS_OUTSIDE = 1 << 26  # the flags of what lies beyond the text or the window
    IS_ALPHANUMERIC = IS_LETTER | IS_DIGIT
    IS_WORD_PART = IS_LETTER | IS_DIGIT | IS_COMBINING
    IS_CASED = IS_UPPER | IS_LOWER
    IS_CJK = IS_HAN | IS_HIRAGANA | IS_KATAKANA
    IS_GAP = IS_SPACE | IS_OUTSIDE
    IS_LINE_EDGE = IS_LINE_BREAK | IS_OUTSIDE


cdef inline void centre(Window *window, Py_ssize_t position) noexcept nogil:
    window.floor = max(position - REACH, 0)
    window.ceiling = position + REACH
    window.visible = min(window.ceiling, window.text.length) - window.floor


cdef inline bint is_visible(Window *window, Py_ssize_t index) noexcept nogil:
    if <size_t>(index - window.floor) < window.visible:
        return True
    if window.floor <= index < window.ceiling and not window.is_final:
        window.is_starved = True
    return False


cdef inline Py_UCS4 peek(Window *window, Py_ssize_t index) noexcept nogil:
    return char_at(&window.text, index) if is_visible(window, index) else 0


cdef inline uint32_t peek_flags(Window *window, Py_ssize_t index) noexcept nogil:
    return flags_at(&window.text, index) if is_visible(window, index) else <uint32_t>IS_OUTSIDE


cdef inline Py_ssize_t skip(Window *window, Py_ssize_t index, uint32_t flags) noexcept nogil:
    while peek_flags(window, index) & flags:
        index += 1
    return index


cdef inline Py_ssize_t skip_back(Window *window, Py_ssize_t index, uint32_t flags) noexcept nogil:
    while peek_flags(window, index - 1) & flags:
        index -= 1
    return index


cdef inline uint32_t flags_before(Window *window, Py_ssize_t index) noexcept nogil:
    """The flags of the character before `index`, whatever marks it carries."""
    return peek_flags(window, skip_back(window, index, IS_COMBINING) - 1)


cdef inline bint is_blank(uint32_t flags) noexcept nogil:
    return flags & (IS_SPACE | IS_LINE_BREAK) == IS_SPACE


cdef inline Py_ssize_t skip_blanks(Window *window, Py_ssize_t index) noexcept nogil:
    while is_blank(peek_flags(window, index)):
        index += 1
    return index


cdef inline bint ends_line(Window *window, Py_ssize_t index) noexcept nogil:
    return peek_flags(window, skip_blanks(window, index)) & IS_LINE_EDGE


cdef inline bint begins_line(Window *window, Py_ssize_t index) noexcept nogil:
    while is_blank(peek_flags(window, index - 1)):
        index -= 1
    return peek_flags(window, index - 1) & IS_LINE_EDGE


cdef inline Py_ssize_t skip_run(Window *window, Py_ssize_t index, Py_UCS4 code) noexcept nogil:
    while peek(window, index) == code:
        index += 1
    return index


cdef bint spells(Window *window, Py_ssize_t index, const char *letters) noexcept nogil:
    while letters[0] and <uint32_t>peek(window, index) == <uint8_t>letters[0]:
        index += 1
        letters += 1
    return not letters[0]


cdef inline Py_ssize_t skip_gap(Window *window, Py_ssize_t index, int *breaks) noexcept nogil:
    """Pass white space, counting its line breaks. Stop at the second, as nothing later can matter.

    A form feed is a line break, but makes no blank line with another.
    """
    cdef uint32_t flags = peek_flags(window, index)
    cdef Py_UCS4 code
    cdef int lines = 0
    breaks[0] = 0
    while flags & IS_SPACE:
        if flags & IS_LINE_BREAK:
            code = peek(window, index)
            if code != "\f" and not (code == "\n" and peek(window, index - 1) == "\r"):
                lines += 2 if code == "\u2029" else 1
            breaks[0] = max(lines, 1)
            if lines > 1:
                return index + 1
        index += 1
        flags = peek_flags(window, index)
    if index >= window.ceiling:
        breaks[0] = 2
    return index


cdef inline Py_ssize_t after_gap(Window *window, Py_ssize_t index) noexcept nogil:
    """Pass white space, unless it holds a blank line."""
    cdef int breaks
    cdef Py_ssize_t end = skip_gap(window, index, &breaks)
    return end if breaks < 2 else index


cdef int count_words(Window *window, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Count the gaps in the visible part of a span."""
    cdef int words = 0
    cdef Py_ssize_t index
    for index in range(max(start, window.floor) + 1, end):
        words += peek_flags(window, index) & ~peek_flags(window, index - 1) & IS_SPACE != 0
    return words


cdef inline int bucket(Py_ssize_t value, int first, int second, int third, int fourth) noexcept nogil:
    return (value > first) + (value > second) + (value > third) + (value > fourth)
