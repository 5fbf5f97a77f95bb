"""Writes sentences or tokens as the lines of `--format text`, with no str made for any of them."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint8_t, uint32_t

from punctum.kernel.base cimport Span, SpanList, Spans, check_spans, shift_spans, view_text
from punctum.kernel.chars cimport IS_LINE_BREAK, IS_SPACE, Text, char_at, flags_at, flags_of
from punctum.kernel.output cimport put_utf8

cdef extern from "utf8.h" nogil:
    enum:
        PLAIN_BLOCK
    Py_ssize_t copy_plain(uint8_t *to, const void *data, int width, Py_ssize_t start, Py_ssize_t end)


def shift(Spans spans not None, Py_ssize_t distance):
    """Move `spans` in place."""
    shift_spans(&spans.spans, distance)


def write_lines(text, Spans sentences not None, Spans tokens=None):
    """Return a UTF-8 line for each sentence: its text, or else its tokens separated by spaces."""
    cdef Text view
    view_text(text, &view)
    check_spans(text, &sentences.spans)
    if tokens is not None:
        check_spans(text, &tokens.spans)
    cdef Py_ssize_t separators = sentences.spans.count + (0 if tokens is None else tokens.spans.count)
    cdef uint8_t *lines = <uint8_t *>PyMem_Malloc(min(view.width + 1, 4) * view.length + separators + 1)
    cdef uint8_t *end
    if lines == NULL:
        raise MemoryError
    try:
        with nogil:
            if tokens is None:
                end = write_sentences(lines, &view, &sentences.spans)
            else:
                end = write_tokens(lines, &view, &sentences.spans, &tokens.spans)
        return PyBytes_FromStringAndSize(<char *>lines, end - lines)
    finally:
        PyMem_Free(lines)


cdef uint8_t *write_sentences(uint8_t *to, const Text *text, const SpanList *sentences) noexcept nogil:
    cdef Span span
    for span in sentences.items[:sentences.count]:
        to = put_utf8(write_unwrapped(to, text[0], span.start, span.end), c"\n")
    return to


cdef inline uint8_t *write_unwrapped(uint8_t *to, Text text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Write a sentence, each run of white space that holds a line break as one space."""
    cdef Py_ssize_t index = start
    cdef Py_ssize_t copied, stop, before
    cdef uint32_t code
    while index < end:
        copied = copy_plain(to, text.data, text.width, index, end)
        to += copied
        index += copied
        stop = min(index + PLAIN_BLOCK, end)
        while index < stop:
            code = char_at(&text, index)
            index += 1
            if not flags_of(code) & IS_LINE_BREAK:
                to = put_utf8(to, code)
                continue
            before = index - 1
            while before > start and flags_at(&text, before - 1) & IS_SPACE:
                before -= 1
                code = char_at(&text, before)
                to -= 1 + (code >= 0x80) + (code >= 0x800)
            while index < end and flags_at(&text, index) & IS_SPACE:
                index += 1
            to = put_utf8(to, c" ")
    return to


cdef uint8_t *write_tokens(
    uint8_t *to, const Text *text, const SpanList *sentences, const SpanList *tokens
) noexcept nogil:
    cdef Py_ssize_t sentence = 0
    cdef Py_ssize_t index
    cdef uint32_t code
    cdef Span token
    for token in tokens.items[:tokens.count]:
        for index in range(token.start, token.end):
            code = char_at(text, index)
            if not flags_of(code) & IS_SPACE:
                to = put_utf8(to, code)
            elif index > token.start and not flags_at(text, index - 1) & IS_SPACE:
                to = put_utf8(to, 0xA0)
        if sentence < sentences.count and token.end >= sentences.items[sentence].end:
            sentence += 1
            to = put_utf8(to, c"\n")
        else:
            to = put_utf8(to, c" ")
    return to
