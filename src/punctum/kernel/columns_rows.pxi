# Finds the bytes of a row in Arrow's buffers, trusting no offset or index in them.

cdef enum Layout:
    OFFSETS_32, OFFSETS_64, VIEWS, INDICES

cdef enum:
    VIEW_SIZE = 16
    LONGEST_INLINE = 12
    # What a row costs besides its text, so that a run of empty rows is not one endless stretch.
    ROW_WEIGHT = 16

cdef enum Outcome:
    FINE, IS_NULL, IS_DAMAGED, IS_NOT_UTF8, IS_OUT_OF_MEMORY

# The layout of each format, and the size of a row's slot.
cdef dict FORMATS = {
    "string": (OFFSETS_32, 4), "large_string": (OFFSETS_64, 8), "string_view": (VIEWS, VIEW_SIZE),
    "dictionary": (INDICES, 8),
}


cdef struct Bytes:
    const uint8_t *start
    Py_ssize_t size


cdef struct Rows:
    Layout layout
    Py_ssize_t offset
    Py_ssize_t count
    # The validity bits, the slots (offsets, views or 64-bit indices), then the text in one buffer or several.
    Bytes *buffers
    Py_ssize_t buffer_count
    const Rows *dictionary


cdef inline int64_t number_at(const uint8_t *at, int size) noexcept nogil:
    """Arrow only recommends that buffers be aligned."""
    cdef int32_t narrow
    cdef int64_t wide
    if size == 4:
        memcpy(&narrow, at, 4)
        return narrow
    memcpy(&wide, at, 8)
    return wide


cdef Outcome find_row(const Rows *rows, int64_t index, Bytes *row) noexcept nogil:
    cdef const uint8_t *validity = rows.buffers[0].start
    cdef const uint8_t *slots = rows.buffers[1].start
    cdef int size = 4 if rows.layout == OFFSETS_32 else 8
    if not 0 <= index < rows.count:
        return IS_DAMAGED
    index += rows.offset
    if validity != NULL and not validity[index >> 3] >> (index & 7) & 1:
        return IS_NULL
    if rows.layout == INDICES:
        return find_row(rows.dictionary, number_at(slots + 8 * index, 8), row)
    if rows.layout == VIEWS:
        return follow_view(rows, slots + VIEW_SIZE * index, row)
    slots += size * index
    return find_text(rows, 0, number_at(slots, size), number_at(slots + size, size), row)


cdef inline Outcome follow_view(const Rows *rows, const uint8_t *view, Bytes *row) noexcept nogil:
    cdef int64_t size = number_at(view, 4)
    cdef int64_t start = number_at(view + 12, 4)
    if not 0 <= size <= LONGEST_INLINE:
        return find_text(rows, number_at(view + 8, 4), start, start + size, row)
    row.start, row.size = view + 4, size
    return FINE


cdef inline Outcome find_text(
    const Rows *rows, int64_t buffer, int64_t start, int64_t end, Bytes *row
) noexcept nogil:
    if not 0 <= buffer < rows.buffer_count - 2 or not 0 <= start <= end <= rows.buffers[2 + buffer].size:
        return IS_DAMAGED
    row.start, row.size = rows.buffers[2 + buffer].start + start, end - start
    return FINE


@cython.final
cdef class Column:
    """One Arrow array of strings. Errors count its rows from `first_row`."""

    cdef Rows rows
    cdef Py_ssize_t first_row
    cdef list owners  # of the memory that `rows` points into

    def __cinit__(
        self, format, list buffers not None, Py_ssize_t offset, Py_ssize_t count, Py_ssize_t first_row=0,
        Column dictionary=None,
    ):
        self.rows.layout, slot_size = FORMATS[format]
        self.rows.offset, self.rows.count, self.first_row = offset, count, first_row
        self.owners = [dictionary]
        if dictionary is not None and dictionary.rows.layout != INDICES:
            self.rows.dictionary = &dictionary.rows
        elif self.rows.layout == INDICES:
            raise ValueError("the column is damaged: it has indices, but no dictionary of strings")
        self._hold(tuple(buffers))
        self._check_sizes(slot_size)

    def __dealloc__(self):
        free(self.rows.buffers)

    cdef int _hold(self, tuple buffers) except -1:
        cdef Py_ssize_t index
        self.rows.buffer_count = len(buffers)
        self.rows.buffers = <Bytes *>calloc(len(buffers) + 2, sizeof(Bytes))
        if self.rows.buffers == NULL:
            raise MemoryError
        for index in range(len(buffers)):
            if buffers[index]:
                self.rows.buffers[index] = self._bytes_of(memoryview(buffers[index]).cast("B"))
        return 0

    cdef Bytes _bytes_of(self, view) except *:
        cdef const Py_buffer *held = PyMemoryView_GET_BUFFER(view)
        self.owners.append(view)
        return Bytes(<const uint8_t *>held.buf, held.len)

    cdef int _check_sizes(self, slot_size) except -1:
        end = <object>self.rows.offset + self.rows.count  # a Python int cannot overflow
        slots = end + (self.rows.layout in (OFFSETS_32, OFFSETS_64))
        lacks_slots = self.rows.buffers[1].size < slots * slot_size
        lacks_bits = 0 < self.rows.buffers[0].size < (end + 7) // 8
        if self.rows.offset < 0 or self.rows.count < 0 or self.rows.count and (lacks_slots or lacks_bits):
            raise ValueError("the column is damaged: its buffers are too short for its rows")
        return 0

    def __len__(self):
        return self.rows.count

    def end_of_stretch(self, Py_ssize_t start, Py_ssize_t size):
        """Return where the rows from `start` reach `size` bytes, or end."""
        cdef Bytes row
        self.check_range(start, start)
        while start < self.rows.count and size > 0:
            size -= ROW_WEIGHT + (row.size if find_row(&self.rows, start, &row) == FINE else 0)
            start += 1
        return start

    def text(self, Py_ssize_t index):
        """Return a row as a str, or None for a null."""
        cdef Bytes row
        self.check_range(index, <object>index + 1)
        cdef Outcome outcome = find_row(&self.rows, index, &row)
        if outcome == IS_NULL:
            return None
        if outcome == IS_DAMAGED:
            raise ValueError(f"row {self.first_row + index} is damaged: it points outside its buffers")
        try:
            return PyUnicode_DecodeUTF8(<const char *>row.start, row.size, NULL)
        except UnicodeDecodeError as error:
            raise ValueError(
                f"row {self.first_row + index} is not valid UTF-8: {error.reason} at its byte {error.start}"
            ) from None

    cdef int check_range(self, Py_ssize_t start, Py_ssize_t stop) except -1:
        if not 0 <= start <= stop <= self.rows.count:
            raise IndexError("these rows are not in the column")
        return 0
