# What the lines of Markdown have left open, and a cursor over the start of the next one.

cdef enum:
    DEEPEST_NESTING = 32
    CODE_INDENT = 4
    TAB_WIDTH = 4
    QUOTE = -1  # Any other container is a list item or a footnote, known by its content's indent.


cdef enum Leaf:
    # The block that is open within the containers.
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
