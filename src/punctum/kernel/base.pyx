"""What the kernel's modules share: lists of spans and a table of words."""

cimport cython
from libc.stdint cimport UINT32_MAX, uint32_t
from libc.stdlib cimport calloc, free, malloc

from punctum.kernel.chars cimport UNICODE_VERSION, Text, key_between

from _collections_abc import Sequence  # loaded already, unlike `collections`

from punctum.checks import check_text

unicode_version = UNICODE_VERSION.decode("ascii")


cdef int refuse_text(object text) except -1:
    check_text(text)
    raise TypeError("text must be a str")


def word_key(word):
    """Return the number by which the kernel knows `word`, whatever its case and composition."""
    cdef Text view
    view_text(word, &view)
    return key_between(&view, 0, view.length)


cdef class SpanSequence:
    """A sequence of `(start, end)`. A tuple is made only when it is asked for."""

    def __len__(self):
        raise NotImplementedError

    cdef tuple span_at(self, Py_ssize_t position):
        raise NotImplementedError

    def __getitem__(self, index):
        cdef Py_ssize_t count = len(self)
        if isinstance(index, slice):
            return [self.span_at(each) for each in range(count)[index]]
        cdef Py_ssize_t position = index
        if position < 0:
            position += count
        if not 0 <= position < count:
            raise IndexError("span index out of range")
        return self.span_at(position)

    def __eq__(self, other):
        return list(self) == list(other) if isinstance(other, (SpanSequence, list, tuple)) else NotImplemented

    def __repr__(self):
        return repr(list(self))

    def __reduce__(self):
        return list, (list(self),)

    def index(self, span):
        return list(self).index(span)

    def count(self, span):
        return list(self).count(span)


Sequence.register(SpanSequence)


@cython.final
cdef class Spans(SpanSequence):
    """Spans as the kernel writes and reads them."""

    def __dealloc__(self):
        free(self.spans.items)

    def __len__(self):
        return self.spans.count

    cdef tuple span_at(self, Py_ssize_t position):
        return self.spans.items[position].start, self.spans.items[position].end

    def tagged(self):
        """Return `(start, end, tag)` for each span."""
        cdef Span span
        return [(span.start, span.end, span.tag) for span in self.spans.items[:self.spans.count]]

    def between(self, Py_ssize_t start, Py_ssize_t end):
        """Return the spans that begin in `start:end`."""
        cdef Spans found = Spans.__new__(Spans)
        cdef Py_ssize_t first = count_before(&self.spans, start)
        add_spans(&found.spans, self.spans.items + first, count_before(&self.spans, end) - first, 0)
        return found

    def extend(self, Spans other not None, Py_ssize_t shift=0):
        """Append the spans of `other`, moved by `shift`. Call it only before these are handed on."""
        if other is self:
            raise ValueError("spans cannot be appended to themselves")
        add_spans(&self.spans, other.spans.items, other.spans.count, shift)


cdef Py_ssize_t count_before(const SpanList *spans, Py_ssize_t offset) noexcept:
    cdef Py_ssize_t middle, low = 0, high = spans.count
    while low < high:
        middle = (low + high) // 2
        if spans.items[middle].start < offset:
            low = middle + 1
        else:
            high = middle
    return low


cdef int add_spans(SpanList *spans, const Span *items, Py_ssize_t count, Py_ssize_t shift) except -1:
    cdef Py_ssize_t index
    for index in range(count):
        push_span(spans, items[index].start + shift, items[index].end + shift, items[index].tag)
    if spans.is_out_of_memory:
        raise MemoryError
    return 0


def spans_from(tagged):
    """Return the `Spans` of an iterable of `(start, end, tag)`."""
    cdef Spans spans = Spans.__new__(Spans)
    cdef Span span
    for span.start, span.end, span.tag in tagged:
        add_spans(&spans.spans, &span, 1, 0)
    return spans


@cython.final
cdef class PackedSpans(SpanSequence):
    """Spans without tags, in a third of the memory."""

    cdef uint32_t *edges
    cdef Py_ssize_t size

    def __dealloc__(self):
        free(self.edges)

    def __len__(self):
        return self.size

    cdef tuple span_at(self, Py_ssize_t position):
        return self.edges[2 * position], self.edges[2 * position + 1]


def pack_spans(text, Spans spans not None):
    """Return the spans of `text` in a form that is cheap to keep."""
    if <size_t>len(text) > UINT32_MAX or not spans.spans.count:
        return spans
    cdef PackedSpans packed = PackedSpans.__new__(PackedSpans)
    cdef Py_ssize_t index
    packed.edges = <uint32_t *>malloc(2 * spans.spans.count * sizeof(uint32_t))
    if packed.edges == NULL:
        raise MemoryError
    packed.size = spans.spans.count
    for index in range(packed.size):
        packed.edges[2 * index] = <uint32_t>spans.spans.items[index].start
        packed.edges[2 * index + 1] = <uint32_t>spans.spans.items[index].end
    return packed


@cython.final
cdef class WordTable:
    """32 bits of facts for each word. Fill it before a kernel reads it, and never after."""

    def __cinit__(self, Py_ssize_t expected=0):
        cdef int bits = 4
        while bits < 28 and (<Py_ssize_t>1 << bits) < 2 * expected:
            bits += 1
        self._resize(bits)

    def __dealloc__(self):
        free(self.index.slots)

    def add(self, words, uint32_t facts, uint32_t clear=0):
        """Set the bits `facts` for each of `words`, after clearing the bits `clear`."""
        cdef Text view
        for word in words:
            view_text(word, &view)
            self.put(key_between(&view, 0, view.length), facts, clear)

    def add_packed(self, bytes packed not None):
        """Add records of six bytes: a key and 16 bits of facts, both little-endian."""
        cdef const unsigned char *record = packed
        cdef uint32_t key
        for _ in range(len(packed) // 6):
            key = record[0] | record[1] << 8 | record[2] << 16 | <uint32_t>record[3] << 24
            self.put(key, record[4] | record[5] << 8, 0xFFFF)
            record += 6

    def facts(self, word):
        return facts_of(&self.index, word_key(word))

    cdef int put(self, uint32_t key, uint32_t facts, uint32_t clear) except -1:
        if not facts:
            return 0
        if 2 * self.count > self.index.mask:
            self._resize(33 - self.index.shift)
        cdef WordSlot *slot = slot_of(&self.index, key)
        self.count += slot.facts == 0
        slot.key = key
        slot.facts = (slot.facts & ~clear) | facts
        return 0

    cdef int _resize(self, int bits) except -1:
        cdef WordIndex old = self.index
        cdef WordSlot *slots = NULL if bits > 30 else <WordSlot *>calloc(<size_t>1 << bits, sizeof(WordSlot))
        cdef size_t position
        if slots == NULL:
            raise MemoryError
        self.index = WordIndex(slots, (1u << bits) - 1, 32 - bits)
        if old.slots != NULL:
            for position in range(<size_t>old.mask + 1):
                if old.slots[position].facts:
                    slot_of(&self.index, old.slots[position].key)[0] = old.slots[position]
            free(old.slots)
        return 0
