"""Splits the rows of an Arrow column into the buffers of a list column, without the GIL or pyarrow."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.memoryview cimport PyMemoryView_GET_BUFFER
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memcpy, memset

from punctum.kernel.base cimport Span, SpanList, Spans, check_spans, view_text
from punctum.kernel.chars cimport Text, char_at
from punctum.kernel.worker cimport Worker

cdef extern from "utf8.h" nogil:
    Py_ssize_t copy_plain(uint8_t *to, const void *data, int width, Py_ssize_t start, Py_ssize_t end)
    uint8_t *put_utf8(uint8_t *to, uint32_t code)

cdef extern from "utf8_reading.h" nogil:
    enum:
        TOO_WIDE
    bint is_ascii(const uint8_t *at, const uint8_t *end)
    Py_ssize_t decode_to_16_bits(uint16_t *to, const uint8_t *at, const uint8_t *end)
    Py_ssize_t decode_to_32_bits(uint32_t *to, const uint8_t *at, const uint8_t *end)
    const uint8_t *skip_characters(const uint8_t *at, const uint8_t *end, Py_ssize_t count)

cdef extern from "Python.h":
    const Py_ssize_t PY_SSIZE_T_MAX

include "columns_rows.pxi"

cdef enum:
    # A piece no longer than this is copied as a whole block, which is faster than a copy of varying size.
    COPY_BLOCK = 16
    LEAST_WITHOUT_GIL = 1 << 20  # bytes to copy; for fewer, handing the GIL over costs more


@cython.final
@cython.internal
cdef class Buffer:
    """Memory that grows while the kernel writes it."""

    cdef uint8_t *start
    cdef Py_ssize_t size
    cdef Py_ssize_t capacity

    def __dealloc__(self):
        free(self.start)

    cdef copy(self, allocate):
        made = allocate(self.size)
        view = memoryview(made).cast("B") if self.size else memoryview(bytearray())
        cdef const Py_buffer *to = PyMemoryView_GET_BUFFER(view)
        if to.readonly or to.len < self.size:
            raise ValueError("allocate must give a buffer of that size that can be written")
        if self.size >= LEAST_WITHOUT_GIL:
            with nogil:
                memcpy(to.buf, self.start, self.size)
        elif self.size:
            memcpy(to.buf, self.start, self.size)
        return made

    cdef inline bint reserve(self, Py_ssize_t count, Py_ssize_t item_size) noexcept nogil:
        """Make room for `count` more items and a block, and return whether there was the memory."""
        if count > (PY_SSIZE_T_MAX // 4 - self.size) // item_size:
            return False
        cdef Py_ssize_t needed = self.size + count * item_size + COPY_BLOCK
        return needed <= self.capacity or self.resize(max(needed, 2 * self.capacity))

    cdef bint resize(self, Py_ssize_t capacity) noexcept nogil:
        cdef uint8_t *moved = <uint8_t *>realloc(self.start, capacity)
        if moved != NULL:
            self.start, self.capacity = moved, capacity
        return moved != NULL

    cdef inline void put(self, int64_t number) noexcept nogil:
        (<int64_t *>(self.start + self.size))[0] = number
        self.size += 8


@cython.final
cdef class RowSplitter:
    """Serves one thread. It keeps its memory, since on fresh pages threads wait for each other's faults.

    `find` is a `Worker`, or else a function of a row that returns a text and the `Spans` of pieces in it.
    """

    cdef Worker worker
    cdef object find
    cdef bint gives_spans

    # The result. For spans, `first` and `second` hold starts and ends; otherwise offsets and text.
    cdef Buffer validity, list_offsets, first, second
    cdef int64_t count

    # The row in hand.
    cdef Buffer characters
    cdef Text text
    cdef SpanList pieces
    cdef const uint8_t *row_end
    cdef const uint8_t *cursor
    cdef Py_ssize_t position  # of `cursor`, in characters

    def __cinit__(self, find, bint gives_spans):
        self.find, self.gives_spans = find, gives_spans
        self.worker = find if isinstance(find, Worker) else None
        self.validity, self.list_offsets, self.first, self.second = Buffer(), Buffer(), Buffer(), Buffer()
        self.characters = Buffer()

    def __dealloc__(self):
        free(self.pieces.items)

    def split(self, Column column not None, Py_ssize_t start, Py_ssize_t stop, allocate):
        """Return the pieces of these rows as a large list's buffers, made by `allocate(size)`.

        The result is the number of pieces, the validity bits, the lists' offsets, and two buffers for the
        pieces: their offsets and their text, or else their starts and their ends. All numbers have 64 bits.
        """
        cdef Buffer part
        column.check_range(start, stop)
        if not self.begin(stop - start):
            raise MemoryError
        if self.worker is None:
            self.add_rows_in_python(column, start, stop)
        else:
            self.add_rows(column, start, stop)
        parts = self.validity, self.list_offsets, self.first, self.second
        return self.count, *[part.copy(allocate) for part in parts]

    cdef add_rows_in_python(self, Column column, Py_ssize_t start, Py_ssize_t stop):
        cdef Py_ssize_t number
        cdef Spans pieces
        cdef Text view
        for number in range(stop - start):
            row = column.text(start + number)
            if row is not None:
                self.mark_valid(number)
                text, pieces = self.find(row)
                check_spans(text, &pieces.spans)
                view_text(text, &view)
                if not self.add(&view, &pieces.spans):
                    raise MemoryError
            self.list_offsets.put(self.count)
            PyErr_CheckSignals()

    cdef add_rows(self, Column column, Py_ssize_t start, Py_ssize_t stop):
        cdef Py_ssize_t index = start
        cdef Outcome outcome = FINE
        with nogil:
            while index < stop and outcome == FINE:
                outcome = self.add_row(&column.rows, index, index - start)
                index += 1
        if outcome == IS_OUT_OF_MEMORY:
            raise MemoryError
        if outcome != FINE:
            column.text(index - 1)  # raises, and names the row and the fault
            raise ValueError("the column changed while it was being read")

    cdef bint begin(self, Py_ssize_t rows) noexcept nogil:
        self.count = self.validity.size = self.list_offsets.size = self.first.size = self.second.size = 0
        if not (
            self.validity.reserve(rows // 8 + 1, 1) and self.list_offsets.reserve(rows + 1, 8)
            and self.first.reserve(1, 8) and self.second.reserve(1, 8)
        ):
            return False
        self.validity.size = rows // 8 + 1
        memset(self.validity.start, 0, self.validity.size)
        self.list_offsets.put(0)
        if not self.gives_spans:
            self.first.put(0)
        return True

    cdef inline void mark_valid(self, Py_ssize_t number) noexcept nogil:
        cdef uint8_t *bits = self.validity.start + (number >> 3)
        bits[0] |= 1 << (number & 7)

    cdef Outcome add_row(self, const Rows *rows, Py_ssize_t index, Py_ssize_t number) noexcept nogil:
        cdef Bytes row
        cdef Outcome outcome = find_row(rows, index, &row)
        if outcome == FINE:
            self.mark_valid(number)
            outcome = self.decode(row)
        if outcome == FINE and not (
            self.worker.run(&self.text, &self.pieces) and self.add(self.worker.filtered_text(), &self.pieces)
        ):
            outcome = IS_OUT_OF_MEMORY
        self.list_offsets.put(self.count)
        return FINE if outcome == IS_NULL else outcome

    cdef Outcome decode(self, Bytes row) noexcept nogil:
        cdef uint8_t *to
        self.cursor, self.row_end, self.position = row.start, row.start + row.size, 0
        self.text.data, self.text.length, self.text.width = row.start, row.size, 1
        if is_ascii(row.start, self.row_end):
            return FINE
        self.text.length = TOO_WIDE
        while self.text.length == TOO_WIDE:
            self.text.width *= 2
            if not self.characters.reserve(row.size, self.text.width):
                return IS_OUT_OF_MEMORY
            self.text.data = to = self.characters.start
            if self.text.width == 2:
                self.text.length = decode_to_16_bits(<uint16_t *>to, row.start, self.row_end)
            else:
                self.text.length = decode_to_32_bits(<uint32_t *>to, row.start, self.row_end)
        return IS_NOT_UTF8 if self.text.length < 0 else FINE

    cdef bint add(self, const Text *text, const SpanList *pieces) noexcept nogil:
        """Add pieces of `text`, or if that is NULL of the row in hand. False means that memory ran out."""
        if not self.first.reserve(pieces.count, 8):
            return False
        self.count += pieces.count
        if self.gives_spans:
            return self.add_spans(pieces)
        return self.add_strings(pieces) if text == NULL else self.encode_strings(text, pieces)

    cdef bint encode_strings(self, const Text *text, const SpanList *pieces) noexcept nogil:
        cdef Span piece
        cdef Py_ssize_t index, copied
        if not self.second.reserve(text.length, min(text.width + 1, 4)):
            return False
        cdef uint8_t *to = self.second.start + self.second.size
        for piece in pieces.items[:pieces.count]:
            while piece.start < piece.end:
                copied = copy_plain(to, text.data, text.width, piece.start, piece.end)
                to += copied
                for index in range(piece.start + copied, min(piece.start + copied + COPY_BLOCK, piece.end)):
                    to = put_utf8(to, char_at(text, index))
                piece.start += copied + COPY_BLOCK
            self.second.size = to - self.second.start
            self.first.put(self.second.size)
        return True

    cdef bint add_spans(self, const SpanList *pieces) noexcept nogil:
        cdef Span piece
        if not self.second.reserve(pieces.count, 8):
            return False
        for piece in pieces.items[:pieces.count]:
            self.first.put(piece.start)
            self.second.put(piece.end)
        return True

    cdef bint add_strings(self, const SpanList *pieces) noexcept nogil:
        cdef Span piece
        cdef const uint8_t *start
        cdef Py_ssize_t size
        if not self.second.reserve(self.row_end - self.cursor, 1):
            return False
        for piece in pieces.items[:pieces.count]:
            start = self.move_to(piece.start)
            size = self.move_to(piece.end) - start
            if size <= COPY_BLOCK <= self.row_end - start:
                memcpy(self.second.start + self.second.size, start, COPY_BLOCK)
            else:
                memcpy(self.second.start + self.second.size, start, size)
            self.second.size += size
            self.first.put(self.second.size)
        return True

    cdef inline const uint8_t *move_to(self, Py_ssize_t position) noexcept nogil:
        """Return the first byte of a character, which is never one before the last asked for."""
        if self.text.width == 1:
            self.cursor += position - self.position
        else:
            self.cursor = skip_characters(self.cursor, self.row_end, position - self.position)
        self.position = position
        return self.cursor
