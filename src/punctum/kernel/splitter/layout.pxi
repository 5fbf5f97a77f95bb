# The lines round a line break: enough to tell wrapped prose from headings and lists.
# Builds on signs.pxi and markers.pxi.

cdef enum LineLimit:
    WIDEST_LINE = 164  # a longer line was not wrapped; a CJK character counts twice


cdef struct Line:
    Py_ssize_t start  # after its indent
    Py_ssize_t end  # before its trailing white space
    int width  # 0 for a blank line, or none
    int indent
    int words
    int capitalised_words
    bint pauses  # at a comma or a semicolon
    bint has_lower_case
    bint has_stop
    int first  # the flags of its first letter or digit
    Sign opening  # the sign that ends its first word, if that is a colon, a dash or a bracket
    Sign last  # the sign that it ends in
    Marker marker


cdef struct Layout:
    Line earlier
    Line previous
    Line line
    Line next
    int next_word_width


cdef inline int width_of(uint32_t flags) noexcept nogil:
    return 0 if flags & IS_COMBINING else 2 if flags & IS_CJK else 1


cdef void read_line(const Candidate *at, Py_ssize_t edge, Line *line) noexcept nogil:
    """Describe the line that begins at `edge`, as far as the widest line that could have been wrapped."""
    cdef Window *window = at.window
    cdef Py_ssize_t index = skip_blanks(window, edge)
    cdef uint32_t flags = peek_flags(window, index)
    cdef uint32_t previous = IS_SPACE
    cdef int width = index - edge
    memset(line, 0, sizeof(Line))
    line.start = line.end = index
    line.indent = width
    while not flags & IS_LINE_EDGE and width <= WIDEST_LINE:
        width += width_of(flags)
        index += 1
        if not flags & IS_SPACE:
            line.end, line.width = index, width
        if flags & IS_ALPHANUMERIC and previous & (IS_SPACE | IS_OPENER | IS_QUOTE):
            line.words += 1
            line.capitalised_words += flags & IS_UPPER != 0
        line.pauses |= peek(window, index - 1) in ",;"
        line.has_lower_case |= flags & IS_LOWER != 0
        line.first = line.first or flags & (IS_UPPER | IS_LOWER | IS_LETTER | IS_DIGIT)
        previous, flags = flags, peek_flags(window, index)
        line.has_stop |= previous & IS_TERMINAL != 0 and not flags & (IS_LOWER | IS_UPPER | IS_DIGIT)
    if width > WIDEST_LINE:
        line.width = width
    elif line.width:
        line.last = sign_at(window, skip_back(window, line.end, IS_QUOTE | IS_CLOSER) - 1)
    if line.width:
        line.marker = read_marker(window, at.settings, line.start)
        line.opening = sign_at(window, min(skip(window, line.start, IS_WORD_PART), line.end))
        line.opening = line.opening if line.opening in (INTRODUCER, DASH, OPENING) else NOTHING


cdef Py_ssize_t read_line_before(const Candidate *at, Py_ssize_t end, Line *line) noexcept nogil:
    """Describe the line that stops at `end`, and return where the one above it stops, or -1."""
    cdef Window *window = at.window
    cdef Py_ssize_t edge = end
    cdef int width = 0
    cdef uint32_t flags = peek_flags(window, edge - 1)
    while not flags & IS_LINE_EDGE and width <= WIDEST_LINE:
        width += width_of(flags)
        edge -= 1
        flags = peek_flags(window, edge - 1)
    if width > WIDEST_LINE or end < 0:
        memset(line, 0, sizeof(Line))
        line.start, line.width = edge, width
        return -1
    read_line(at, edge, line)
    if flags & IS_OUTSIDE or not line.width:
        return -1
    edge -= peek(window, edge - 1) == "\f" and peek_flags(window, edge - 2) & IS_LINE_BREAK != 0
    return edge - 1 - (peek(window, edge - 1) == "\n" and peek(window, edge - 2) == "\r")


cdef void read_layout(const Candidate *at, Layout *layout) noexcept nogil:
    cdef Window *window = at.window
    cdef Py_ssize_t above = read_line_before(at, at.end, &layout.line)
    cdef Py_ssize_t edge = at.next
    above = read_line_before(at, above, &layout.previous)
    read_line_before(at, above, &layout.earlier)
    while is_blank(peek_flags(window, edge - 1)):
        edge -= 1
    read_line(at, edge, &layout.next)
    layout.next_word_width = 0
    for edge in range(layout.next.start, layout.next.end):
        if (
            peek_flags(window, edge) & IS_SPACE
            or layout.next_word_width and peek_flags(window, edge) & IS_CJK
        ):
            break
        layout.next_word_width += width_of(peek_flags(window, edge))


cdef inline int wrapped_width(const Line *line) noexcept nogil:
    return line.width if line.width <= WIDEST_LINE else 0


cdef int margin_of(const Layout *layout) noexcept nogil:
    """The right margin, as far as the neighbouring lines show it."""
    return max(wrapped_width(&layout.earlier), wrapped_width(&layout.previous), wrapped_width(&layout.next))


cdef int fullness(const Layout *layout) noexcept nogil:
    """0 if the next word would not have fitted on this line; up to 4, the more room was left."""
    cdef int margin = margin_of(layout)
    if layout.line.width > WIDEST_LINE:
        return 5
    if not margin:
        return 6
    if layout.line.width > margin + max(14, margin // 4):
        return 7
    return bucket(100 * (margin - layout.line.width - 1 - layout.next_word_width) // margin, -1, 8, 18, 40)


cdef int likeness(const Line *line, const Line *other) noexcept nogil:
    """How another line compares with this one: absent, shorter, alike or longer."""
    if not other.width:
        return 0
    if other.width > WIDEST_LINE:
        return 6
    return 1 + bucket(100 * other.width // max(line.width, 1), 50, 82, 120, 200)


cdef int capitals_of(const Line *line) noexcept nogil:
    """0 for none, 1 for a few, 2 for title case, 3 for capitals only."""
    if not line.capitalised_words:
        return 0
    return 3 if not line.has_lower_case else 2 if 3 * line.capitalised_words >= 2 * line.words else 1
