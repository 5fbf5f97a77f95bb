"""A text on its way through the text filters, and the way back to the input."""

cimport cython
from libc.stdint cimport int64_t
from libc.stdlib cimport free
from libc.string cimport memcpy, memset

from punctum.kernel.base cimport (
    SHORTEST_WITHOUT_GIL, Span, SpanList, Spans, check_spans, push_span, view_text,
)
from punctum.kernel.chars cimport IS_SPACE, Text, char_at, flags_at
from punctum.kernel.hyphens cimport Dehyphenator
from punctum.kernel.offsets cimport (
    OffsetMap, Replacement, has_boundary, is_protected, new_offset, old_end, old_start,
)
from punctum.kernel.rendering cimport (
    NativeFilter, Numbers, Rendered, array_of, clear_rendered, free_rendered, has_failed, push_number,
    reserve_numbers, reserve_text, string_of,
)
from punctum.kernel.scores cimport CERTAIN_TAG, RUBBISH_TAG

from array import array

cdef extern from "Python.h" nogil:
    void PyUnicode_WRITE(int kind, void *data, Py_ssize_t index, Py_UCS4 value)

include "filtered_spans.pxi"

cdef enum:
    # As in `filters/rendering.py`.
    BLOCK_FIELDS = 6
    BLOCK_START = 2
    BLOCK_END = 3

CERTAIN, RUBBISH = CERTAIN_TAG, RUBBISH_TAG


cdef void begin_filtering(Filtered *filtered, const Text *source) noexcept nogil:
    clear_rendered(&filtered.now)
    filtered.source = filtered.now.text = source[0]
    filtered.stages.count = 0


cdef void run_first_filter(Filtered *filtered, NativeFilter markup) noexcept nogil:
    clear_rendered(&filtered.now)
    markup.render_into(&filtered.source, &filtered.now)
    if has_failed(&filtered.now):
        clear_rendered(&filtered.now)
    elif filtered.now.replacements.count:
        push_number(&filtered.stages, filtered.now.replacements.count)


cdef void rejoin_words(Filtered *filtered, Dehyphenator hyphens) noexcept nogil:
    cdef Rendered *now = &filtered.now
    cdef Rendered *rejoined = &filtered.spare
    clear_rendered(rejoined)
    hyphens.rejoin(now, rejoined)
    if rejoined.replacements.count and not has_failed(rejoined):
        follow(filtered, &rejoined.replacements)
        append(&now.wraps, &rejoined.wraps)
        now.text = rejoined.text
        now.buffer, rejoined.buffer = rejoined.buffer, now.buffer
        now.capacity, rejoined.capacity = rejoined.capacity, now.capacity


