"""The text of HTML and of Markdown, with its blocks and the way back to the source."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc, realloc
from libc.string cimport memchr, memcmp, memcpy, memmove, memset, strlen

from punctum.kernel.base cimport view_text
from punctum.kernel.chars cimport (
    IS_COLON, IS_COMBINING, IS_DIGIT, IS_EMOJI, IS_HAN, IS_LETTER, IS_NUMERAL, IS_PUNCTUATION, IS_SPACE,
    IS_SYMBOL, IS_UNSPACED, IS_UPPER, Text, char_at, flags_at, flags_of, folded,
)
from punctum.kernel.rendering cimport (
    NativeFilter, Numbers, Rendered, clear_rendered, free_rendered, push_number, rendering_of,
    reserve_numbers, reserve_text,
)

cdef extern from "plain_bytes.h" nogil:
    Py_ssize_t count_in_destination(const uint8_t *text, Py_ssize_t length, Py_ssize_t readable)
    Py_ssize_t count_tidy(const uint8_t *text, Py_ssize_t length, Py_ssize_t readable)
    Py_ssize_t count_without_syntax(const uint8_t *text, Py_ssize_t length, Py_ssize_t readable)


cdef struct Settings:
    bint keeps_wraps
    bint keeps_lines


# Reading
include "renderer/source.pxi"
include "renderer/names.pxi"
include "renderer/stack.pxi"
include "renderer/entities.pxi"
# Writing
include "renderer/buffer.pxi"
include "renderer/structure.pxi"
include "renderer/page.pxi"
# HTML
include "renderer/elements.pxi"
include "renderer/tags.pxi"
include "renderer/html.pxi"
include "renderer/speech.pxi"
# Markdown
include "renderer/links.pxi"
include "renderer/spans.pxi"
include "renderer/breaks.pxi"
include "renderer/marks.pxi"
include "renderer/emphasis.pxi"
include "renderer/inline.pxi"
include "renderer/brackets.pxi"
include "renderer/raw_html.pxi"
include "renderer/outline.pxi"
include "renderer/containers.pxi"
include "renderer/lines.pxi"
include "renderer/leaves.pxi"
include "renderer/markdown.pxi"
include "renderer/stream.pxi"


cdef class MarkupFilter(NativeFilter):
    """With `keeps_wraps`, a line break after a word's hyphen stays. With `keeps_lines`, every one does."""

    cdef Settings settings

    def __init__(self, bint keeps_wraps=False, bint keeps_lines=False):
        self.settings = Settings(keeps_wraps, keeps_lines)

    def __reduce__(self):
        return type(self), (self.settings.keeps_wraps, self.settings.keeps_lines)

    @property
    def native(self):
        return self


cdef class HtmlFilter(MarkupFilter):
    """Drops tags, scripts and comments, decodes entities, and ends a sentence at each block."""

    cdef void render_into(self, const Text *text, Rendered *out) noexcept nogil:
        cdef Source source = Source(<uint8_t *>text.data, text[0], 0, text.length, False, False)
        cdef Page page
        cdef Html html
        if text.width > 1 and not make_bytes(&source, out):
            return
        start_page(&page, out, text.width, self.settings.keeps_wraps, self.settings.keeps_lines)
        start_html(&html, &page)
        html.is_xml = starts_with(&source, byte_order_mark_end(&source), b"<?xml")
        show_html(&html, &source, byte_order_mark_end(&source))
        finish_page(&page, text.length)
        free_structure(&page.structure)
        if text.width > 1:
            free(source.bytes)


cdef class MarkdownFilter(MarkupFilter):
    """Drops the syntax, ends a sentence at each block and table cell, and protects code and formulas."""

    cdef void render_into(self, const Text *text, Rendered *out) noexcept nogil:
        cdef Source source = Source(NULL, text[0], 0, text.length, False, False)
        cdef Markdown markdown
        if not make_bytes(&source, out):
            return
        memset(&markdown, 0, sizeof(Markdown))
        if may_have_definitions(&source):  # A link may come before its definition.
            start_markdown(&markdown, out, source, self.settings)
            markdown.only_defines = True
            read_markdown(&markdown)
            free_structure(&markdown.page.structure)
            clear_rendered(out)
            copy_as_bytes(source.bytes, text, 0, text.length)
        start_markdown(&markdown, out, source, self.settings)
        read_markdown(&markdown)
        out.is_out_of_memory |= is_out_of_memory(&markdown)
        free_markdown(&markdown)
        free(source.bytes)

    def renderer(self):
        return MarkdownRenderer(self)


cdef bint make_bytes(Source *source, Rendered *out) noexcept nogil:
    source.bytes = <uint8_t *>malloc(source.limit + 1)
    if source.bytes == NULL:
        out.is_out_of_memory = True
        return False
    copy_as_bytes(source.bytes, &source.text, 0, source.limit)
    return True


def element_ends_line(str name):
    """Return whether the element of this lower-case name is a block or a line break."""
    return look_up(&ELEMENTS, name_key(name)) & (BLOCK | LINE_BREAK) != 0
