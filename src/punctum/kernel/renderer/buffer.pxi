# The text that is being written. It is as narrow as the source, until an entity needs more.

cdef inline bint make_room(Rendered *out, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t length = out.text.length + count
    return length * out.text.width < out.capacity or reserve_text(out, 2 * length + 256, out.text.width)


cdef inline void put_character(Text *text, Py_ssize_t index, uint32_t code) noexcept nogil:
    if text.width == 1:
        (<uint8_t *>text.data)[index] = code
    elif text.width == 2:
        (<uint16_t *>text.data)[index] = code
    else:
        (<uint32_t *>text.data)[index] = code


cdef inline void append_character(Text *text, uint32_t code) noexcept nogil:
    put_character(text, text.length, code)
    text.length += 1


cdef bint widen(Rendered *out, int width) noexcept nogil:
    """Give each character at least `width` bytes. False means that memory ran out."""
    cdef Text narrow = out.text
    cdef Py_ssize_t index
    if width <= narrow.width:
        return True
    if not reserve_text(out, narrow.length, width):
        return False
    narrow.data = out.text.data
    for index in reversed(range(narrow.length)):
        put_character(&out.text, index, char_at(&narrow, index))
    return True