cdef void follow(Filtered *filtered, const Numbers *replacements) noexcept nogil:
    """Note the replacements of one more filter, and move the offsets of the earlier ones."""
    cdef Rendered *now = &filtered.now
    cdef OffsetMap offsets = OffsetMap(<const Replacement *>replacements.items, replacements.count // 4, 0)
    if not offsets.count or not append(&now.replacements, replacements):
        return
    push_number(&filtered.stages, now.replacements.count)
    move(&offsets, &now.boundaries, 0, 1)
    move(&offsets, &now.protected, 0, 1)
    move(&offsets, &now.wraps, 0, 1)
    move(&offsets, &now.blocks, BLOCK_START, BLOCK_FIELDS)
    move(&offsets, &now.blocks, BLOCK_END, BLOCK_FIELDS)


cdef void move(OffsetMap *offsets, Numbers *numbers, Py_ssize_t index, Py_ssize_t stride) noexcept nogil:
    while index < numbers.count:
        numbers.items[index] = new_offset(offsets, numbers.items[index])
        index += stride


cdef bint append(Numbers *numbers, const Numbers *more) noexcept nogil:
    if more.count and reserve_numbers(numbers, more.count):
        memcpy(numbers.items + numbers.count, more.items, more.count * sizeof(int64_t))
        numbers.count += more.count
    return not numbers.is_out_of_memory


cdef inline OffsetMap map_of_stage(const Filtered *filtered, Py_ssize_t stage) noexcept nogil:
    cdef Py_ssize_t first = filtered.stages.items[stage - 1] if stage else 0
    cdef const Replacement *items = <const Replacement *>(filtered.now.replacements.items + first)
    return OffsetMap(items, (filtered.stages.items[stage] - first) // 4, 0)


cdef const Text *text_for_method(Filtered *filtered) noexcept nogil:
    """Return the text with its wraps as line breaks, and without backticks in code, which would pair up."""
    cdef const Numbers *ranges = &filtered.now.protected
    cdef const Text *shown = &filtered.now.text
    cdef Py_ssize_t pair, index
    for index in filtered.now.wraps.items[:filtered.now.wraps.count]:
        if 0 <= index < shown.length and char_at(shown, index) == " ":
            shown = show(filtered, shown, index, "\n")
    for pair in range(ranges.count // 2):
        for index in range(max(ranges.items[2 * pair], 0), min(ranges.items[2 * pair + 1], shown.length)):
            if char_at(shown, index) == "`":
                shown = show(filtered, shown, index, "^")
    return shown


cdef const Text *show(Filtered *filtered, const Text *shown, Py_ssize_t index, Py_UCS4 code) noexcept nogil:
    cdef Rendered *copy = &filtered.spare
    if shown != &copy.text:
        if not reserve_text(copy, shown.length, shown.width):
            return shown
        memcpy(copy.buffer, shown.data, shown.length * shown.width)
        copy.text.length = shown.length
    PyUnicode_WRITE(copy.text.width, copy.buffer, index, code)
    return &copy.text


cdef bint is_unchanged(const Filtered *filtered) noexcept nogil:
    cdef const Rendered *now = &filtered.now
    if now.boundaries.count or now.protected.count or filtered.stages.count:
        return False
    return now.text.data == filtered.source.data and now.text.length == filtered.source.length


cdef bint is_out_of_memory(const Filtered *filtered) noexcept nogil:
    return has_failed(&filtered.now) or has_failed(&filtered.spare) or filtered.stages.is_out_of_memory


cdef void free_filtered(Filtered *filtered) noexcept nogil:
    free_rendered(&filtered.now)
    free_rendered(&filtered.spare)
    free(filtered.stages.items)
    memset(filtered, 0, sizeof(Filtered))


@cython.final
cdef class FilteredText:
    """The input `source` as the filters so far have left it: `text`.

    It starts with the work of the native filters. One thread adds that of others; then any may read it.
    """

    cdef readonly object source
    cdef readonly object text
    cdef Filtered filtered

    def __cinit__(self, source, NativeFilter markup=None, Dehyphenator hyphens=None):
        cdef Text view
        view_text(source, &view)
        self.source = self.text = source
        begin_filtering(&self.filtered, &view)
        if markup is not None:
            with nogil:
                run_first_filter(&self.filtered, markup)
        self.rejoin(hyphens)

    def __dealloc__(self):
        free_filtered(&self.filtered)

    cpdef rejoin(self, Dehyphenator hyphens):
        """Dehyphenate the text, but for its protected ranges and across its boundaries."""
        cdef Rendered *now = &self.filtered.now
        if hyphens is not None and now.text.length < SHORTEST_WITHOUT_GIL:
            rejoin_words(&self.filtered, hyphens)
        elif hyphens is not None:
            with nogil:
                rejoin_words(&self.filtered, hyphens)
        if is_out_of_memory(&self.filtered):
            raise MemoryError
        if now.text.data == now.buffer or now.text.length != len(self.text):
            self.text = string_of(&now.text)
            free(now.buffer)
            now.buffer, now.capacity = NULL, 0
        view_text(self.text, &now.text)

    def take(self, rendering):
        """Add one filter's rendering of `text`."""
        cdef Rendered *now = &self.filtered.now
        cdef Numbers *replacements = &self.filtered.spare.replacements
        text = rendering.text
        view_text(text, &now.text)
        self.text, replacements.count = text, 0
        extend(replacements, rendering.replacements, 4)
        follow(&self.filtered, replacements)
        extend(&now.blocks, rendering.blocks, BLOCK_FIELDS)
        extend(&now.wraps, rendering.wraps, 1)
        self.constrain(rendering.boundaries, rendering.protected)
        if is_out_of_memory(&self.filtered):
            raise MemoryError

    def constrain(self, boundaries, protected):
        """Force more boundaries, and protect more ranges of `text`. Both are ordered, as in a rendering."""
        cdef Rendered *now = &self.filtered.now
        if now.boundaries.count:
            boundaries, now.boundaries.count = sorted([*self.boundaries, *boundaries]), 0
        if now.protected.count:
            protected, now.protected.count = merge_ranges([*self.protected, *protected]), 0
        extend(&now.boundaries, boundaries, 1)
        extend(&now.protected, protected, 2)

    @property
    def boundaries(self):
        return array_of(&self.filtered.now.boundaries)

    @property
    def protected(self):
        return array_of(&self.filtered.now.protected)

    @property
    def blocks(self):
        """As in a rendering, with offsets into `text` and into `source`."""
        return array_of(&self.filtered.now.blocks)

    @property
    def is_unchanged(self):
        """Whether the filters have left the method nothing to obey, and no offset to translate."""
        return is_unchanged(&self.filtered)

    def text_for_method(self):
        cdef const Text *shown = text_for_method(&self.filtered)
        if is_out_of_memory(&self.filtered):
            raise MemoryError
        return self.text if shown == &self.filtered.now.text else string_of(shown)

    def source_span(self, Py_ssize_t start, Py_ssize_t end):
        """Return the span of `source` that `text[start:end]` comes from."""
        cdef Span span = Span(start, end, 0)
        map_in_place(&self.filtered, &span, 1)
        return span.start, span.end

    def text_offset(self, int64_t offset):
        """Return where an offset of `source` has gone."""
        cdef OffsetMap offsets
        cdef Py_ssize_t stage
        for stage in range(self.filtered.stages.count):
            offsets = map_of_stage(&self.filtered, stage)
            offset = new_offset(&offsets, offset)
        return offset

    def place_sentences(self, Spans found not None):
        """Return the final sentences, given the method's: their spans in `text`, and those in `source`."""
        cdef Spans placed = Spans.__new__(Spans), located = Spans.__new__(Spans)
        check_spans(self.text, &found.spans)
        place_sentences(&self.filtered, &found.spans, &placed.spans, &located.spans)
        return whole(placed), whole(located)

    def place_tokens(self, Spans sentences not None, Spans found not None):
        """Return the tokens of the final `sentences`: their spans in `text`, and those in `source`."""
        cdef Spans tokens = self.clip_tokens(sentences, found), located = Spans.__new__(Spans)
        locate_tokens(&self.filtered, &sentences.spans, &tokens.spans, &located.spans)
        return tokens, whole(located)

    def clip_tokens(self, Spans sentences not None, Spans found not None):
        """Return the part of each token that lies in each of the final `sentences`."""
        cdef Spans tokens = Spans.__new__(Spans)
        check_spans(self.text, &sentences.spans)
        check_spans(self.text, &found.spans)
        clip_tokens(&self.filtered.now.text, &sentences.spans, &found.spans, &tokens.spans)
        return whole(tokens)


cdef Spans whole(Spans spans):
    if spans.spans.is_out_of_memory:
        raise MemoryError
    return spans


cdef int extend(Numbers *numbers, more, Py_ssize_t fields) except -1:
    cdef bytes packed = array("q", more).tobytes()
    cdef Numbers view = Numbers(<int64_t *><char *>packed, len(packed) // sizeof(int64_t), 0, False)
    if view.count % fields:
        raise ValueError(f"a rendering has {view.count} numbers where it needs groups of {fields}")
    if not append(numbers, &view):
        raise MemoryError
    return 0


def merge_ranges(edges):
    """Return the starts and ends of ranges in order, with those that meet made one."""
    cdef list merged = []
    for start, end in sorted(zip(edges[::2], edges[1::2])):
        if merged and start <= merged[len(merged) - 1]:
            merged.append(max(merged.pop(), end))
        else:
            merged += start, end
    return merged
