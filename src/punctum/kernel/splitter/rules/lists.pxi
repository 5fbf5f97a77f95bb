# Tests for list items and their labels. table.pxi lists them. Builds on markers.pxi and layout.pxi.

cdef enum ListLimit:
    LONGEST_LABELS = 40
    NARROWEST_WRAP = 36


cdef Py_ssize_t skip_signs(Window *window, Py_ssize_t index) noexcept nogil:
    """Pass the white space, bullets, quotation marks and markup that may stand before a counter."""
    while sign_at(window, index) not in (NOTHING, DOT, MARK, PAUSE, INTRODUCER, COMMA):
        if peek_flags(window, index) & (IS_OUTSIDE | IS_CURRENCY):
            break
        index = max(tag_end(window, index), index + 1)
    return index


cdef bint ends_opening_counter(const Candidate *at) noexcept nogil:
    """Whether the open sentence holds nothing but counters so far."""
    cdef Py_ssize_t index = at.scan.body
    cdef Marker marker
    if at.mark - index > LONGEST_LABELS:
        return False
    while index < at.mark:
        index = skip_signs(at.window, index)
        marker = read_counter(at.window, at.settings, index)
        if marker.kind == NO_MARKER or index >= at.mark:
            return False
        # Within a line, "B12." is more likely an answer.
        if (
            marker.style & IS_COMPOUND and at.scan.start != at.scan.line_start
            and not is_counter(&at.scan.item)
        ):
            return False
        index = marker.end
    return index > at.scan.body


cdef bint ends_introduced_counter(const Candidate *at) noexcept nogil:
    """Whether the left word is a counter after a colon: a "1.", or any at the start of a line."""
    cdef Window *window = at.window
    cdef Py_ssize_t gap = skip_back(window, at.left.start, IS_SPACE)
    if gap == at.left.start or peek(window, gap - 1) not in ":;":
        return False
    cdef Marker marker = read_counter(window, at.settings, at.left.start)
    if marker.kind == NO_MARKER or begins_line(window, at.left.start):
        return marker.kind != NO_MARKER
    return peek(window, gap - 1) == ":" and at.left.shape != DOTTED_NUMBER and marker.value == 1


cdef bint ends_counter(Candidate *at) noexcept nogil:
    if at.site == LINE_BREAK:
        if at.left.shape == DOTTED_NUMBER and at.left.start == at.scan.line_start and at.trail == NOTHING:
            return peek_flags(at.window, at.next) & IS_LETTER
        return ends_opening_counter(at) or at.end == at.scan.item.end and at.scan.item.kind == BULLET_MARKER
    if at.tail != NOTHING and not spells(at.window, at.mark, ".)"):
        return False
    return (
        ends_opening_counter(at)
        or at.site == PERIOD and at.trail == NOTHING and ends_introduced_counter(at)
    )


cdef bint ends_wide_counter(Candidate *at) noexcept nogil:
    return peek(at.window, at.mark) == "．" and ends_counter(at)


cdef bint ends_named_label(Candidate *at) noexcept nogil:
    """ "Step 2." at the start of a line, before more on that line."""
    if at.left.shape not in (NUMBER, DOTTED_NUMBER, ROMAN, INITIAL) or at.breaks or at.tail != NOTHING:
        return False
    if at.scan.start != at.scan.line_start or at.mark - at.scan.body > LONGEST_LABELS:
        return False
    cdef Word label = word_before(at, &at.left)
    return label.shape == TITLE and has_cue(at.settings, label.key, CUE_LABEL) and (
        skip_signs(at.window, at.scan.body) == label.start
    )


cdef bint precedes_empty_item(Candidate *at) noexcept nogil:
    """Whether the next line is the last of its paragraph, and holds nothing but a number and its period."""
    cdef Py_ssize_t end = skip(at.window, at.next, IS_DIGIT) if at.breaks else at.next
    cdef int breaks
    if not 0 < end - at.next < 4 or peek(at.window, end) not in ".)" or not is_counter(&at.scan.item):
        return False
    end = skip_gap(at.window, end + 1, &breaks)
    return breaks > 1 or peek_flags(at.window, end) & IS_OUTSIDE


cdef bint precedes_numbered_clause(Candidate *at) noexcept nogil:
    """Whether, in a sentence that began with a number, a counter such as "2.1." follows on the same line."""
    cdef const Marker *opening = &at.scan.marker
    if opening.kind != NUMBER_MARKER or opening.style != ENDS_IN_PERIOD or at.breaks:
        return False
    cdef Marker marker = read_counter(at.window, at.settings, at.next)
    if marker.kind != NUMBER_MARKER or marker.style != ENDS_IN_PERIOD:
        return False
    if skip(at.window, at.next, IS_DIGIT) + 1 == marker.end:
        return at.site == SEMICOLON and follows(&marker, opening)
    return marker.value == 1 if at.site == COLON else marker.value != 0


