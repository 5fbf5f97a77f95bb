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
    if peek(window, start - 1) in "$\\":
        return start
    if spells(window, start, "\\[") or spells(window, start, "$$") and peek(window, start + 2) != "$":
        return start + 2
    if spells(window, start, "\\begin") and environment_end(window, name) > name:
        return environment_end(window, name)
    return start


cdef Py_ssize_t math_opener_end(Window *window, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = display_opener_end(window, start)
    if end > start or peek(window, start - 1) in "$\\":
        return end
    if peek(window, start) == "\\":
        return start + 2 if peek(window, start + 1) == "(" else start
    if (
        peek(window, start) != "$"
        or peek(window, start + 1) == "$"
        or peek_flags(window, start - 1) & IS_CASED
    ):
        return start
    return start + (not peek_flags(window, start - 1 - is_blank(peek_flags(window, start - 1))) & IS_DIGIT
                    or not peek_flags(window, start + 1) & (IS_GAP | IS_TERMINAL))


cdef Py_ssize_t math_closer_end(Window *window, Py_ssize_t index, Py_UCS4 kind) noexcept nogil:
    """`kind` is the second character of the opener."""
    cdef Py_ssize_t name = index + strlen(b"\\end")
    if kind == "b":
        if spells(window, index, "\\end") and environment_end(window, name) > name:
            return environment_end(window, name)
        return index
    return index + 2 * spells(window, index, b"$$" if kind == "$" else b"\\)" if kind == "(" else b"\\]")


cdef bint is_prose(Window *window, Py_ssize_t index, Search *search) noexcept nogil:
    """Whether, with no sign of math so far, the text after a "$" shows it to be a price or a variable."""
    cdef uint32_t flags = peek_flags(window, index)
    if peek(window, index) in "\\^_={":
        search.is_mathematical = True
    if search.is_mathematical:
        return False
    if flags & IS_TERMINAL:
        if peek(window, index) not in ".!" or peek_flags(window, index + 1) & (IS_UPPER | IS_CJK):
            return True
        if peek_flags(window, skip_blanks(window, index + 1)) & IS_UPPER:
            return True
    if flags & IS_SPACE and skip(window, index + 1, IS_LETTER) > index + 3:
        search.words += not window.is_starved
    return search.words >= MOST_PROSE_WORDS or flags & IS_CJK


cdef Span find_math_closer(Window *window, Py_ssize_t start, Py_ssize_t body, Search *search) noexcept nogil:
    """Return the closer of the formula whose opener is `start:body`; an empty span if there is none."""
    cdef bint is_dollar = body == start + 1
    cdef bint is_padded = peek_flags(window, body) & IS_SPACE
    cdef bint may_be_price = peek_flags(window, body) & (IS_SPACE | IS_DIGIT)
    cdef Py_UCS4 kind = peek(window, start + 1)
    cdef Py_ssize_t index = max(start + search.passed, body)
    cdef Py_ssize_t end
    cdef int breaks = 0
    while index - start < (LONGEST_INLINE_FORMULA if is_dollar else LONGEST_FORMULA):
        search.passed, breaks = index - start, 0
        centre(window, index)
        end = index if is_dollar else math_closer_end(window, index, kind)
        if end > index:
            return Span(index, end, 0)
        if is_dollar and peek(window, index) == "$":
            if (
                peek_flags(window, index + 1) & IS_DIGIT
                or peek_flags(window, index - 1) & IS_SPACE and not is_padded
            ):
                break
            return Span(index, index + 1, 0)
        if not is_dollar and spells(window, index, "\\") and peek(window, index + 1) == kind:
            if math_opener_end(window, index) > index:  # A second opener shows that the first was none.
                break
        end = index + 1 + (peek(window, index) == "\\" and peek(window, index + 1) in "\\$")
        if peek_flags(window, index) & IS_LINE_BREAK:
            end = skip_gap(window, index, &breaks)
        if breaks > 1 or peek_flags(window, index) & IS_OUTSIDE or window.is_starved:
            break
        if is_dollar and breaks and may_be_price and not search.is_mathematical:
            break
        if is_dollar and is_prose(window, index, search) or window.is_starved:
            break
        index = end
    return Span(0, 0, 0)
