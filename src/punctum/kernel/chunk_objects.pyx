"""Makes a `Chunk` of each packed span: its text, its place in the input, its headings and its page."""

cimport cython
from cpython.object cimport PyObject_GenericSetAttr
from cpython.unicode cimport PyUnicode_FindChar, PyUnicode_Substring
from libc.stdint cimport int64_t

from punctum.kernel.base cimport Span, Spans, view_text
from punctum.kernel.blocks cimport HEADING_BLOCK, Block, BlockList, skip_space, trim_space, view_blocks
from punctum.kernel.chars cimport Text, char_at

from punctum.chunks import Chunk

cdef enum:
    DEEPEST_PATH = 32
    LONGEST_SYNTAX = 1000  # before or between the headings that open a chunk


def make_chunk_objects(text, Spans spans not None, list steps_back not None, Outline outline not None):
    """Return the chunks of `text`. Each step back is a `FilteredText`, and the last has the input."""
    cdef object source = steps_back[len(steps_back) - 1].source if steps_back else text
    cdef Text view
    view_text(text, &view)
    cdef Py_ssize_t page = 1, page_end = next_form_feed(source, 0)
    cdef bint has_pages = page_end >= 0
    cdef list chunks = []
    cdef Span span, located
    for span in spans.spans.items[:spans.spans.count]:
        located = span
        for step in steps_back:
            located = source_span(step, located)
        # A size of next to nothing can leave the bar between two cells alone, which has no source.
        if located.start == located.end and len(steps_back) > 1:
            continue
        while 0 <= page_end < located.start:
            page, page_end = page + 1, next_form_feed(source, page_end + 1)
        # The constructor of a frozen dataclass would take longer than all the rest.
        chunk = Chunk.__new__(Chunk)
        PyObject_GenericSetAttr(chunk, "text", PyUnicode_Substring(text, span.start, span.end))
        PyObject_GenericSetAttr(chunk, "start", located.start)
        PyObject_GenericSetAttr(chunk, "end", located.end)
        PyObject_GenericSetAttr(chunk, "headings", outline.path_of(&view, span))
        PyObject_GenericSetAttr(chunk, "page", page if has_pages else None)
        chunks.append(chunk)
    return chunks


cdef Py_ssize_t next_form_feed(object text, Py_ssize_t start) except -2:
    cdef Text view
    view_text(text, &view)
    return PyUnicode_FindChar(text, c"\f", start, view.length, 1)


cdef Span source_span(object step, Span span) except *:
    cdef Text source
    source_text = step.source
    view_text(source_text, &source)
    span.start, span.end = step.source_span(span.start, span.end)
    span.end = trim_space(&source, max(span.start, 0), min(span.end, source.length))
    span.start = skip_space(&source, max(span.start, 0), span.end)
    return span


@cython.final
cdef class Outline:
    """Reads the headings among `blocks`, once and in order. Their titles are in `text`.

    With `by_source`, it is their source spans that index the text of the chunks.
    """

    cdef object text
    cdef object blocks
    cdef BlockList view
    cdef bint by_source
    cdef Py_ssize_t next_block
    cdef tuple path
    cdef int64_t levels[DEEPEST_PATH]

    def __cinit__(self, text, blocks, bint by_source):
        self.text, self.blocks, self.view, self.by_source = text, blocks, view_blocks(blocks), by_source
        self.path = ()

    cdef tuple path_of(self, const Text *chunked, Span chunk):
        """The titles above a chunk's start. Of the headings that open it, all count that lead deeper."""
        cdef Py_ssize_t position = chunk.start
        cdef int64_t outer = 0, start, end
        cdef const Block *block
        while self.next_block < self.view.count:
            block = &self.view.items[self.next_block]
            start = block.source_start if self.by_source else block.start
            end = block.source_end if self.by_source else block.end
            if start >= chunk.end:
                break
            if block.kind == HEADING_BLOCK:
                if end > chunk.start:
                    if block.level <= outer or not has_only_tags(chunked, position, start):
                        break
                    position, outer = end, block.level
                self.enter(block)
            self.next_block += 1
        return self.path

    cdef int enter(self, const Block *heading) except -1:
        cdef Py_ssize_t depth = len(self.path)
        while depth and (depth == DEEPEST_PATH or self.levels[depth - 1] >= heading.level):
            depth -= 1
        self.levels[depth] = heading.level
        self.path = self.path[:depth] + (" ".join(self.text[heading.start:heading.end].split()),)
        return 0


cdef bint has_only_tags(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept:
    if end - start > LONGEST_SYNTAX or end > text.length:
        return False
    start = skip_space(text, start, end)
    while start < end and char_at(text, start) == c"<":
        while start < end and char_at(text, start) != c">":
            start += 1
        start = skip_space(text, start + 1, end)
    return start >= end
