# List markers: "3.", "b)", "(iv)", "2.1.", "•".

cdef enum:
    NO_MARKER, BULLET_MARKER, DASH_MARKER, NUMBER_MARKER, LETTER_MARKER, ROMAN_MARKER, HEADING_MARKER

cdef enum:
    ENDS_IN_PERIOD = 1
    ENDS_IN_BRACKET = 2
    STARTS_WITH_BRACKET = 4
    STARTS_WITH_BULLET = 8
    IS_CAPITAL = 16


cdef struct Marker:
    int kind
    int style
    int value
    Py_ssize_t end


cdef Marker read_marker(Window *window, Py_ssize_t index) noexcept nogil:
    """Read the list marker, or the "#" of a heading, that stands at `index` before white space."""
    cdef Py_UCS4 code = peek(window, index)
    cdef Marker marker = Marker(NO_MARKER, 0, 0, index)
    if code == "#":
        while peek(window, marker.end) == "#":
            marker.end += 1
        if marker.end - index <= 6 and is_blank(peek_flags(window, marker.end)):
            marker.kind = HEADING_MARKER
        return marker
    if not (is_bullet(code) or code in "-–—*+"):
        return read_counter(window, index)
    marker = read_counter(window, skip_blanks(window, index + 1))
    if marker.kind != NO_MARKER:
        marker.style |= STARTS_WITH_BULLET
    elif is_bullet(code) or is_blank(peek_flags(window, index + 1)):
        marker = Marker(DASH_MARKER if code in "-–—" else BULLET_MARKER, 0, code, index + 1)
    return marker


cdef Marker read_counter(Window *window, Py_ssize_t index) noexcept nogil:
    cdef Marker marker = Marker(NO_MARKER, STARTS_WITH_BRACKET if peek(window, index) == "(" else 0, 0, index)
    cdef Py_ssize_t start = index + (marker.style != 0)
    cdef uint32_t flags = peek_flags(window, start)
    cdef int kind = NUMBER_MARKER
    index = start
    if flags & IS_DIGIT:
        while peek_flags(window, index) & IS_DIGIT:
            marker.value = 10 * marker.value + (<uint32_t>peek(window, index) & 15)
            index += 1
            if marker.value > 999:
                return marker
            if peek(window, index) == "." and peek_flags(window, index + 1) & IS_DIGIT:
                marker.value = 0
                index += 1
    elif flags & (IS_UPPER | IS_LOWER):
        index = skip(window, start, IS_WORD_PART)
        marker.style |= IS_CAPITAL if flags & IS_UPPER else 0
        kind, marker.value = ROMAN_MARKER, roman_value(window, start, index)
        if skip(window, start + 1, IS_COMBINING) == index:
            kind, marker.value = LETTER_MARKER, key_between(&window.text, start, index) & 0xFFFFFF
        if not marker.value:
            return marker
    else:
        return marker
    if peek(window, index) == ".":
        marker.style |= ENDS_IN_PERIOD
        index += 1
    if peek(window, index) in ")°":
        marker.style |= ENDS_IN_BRACKET
        index += 1
    if marker.style & (ENDS_IN_PERIOD | ENDS_IN_BRACKET) and peek_flags(window, index) & IS_SPACE:
        marker.kind, marker.end = kind, index
    return marker


cdef inline bint follows(const Marker *marker, const Marker *previous) noexcept nogil:
    if marker.kind != previous.kind or marker.style != previous.style or marker.kind == NO_MARKER:
        return False
    return marker.value == previous.value + (marker.kind >= NUMBER_MARKER)


cdef inline Marker opening_marker(Window *window, Py_ssize_t start) noexcept nogil:
    """The marker that opens a sentence, if the list may go on within the same line."""
    cdef Marker marker = Marker(NO_MARKER, 0, 0, start)
    if peek_flags(window, start) & IS_LETTER and peek(window, start + 1) not in ".)":
        return marker
    marker = read_marker(window, start)
    if marker.kind in (DASH_MARKER, HEADING_MARKER) or marker.kind == BULLET_MARKER and marker.value < 0x80:
        marker.kind = NO_MARKER
    if marker.style == IS_CAPITAL | ENDS_IN_PERIOD:  # as likely an initial
        marker.kind = NO_MARKER
    return marker


cdef bint introduces_clause(Window *window, const Place *place, const Marker *opening) noexcept nogil:
    """Whether, in a sentence that began with a number, a counter such as "2.1." follows on the same line."""
    if opening.kind != NUMBER_MARKER or opening.style != ENDS_IN_PERIOD or place.breaks:
        return False
    cdef Marker marker = read_counter(window, place.next)
    if marker.kind != NUMBER_MARKER or marker.style != ENDS_IN_PERIOD:
        return False
    if skip(window, place.next, IS_DIGIT) + 1 == marker.end:
        return place.site == SEMICOLON and follows(&marker, opening)
    return marker.value == 1 if place.site == COLON else marker.value != 0


cdef bint ends_list_marker(Window *window, const Place *place, Py_ssize_t sentence_start) noexcept nogil:
    """Whether this period belongs to a marker that opens its sentence, or a clause on a line of its own."""
    cdef Py_ssize_t start = place.left.start
    cdef Py_ssize_t before
    if not peek_flags(window, place.end) & IS_SPACE or read_counter(window, start).kind == NO_MARKER:
        return False
    while start > sentence_start:
        if sign_at(window, start - 1) in (NOTHING, DOT, MARK, PAUSE, INTRODUCER, COMMA):
            break
        if peek_flags(window, start - 1) & IS_OUTSIDE:
            return False
        start -= 1
    if start <= sentence_start:
        return True
    for before in range(start, place.left.start):
        if peek_flags(window, before) & IS_LINE_BREAK:
            return peek(window, start - 1) in ":;"
    return (
        peek(window, start - 1) == ":"
        and start < place.left.start
        and place.left.shape != DOTTED_NUMBER
        and read_counter(window, place.left.start).value == 1
    )
