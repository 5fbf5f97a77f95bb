# The stretches of a Markdown block that are not plain text, and how each is shown.

cdef enum MarkKind:
    SYNTAX  # of which only the shown part is text
    ESCAPE
    HARD_BREAK
    KEPT_BREAK  # a soft one that the method is to judge
    CODE_SPAN
    FORMULA
    RAW_HTML  # a tag, a comment or an entity


cdef struct Mark:
    MarkKind kind
    Py_ssize_t start
    Py_ssize_t end
    Py_ssize_t shown_start
    Py_ssize_t shown_end


cdef inline Py_ssize_t shown_length(const Mark *mark) noexcept nogil:
    return mark.shown_end - mark.shown_start


cdef void show_mark(Html *html, const Source *source, const Mark *mark, bint is_in_cell) noexcept nogil:
    cdef Page *page = html.page
    cdef Source text
    if mark.kind == SYNTAX:
        show_flowing(page, source, mark.shown_start, mark.shown_end)
    elif mark.kind == ESCAPE:
        substitute(page, mark.start, Reference(mark.end, code_at(source, mark.end - 1), 0))
    elif mark.kind == HARD_BREAK:
        break_line(page)
    elif mark.kind == KEPT_BREAK:
        request(page, NEW_LINE)
    elif mark.kind == FORMULA:
        show_whole(page, source, mark.start, mark.end)
    elif mark.kind == CODE_SPAN:
        text = narrowed(source, mark.shown_end, False)
        show_code_span(page, &text, mark.shown_start, is_in_cell)
    else:
        text = narrowed(source, mark.end, False)
        show_html(html, &text, mark.start)


cdef void show_code_span(Page *page, Source *code, Py_ssize_t start, bint is_in_cell) noexcept nogil:
    cdef Py_ssize_t escape = find(code, start, b"\\|") if is_in_cell else NOWHERE
    begin_code(page)
    while escape != NOWHERE:
        show_flowing(page, code, start, escape)
        start = escape + 1
        escape = find(code, start, b"\\|")
    show_flowing(page, code, start, code.limit)
    end_code(page)
