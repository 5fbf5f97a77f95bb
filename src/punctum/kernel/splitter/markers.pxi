# The markers of list items and headings: "3.", "b)", "(iv)", "2.1.", "Q1.", "•", "##".
# Builds on words.pxi, signs.pxi and markup.pxi.

cdef enum MarkerLimit:
    LARGEST_COUNTER = 999
    DEEPEST_HEADING = 6


cdef Marker read_marker(Window *window, const Settings *settings, Py_ssize_t index) noexcept nogil:
    """Read the marker that stands at `index`, before white space."""
    cdef Py_UCS4 code = peek(window, index)
    cdef Marker marker = Marker(NO_MARKER, 0, 0, index)
    if code == "#":
        marker.end = skip_run(window, index, "#")
        if marker.end - index <= DEEPEST_HEADING and is_blank(peek_flags(window, marker.end)):
            marker.kind = HEADING_MARKER
        return marker
    if not (is_bullet(code) or code in "-–—*+"):
        return read_counter(window, settings, index)
    marker = read_counter(window, settings, skip_blanks(window, index + 1))
    if marker.kind != NO_MARKER:
        marker.style |= STARTS_WITH_BULLET
    elif is_bullet(code) or is_blank(peek_flags(window, index + 1)):
        marker = Marker(DASH_MARKER if code in "-–—" else BULLET_MARKER, 0, code, index + 1)
    return marker


cdef Marker read_line_marker(Window *window, const Settings *settings, Py_ssize_t index) noexcept nogil:
    """Read the marker that opens a line, be it in a block quotation or in bold."""
    if peek_flags(window, index) & IS_UPPER and peek_flags(window, index + 1) & IS_LOWER:
        return Marker(NO_MARKER, 0, 0, index)
    while peek(window, index) == ">":
        index = skip_blanks(window, index + 1)
    return read_marker(window, settings, index + 2 * spells(window, index, "**"))


cdef Py_ssize_t read_numbers(Window *window, Py_ssize_t index, Marker *marker) noexcept nogil:
    """Pass "3", "2.1", "1-2" or "4a". The last part gives the value."""
    marker.kind = NUMBER_MARKER
    while peek_flags(window, index) & IS_DIGIT:
        marker.value = 10 * marker.value + (<uint32_t>peek(window, index) & 15)
        index += 1
        if marker.value > LARGEST_COUNTER:
            marker.kind = NO_MARKER
            return index
        if peek(window, index) in ".-" and peek_flags(window, index + 1) & IS_DIGIT:
            marker.style |= IS_COMPOUND if peek(window, index) == "-" else 0
            marker.value = 0
            index += 1
    cdef Py_ssize_t letter = index + (peek(window, index) in ".-")
    if peek_flags(window, letter) & IS_CASED and peek(window, letter + 1) in ".)":
        marker.style |= IS_COMPOUND
        marker.value = folded(peek(window, letter)) & 0xFFFFFF
        return letter + 1
    return index


cdef Py_ssize_t read_letters(
    Window *window, const Settings *settings, Py_ssize_t start, Marker *marker
) noexcept nogil:
    """Pass "b", "iv", a listed syllable, or the "Q1" and "A-2" that go on in numbers."""
    cdef uint32_t flags = peek_flags(window, start)
    cdef Py_ssize_t end = skip(window, start, IS_LETTER | IS_COMBINING)
    cdef Py_ssize_t number = end + (peek(window, end) in ".-")
    cdef bint is_single = skip(window, start + 1, IS_COMBINING) == end
    marker.style |= IS_CAPITAL if flags & IS_UPPER else 0
    if flags & IS_UPPER and peek_flags(window, number) & IS_DIGIT:
        if is_single or number > end and end - start <= 3 and not peek_flags(window, end - 1) & IS_LOWER:
            marker.style |= IS_COMPOUND
            return read_numbers(window, number, marker)
    if peek(window, end) not in ".)）°":
        return end
    cdef uint32_t key = key_between(&window.text, start, end)
    if is_single and flags & IS_CASED or not flags & IS_CASED and has_cue(settings, key, CUE_COUNTER):
        marker.kind, marker.value = LETTER_MARKER, key & 0xFFFFFF
    elif roman_value(window, start, end):
        marker.kind, marker.value = ROMAN_MARKER, roman_value(window, start, end)
    return end


cdef Marker read_counter(Window *window, const Settings *settings, Py_ssize_t index) noexcept nogil:
    """Where there is none, `style` and `value` still tell how the text began, which features use."""
    cdef Marker marker = Marker(NO_MARKER, 0, 0, index)
    if peek(window, index) in "(（":
        marker.style = STARTS_WITH_BRACKET
        index += 1
    if peek_flags(window, index) & IS_DIGIT:
        index = read_numbers(window, index, &marker)
    elif peek_flags(window, index) & IS_LETTER:
        index = read_letters(window, settings, index, &marker)
    if marker.kind != NO_MARKER and not read_counter_end(window, index, &marker):
        marker.kind = NO_MARKER
    if marker.kind == NO_MARKER:
        marker.style &= ~IS_COMPOUND
    return marker


cdef bint read_counter_end(Window *window, Py_ssize_t index, Marker *marker) noexcept nogil:
    if peek(window, index) in ".．":
        marker.style |= ENDS_IN_PERIOD
        index += 1
    if peek(window, index) in ")）°":
        marker.style |= ENDS_IN_BRACKET
        index += 1
    if not marker.style & (ENDS_IN_PERIOD | ENDS_IN_BRACKET):
        return False
    marker.end = index
    if spells(window, index, "**") or spells(window, index, "</"):
        return True
    cdef uint32_t spaced = IS_SPACE if marker.style == IS_CAPITAL | ENDS_IN_PERIOD else IS_SPACE | IS_CJK
    return peek_flags(window, index) & spaced


cdef inline bint is_counter(const Marker *marker) noexcept nogil:
    return marker.kind in (NUMBER_MARKER, LETTER_MARKER, ROMAN_MARKER)


cdef inline bint follows(const Marker *marker, const Marker *previous) noexcept nogil:
    if marker.kind != previous.kind or marker.style != previous.style or marker.kind == NO_MARKER:
        return False
    return marker.value == previous.value + (marker.kind not in (BULLET_MARKER, DASH_MARKER))


cdef inline Marker inline_marker(Window *window, const Settings *settings, Py_ssize_t start) noexcept nogil:
    """The marker that opens a sentence, if the list may go on within the same line."""
    cdef Marker marker = read_marker(window, settings, start)
    if marker.kind in (DASH_MARKER, HEADING_MARKER) or marker.kind == BULLET_MARKER and marker.value < 0x80:
        marker.kind = NO_MARKER
    if marker.style == IS_CAPITAL | ENDS_IN_PERIOD:  # as likely an initial
        marker.kind = NO_MARKER
    return marker
