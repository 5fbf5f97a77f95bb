# Markdown that arrives in pieces, in linear time and bounded memory.

cdef enum:
    # What is held is looked at whenever this much more has come: the same places, however it was divided.
    CHECK_EVERY = 4096
    # Held for longer than this, emphasis, a code span or a bracket is taken to have no closer.
    LONGEST_SPAN = 8192
    # Likewise for a comment, a tag or a link's target, which may hold a whole image.
    LONGEST_HELD = 1 << 18
    # What is held is read again and again, but no more than this many characters for each that is fed.
    REREADING_ALLOWANCE = 256


@cython.final
cdef class MarkdownRenderer:
    """The `Renderer` of Markdown. It serves one thread at a time."""

    cdef Markdown markdown
    cdef Rendered out
    cdef Py_ssize_t capacity
    cdef int64_t allowance

    def __cinit__(self, MarkdownFilter markdown_filter not None):
        cdef Source source = Source(NULL, Text(NULL, 0, 4), 0, 0, True, False)
        start_markdown(&self.markdown, &self.out, source, markdown_filter.settings)
        self.markdown.reader.is_stream = True
        self._make_room(1)

    def __dealloc__(self):
        free_markdown(&self.markdown)
        free_rendered(&self.out)
        free(self.markdown.source.bytes)
        free(<void *>self.markdown.source.text.data)

    def feed(self, piece):
        cdef Source *source = &self.markdown.source
        cdef Text text
        cdef Py_ssize_t start = 0
        cdef Py_ssize_t count
        view_text(piece, &text)
        if not source.is_open:
            raise ValueError("this renderer is closed")
        while start < text.length:
            count = min(text.length - start, CHECK_EVERY - source.limit % CHECK_EVERY)
            self._append(&text, start, count)
            self._read(count)
            start += count
        return self._take()

    def close(self):
        if self.markdown.source.is_open:
            self.markdown.source.is_open = False
            read_markdown(&self.markdown)
        return self._take()

    cdef int _append(self, const Text *piece, Py_ssize_t start, Py_ssize_t count) except -1:
        cdef Source *source = &self.markdown.source
        cdef Py_ssize_t index
        if source.text.length + count > self.capacity:
            self._drop_before(held_start(&self.markdown) - LOOK_BACK)
            self._make_room(count)
        copy_as_bytes(bytes_at(source, source.limit), piece, start, start + count)
        for index in range(start, start + count):
            append_character(&source.text, char_at(piece, index))
        source.limit += count
        return 0

    cdef void _drop_before(self, Py_ssize_t origin) noexcept:
        cdef Source *source = &self.markdown.source
        cdef uint32_t *codes = <uint32_t *>source.text.data
        if origin > source.origin:
            source.text.length = source.limit - origin
            memmove(source.bytes, bytes_at(source, origin), source.text.length)
            memmove(codes, codes + (origin - source.origin), source.text.length * sizeof(uint32_t))
            source.origin = origin

    cdef int _make_room(self, Py_ssize_t count) except -1:
        cdef Source *source = &self.markdown.source
        cdef Py_ssize_t capacity = 2 * (source.text.length + count) + 512
        if capacity > self.capacity:
            source.bytes = <uint8_t *>resized(source.bytes, capacity)
            source.text.data = resized(<void *>source.text.data, capacity * sizeof(uint32_t))
            self.capacity = capacity
        return 0

    cdef void _read(self, Py_ssize_t new_count) noexcept:
        cdef Markdown *markdown = &self.markdown
        cdef Py_ssize_t held = markdown.source.limit - held_start(markdown)
        self.allowance += REREADING_ALLOWANCE * new_count
        if markdown.source.limit % CHECK_EVERY == 0:
            read_markdown(markdown)
            stop_waiting(markdown)
        elif self.allowance >= held:
            self.allowance -= held
            read_markdown(markdown)

    cdef object _take(self):
        cdef Page *page = &self.markdown.page
        protect(page, page.text_end)
        self.out.is_out_of_memory |= is_out_of_memory(&self.markdown)
        rendering = rendering_of(&self.out)
        page.given = page_length(page)
        clear_rendered(&self.out)
        return rendering


cdef void *resized(void *memory, size_t size) except NULL:
    memory = realloc(memory, size)
    if memory == NULL:
        raise MemoryError
    return memory


cdef void stop_waiting(Markdown *markdown) noexcept nogil:
    """Take whatever has been held for too long as if the text ended here."""
    cdef Leaf leaf
    if markdown.source.limit - markdown.position > LONGEST_HELD:
        if not markdown.is_past_front_matter:
            pass_front_matter(markdown, False)
        else:
            read_rest_of_line(markdown, False)
        read_markdown(markdown)
    leaf = markdown.outline.opener.leaf
    cdef bint may_be_long = leaf == HTML_TEXT or markdown.may_have_definition or markdown.reader.awaits_closer
    if markdown.position - held_start(markdown) > (LONGEST_HELD if may_be_long else LONGEST_SPAN):
        show_leaf(markdown, False)
        markdown.shown = markdown.bar = markdown.end
