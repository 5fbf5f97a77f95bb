"""What the kernel's modules share: a view of a str, lists of spans and a table of words."""

from cpython.unicode cimport PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND
from libc.stdint cimport int32_t, uint32_t
from libc.stdlib cimport realloc

from punctum.kernel.chars cimport Text

cdef extern from "slices.h":
    object slice_of(object text, Py_ssize_t start, Py_ssize_t end)

cdef enum:
    # Below this many characters, handing over the GIL costs more than it gives.
    SHORTEST_WITHOUT_GIL = 1024
    # A long text is worked through in stretches, so that Ctrl-C is heard between them.
    STRETCH = 1 << 22


cdef struct Span:
    Py_ssize_t start
    Py_ssize_t end
    int32_t tag  # a sentence's score, or a token's kind


cdef struct SpanList:
    # All zeros is the empty list. Its owner frees `items`.
    Span *items
    Py_ssize_t count
    Py_ssize_t capacity
    bint is_out_of_memory


cdef inline void push_span(SpanList *spans, Py_ssize_t start, Py_ssize_t end, int32_t tag) noexcept nogil:
    cdef Span *grown
    if spans.count == spans.capacity:
        grown = <Span *>realloc(spans.items, (2 * spans.capacity + 40) * sizeof(Span))
        if grown == NULL:
            spans.is_out_of_memory = True
            return
        spans.items = grown
        spans.capacity = 2 * spans.capacity + 40
    spans.items[spans.count].start = start
    spans.items[spans.count].end = end
    spans.items[spans.count].tag = tag
    spans.count += 1


cdef inline void shift_spans(SpanList *spans, Py_ssize_t distance) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(spans.count):
        spans.items[index].start += distance
        spans.items[index].end += distance


cdef int refuse_text(object text) except -1


cdef inline int view_text(object text, Text *view) except -1:
    """Point `view` at the buffer of a str; anything else is a TypeError."""
    if not isinstance(text, str):
        refuse_text(text)
    view.data = PyUnicode_DATA(text)
    view.length = PyUnicode_GET_LENGTH(text)
    view.width = PyUnicode_KIND(text)
    return 0


cdef inline int check_spans(object text, const SpanList *spans) except -1:
    """Raise unless `spans`, which came through Python, lie in order within the str `text`."""
    cdef Text view
    cdef Py_ssize_t position = 0
    cdef Span span
    view_text(text, &view)
    for span in spans.items[:spans.count]:
        if not position <= span.start <= span.end <= view.length:
            raise ValueError("these spans are not of this text")
        position = span.end
    return 0


cdef class SpanSequence:
    cdef tuple span_at(self, Py_ssize_t position)


cdef class Spans(SpanSequence):
    cdef SpanList spans


cdef struct WordSlot:
    uint32_t key
    uint32_t facts  # 0 in an empty slot


cdef struct WordIndex:
    WordSlot *slots
    uint32_t mask
    uint32_t shift


cdef inline WordSlot *slot_of(const WordIndex *index, uint32_t key) noexcept nogil:
    cdef uint32_t position = (key * 0x85EBCA6Bu) >> index.shift
    while index.slots[position].facts and index.slots[position].key != key:
        position = (position + 1) & index.mask
    return &index.slots[position]


cdef inline uint32_t facts_of(const WordIndex *index, uint32_t key) noexcept nogil:
    """What is known of the word with this key; 0 if nothing."""
    return slot_of(index, key).facts


cdef class WordTable:
    cdef WordIndex index
    cdef Py_ssize_t count
    cdef int _resize(self, int bits) except -1
    cdef int put(self, uint32_t key, uint32_t facts, uint32_t clear) except -1