cdef bint precedes_next_item(Candidate *at) noexcept nogil:
    """Whether "2." follows in a sentence that began with "1.", and a capital follows that."""
    if at.scan.marker.kind == NO_MARKER:
        return False
    cdef Marker marker = read_marker(at.window, at.settings, at.next)
    if not follows(&marker, &at.scan.marker):
        return False
    read_left(at)
    read_word_after(at.window, at.settings, skip_blanks(at.window, marker.end), &at.right)
    if at.left.facts & FACT_JOINER or at.trail not in (NOTHING, CLOSING, QUOTE):
        return False
    if expects_number(at):
        return False
    if marker.style == ENDS_IN_PERIOD and at.settings.has_ordinals and not is_opener(&at.right):
        return False
    return at.right.is_capitalised


cdef bint expects_number(const Candidate *at) noexcept nogil:
    if at.trail == DOT:
        return abbreviation_class(&at.left) in (NEVER_ENDS, HOLDS_NUMBER)
    if at.trail != NOTHING:
        return at.trail == SECTION
    if at.left.facts & (FACT_JOINER | FACT_BEFORE_ORDINAL):
        return True
    return (
        at.left.is_capitalised and has_cue(at.settings, at.left.key, CUE_LABEL) and not is_first(at, &at.left)
    )


cdef bint is_at_margin(const Candidate *at) noexcept nogil:
    """Whether this line is about as wide as the one above, as in wrapped prose."""
    cdef Line line, above
    read_line_before(at, read_line_before(at, at.end, &line), &above)
    return wrapped_width(&above) >= NARROWEST_WRAP and abs(above.width - line.width) <= above.width // 4


cdef bint may_be_wrapped_number(const Candidate *at, const Marker *marker) noexcept nogil:
    """Whether a counter at the start of a line could be a number, an initial or an abbreviation in prose."""
    cdef Line line
    cdef bint is_start = marker.value == (c"a" if marker.kind == LETTER_MARKER else 1)
    if at.trail == INTRODUCER or marker.style & STARTS_WITH_BULLET:
        return False
    if marker.kind == LETTER_MARKER and marker.style & ~IS_CAPITAL == ENDS_IN_PERIOD:
        if peek_flags(at.window, at.next) & IS_CASED:
            return not is_start or marker.style & IS_CAPITAL or at.trail == NOTHING
    if expects_number(at):
        # In a list, a capital after the counter outweighs an item that ends in "in".
        return at.scan.item.kind == NO_MARKER or at.trail == DOT or at.settings.has_ordinals or (
            peek_flags(at.window, after_gap(at.window, marker.end)) & IS_LOWER
        )
    if at.scan.item.kind == NO_MARKER and at.trail != PAUSE and is_at_margin(at):
        return True
    if at.settings.has_ordinals and peek_flags(at.window, after_gap(at.window, marker.end)) & IS_LOWER:
        is_start = False  # "1. augusta"
    if is_start or at.scan.item.kind != NO_MARKER or at.trail not in (NOTHING, COMMA, DOT, OTHER):
        return False
    read_line_before(at, at.end, &line)
    return NARROWEST_WRAP <= line.width <= WIDEST_LINE or at.trail == DOT


cdef bint may_be_wrapped_dash(const Candidate *at) noexcept nogil:
    """Whether a dash at the start of a line could stand within a sentence of wrapped prose."""
    cdef Layout layout
    cdef Line last
    if at.trail == INTRODUCER or at.scan.item.kind != NO_MARKER and peek(at.window, at.next) not in "–—":
        return False
    if peek(at.window, at.next) in "–—":
        return True
    read_line_before(at, at.end, &last)
    if not NARROWEST_WRAP <= last.width <= WIDEST_LINE:
        return False
    read_layout(at, &layout)
    read_line(at, after_gap(at.window, layout.next.end), &last)
    if last.marker.kind != NO_MARKER:
        return False
    return (
        fullness(&layout) == 0
        and (layout.previous.width or begins_line(at.window, last.start) and last.width)
    )


cdef bint precedes_margin(const Candidate *at) noexcept nogil:
    """Whether a "*" after "the" is the margin of a comment in a program, and no bullet."""
    if peek(at.window, at.next) != "*" or at.trail != NOTHING or at.left.shape not in (LOWER, LETTER):
        return False
    return has_cue(at.settings, at.left.key, CUE_DETERMINER) and at.left.facts & FACT_JOINER


cdef bint precedes_item(Candidate *at) noexcept nogil:
    cdef Marker marker = read_line_marker(at.window, at.settings, at.next)
    if marker.kind == NO_MARKER or precedes_margin(at):
        return False
    if follows(&marker, &at.scan.item) and peek(at.window, at.next) not in "–—":
        return True
    if is_counter(&marker):
        return not may_be_wrapped_number(at, &marker)
    return marker.kind == BULLET_MARKER and peek(at.window, at.next) != "+" or not may_be_wrapped_dash(at)
