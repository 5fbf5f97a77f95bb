# Reads Markdown a line at a time, or as much of a line as has come.

cdef void start_markdown(Markdown *markdown, Rendered *out, Source source, Settings settings) noexcept nogil:
    """`markdown` is all zeros, or has been through a first pass, whose labels it keeps."""
    markdown.source = source
    start_page(&markdown.page, out, source.text.width, settings.keeps_wraps, settings.keeps_lines)
    start_html(&markdown.html, &markdown.page)
    make_room(out, source.limit // 2)  # It doubles what it is asked for.
    markdown.html.is_in_markdown = True
    markdown.reader.html = &markdown.html
    memset(&markdown.outline, 0, sizeof(Outline))
    markdown.position = markdown.next_return = 0
    markdown.only_defines = markdown.is_past_front_matter = markdown.is_in_line = False


cdef bint is_out_of_memory(const Markdown *markdown) noexcept nogil:
    cdef const Inline *reader = &markdown.reader
    return (
        reader.marks.is_out_of_memory or reader.delimiters.is_out_of_memory
        or reader.brackets.is_out_of_memory
    )


cdef void free_markdown(Markdown *markdown) noexcept nogil:
    free_structure(&markdown.page.structure)
    free(markdown.reader.marks.items)
    free(markdown.reader.delimiters.items)
    free(markdown.reader.brackets.items)
    free(markdown.reader.labels.slots)


cdef void read_markdown(Markdown *markdown) noexcept nogil:
    """Show as much as is certain: everything, once the source is closed."""
    cdef Source *source = &markdown.source
    if not markdown.is_past_front_matter and not pass_front_matter(markdown, source.is_open):
        return
    while markdown.position < source.limit or markdown.is_in_line:
        if not read_rest_of_line(markdown, source.is_open):
            break
    if source.is_open:
        show_leaf(markdown, True)
    else:
        close_leaf(markdown, markdown.end)
        finish_page(&markdown.page, source.limit)


cdef bint pass_front_matter(Markdown *markdown, bint is_open) noexcept nogil:
    cdef Source text = narrowed(&markdown.source, markdown.source.limit, is_open)
    cdef Py_ssize_t end = front_matter_end(&text, byte_order_mark_end(&text))
    if not text.is_starved:
        markdown.position, markdown.is_past_front_matter = end, True
    return markdown.is_past_front_matter


cdef inline Py_ssize_t byte_order_mark_end(Source *source) noexcept nogil:
    return peek(source, 0) == WIDE and code_at(source, 0) == 0xFEFF


cdef bint read_rest_of_line(Markdown *markdown, bint is_open) noexcept nogil:
    """Return whether the line has ended."""
    cdef Source rest = narrowed(&markdown.source, markdown.source.limit, is_open)
    cdef Py_ssize_t end = next_newline(markdown)
    cdef Py_ssize_t next_start = end + (peek(&rest, end) != END) + starts_with(&rest, end, b"\r\n")
    cdef Source text = narrowed(&rest, end, rest.is_starved)
    if not markdown.is_in_line and not begin_line(markdown, &text):
        return False
    extend_line(markdown, end, end if rest.is_starved else next_start)
    if not rest.is_starved:
        end_line(markdown, next_start)
    return not rest.is_starved


cdef inline Py_ssize_t next_newline(Markdown *markdown) noexcept nogil:
    cdef Py_ssize_t searched = max(markdown.next_return, markdown.position)
    if markdown.next_return < markdown.source.limit:
        markdown.next_return = next_byte(&markdown.source, searched, c"\r")
    cdef Source before_return = narrowed(&markdown.source, markdown.next_return, False)
    return next_byte(&before_return, markdown.position, c"\n")


cdef bint begin_line(Markdown *markdown, Source *text) noexcept nogil:
    """Act on the syntax at the start of a line, if enough of it has come."""
    cdef Outline *outline = &markdown.outline
    cdef Line line
    outline.has_bar = (
        outline.opener.leaf == PARAGRAPH and may_be_header_rule(text, markdown.position)
        and find_first_bar(markdown)
    )
    read_line(outline, text, markdown.position, &line)
    cdef bint is_in_math = is_math_line(outline, text, &line)
    if text.is_starved:
        if line.ends_leaf:
            close_leaf(markdown, markdown.end)
        return False
    if line.depth:
        erase_quote_marks(text, markdown.position, line.position)
    if line.kind == CONTINUATION:
        continue_leaf(markdown, &line)
    else:
        end_leaf(markdown, &line, text.limit)
        open_blocks(markdown, &line, text.limit)
    outline.is_in_math, markdown.is_in_line = is_in_math, True
    markdown.is_opening_fence = line.kind == FIRST_LINE and line.opener.leaf == FENCED_CODE
    return True


cdef inline bint may_be_header_rule(const Source *text, Py_ssize_t start) noexcept nogil:
    """A quick test, which spares most lines the search for a bar in the line before."""
    cdef Source line = narrowed(text, text.limit, False)
    while peek(&line, start) in (c" ", c"\t", c">"):
        start += 1
    return peek(&line, start) in (c"|", c"-", c":") and not is_in(peek(&line, start + 2), LETTER)


cdef bint is_math_line(const Outline *outline, Source *text, const Line *line) noexcept nogil:
    r"""After a lone `$$` or `\[`, a line such as "- b" is more of the formula, and no block."""
    cdef Py_ssize_t start = line.position
    if outline.is_in_math and line.kind == CONTINUATION:
        return not (starts_with(text, start, b"$$") or starts_with(text, start, b"\\]"))
    if line.opener.leaf != PARAGRAPH and not (line.kind == CONTINUATION and outline.opener.leaf == PARAGRAPH):
        return False
    cdef bint opens_math = starts_with(text, start, b"$$") or starts_with(text, start, b"\\[")
    return opens_math and is_blank_from(text, start + 2)


cdef inline void erase_quote_marks(Source *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Put spaces for them, so that a block is one stretch of the source."""
    cdef uint8_t *prefix = bytes_at(text, start)
    cdef Py_ssize_t index
    for index in range(end - start):
        if prefix[index] == c">":
            prefix[index] = c" "


cdef void continue_leaf(Markdown *markdown, Line *line) noexcept nogil:
    if is_code(markdown.outline.opener.leaf):
        markdown.position = code_start(markdown, line, markdown.outline.opener.indent)
    else:
        markdown.previous_end = markdown.end
        markdown.position = markdown.bar = line.position
    markdown.line_start = line.position


cdef inline bint is_code(Leaf leaf) noexcept nogil:
    return leaf == FENCED_CODE or leaf == INDENTED_CODE


cdef Py_ssize_t code_start(const Markdown *markdown, const Line *line, Py_ssize_t indent) noexcept nogil:
    """Where a line of code begins, if it keeps what it has beyond `indent`."""
    cdef Py_ssize_t start = line.position
    cdef Py_ssize_t columns = line.indent - indent
    cdef uint32_t code
    while columns > 0 and start > markdown.position:
        code = char_at(&markdown.source.text, start - 1 - markdown.source.origin)
        if code != c" " and code != c"\t":
            break
        start -= 1
        columns -= 1 if code == c" " else TAB_WIDTH
    return start


cdef void end_leaf(Markdown *markdown, const Line *line, Py_ssize_t line_end) noexcept nogil:
    """End the open leaf, at a line that is not more of its text."""
    if line.kind == HEADER_RULE and markdown.outline.opener.leaf == PARAGRAPH:
        make_header(markdown)
    elif line.kind == UNDERLINE:
        show_leaf(markdown, False)
        set_kind(&markdown.page.structure, HEADING_BLOCK, line.opener.length)
    close_leaf(markdown, line_end if line.kind == UNDERLINE or line.kind == CLOSING_FENCE else markdown.end)


cdef void open_blocks(Markdown *markdown, const Line *line, Py_ssize_t line_end) noexcept nogil:
    cdef Outline *outline = &markdown.outline
    cdef Structure *structure = &markdown.page.structure
    cdef int depth
    if line.kept_depth < outline.depth:
        start_structure(structure, structure.blocks)  # An item may have been empty.
    outline.table = table_state(outline, line)
    outline.depth = line.depth
    for depth in range(line.kept_depth, line.depth):
        outline.containers[depth] = line.containers[depth]
    if line.footnote_key:
        define_label(&markdown.reader, line.footnote_key)
    if line.is_item:
        set_kind(structure, ITEM_BLOCK, 0)
    if line.is_item or line.kind == FIRST_LINE:
        note_syntax(structure, markdown.position if line.opener.leaf == INDENTED_CODE else line.syntax_start)
    if line.kind == FIRST_LINE:
        open_leaf(markdown, line.opener, line.position)
    if line.kind != FIRST_LINE or line.opener.leaf == FENCED_CODE:
        markdown.position = markdown.line_start = line_end
    elif line.opener.leaf == INDENTED_CODE:
        markdown.position = code_start(markdown, line, CODE_INDENT)
    else:
        markdown.position = line.position


cdef TableState table_state(const Outline *outline, const Line *line) noexcept nogil:
    if line.kind == HEADER_RULE:
        return RULED_TABLE
    if line.kind != FIRST_LINE or line.opener.leaf != ROW:
        return NO_TABLE
    if outline.table == NO_TABLE or not line.depth == line.kept_depth == outline.depth:
        return AFTER_FIRST_ROW
    return RULED_TABLE if outline.table == RULED_TABLE else UNRULED_TABLE


cdef void extend_line(Markdown *markdown, Py_ssize_t end, Py_ssize_t newline_end) noexcept nogil:
    cdef const Opener *opener = &markdown.outline.opener
    cdef Source text
    if is_code(opener.leaf) and not markdown.is_opening_fence and not markdown.only_defines:
        show_verbatim(&markdown.page, &markdown.source, markdown.position, newline_end)
    elif opener.leaf == HTML_TEXT and opener.closer != NULL:
        text = narrowed(&markdown.source, end, False)
        markdown.has_html_closer |= has_html_closer(
            &text, max(markdown.line_start, markdown.position - LOOK_BACK), opener.closer
        )
    if end > markdown.line_start or not is_code(opener.leaf):
        markdown.end = end
    markdown.position = end


cdef void end_line(Markdown *markdown, Py_ssize_t next_start) noexcept nogil:
    cdef Outline *outline = &markdown.outline
    cdef const Source *source = &markdown.source
    cdef Leaf leaf = outline.opener.leaf
    cdef Py_ssize_t end = markdown.position
    if leaf == PARAGRAPH:
        outline.ends_in_label = follows(source, end, b":") or follows(source, end, b"**")
        if end > markdown.line_start + 2 and (follows(source, end, b"$$") or follows(source, end, b"\\]")):
            outline.is_in_math = False
    elif leaf == HEADING_TEXT or leaf == ROW or leaf == HTML_TEXT and markdown.has_html_closer:
        close_leaf(markdown, end)
    markdown.position, markdown.is_in_line = next_start, False


cdef inline Py_ssize_t held_start(const Markdown *markdown) noexcept nogil:
    """Where the source begins that is still needed."""
    cdef Leaf leaf = markdown.outline.opener.leaf
    return markdown.position if leaf == NO_LEAF or is_code(leaf) else markdown.shown
