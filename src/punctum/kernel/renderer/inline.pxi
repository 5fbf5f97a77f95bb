# Reads the text of one Markdown block: code spans, formulas, links, emphasis, escapes, entities and tags.
#
# Wherever no bracket and no emphasis is open, what came before is final, and what follows can be read with
# no memory of it. So a stream shows its text up to the last such place, and later starts again from there.

cdef struct Inline:
    Html *html
    Names labels  # that links and footnotes can refer to
    bint is_stream  # so that a label may yet be defined
    bint is_in_cell
    Py_ssize_t block_start
    bint awaits_closer  # of a link's target or of HTML, which may well be long
    # The rest serves one call of `show_inline`.
    Stack marks
    Stack delimiters
    Stack brackets
    Py_ssize_t opener_count  # the first delimiters, which have been through pairing
    Floors floors
    bint has_floors
    Py_ssize_t last_link_start
    Py_ssize_t title_end  # of a line that is all bold
    int absent_closers
    Backticks backticks


cdef Py_ssize_t show_inline(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    """Show as much as is certain, and return where that ends."""
    cdef Py_ssize_t position = start
    cdef Py_ssize_t final_end = start
    cdef Py_ssize_t final_marks = 0
    start_inline(reader)
    while not source.is_starved:
        position = next_syntax(source, position)
        if not reader.brackets.count and not pair_rest(reader):
            final_end, final_marks = position, reader.marks.count
        if position == source.limit:
            break
        position = read_syntax(reader, source, position)
    if not source.is_open:
        pair_rest(reader)
        final_end, final_marks = source.limit, reader.marks.count
    show_marks(reader, source, start, final_end, final_marks)
    return final_end


cdef inline Py_ssize_t next_syntax(const Source *source, Py_ssize_t start) noexcept nogil:
    start += count_without_syntax(bytes_at(source, start), source.limit - start, readable_from(source, start))
    return next_of(source, start, STARTS_INLINE)


cdef inline void start_inline(Inline *reader) noexcept nogil:
    reader.marks.count = reader.delimiters.count = reader.brackets.count = reader.opener_count = 0
    reader.last_link_start = reader.title_end = NOWHERE
    reader.absent_closers = 0
    reader.backticks.is_indexed = reader.awaits_closer = False
    if reader.has_floors:
        memset(&reader.floors, 0, sizeof(Floors))
        reader.has_floors = False


cdef inline Mark *marks_of(const Inline *reader) noexcept nogil:
    return <Mark *>reader.marks.items


cdef inline Py_ssize_t pair_rest(Inline *reader) noexcept nogil:
    """Pair the delimiters that no link holds, and return how many stay open."""
    if reader.opener_count == reader.delimiters.count:
        return reader.opener_count
    reader.has_floors = True
    reader.opener_count = reader.delimiters.count = pair_delimiters(
        <Delimiter *>reader.delimiters.items, reader.opener_count, reader.delimiters.count, marks_of(reader),
        &reader.floors,
    )
    return reader.opener_count


cdef void show_marks(
    Inline *reader, const Source *source, Py_ssize_t start, Py_ssize_t end, Py_ssize_t count
) noexcept nogil:
    cdef Mark *mark
    cdef Py_ssize_t index
    for index in range(count):
        mark = marks_of(reader) + index
        show_flowing(reader.html.page, source, start, mark.start)
        show_mark(reader.html, source, mark, reader.is_in_cell)
        start = mark.end
    show_flowing(reader.html.page, source, start, end)


cdef inline Py_ssize_t add_mark(
    Inline *reader, MarkKind kind, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    return add_shown_mark(reader, Mark(kind, start, end, end, end))


cdef inline Py_ssize_t add_shown_mark(Inline *reader, Mark mark) noexcept nogil:
    push(&reader.marks, &mark, sizeof(Mark))
    return mark.end


cdef inline Py_ssize_t read_syntax(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    """Each of the readers below returns where to go on."""
    cdef int byte = peek(source, start)
    if byte == c"`":
        return read_code_span(reader, source, start)
    if byte == c"*" or byte == c"_" or byte == c"~":
        return read_run(reader, source, start)
    if byte == c"[" or byte == c"!" and peek(source, start + 1) == c"[":
        return read_opening_bracket(reader, source, start)
    if byte == c"]":
        return read_closing_bracket(reader, source, start)
    if byte == c"\\" or byte == c"$":
        return read_formula_or_escape(reader, source, start)
    if byte == c"<":
        return read_angle(reader, source, start)
    if byte == c"&":
        return read_strict_reference(reader, source, start)
    if byte == c":":
        return max(start + 1, bare_url_end(source, start))  # Its underscores are not emphasis.
    return start + 1 if byte == c"!" else read_newline(reader, source, start)


cdef Py_ssize_t read_newline(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    if follows(source, start, b"  "):
        return add_mark(reader, HARD_BREAK, start, start + 1)
    cdef bint ends_display_math = follows(source, start, b"$$") or follows(source, start, b"\\]")
    cdef Py_ssize_t following = skip(source, start, BLANK)
    if start == reader.title_end or ends_display_math or starts_own_line(source, start, following):
        return add_mark(reader, KEPT_BREAK, start, following)
    return following


cdef Py_ssize_t read_formula_or_escape(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = math_end(source, start)
    if end != NOWHERE:
        return add_mark(reader, FORMULA, start, end)
    if peek(source, start) == c"$":
        return skip_run(source, start, c"$")
    if is_in(peek(source, start + 1), PUNCTUATION):
        return add_mark(reader, ESCAPE, start, start + 2)
    if is_in(peek(source, start + 1), NEWLINE):
        return add_mark(reader, HARD_BREAK, start, start + 2)
    return start + 1


cdef Py_ssize_t read_strict_reference(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = read_reference(source, start).end
    if end == NOWHERE or peek(source, end - 1) != c";":
        return start + 1
    if peek(source, start + 1) == c"#" and end - start > LONGEST_NUMBERED_REFERENCE:
        return start + 1
    return add_mark(reader, RAW_HTML, start, end)


cdef Py_ssize_t read_code_span(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t first = skip_run(source, start, c"`")
    cdef Py_ssize_t last = find_closing_backticks(&reader.backticks, source, start, first)
    if last == NOWHERE:
        return first
    cdef bint is_padded = (
        is_in(peek(source, first), BLANK) and is_in(peek(source, last - 1), BLANK)
        and skip(source, first, BLANK) < last
    )
    cdef Py_ssize_t end = last + first - start
    return add_shown_mark(reader, Mark(CODE_SPAN, start, end, first + is_padded, last - is_padded))


cdef Py_ssize_t read_run(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    cdef int sign = peek(source, start)
    cdef Py_ssize_t end = skip_run(source, start, sign)
    if sign == c"~" and end - start != 2:
        return end
    cdef uint32_t before = code_at(source, start - 1) if start > reader.block_start else c" "
    cdef Delimiter run = read_delimiter(source, start, end, before)
    run.mark = reader.marks.count
    cdef bint may_end_title = end - start > 1 and before != c":" and is_in(peek(source, end), NEWLINE)
    if may_end_title and opens_line(reader, source):
        reader.title_end = end
    if run.can_open or run.can_close:
        add_shown_mark(reader, Mark(SYNTAX, start, end, start, end))
    if run.mark < reader.marks.count:
        push(&reader.delimiters, &run, sizeof(Delimiter))
    return end


cdef bint opens_line(const Inline *reader, const Source *source) noexcept nogil:
    """Whether the innermost open emphasis began with a line."""
    if not reader.delimiters.count:
        return False
    cdef Py_ssize_t start = (<Delimiter *>reader.delimiters.items)[reader.delimiters.count - 1].start
    return start == reader.block_start or begins_line(source, start)
