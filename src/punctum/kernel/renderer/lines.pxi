# Tells what a line of Markdown is, as the CommonMark specification lays out. Nothing is changed here, since
# the start of a line may not be enough to tell.

cdef enum:
    DEEPEST_NESTING = 32
    CODE_INDENT = 4
    TAB_WIDTH = 4
    QUOTE = -1  # Any other container is a list item or a footnote, known by its content's indent.


# The block that is open within the containers.
cdef enum Leaf:
    NO_LEAF
    PARAGRAPH
    HEADING_TEXT
    ROW
    FENCED_CODE
    INDENTED_CODE
    HTML_TEXT


cdef enum LineKind:
    EMPTY_LINE  # blank, or a rule
    CONTINUATION  # of the open leaf
    FIRST_LINE  # of a new leaf
    CLOSING_FENCE
    UNDERLINE
    HEADER_RULE


cdef enum TableState:
    NO_TABLE
    AFTER_FIRST_ROW
    UNRULED_TABLE
    RULED_TABLE


cdef struct Opener:
    # What began a leaf, as far as its end depends on that.
    Leaf leaf
    int sign  # of a fence
    Py_ssize_t length  # of a fence, or of a heading's marks
    Py_ssize_t indent  # of code
    const char *closer  # of HTML that does not end at a blank line


cdef struct Outline:
    # What the lines so far have left open.
    Py_ssize_t containers[DEEPEST_NESTING]
    int depth
    Opener opener
    TableState table
    bint has_bar  # in the last line of the paragraph
    bint ends_in_label  # as "Steps:" and "**Steps**" do
    bint is_in_math


cdef struct Line:
    Py_ssize_t position  # of the next character that is not blank
    Py_ssize_t column
    Py_ssize_t indent  # the unused columns before `position`
    Py_ssize_t syntax_start
    int kept_depth
    int depth
    Py_ssize_t containers[DEEPEST_NESTING]  # from `kept_depth` on, those that it opens
    bint is_item
    uint64_t footnote_key
    bint ends_leaf  # for certain, even if the source starved later
    LineKind kind
    Opener opener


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


cdef inline void pass_marker(Source *source, Line *line, Py_ssize_t length) noexcept nogil:
    """Pass `length` characters, and measure the indent after them. A tab reaches to a multiple of four."""
    cdef Py_ssize_t marker_end = line.column + length
    cdef Py_ssize_t position = line.position + length
    cdef Py_ssize_t column = marker_end
    while peek(source, position) in (c" ", c"\t"):
        column += 1 if peek(source, position) == c" " else TAB_WIDTH - column % TAB_WIDTH
        position += 1
    line.position, line.column, line.indent = position, column, column - marker_end


cdef inline void outdent(Line *line, Py_ssize_t columns) noexcept nogil:
    line.indent = max(line.indent - columns, 0)


cdef inline bint is_blank(Source *source, const Line *line) noexcept nogil:
    return peek(source, line.position) == END


cdef inline bint interrupts_paragraph(const Outline *outline, const Line *line) noexcept nogil:
    return outline.opener.leaf == PARAGRAPH and line.depth == line.kept_depth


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
        return CLOSING_FENCE if not is_indented and closes_fence(&outline.opener, source, line) else CONTINUATION
    if leaf == INDENTED_CODE and (is_indented or is_blank(source, line)):
        return CONTINUATION
    if leaf == HTML_TEXT and (outline.opener.closer != NULL or not is_blank(source, line)):
        return CONTINUATION
    return UNDERLINE if leaf == PARAGRAPH and not is_indented and is_underline(source, line) else FIRST_LINE


cdef bint closes_fence(const Opener *fence, Source *source, const Line *line) noexcept nogil:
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
        # Wrapped prose may have "1984." at the start of a line.
        if is_blank_from(source, end) or not (outline.ends_in_label or begins_list(source, line.position, end)):
            return False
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
    is_box = starts_with(source, start, b"[ ]") or starts_with(source, start, b"[x]")
    return is_box and is_in(peek(source, start + 3), SPACE)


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
    # Beyond CommonMark, "##Title" is a heading too; "#tag" is not.
    if not 1 <= level <= 6 or not (peek(source, end) in (c" ", c"\t", END) or level > 1 and is_letter_at(source, end)):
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


cdef const char *html_closer(Source *source, Py_ssize_t start) noexcept nogil:
    """What ends HTML that runs past blank lines. "</" stands for the end tag of a script or the like."""
    cdef Tag tag
    if starts_with(source, start, b"<!--"):
        return b"-->"
    if starts_with(source, start, b"<?"):
        return b"?>"
    if starts_with(source, start, b"<![CDATA["):
        return b"]]>"
    if starts_with(source, start, b"<!") and is_in(peek(source, start + 2), LETTER):
        return b">"
    if read_known_tag_name(source, start, &tag) and has_role(&tag, RUNS_TO_END_TAG) and not tag.is_closing:
        return b"</"
    return NULL


cdef bint opens_html_element(Source *source, Py_ssize_t start, bint may_continue) noexcept nogil:
    cdef Tag tag
    if read_known_tag_name(source, start, &tag) and has_role(&tag, HTML_BLOCK) and not has_role(&tag, PREFIXED):
        return True
    if may_continue or strict_tag_end(source, start, &tag) == NOWHERE:
        return False
    if has_role(&tag, SPEECH | HOLDS_MARKDOWN) or has_role(&tag, SPEECH_OR_HTML) and has_speech_attribute(source, &tag):
        return False
    return is_blank_from(source, tag.end)


cdef bint has_html_closer(Source *source, Py_ssize_t position, const char *closer) noexcept nogil:
    cdef Tag tag
    position = find(source, position, closer)
    while position != NOWHERE and closer[0] == c"<":
        if read_known_tag_name(source, position, &tag) and has_role(&tag, RUNS_TO_END_TAG):
            if peek(source, tag.name_end) == c">":
                return True
        position = find(source, position + 1, closer)
    return position != NOWHERE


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
