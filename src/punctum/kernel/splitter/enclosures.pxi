# Finds the end of code in backticks and, with quotes="keep", of quotations and brackets.

cdef enum:
    LONGEST_ENCLOSURE = 4096
    LONGEST_INLINE_CODE = 512
    DEEPEST_NESTING = 16
    UNCLOSED = -1


cdef struct Search:
    # Kept between the pieces of a stream, so that no text is searched twice.
    Py_ssize_t passed  # characters after the opener; 0 before the search begins
    int depth


cdef inline bint starts_word(Window *window, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef uint32_t before = peek_flags(window, start - 1)
    return before & (IS_GAP | IS_OPENER) and not peek_flags(window, end) & IS_GAP


cdef bint opens_quotation(Window *window, Py_ssize_t index) noexcept nogil:
    cdef Py_UCS4 code = peek(window, index)
    cdef uint32_t before = peek_flags(window, index - 1)
    if peek_flags(window, index) & IS_OPENER:
        return code not in "¿¡" and emoticon_end(window, index - 1) < index
    if code in "’›」』》" or code in "'‘" and peek_flags(window, index + 1) & IS_DIGIT:  # as in '80s
        return False
    if (
        before & IS_CJK
        or sign_at(window, index - 1) in (INTRODUCER, DASH)
        or peek(window, index - 1) in "。，！？"
    ):
        return code not in "”»" and not peek_flags(window, index + 1) & IS_GAP
    return starts_word(window, index, index + 1) or code in "«‹" and before & IS_GAP


cdef bint is_partner(Py_UCS4 opener, Py_UCS4 code) noexcept nogil:
    if opener in "\"“„”＂":
        return code in "\"“”＂"
    if opener in "'‘‚":
        return code in "'‘’"
    if opener in "«»":
        return code in "«»"
    return flags_of(code) & (IS_CLOSER | IS_QUOTE) and 0 < <int>code - <int>opener <= 2


cdef Py_ssize_t find_partner(Window *window, Py_ssize_t start, Search *search) noexcept nogil:
    """Return the index of the character that closes the opener at `start`, or UNCLOSED."""
    cdef Py_UCS4 opener = peek(window, start)
    cdef int ticks = skip(window, start, IS_BACKTICK) - start
    cdef Py_ssize_t index = start + (search.passed or max(ticks, 1))
    cdef Py_ssize_t end
    cdef int breaks
    cdef bint opens, closes
    cdef uint32_t flags
    cdef int longest = LONGEST_INLINE_CODE if 0 < ticks < 3 else LONGEST_ENCLOSURE
    while index - start < longest and not window.is_starved:
        search.passed = index - start
        centre(window, index)
        flags = peek_flags(window, index)
        end, opens, closes = index + 1, False, False
        if flags & IS_OUTSIDE:
            break
        if flags & IS_LINE_BREAK:
            end = skip_gap(window, index, &breaks)
            if breaks > 1 and ticks < 3:
                break
        elif ticks and flags & IS_BACKTICK:
            end = skip(window, index, IS_BACKTICK)
            if end - index == ticks:
                # A second opener shows that the backticks are TeX's quotation marks.
                if ticks < 3 and starts_word(window, index, end):
                    break
                return end - 1
        elif ticks == 2:
            if peek(window, index) == "'" and peek(window, index + 1) == "'":
                break
        elif not ticks and (peek(window, index) == opener or is_partner(opener, peek(window, index))):
            opens, closes = judge_partner(window, opener, index)
        if window.is_starved:
            break
        search.depth += opens - closes
        if search.depth < 0:
            return index
        if search.depth > DEEPEST_NESTING:
            break
        index = end
    return UNCLOSED


cdef (bint, bint) judge_partner(Window *window, Py_UCS4 opener, Py_ssize_t index) noexcept nogil:
    """Whether a character of the opener's family opens another level, and whether it closes one."""
    cdef Py_UCS4 code = peek(window, index)
    cdef uint32_t before = peek_flags(window, index - 1)
    if not flags_of(code) & IS_QUOTE or flags_of(code) & (IS_OPENER | IS_CLOSER) or opener == "«":
        return code == opener, code != opener
    if starts_word(window, index, index + 1):
        return True, False
    if is_apostrophe(code) and before & IS_WORD_PART and not before & IS_CJK:
        return False, not peek_flags(window, index + 1) & IS_LETTER
    return False, True
