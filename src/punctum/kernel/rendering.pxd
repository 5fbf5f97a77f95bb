"""What a native text filter writes, as `filters/rendering.py` describes it, and the base of such filters."""

from libc.stdint cimport int64_t
from libc.stdlib cimport free, realloc

from punctum.kernel.chars cimport Text


cdef struct Numbers:
    # All zeros is the empty list. Its owner frees `items`.
    int64_t *items
    Py_ssize_t count
    Py_ssize_t capacity
    bint is_out_of_memory


cdef struct Rendered:
    # All zeros is empty. `text` points into `buffer`, or at the source if that is unchanged.
    Text text
    void *buffer
    Py_ssize_t capacity  # in bytes
    Numbers replacements
    Numbers boundaries
    Numbers protected
    Numbers blocks
    Numbers wraps
    bint is_out_of_memory


cdef inline bint reserve_numbers(Numbers *numbers, Py_ssize_t more) noexcept nogil:
    """Make room for `more` numbers, and return whether there was the memory."""
    cdef Py_ssize_t capacity = 2 * (numbers.count + more) + 64
    cdef int64_t *grown
    if numbers.count + more <= numbers.capacity:
        return True
    grown = <int64_t *>realloc(numbers.items, capacity * sizeof(int64_t))
    if grown == NULL:
        numbers.is_out_of_memory = True
        return False
    numbers.items, numbers.capacity = grown, capacity
    return True


cdef inline void push_number(Numbers *numbers, int64_t number) noexcept nogil:
    if reserve_numbers(numbers, 1):
        numbers.items[numbers.count] = number
        numbers.count += 1


cdef inline bint reserve_text(Rendered *out, Py_ssize_t length, int width) noexcept nogil:
    """Point `out.text` at a buffer for `length` characters, keeping its bytes. False if memory is out."""
    cdef void *grown
    if length * width >= out.capacity:
        grown = realloc(out.buffer, length * width + 1)
        if grown == NULL:
            out.is_out_of_memory = True
            return False
        out.buffer, out.capacity = grown, length * width + 1
    out.text.data, out.text.width = out.buffer, width
    return True


cdef inline bint has_failed(const Rendered *out) noexcept nogil:
    return (
        out.is_out_of_memory or out.replacements.is_out_of_memory or out.boundaries.is_out_of_memory
        or out.protected.is_out_of_memory or out.blocks.is_out_of_memory or out.wraps.is_out_of_memory
    )


cdef inline void clear_rendered(Rendered *out) noexcept nogil:
    """Empty `out`, but keep its memory for the next text."""
    out.text.data = out.buffer
    out.text.length = out.replacements.count = out.boundaries.count = 0
    out.protected.count = out.blocks.count = out.wraps.count = 0


cdef inline void free_rendered(Rendered *out) noexcept nogil:
    free(out.buffer)
    free(out.replacements.items)
    free(out.boundaries.items)
    free(out.protected.items)
    free(out.blocks.items)
    free(out.wraps.items)


cdef str string_of(const Text *text)
cdef object array_of(const Numbers *numbers)
cdef object rendering_of(const Rendered *out)


cdef class NativeFilter:
    # `out` comes empty. The filter is immutable, so that threads can share it.
    cdef void render_into(self, const Text *source, Rendered *out) noexcept nogil
