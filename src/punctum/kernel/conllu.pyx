"""Writes a sentence's tokens as CoNLL-U, with no object made for any of them."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport uint8_t

from punctum.kernel.base cimport Span, SpanList, Spans, check_spans, view_text
from punctum.kernel.chars cimport IS_SPACE, Text, char_at, flags_at
from punctum.kernel.output cimport MOST_DIGITS, put_ascii, put_number, put_utf8

cdef enum Room:
    # A word may be written twice: in its own line, and in that of its range.
    CHARACTER_ROOM = 2 * 4
    WORD_ROOM = 2 * (32 + 2 * MOST_DIGITS)


def token_lines(text, Spans words not None, Spans tokens not None, bint is_glued_to_next):
    """Return a line for each of `words`, and a range before those that together are one of `tokens`."""
    cdef Text view
    view_text(text, &view)
    check_spans(text, &words.spans)
    check_spans(text, &tokens.spans)
    cdef Py_ssize_t room = CHARACTER_ROOM * view.length + WORD_ROOM * words.spans.count
    cdef uint8_t *lines = <uint8_t *>PyMem_Malloc(room)
    if lines == NULL:
        raise MemoryError
    cdef uint8_t *end = put_lines(lines, &view, &words.spans, &tokens.spans, is_glued_to_next)
    try:
        return PyUnicode_DecodeUTF8(<char *>lines, end - lines, "surrogatepass")
    finally:
        PyMem_Free(lines)


cdef uint8_t *put_lines(
    uint8_t *to, const Text *text, const SpanList *words, const SpanList *tokens, bint is_glued_to_next
) noexcept:
    cdef Py_ssize_t first = 0
    cdef Py_ssize_t token = 0
    cdef Py_ssize_t last, index
    cdef Span surface
    cdef bint is_glued
    while first < words.count:
        surface = words.items[first]
        while token < tokens.count and tokens.items[token].start < surface.start:
            token += 1
        last = last_word_of(tokens.items[token], words, first) if token < tokens.count else first
        surface.end = words.items[last].end
        is_glued = is_glued_to_next if last == words.count - 1 else not flags_at(text, surface.end) & IS_SPACE
        to = put_number(to, first + 1)
        if last > first:
            to = put_columns(put_number(put_ascii(to, b"-"), last + 1), text, surface, is_glued)
            for index in range(first, last + 1):
                to = put_columns(put_number(to, index + 1), text, words.items[index], False)
        else:
            to = put_columns(to, text, surface, is_glued)
        first = last + 1
    return to


cdef inline Py_ssize_t last_word_of(Span token, const SpanList *words, Py_ssize_t first) noexcept:
    """Return the last of the touching words, from `first` on, that make up `token`; else `first`."""
    cdef Py_ssize_t last = first
    while words.items[last].end < token.end and last + 1 < words.count:
        if words.items[last + 1].start != words.items[last].end:
            break
        last += 1
    return last if token.start == words.items[first].start and token.end == words.items[last].end else first


cdef inline uint8_t *put_columns(uint8_t *to, const Text *text, Span form, bint is_glued) noexcept:
    """Write all but the ID. A run of white space in the form becomes one space."""
    cdef Py_ssize_t index
    to = put_ascii(to, b"\t")
    for index in range(form.start, form.end):
        if not flags_at(text, index) & IS_SPACE:
            to = put_utf8(to, char_at(text, index))
        elif index > form.start and not flags_at(text, index - 1) & IS_SPACE:
            to = put_ascii(to, b" ")
    to = put_ascii(to, b"\t_\t_\t_\t_\t_\t_\t_\t")
    return put_ascii(to, b"SpaceAfter=No\n") if is_glued else put_ascii(to, b"_\n")
