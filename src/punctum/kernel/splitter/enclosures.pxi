# Finds the stretches that hold no boundary: code, formulas, tags and, with quotes="keep", quotations.
# Builds on signs.pxi, markup.pxi, trailers.pxi and math.pxi.

cdef enum EnclosureLimit:
    LONGEST_FENCE = 100000
    LONGEST_QUOTATION = 4096
    LONGEST_INLINE_CODE = 512
    MOST_BACKTICKS = 8
    DEEPEST_NESTING = 16
    UNCLOSED = -1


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
    cdef int longest = LONGEST_INLINE_CODE if 0 < ticks < 3 else LONGEST_QUOTATION
    if ticks >= 3 and (begins_line(window, start) or ends_line(window, name_end(window, start + ticks))):
        longest = LONGEST_FENCE + 2 * MOST_BACKTICKS
    while index - start < longest and not window.is_starved:
        search.passed = index - start
        centre(window, index)
        flags = peek_flags(window, index)
        end, opens, closes = index + 1, False, False
        if flags & IS_OUTSIDE:
            break
        if flags & IS_LINE_BREAK:
            end = skip_gap(window, index, &breaks)
            if breaks > 1 and longest < LONGEST_FENCE:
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


cdef bint opens_tilde_fence(Window *window, Py_ssize_t start) noexcept nogil:
    """Tildes also underline headings, so a fence names its language or follows a colon or a blank line."""
    cdef Py_ssize_t end = skip_run(window, start, "~")
    cdef Py_ssize_t gap
    cdef int breaks
    if not 3 <= end - start <= 4 or not ends_line(window, name_end(window, end)):
        return False
    if name_end(window, end) == end and after_gap(window, end) == end:  # a break between scenes
        return False
    gap = skip_back(window, start, IS_SPACE)
    skip_gap(window, gap, &breaks)
    return name_end(window, end) > end or breaks > 1 or gap == window.floor or peek(window, gap - 1) == ":"


cdef Py_ssize_t tilde_fence_end(Window *window, Py_ssize_t start, Search *search) noexcept nogil:
    """Return the end of the next line of tildes, or 0."""
    cdef Py_ssize_t index = start + (search.passed or 3)
    cdef Py_ssize_t line
    while index - start < LONGEST_FENCE + 2 * MOST_BACKTICKS and not window.is_starved:
        search.passed = index - start
        centre(window, index)
        if peek_flags(window, index) & IS_OUTSIDE:
            break
        if peek_flags(window, index) & IS_LINE_BREAK:
            line = skip_blanks(window, index + 1)
            if spells(window, line, "~~~"):
                line = skip_run(window, line, "~")
                return line if ends_line(window, line) else 0
        index += 1
    return 0


cdef bint opens_code(Window *window, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    if end - start > MOST_BACKTICKS or flags_before(window, start) & (IS_BACKTICK | IS_CASED | IS_DIGIT):
        return False
    if end - start > 4 and after_gap(window, end) == end and peek_flags(window, end) & IS_SPACE:
        return False  # the underline of a heading
    return end - start >= 3 or not peek_flags(window, end) & IS_GAP


cdef Py_ssize_t open_enclosure(Window *window, Scan *scan, Py_ssize_t start) noexcept nogil:
    """Note where the enclosure ends, if one opens at `start`, and return the end of its opener."""
    cdef Py_UCS4 code = peek(window, start)
    cdef Py_ssize_t body = max(skip(window, start, IS_BACKTICK), start + 1)
    cdef Enclosure kind = CODE if code in "`~" else QUOTATION
    cdef Span closer = Span(0, 0, 0)
    if start <= scan.enclosed_until:
        return body
    if code == "<":
        kind, closer.end = TAG, tag_end(window, start)
    elif code == "~":
        closer.end = tilde_fence_end(window, start, &scan.search)
    elif code in "$\\":
        kind = DISPLAY_MATH if display_opener_end(window, start) > start else INLINE_MATH
        body = math_opener_end(window, start)
        if body > start and not window.is_starved:
            closer = find_math_closer(window, start, body, &scan.search)
    elif opens_code(window, start, body) if kind == CODE else opens_quotation(window, start):
        if not window.is_starved:
            closer.end = find_partner(window, start, &scan.search) + 1
    if not window.is_starved:
        scan.search = Search(0, 0, 0, False)
        if closer.end > start:
            scan.enclosure, scan.closer_start, scan.enclosed_until = kind, closer.start, closer.end - 1
    return max(body, start + 1)
