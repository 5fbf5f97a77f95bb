# Shows the blocks of Markdown that hold text, as their lines come in.

cdef struct Markdown:
    Source source
    Page page
    Html html
    Inline reader
    Outline outline
    bint only_defines  # labels, in a first pass
    bint is_past_front_matter
    Py_ssize_t position  # how far the lines have been read
    Py_ssize_t next_return  # There is no carriage return between `position` and this.
    bint is_in_line  # whose kind is known
    bint is_opening_fence
    # The open leaf
    Py_ssize_t shown
    Py_ssize_t end  # of its text so far
    bint may_have_definition
    bint has_html_closer
    Py_ssize_t line_start  # of its last line's text
    Py_ssize_t previous_end  # of the line before that, or NOWHERE
    Py_ssize_t bar  # The last line has no bar before this, but those of the cells that are done.


cdef void open_leaf(Markdown *markdown, Opener opener, Py_ssize_t start) noexcept nogil:
    cdef Structure *structure = &markdown.page.structure
    markdown.outline.opener = opener
    markdown.shown = markdown.end = markdown.line_start = markdown.bar = markdown.reader.block_start = start
    markdown.previous_end = NOWHERE
    markdown.may_have_definition = opener.leaf == PARAGRAPH
    markdown.reader.is_in_cell = markdown.has_html_closer = False
    if opener.leaf == HEADING_TEXT:
        set_kind(structure, HEADING_BLOCK, opener.length)
    elif opener.leaf == FENCED_CODE or opener.leaf == INDENTED_CODE:
        set_kind(structure, CODE_BLOCK, 0)
        begin_code(&markdown.page)
    elif opener.leaf == ROW:
        open_row(markdown)


cdef void show_leaf(Markdown *markdown, bint is_open) noexcept nogil:
    """Show as much of the leaf as is certain: all of it, unless it `is_open`."""
    cdef Leaf leaf = markdown.outline.opener.leaf
    cdef Source text
    if leaf == PARAGRAPH:
        show_paragraph(markdown, is_open)
    elif markdown.only_defines:
        return
    elif leaf == HEADING_TEXT:
        show_inline_to(markdown, heading_end(markdown, is_open), is_open)
    elif leaf == ROW:
        show_cells(markdown, is_open)
    elif leaf == HTML_TEXT:
        text = narrowed(&markdown.source, markdown.end, is_open)
        markdown.shown = show_html(&markdown.html, &text, markdown.shown)


cdef void close_leaf(Markdown *markdown, Py_ssize_t syntax_end) noexcept nogil:
    cdef Structure *structure = &markdown.page.structure
    if markdown.outline.opener.leaf == NO_LEAF:
        return
    show_leaf(markdown, False)
    end_block(&markdown.page, syntax_end)
    if markdown.outline.opener.leaf == ROW:
        if structure.held.count == structure.held_before_cell:
            begin_cell(structure, NOWHERE)  # No cell follows the last bar.
        end_row(structure, syntax_end)
    start_structure(structure, structure.blocks)
    forget_open_elements(&markdown.html)
    markdown.outline.opener.leaf = NO_LEAF
    markdown.outline.is_in_math = False


cdef void show_inline_to(Markdown *markdown, Py_ssize_t end, bint is_open) noexcept nogil:
    cdef Source text = narrowed(&markdown.source, end, is_open)
    if markdown.shown < end and not markdown.only_defines:
        markdown.shown = show_inline(&markdown.reader, &text, markdown.shown)


cdef Py_ssize_t heading_end(const Markdown *markdown, bint is_open) noexcept nogil:
    """Where a heading ends, without the `#` marks that may close it."""
    cdef const Source *source = &markdown.source
    cdef Py_ssize_t end = markdown.end
    while end > markdown.shown and is_in(peek_back(source, end - 1), SPACE):
        end -= 1
    while end > markdown.shown and peek_back(source, end - 1) == c"#":
        end -= 1
    return end if is_open or is_in(peek_back(source, end - 1), SPACE) else markdown.end


cdef void show_paragraph(Markdown *markdown, bint is_open) noexcept nogil:
    cdef Py_ssize_t end = markdown.end
    if is_open:
        # A line with a bar may turn out to be a table's header.
        find_first_bar(markdown)
        end = markdown.previous_end if markdown.bar == markdown.line_start else markdown.bar
    if markdown.may_have_definition and markdown.shown < end:
        pass_definitions(markdown, narrowed(&markdown.source, end, is_open))
    if not markdown.may_have_definition:
        show_inline_to(markdown, end, is_open)


cdef void pass_definitions(Markdown *markdown, Source text) noexcept nogil:
    cdef uint64_t key = 0
    cdef Py_ssize_t end
    while True:
        end = definition_end(&text, skip(&text, markdown.shown, BLANK), &key)
        if text.is_starved or end == NOWHERE:
            markdown.may_have_definition = text.is_starved
            return
        define_label(&markdown.reader, key)
        markdown.shown = end
        forget_syntax(&markdown.page.structure)
        note_syntax(&markdown.page.structure, end)


cdef bint find_first_bar(Markdown *markdown) noexcept nogil:
    """Move `bar` along the paragraph's last line, and return whether it has come to one."""
    cdef Source line = narrowed(&markdown.source, markdown.end, markdown.is_in_line)
    cdef Backticks backticks
    backticks.is_indexed = False
    markdown.bar = find_bar(&backticks, &line, max(markdown.bar, markdown.shown))
    return peek(&line, markdown.bar) == c"|"


cdef void make_header(Markdown *markdown) noexcept nogil:
    """Show the last line of the paragraph as a table's first row."""
    cdef Py_ssize_t start = markdown.line_start
    cdef Py_ssize_t end = markdown.end
    # A stream has shown what comes before the first bar, as more of the paragraph.
    if markdown.reader.is_stream and markdown.bar > start:
        show_paragraph(markdown, True)
        markdown.outline.opener.leaf = ROW
        open_row(markdown)
    else:
        if markdown.previous_end != NOWHERE:
            markdown.end = markdown.previous_end
            close_leaf(markdown, markdown.end)
        open_leaf(markdown, Opener(ROW, 0, 0, 0, NULL), start)
        markdown.end = end
    close_leaf(markdown, end)


cdef void open_row(Markdown *markdown) noexcept nogil:
    markdown.reader.is_in_cell = True
    begin_row(&markdown.page.structure, markdown.shown)
    if markdown.bar == markdown.line_start and peek(&markdown.source, markdown.bar) == c"|":
        open_cell(markdown, markdown.bar + 1)
    else:
        begin_cell(&markdown.page.structure, max(markdown.line_start, markdown.page.structure.row_start))


cdef void open_cell(Markdown *markdown, Py_ssize_t start) noexcept nogil:
    markdown.shown = markdown.bar = markdown.reader.block_start = start
    begin_cell(&markdown.page.structure, start)


cdef void show_cells(Markdown *markdown, bint is_open) noexcept nogil:
    cdef Source row = narrowed(&markdown.source, markdown.end, is_open)
    cdef Backticks backticks
    backticks.is_indexed = False
    markdown.bar = find_bar(&backticks, &row, markdown.bar)
    while peek(&row, markdown.bar) == c"|":
        show_inline_to(markdown, markdown.bar, False)
        end_block(&markdown.page, markdown.bar)
        end_cell(&markdown.page.structure, markdown.bar)
        forget_open_elements(&markdown.html)
        open_cell(markdown, markdown.bar + 1)
        markdown.bar = find_bar(&backticks, &row, markdown.bar)
    show_inline_to(markdown, markdown.bar, is_open)
