# The blocks of Markdown that hold other blocks: quotes, list items and footnotes.

cdef int pass_containers(const Outline *outline, Source *source, Line *line) noexcept nogil:
    """Pass the marks and indents of the containers that go on in this line, and count them."""
    cdef int depth
    for depth in range(outline.depth):
        if outline.containers[depth] == QUOTE:
            if not pass_quote_mark(source, line):
                return depth
        elif is_blank(source, line) or line.indent >= outline.containers[depth]:
            outdent(line, outline.containers[depth])
        else:
            return depth
    return outline.depth


cdef inline bint pass_quote_mark(Source *source, Line *line) noexcept nogil:
    if peek(source, line.position) != c">" or line.indent >= CODE_INDENT:
        return False
    pass_marker(source, line, 1)
    outdent(line, 1)
    return True


cdef bint is_rule(Source *source, Py_ssize_t position) noexcept nogil:
    cdef int sign = peek(source, position)
    cdef Py_ssize_t count = 0
    if sign != c"-" and sign != c"*" and sign != c"_":
        return False
    while peek(source, position) == sign:
        count += 1
        position = skip(source, position + 1, SPACE)
    return peek(source, position) == END and count >= 3


cdef bint open_container(const Outline *outline, Source *source, Line *line) noexcept nogil:
    if line.indent >= CODE_INDENT or not is_in(peek(source, line.position), PUNCTUATION | DIGIT):
        return False
    if peek(source, line.position) == c">":
        line.ends_leaf |= not source.is_starved
        pass_quote_mark(source, line)
        pass_alert(source, line)
        line.containers[line.depth] = QUOTE
        return True
    return open_footnote(source, line) or open_item(outline, source, line)


cdef void pass_alert(Source *source, Line *line) noexcept nogil:
    """GitHub's `[!NOTE]`, `[!TIP]` and the like."""
    if not starts_with(source, line.position, b"[!"):
        return
    cdef Py_ssize_t end = skip(source, line.position + 2, LETTER)
    if end > line.position + 2 and peek(source, end) == c"]" and is_blank_from(source, end + 1):
        pass_marker(source, line, end + 1 - line.position)


cdef bint open_footnote(Source *source, Line *line) noexcept nogil:
    cdef Py_ssize_t end = footnote_end(source, line.position)
    if end == NOWHERE or peek(source, end) != c":":
        return False
    line.footnote_key = label_key(source, line.position, end)
    pass_marker(source, line, end + 1 - line.position)
    line.indent, line.containers[line.depth] = 0, CODE_INDENT
    return True


cdef bint open_item(const Outline *outline, Source *source, Line *line) noexcept nogil:
    cdef Py_ssize_t end = item_marker_end(source, line.position)
    if end == NOWHERE:
        return False
    if interrupts_paragraph(outline, line) and line.kept_depth == outline.depth:
        if is_blank_from(source, end):
            return False
        if not outline.ends_in_label and not begins_list(source, line.position, end):
            return False  # Wrapped prose may have "1984." at the start of a line.
    line.ends_leaf |= not source.is_starved
    if is_rule(source, line.position):
        return False
    cdef Py_ssize_t width = line.indent + end - line.position
    pass_marker(source, line, end - line.position)
    cdef Py_ssize_t padding = 1 if is_blank(source, line) or line.indent > CODE_INDENT else line.indent
    outdent(line, padding)
    if not line.indent and is_check_box(source, line.position):
        pass_marker(source, line, 3)
        line.indent = 0
    line.is_item, line.containers[line.depth] = True, width + padding
    return True


cdef inline Py_ssize_t item_marker_end(Source *source, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = skip(source, start, DIGIT)
    if end == start:
        if peek(source, start) not in (c"-", c"+", c"*"):
            return NOWHERE
    elif end - start > 9 or peek(source, end) not in (c".", c")"):
        return NOWHERE
    return end + 1 if peek(source, end + 1) in (c" ", c"\t", END) else NOWHERE


cdef bint begins_list(Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether a marker is a bullet or the number 1."""
    return end == start + 1 or skip_run(source, start, c"0") == end - 2 and peek(source, end - 2) == c"1"


cdef bint is_check_box(Source *source, Py_ssize_t start) noexcept nogil:
    cdef bint is_box = starts_with(source, start, b"[ ]") or starts_with(source, start, b"[x]")
    return is_box and is_in(peek(source, start + 3), SPACE)
