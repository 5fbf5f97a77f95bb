"""Translates offsets between a text and its filtered form, by the arrays of a `Rendered`."""

from libc.stdint cimport int64_t

from punctum.kernel.rendering cimport Numbers


cdef struct Replacement:
    int64_t old_start
    int64_t old_end
    int64_t new_start
    int64_t new_end


cdef struct OffsetMap:
    # One filter's replacements, and where the last search in them ended.
    const Replacement *items
    Py_ssize_t count
    Py_ssize_t hint


cdef inline Py_ssize_t count_below(
    const int64_t *keys, Py_ssize_t stride, Py_ssize_t count, int64_t limit, Py_ssize_t hint
) noexcept nogil:
    """Count the ordered keys under `limit`. That takes no time if the answer is `hint` or a little more."""
    cdef Py_ssize_t low = hint if hint and keys[(hint - 1) * stride] < limit else 0
    cdef Py_ssize_t middle, high, step = 1
    while low + step <= count and keys[(low + step - 1) * stride] < limit:
        low += step
        step *= 2
    high = min(low + step - 1, count)
    while low < high:
        middle = (low + high) // 2
        if keys[middle * stride] < limit:
            low = middle + 1
        else:
            high = middle
    return low


cdef inline int64_t old_start(OffsetMap *offsets, int64_t start) noexcept nogil:
    """Return where the source of the character at `start` begins."""
    offsets.hint = count_below(&offsets.items.new_start, 4, offsets.count, start + 1, offsets.hint)
    if not offsets.hint:
        return start
    cdef const Replacement *last = &offsets.items[offsets.hint - 1]
    return last.old_start if start < last.new_end else last.old_end + start - last.new_end


cdef inline int64_t old_end(OffsetMap *offsets, int64_t end) noexcept nogil:
    """Return where the source of the character before `end` ends."""
    offsets.hint = count_below(&offsets.items.new_start, 4, offsets.count, end, offsets.hint)
    if not offsets.hint:
        return end
    cdef const Replacement *last = &offsets.items[offsets.hint - 1]
    return last.old_end + max(end - last.new_end, 0)


cdef inline int64_t new_offset(OffsetMap *offsets, int64_t offset) noexcept nogil:
    """Return where an old offset has gone. One inside a replacement goes to its end."""
    offsets.hint = count_below(&offsets.items.old_start, 4, offsets.count, offset, offsets.hint)
    if not offsets.hint:
        return offset
    cdef const Replacement *last = &offsets.items[offsets.hint - 1]
    return last.new_end + max(offset - last.old_end, 0)


cdef inline bint is_protected(const Numbers *ranges, int64_t end) noexcept nogil:
    """Whether the character before `end` is in one of `ranges`."""
    cdef Py_ssize_t count = count_below(ranges.items, 2, ranges.count // 2, end, 0)
    return count and end <= ranges.items[2 * count - 1]


cdef inline bint has_boundary(const Numbers *boundaries, int64_t first, int64_t last) noexcept nogil:
    """Whether a boundary is forced at any offset from `first` to `last`."""
    cdef Py_ssize_t count = count_below(boundaries.items, 1, boundaries.count, first, 0)
    return count < boundaries.count and boundaries.items[count] <= last
