# Finds the end of a formula of TeX: $…$, $$…$$, \(…\), \[…\] and the environments for equations.
# Builds on markup.pxi.

cdef enum MathLimit:
    LONGEST_FORMULA = 4096
    LONGEST_INLINE_FORMULA = 512
    MOST_PROSE_WORDS = 2


cdef Py_ssize_t environment_end(Window *window, Py_ssize_t name) noexcept nogil:
    """Pass "{align*}" and the like, or return `name` if it names no environment for math."""
    if not (
        spells(window, name, "{equation") or spells(window, name, "{align") or spells(window, name, "{gather")
        or spells(window, name, "{multline") or spells(window, name, "{eqnarray")
        or spells(window, name, "{displaymath")
    ):
        return name
    if spells(window, name_end(window, name + 1) - 2, "ed"):  # "aligned" stands within another
        return name
    return bracket_end(window, name, "{", "}")


cdef Py_ssize_t display_opener_end(Window *window, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t name = start + strlen(b"\\begin")
    if peek(window, start - 1) in "$\\" or peek_flags(window, start - 1) & IS_CASED:  # as in a path
        return start
    if spells(window, start, "\\[") or spells(window, start, "$$") and peek(window, start + 2) not in "$.,;)":
        return start + 2
    if spells(window, start, "\\begin") and environment_end(window, name) > name:
        return environment_end(window, name)
    return start


cdef Py_ssize_t math_opener_end(Window *window, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = display_opener_end(window, start)
    if end > start or peek(window, start - 1) in "$\\" or peek_flags(window, start - 1) & IS_CASED:
        return end
    if peek(window, start) == "\\":
        return start + 2 if peek(window, start + 1) == "(" else start
    if peek(window, start) != "$" or peek(window, start + 1) == "$":
        return start
    cdef Py_ssize_t before = start - 1 - is_blank(peek_flags(window, start - 1))
    cdef bint follows_amount = peek_flags(window, before) & IS_DIGIT
    return start if follows_amount and peek_flags(window, start + 1) & (IS_GAP | IS_TERMINAL) else start + 1


cdef Py_ssize_t math_closer_end(Window *window, Py_ssize_t index, Py_UCS4 kind) noexcept nogil:
    """`kind` is the second character of the opener."""
    cdef Py_ssize_t name = index + strlen(b"\\end")
    if kind == "b":
        if spells(window, index, "\\end") and environment_end(window, name) > name:
            return environment_end(window, name)
        return index
    return index + 2 * spells(window, index, b"$$" if kind == "$" else b"\\)" if kind == "(" else b"\\]")


cdef bint is_prose(Window *window, Py_ssize_t index, Search *search) noexcept nogil:
    """Whether words have come before any sign of math."""
    if peek(window, index) in "\\^_={":
        search.is_mathematical = True
    if peek_flags(window, index) & IS_SPACE and skip(window, index + 1, IS_LETTER) > index + 3:
        search.words += not window.is_starved and not search.is_mathematical
    return search.words >= MOST_PROSE_WORDS


cdef bint ends_price(Window *window, Py_ssize_t index, bint may_be_price) noexcept nogil:
    """Whether this character, with no sign of math before it, shows a "$" to be a price or a variable."""
    cdef uint32_t flags = peek_flags(window, index)
    if not flags & IS_TERMINAL:
        return flags & IS_CJK or may_be_price and flags & IS_LINE_BREAK
    if peek(window, index) not in ".!" or peek_flags(window, index + 1) & IS_CJK:
        return True
    return peek_flags(window, skip_blanks(window, index + 1)) & IS_UPPER


cdef Span find_math_closer(Window *window, Py_ssize_t start, Py_ssize_t body, Search *search) noexcept nogil:
    """Return the closer of the formula whose opener is `start:body`; an empty span if there is none."""
    cdef bint is_dollar = body == start + 1
    cdef bint is_padded = peek_flags(window, body) & IS_SPACE
    cdef bint may_be_price = peek_flags(window, body) & (IS_SPACE | IS_DIGIT)
    cdef bint may_be_prose = is_dollar or not begins_line(window, start)
    cdef Py_UCS4 kind = peek(window, start + 1)
    cdef Py_ssize_t index = max(start + search.passed, body)
    cdef Py_ssize_t end
    cdef int breaks = 0
    while index - start < (LONGEST_INLINE_FORMULA if is_dollar or kind == "(" else LONGEST_FORMULA):
        search.passed = index - start
        centre(window, index)
        if is_dollar and peek(window, index) == "$":
            if peek_flags(window, index - 1) & IS_SPACE and not is_padded:
                break
            return Span(0, 0, 0) if peek_flags(window, index + 1) & IS_DIGIT else Span(index, index + 1, 0)
        if not is_dollar and math_closer_end(window, index, kind) > index:
            return Span(index, math_closer_end(window, index, kind), 0)
        if not is_dollar and peek(window, index) == "\\" and peek(window, index + 1) == kind:
            if math_opener_end(window, index) > index:  # A second opener shows that the first was none.
                break
        end = index + 1 + (peek(window, index) == "\\" and peek(window, index + 1) in "\\$")
        if peek_flags(window, index) & IS_LINE_BREAK:
            end = skip_gap(window, index, &breaks)
        if is_dollar and not search.is_mathematical and ends_price(window, index, may_be_price):
            break
        if breaks > 1 or peek_flags(window, index) & IS_OUTSIDE or window.is_starved:
            break
        if may_be_prose and is_prose(window, index, search) or window.is_starved:
            break
        index = end
    return Span(0, 0, 0)
