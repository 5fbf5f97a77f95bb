"""The blocks of a `Rendering`, as `filters/rendering.py` defines them."""

from libc.stdint cimport int64_t

from punctum.kernel.chars cimport IS_SPACE, Text, flags_at


cdef enum BlockKind:
    PARAGRAPH_BLOCK
    HEADING_BLOCK
    ITEM_BLOCK
    CODE_BLOCK
    ROW_BLOCK
    CELL_BLOCK

cdef enum:
    BLOCK_FIELDS = 6


cdef struct Block:
    int64_t kind
    int64_t level
    int64_t start
    int64_t end
    int64_t source_start
    int64_t source_end


cdef struct BlockList:
    const Block *items
    Py_ssize_t count


cdef inline Py_ssize_t skip_space(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    while start < end and flags_at(text, start) & IS_SPACE:
        start += 1
    return start


cdef inline Py_ssize_t trim_space(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    while start < end and flags_at(text, end - 1) & IS_SPACE:
        end -= 1
    return end


cdef BlockList view_blocks(object blocks) except *
