# The window: all that a decision may see. A batch and a stream show it the same characters, so they agree.

cdef enum:
    REACH = 768  # characters to either side of a candidate
    IS_OUTSIDE = 1 << 26  # the flags of what lies beyond the text or the window
    IS_ALPHANUMERIC = IS_LETTER | IS_DIGIT
    IS_WORD_PART = IS_LETTER | IS_DIGIT | IS_COMBINING
    IS_CJK = IS_HAN | IS_HIRAGANA | IS_KATAKANA
    IS_GAP = IS_SPACE | IS_OUTSIDE


cdef struct Window:
    Text text
    Py_ssize_t floor
    Py_ssize_t ceiling
    size_t visible  # characters from the floor up to the ceiling or the end of the text
    bint is_final  # no more text will come
    bint is_starved  # a decision has asked for text that is yet to come, and must be taken again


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


cdef inline Py_ssize_t skip_gap(Window *window, Py_ssize_t index, int *breaks) noexcept nogil:
    """Pass white space, counting its line breaks. Stop at the second, as nothing later can matter."""
    cdef uint32_t flags = peek_flags(window, index)
    breaks[0] = 0
    while flags & IS_SPACE:
        if flags & IS_LINE_BREAK and not (peek(window, index) == "\n" and peek(window, index - 1) == "\r"):
            breaks[0] += 2 if peek(window, index) == "\u2029" else 1
            if breaks[0] > 1:
                return index + 1
        index += 1
        flags = peek_flags(window, index)
    if index >= window.ceiling:
        breaks[0] = 2
    return index


cdef inline int bucket(Py_ssize_t value, int first, int second, int third, int fourth) noexcept nogil:
    return (value > first) + (value > second) + (value > third) + (value > fourth)
