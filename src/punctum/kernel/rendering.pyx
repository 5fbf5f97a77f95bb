"""The base of the text filters that run without the GIL, and the Python form of what they write."""

from cpython.unicode cimport PyUnicode_FromKindAndData
from libc.stdint cimport int64_t
from libc.string cimport memset

from punctum.kernel.base cimport view_text
from punctum.kernel.chars cimport Text

from array import array

from punctum.filters.rendering import Rendering


cdef str string_of(const Text *text):
    return PyUnicode_FromKindAndData(text.width, text.data, text.length) if text.length else ""


cdef object array_of(const Numbers *numbers):
    cdef const char *data = <const char *>numbers.items
    return array("q", data[:numbers.count * sizeof(int64_t)] if numbers.count else b"")


cdef object rendering_of(const Rendered *out):
    if has_failed(out):
        raise MemoryError
    return Rendering(
        string_of(&out.text), array_of(&out.replacements), array_of(&out.boundaries),
        array_of(&out.protected), array_of(&out.blocks), array_of(&out.wraps),
    )


cdef class NativeFilter:
    """A text filter that batches and columns can run on any thread. This one changes nothing."""

    cdef void render_into(self, const Text *source, Rendered *out) noexcept nogil:
        out.text = source[0]

    def render(self, text):
        """Return the `Rendering` of a whole text."""
        cdef Text source
        cdef Rendered out
        view_text(text, &source)
        memset(&out, 0, sizeof(Rendered))
        try:
            with nogil:
                self.render_into(&source, &out)
            return rendering_of(&out)
        finally:
            free_rendered(&out)
