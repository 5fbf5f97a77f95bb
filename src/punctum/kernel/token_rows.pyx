"""Writes a sentence's tokens as JSON or CoNLL-U, with no object made for any of them."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, strchr, strlen

from punctum.kernel.base cimport Span, Spans, check_spans, view_text
from punctum.kernel.chars cimport IS_SPACE, Text, char_at, flags_at
from punctum.kernel.tokens cimport KINDS

cdef extern from "utf8.h" nogil:
    uint8_t *put_utf8(uint8_t *to, uint32_t code)

cdef enum:
    MOST_DIGITS = 20
    # The most bytes written for a character, and for all else of a token.
    CHARACTER_ROOM = 6
    TOKEN_ROOM = 80 + 2 * MOST_DIGITS

cdef tuple KIND_NAMES = tuple([kind.encode() for kind in KINDS])


def json_objects(text, Spans tokens not None, uint64_t offset):
    """Return an object for each token, parted by commas. `text` starts at `offset`."""
    cdef Text view
    cdef Span token
    cdef uint8_t *rows = new_rows(text, tokens, &view)
    cdef uint8_t *to = rows
    for token in tokens.spans.items[:tokens.spans.count]:
        to = put_ascii(to, b", ") if to > rows else to
        to = put_escaped(put_ascii(to, b'{"text": "'), &view, token)
        to = put_number(put_ascii(to, b'", "start": '), offset + token.start)
        to = put_number(put_ascii(to, b', "end": '), offset + token.end)
        to = put_ascii(put_ascii(to, b', "kind": "'), <bytes>KIND_NAMES[<size_t>token.tag % len(KIND_NAMES)])
        to = put_ascii(to, b'"}')
    return finish_rows(rows, to)


def conllu_lines(text, Spans tokens not None, bint is_glued_to_next):
    """Return a line for each token, with its line break."""
    cdef Text view
    cdef Span token
    cdef uint64_t number = 0
    cdef bint is_glued
    cdef uint8_t *rows = new_rows(text, tokens, &view)
    cdef uint8_t *to = rows
    for token in tokens.spans.items[:tokens.spans.count]:
        number += 1
        is_glued = not flags_at(&view, token.end) & IS_SPACE if token.end < view.length else is_glued_to_next
        to = put_squeezed(put_ascii(put_number(to, number), b"\t"), &view, token)
        to = put_ascii(to, b"\t_\t_\t_\t_\t_\t_\t_\t")
        to = put_ascii(to, b"SpaceAfter=No\n") if is_glued else put_ascii(to, b"_\n")
    return finish_rows(rows, to)


cdef uint8_t *new_rows(object text, Spans tokens, Text *view) except NULL:
    view_text(text, view)
    check_spans(text, &tokens.spans)
    cdef uint8_t *rows = <uint8_t *>PyMem_Malloc(
        CHARACTER_ROOM * view.length + TOKEN_ROOM * tokens.spans.count
    )
    if rows == NULL:
        raise MemoryError
    return rows


cdef str finish_rows(uint8_t *rows, const uint8_t *end):
    try:
        return PyUnicode_DecodeUTF8(<char *>rows, end - rows, "surrogatepass")
    finally:
        PyMem_Free(rows)


cdef inline uint8_t *put_ascii(uint8_t *to, const char *characters) noexcept:
    cdef size_t size = strlen(characters)
    memcpy(to, characters, size)
    return to + size


cdef inline uint8_t *put_number(uint8_t *to, uint64_t number) noexcept:
    cdef uint8_t digits[MOST_DIGITS]
    cdef int first = MOST_DIGITS
    while number or first == MOST_DIGITS:
        first -= 1
        digits[first] = c"0" + number % 10
        number //= 10
    memcpy(to, digits + first, MOST_DIGITS - first)
    return to + MOST_DIGITS - first


cdef inline uint8_t *put_escaped(uint8_t *to, const Text *text, Span token) noexcept:
    cdef Py_ssize_t index
    cdef uint32_t code
    for index in range(token.start, token.end):
        code = char_at(text, index)
        to = put_escape(to, code) if code < 0x20 or code in (c'"', c"\\") else put_utf8(to, code)
    return to


cdef uint8_t *put_escape(uint8_t *to, uint32_t code) noexcept:
    """Spell a character as the `json` module does."""
    cdef const char *named = b'"\\\b\f\n\r\t'
    cdef const char *names = b'"\\bfnrt'
    cdef const char *hexadecimal = b"0123456789abcdef"
    cdef const char *found = strchr(named, <int>code)
    if code and found != NULL:
        return put_utf8(put_ascii(to, b"\\"), names[found - named])
    return put_utf8(put_utf8(put_ascii(to, b"\\u00"), hexadecimal[code >> 4]), hexadecimal[code & 15])


cdef inline uint8_t *put_squeezed(uint8_t *to, const Text *text, Span token) noexcept:
    """Write a token, each run of white space as one space."""
    cdef Py_ssize_t index
    for index in range(token.start, token.end):
        if not flags_at(text, index) & IS_SPACE:
            to = put_utf8(to, char_at(text, index))
        elif index > token.start and not flags_at(text, index - 1) & IS_SPACE:
            to = put_ascii(to, b" ")
    return to
