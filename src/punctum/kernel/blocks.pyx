"""What chunking does with blocks: it finds those of plain text, and writes table rows on one line."""

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from cpython.unicode cimport PyUnicode_FindChar
from libc.stdint cimport uint32_t
from libc.stdlib cimport free

from punctum.kernel.base cimport Span, Spans, check_spans, push_span, slice_of, view_text
from punctum.kernel.chars cimport char_at
from punctum.kernel.rendering cimport Numbers, array_of, push_number

cdef enum:
    LONGEST_TITLE = 200


cdef BlockList view_blocks(object blocks) except *:
    """Look into an `array("q")`, which must outlive the view and stay as it is."""
    cdef Py_buffer buffer
    PyObject_GetBuffer(blocks, &buffer, PyBUF_SIMPLE)
    cdef BlockList view = BlockList(<const Block *>buffer.buf, buffer.len // sizeof(Block))
    PyBuffer_Release(&buffer)
    return view


def plain_blocks(text):
    """Return the headings and fenced code that plain text marks as Markdown does.

    The source span of each has the syntax, and the other span is the title alone.
    """
    cdef Text view
    cdef Numbers blocks = Numbers(NULL, 0, 0, False)
    view_text(text, &view)
    try:
        find_blocks(text, &view, &blocks)
        if blocks.is_out_of_memory:
            raise MemoryError
        return array_of(&blocks) if blocks.count else b""
    finally:
        free(blocks.items)


cdef void find_blocks(object text, const Text *view, Numbers *blocks) noexcept:
    cdef Span line, title = Span(0, 0, 0), fence = Span(0, 0, 0)
    cdef Py_ssize_t start = view.length > 0 and char_at(view, 0) == 0xFEFF
    cdef Py_ssize_t end, run
    cdef bint follows_text = False
    while start < view.length:
        end = PyUnicode_FindChar(text, c"\n", start, view.length, 1)
        end = view.length if end < 0 else end
        line.start = skip_space(view, start, end)
        line.end = trim_space(view, line.start, end)
        run = run_of_syntax(view, line)
        if fence.end:
            if closes_fence(view, fence, line, run):
                push_block(blocks, CODE_BLOCK, 0, Span(fence.start, line.end, 0), fence.start, line.end)
                fence.end = 0
        elif opens_fence(view, line, run):
            fence = Span(line.start, line.start + run, 0)
        elif not (line.start - start < 4 and run and take_heading(view, blocks, line, run, title)):
            title = Span(0, 0, 0) if follows_text else line
            follows_text, start = line.start < line.end, end + 1
            continue
        title, follows_text, start = Span(0, 0, 0), False, end + 1


cdef Py_ssize_t run_of_syntax(const Text *text, Span line) noexcept:
    """How often the line's first character is repeated, if it may mark a heading or a fence."""
    cdef Py_ssize_t end = line.start
    if line.start == line.end or char_at(text, line.start) not in (c"#", c"`", c"~", c"=", c"-"):
        return 0
    while end < line.end and char_at(text, end) == char_at(text, line.start):
        end += 1
    return end - line.start


cdef bint opens_fence(const Text *text, Span line, Py_ssize_t run) noexcept:
    cdef Py_ssize_t index
    if run < 3 or char_at(text, line.start) not in (c"`", c"~"):
        return False
    for index in range(line.start + run, line.end):
        if char_at(text, index) == char_at(text, line.start):
            return False
    # reStructuredText underlines its titles with long runs of either.
    return run <= 4 or line.start + run < line.end


cdef bint closes_fence(const Text *text, Span fence, Span line, Py_ssize_t run) noexcept:
    return (
        run >= fence.end - fence.start and run == line.end - line.start
        and char_at(text, line.start) == char_at(text, fence.start)
    )


cdef bint take_heading(const Text *text, Numbers *blocks, Span line, Py_ssize_t run, Span above) noexcept:
    """Note the heading that `line` is, or that it makes of the lone line `above` it, if any."""
    cdef uint32_t mark = char_at(text, line.start)
    cdef Span title = Span(skip_space(text, line.start + run, line.end), line.end, 0)
    cdef Py_ssize_t end = line.end
    if mark != c"#":
        if run < 3 or title.start < line.end or not 0 < above.end - above.start <= LONGEST_TITLE:
            return False
        level = 1 if mark == c"=" else 2 if mark == c"-" else 3
        push_block(blocks, HEADING_BLOCK, level, above, above.start, end)
        return True
    while end > title.start and char_at(text, end - 1) == c"#":
        end -= 1
    if flags_at(text, end - 1) & IS_SPACE:
        title.end = trim_space(text, title.start, end)
    if run > 6 or title.start == line.start + run or not 0 < title.end - title.start <= LONGEST_TITLE:
        return False
    push_block(blocks, HEADING_BLOCK, run, title, line.start, line.end)
    return True


cdef void push_block(
    Numbers *blocks, int64_t kind, int64_t level, Span span, Py_ssize_t source_start, Py_ssize_t source_end
) noexcept:
    push_four(blocks, kind, level, span.start, span.end)
    push_number(blocks, source_start)
    push_number(blocks, source_end)


cdef void push_four(Numbers *numbers, int64_t first, int64_t second, int64_t third, int64_t fourth) noexcept:
    push_number(numbers, first)
    push_number(numbers, second)
    push_number(numbers, third)
    push_number(numbers, fourth)


def join_cells(text, blocks, Spans sentences not None):
    """Write each table row as `a | b`, on a line of its own. Return None if there is no row.

    Otherwise return the new text, its replacements, its blocks without the cells, and its sentences.
    """
    cdef BlockList view = view_blocks(blocks)
    cdef Block block
    check_spans(text, &sentences.spans)
    for block in view.items[:view.count]:
        if block.kind == ROW_BLOCK:
            return RowWriter(text).write(view, sentences)
    return None


@cython.final
@cython.internal
cdef class RowWriter:
    cdef object text
    cdef list pieces
    cdef Py_ssize_t position  # in `text`
    cdef Py_ssize_t length  # of the pieces
    cdef Numbers replacements
    cdef Numbers blocks

    def __cinit__(self, text):
        self.text, self.pieces = text, []

    def __dealloc__(self):
        free(self.replacements.items)
        free(self.blocks.items)

    cdef tuple write(self, BlockList blocks, Spans sentences):
        cdef Py_ssize_t index = 0, cells
        cdef bint follows_row = False
        cdef const Block *block
        while index < blocks.count:
            block, cells = &blocks.items[index], 0
            while index + cells + 1 < blocks.count and block[cells + 1].kind == CELL_BLOCK:
                cells += 1
            if block.kind == ROW_BLOCK and follows_row:
                self.put(block.start, "\n")
            self.write_block(block, cells)
            follows_row, index = block.kind == ROW_BLOCK, index + cells + 1
        self.copy(len(self.text))
        moved = self.moved(sentences)
        if self.replacements.is_out_of_memory or self.blocks.is_out_of_memory:
            raise MemoryError
        return "".join(self.pieces), array_of(&self.replacements), array_of(&self.blocks), moved

    cdef int write_block(self, const Block *block, Py_ssize_t cells) except -1:
        cdef Py_ssize_t index, bars = 0
        self.copy(block.start)
        cdef Py_ssize_t start = self.length
        for index in range(1, cells + 1):
            if block[index].start < block[index].end:
                is_usual = bars == 1 and self.length > start
                self.put(block[index].start, " | " if is_usual else " " * (self.length > start) + "| " * bars)
                self.copy_on_one_line(block[index].end)
                bars = 0
            bars += 1
        if bars > 1 and self.length > start:
            self.put(self.position, " |" * (bars - 1))
        self.copy(block.end)
        cdef Span written = Span(start, self.length, 0)
        push_block(&self.blocks, block.kind, block.level, written, block.source_start, block.source_end)
        return 0

    cdef int copy_on_one_line(self, Py_ssize_t end) except -1:
        cdef Text view
        view_text(self.text, &view)
        end = min(end, view.length)
        cdef Py_ssize_t line_end = PyUnicode_FindChar(self.text, c"\n", self.position, end, 1)
        while line_end >= 0:
            self.copy(line_end)
            self.put(skip_space(&view, line_end, end), " ")
            line_end = PyUnicode_FindChar(self.text, c"\n", self.position, end, 1)
        return self.copy(end)

    cdef int copy(self, Py_ssize_t end) except -1:
        end = min(end, len(self.text))
        if end > self.position:
            self.pieces.append(slice_of(self.text, self.position, end))
            self.length += end - self.position
            self.position = end
        return 0

    cdef int put(self, Py_ssize_t end, str replacement) except -1:
        """Write `replacement` for the text up to `end`."""
        end = max(min(end, len(self.text)), self.position)
        if len(replacement) != end - self.position:
            push_four(&self.replacements, self.position, end, self.length, self.length + len(replacement))
        self.pieces.append(replacement)
        self.position, self.length = end, self.length + len(replacement)
        return 0

    cdef Spans moved(self, Spans sentences):
        cdef Spans moved = Spans.__new__(Spans)
        cdef const int64_t *edits = self.replacements.items
        cdef Py_ssize_t edit = 0, start, shift = 0
        cdef Span sentence
        for sentence in sentences.spans.items[:sentences.spans.count]:
            while edit < self.replacements.count and edits[edit + 1] <= sentence.start:
                shift, edit = edits[edit + 3] - edits[edit + 1], edit + 4
            start = sentence.start + shift
            while edit < self.replacements.count and edits[edit] < sentence.end:
                shift, edit = edits[edit + 3] - edits[edit + 1], edit + 4
            push_span(&moved.spans, start, sentence.end + shift, sentence.tag)
        if moved.spans.is_out_of_memory:
            raise MemoryError
        return moved
