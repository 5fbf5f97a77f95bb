# Tells what a line of Markdown is, as the CommonMark specification lays out. Nothing is changed here, since
# the start of a line may not be enough to tell.

cdef void read_line(const Outline *outline, Source *source, Py_ssize_t start, Line *line) noexcept nogil:
    line.position, line.column, line.footnote_key = start, 0, 0
    line.is_item = line.ends_leaf = False
    line.opener = Opener(NO_LEAF, 0, 0, 0, NULL)
    pass_marker(source, line, 0)
    line.syntax_start = line.position
    line.depth = line.kept_depth = pass_containers(outline, source, line)
    line.kind = continued_kind(outline, source, line)
    if line.kind != FIRST_LINE:
        return
    while line.depth < DEEPEST_NESTING and open_container(outline, source, line):
        line.depth += 1
    line.kind = started_kind(outline, source, line)


cdef LineKind continued_kind(const Outline *outline, Source *source, Line *line) noexcept nogil:
    """What the line is to the open block, or FIRST_LINE if it may begin another."""
    cdef Leaf leaf = outline.opener.leaf
    cdef bint is_inside = line.kept_depth == outline.depth
    cdef bint is_indented = line.indent >= CODE_INDENT
    if leaf == PARAGRAPH and outline.is_in_math and not is_blank(source, line):
        return CONTINUATION
    if (leaf == PARAGRAPH and outline.has_bar or outline.table == AFTER_FIRST_ROW) and not is_indented:
        if (is_inside or peek(source, line.position) == c"|") and is_header_rule(source, line.position):
            return HEADER_RULE
    if not is_inside:
        return FIRST_LINE
    if leaf == FENCED_CODE:
        return CLOSING_FENCE if closes_fence(&outline.opener, source, line) else CONTINUATION
    if leaf == INDENTED_CODE and (is_indented or is_blank(source, line)):
        return CONTINUATION
    if leaf == HTML_TEXT and (outline.opener.closer != NULL or not is_blank(source, line)):
        return CONTINUATION
    return UNDERLINE if leaf == PARAGRAPH and not is_indented and is_underline(source, line) else FIRST_LINE


cdef bint closes_fence(const Opener *fence, Source *source, const Line *line) noexcept nogil:
    if line.indent >= CODE_INDENT:
        return False
    cdef Py_ssize_t end = skip_run(source, line.position, fence.sign)
    return end - line.position >= fence.length and is_blank_from(source, end)


cdef bint is_underline(Source *source, Line *line) noexcept nogil:
    cdef int sign = peek(source, line.position)
    line.opener.length = 1 if sign == c"=" else 2
    return (sign == c"=" or sign == c"-") and is_blank_from(source, skip_run(source, line.position, sign))


cdef bint is_header_rule(Source *source, Py_ssize_t position) noexcept nogil:
    """A line like `|---|:-:|`, which stands under a table's header."""
    cdef bint has_bar = peek(source, position) == c"|"
    position = skip(source, position + has_bar, SPACE)
    while True:
        position += peek(source, position) == c":"
        if peek(source, position) != c"-":
            return False
        position = skip_run(source, position, c"-")
        position = skip(source, position + (peek(source, position) == c":"), SPACE)
        if peek(source, position) != c"|":
            return has_bar and peek(source, position) == END
        has_bar, position = True, skip(source, position + 1, SPACE)
        if peek(source, position) == END:
            return True


cdef LineKind started_kind(const Outline *outline, Source *source, Line *line) noexcept nogil:
    cdef bint may_continue = interrupts_paragraph(outline, line)
    if is_blank(source, line):
        return EMPTY_LINE
    if line.indent >= CODE_INDENT:
        line.opener.leaf, line.opener.indent = INDENTED_CODE, CODE_INDENT
        return CONTINUATION if may_continue else FIRST_LINE
    if is_in(peek(source, line.position), PUNCTUATION):
        if is_rule(source, line.position):
            return EMPTY_LINE
        if opens_heading(source, line) or opens_fence(source, line) or opens_html(source, line, may_continue):
            return FIRST_LINE
    cdef bint is_in_table = outline.table == RULED_TABLE and line.depth == line.kept_depth == outline.depth
    # "| " makes a row before any rule has shown, so that a stream need not hold the header back.
    if is_in_table or starts_with(source, line.position, b"| "):
        line.opener.leaf = ROW
        return FIRST_LINE
    line.opener.leaf = PARAGRAPH
    return CONTINUATION if may_continue else FIRST_LINE


cdef bint opens_heading(Source *source, Line *line) noexcept nogil:
    cdef Py_ssize_t end = skip_run(source, line.position, c"#")
    cdef Py_ssize_t level = end - line.position
    if not 1 <= level <= 6:
        return False
    # Beyond CommonMark, "##Title" is a heading too; "#tag" is not.
    if peek(source, end) not in (c" ", c"\t", END) and not (level > 1 and is_letter_at(source, end)):
        return False
    line.opener.leaf, line.opener.length = HEADING_TEXT, level
    line.position = end
    return True


cdef bint opens_fence(Source *source, Line *line) noexcept nogil:
    cdef int sign = peek(source, line.position)
    if sign != c"`" and sign != c"~":
        return False
    cdef Py_ssize_t end = skip_run(source, line.position, sign)
    if end - line.position < 3 or sign == c"`" and skip_to_byte(source, end, sign) < source.limit:
        return False
    peek(source, source.limit)  # The rest of the line is syntax too.
    line.opener = Opener(FENCED_CODE, sign, end - line.position, line.indent, NULL)
    return True


cdef bint opens_html(Source *source, Line *line, bint may_continue) noexcept nogil:
    cdef Py_ssize_t start = line.position
    if peek(source, start) != c"<":
        return False
    line.opener.closer = html_closer(source, start)
    if line.opener.closer == NULL and not opens_html_element(source, start, may_continue):
        return False
    line.opener.leaf = HTML_TEXT
    return True


cdef Py_ssize_t front_matter_end(Source *source, Py_ssize_t start) noexcept nogil:
    """Where YAML between two lines of `---` ends; `start` if there is none."""
    if not starts_with(source, start, b"---") or not ends_line(source, start + 3):
        return start
    cdef Py_ssize_t key = skip(source, skip(source, start + 3, SPACE), NEWLINE)
    cdef Py_ssize_t position = key
    while is_letter_at(source, position) or is_in(peek(source, position), IN_STRICT_NAME):
        position += 1
    if position < key + 2 or peek(source, position - 1) != c":" or not is_in(peek(source, position), BLANK):
        return start
    while peek(source, position) != END:
        position = skip(source, next_of(source, position, NEWLINE), NEWLINE)
        if starts_with(source, position, b"---") or starts_with(source, position, b"..."):
            if ends_line(source, position + 3):
                return position + 3
    return start
