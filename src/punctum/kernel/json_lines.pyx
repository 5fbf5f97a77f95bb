"""Writes sentences and their tokens as JSON Lines, with no object made for any of them."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy, strchr

from punctum.kernel.base cimport Span, SpanList, Spans, check_spans, push_span, view_text
from punctum.kernel.chars cimport Text, char_at
from punctum.kernel.output cimport MOST_DIGITS, put_ascii, put_number, put_utf8
from punctum.kernel.tokens cimport KINDS

ctypedef fused Unit:
    uint8_t
    uint16_t
    uint32_t

cdef enum Room:
    BLOCK = 16
    # The most bytes written for a character, and for all else of a sentence or a token.
    CHARACTER_ROOM = 6
    OBJECT_ROOM = 80 + 2 * MOST_DIGITS
    # Lines are handed over whenever they might have filled this much.
    BATCH_ROOM = 1 << 22
    MOST_KINDS = 32

cdef struct Job:
    const char *opening
    Py_ssize_t opening_size
    Text text
    const SpanList *sentences
    const SpanList *sentence_offsets
    const SpanList *tokens  # NULL if they are not wanted
    const SpanList *token_offsets
    uint64_t origin
    Py_ssize_t next_sentence
    Py_ssize_t next_token

cdef tuple encoded_kinds = tuple([kind.encode() for kind in KINDS])
cdef const char *kind_names[MOST_KINDS]
cdef int tag
for tag in range(MOST_KINDS):
    kind_names[tag] = <bytes>encoded_kinds[tag % len(encoded_kinds)]


def write_json_lines(
    bytes opening not None,
    text,
    Spans sentences not None,
    Spans sentence_offsets not None,
    Spans tokens,
    Spans token_offsets,
    uint64_t origin,
):
    """Yield lines that begin with `opening`. Spans give each "text"; offsets, plus `origin`, are printed."""
    cdef Job job
    view_text(text, &job.text)
    job.opening, job.opening_size, job.origin = opening, len(opening), origin
    job.next_sentence = job.next_token = 0
    job.sentences, job.sentence_offsets = &sentences.spans, checked_offsets(text, sentences, sentence_offsets)
    job.tokens = NULL
    if tokens is not None:
        job.tokens, job.token_offsets = &tokens.spans, checked_offsets(text, tokens, token_offsets)
    while job.next_sentence < job.sentences.count:
        yield next_lines(&job)


def in_code_units(text, Spans spans not None, int unit_size):
    """Return `spans` counted in the code units of UTF-8, whose size is 1, or of UTF-16."""
    cdef Text view
    cdef Spans converted = Spans.__new__(Spans)
    cdef Span span
    cdef Py_ssize_t position = 0
    cdef Py_ssize_t end = 0
    cdef Py_ssize_t start
    view_text(text, &view)
    check_spans(text, &spans.spans)
    for span in spans.spans.items[:spans.spans.count]:
        start = end + count_units(&view, position, span.start, unit_size)
        end = start + count_units(&view, span.start, span.end, unit_size)
        position = span.end
        push_span(&converted.spans, start, end, span.tag)
    if converted.spans.is_out_of_memory:
        raise MemoryError
    return converted


cdef inline Py_ssize_t count_units(const Text *text, Py_ssize_t start, Py_ssize_t end, int size) noexcept:
    cdef Py_ssize_t count = end - start
    cdef Py_ssize_t index
    cdef uint32_t code
    for index in range(start, end):
        code = char_at(text, index)
        count += (code >= 0x10000) + (size == 1) * ((code >= 0x80) + (code >= 0x800))
    return count


cdef const SpanList *checked_offsets(object text, Spans spans, Spans offsets) except NULL:
    check_spans(text, &spans.spans)
    if offsets is None or offsets.spans.count != spans.spans.count:
        raise ValueError("each span needs its offsets")
    return &offsets.spans


cdef bytes next_lines(Job *job):
    cdef Py_ssize_t room = 0
    cdef Py_ssize_t stop = job.next_sentence
    cdef Py_ssize_t token = job.next_token
    cdef Span sentence
    while stop < job.sentences.count and room < BATCH_ROOM:
        sentence = job.sentences.items[stop]
        room += job.opening_size + room_for(sentence)
        while has_token(job, token, sentence):
            room += room_for(job.tokens.items[token])
            token += 1
        stop += 1
    cdef uint8_t *lines = <uint8_t *>PyMem_Malloc(room)
    cdef uint8_t *to = lines
    if lines == NULL:
        raise MemoryError
    with nogil:
        while job.next_sentence < stop:
            to = put_next_sentence(to, job)
    try:
        return PyBytes_FromStringAndSize(<char *>lines, to - lines)
    finally:
        PyMem_Free(lines)


cdef inline Py_ssize_t room_for(Span span) noexcept nogil:
    return OBJECT_ROOM + CHARACTER_ROOM * (span.end - span.start)


cdef inline bint has_token(const Job *job, Py_ssize_t token, Span sentence) noexcept nogil:
    return job.tokens != NULL and token < job.tokens.count and job.tokens.items[token].start < sentence.end


cdef uint8_t *put_next_sentence(uint8_t *to, Job *job) noexcept nogil:
    cdef Span sentence = job.sentences.items[job.next_sentence]
    cdef Py_ssize_t first_token = job.next_token
    cdef Span token
    memcpy(to, job.opening, job.opening_size)
    to = put_members(to + job.opening_size, job, sentence, job.sentence_offsets.items[job.next_sentence])
    job.next_sentence += 1
    if job.tokens == NULL:
        return put_ascii(to, b"}\n")
    to = put_ascii(to, b', "tokens": [')
    while has_token(job, job.next_token, sentence):
        token = job.tokens.items[job.next_token]
        to = put_ascii(to, b"{") if job.next_token == first_token else put_ascii(to, b", {")
        to = put_members(to, job, token, job.token_offsets.items[job.next_token])
        to = put_ascii(put_ascii(to, b', "kind": "'), kind_names[<uint32_t>token.tag % MOST_KINDS])
        to = put_ascii(to, b'"}')
        job.next_token += 1
    return put_ascii(to, b"]}\n")


cdef inline uint8_t *put_members(uint8_t *to, const Job *job, Span span, Span offsets) noexcept nogil:
    cdef Py_ssize_t length = span.end - span.start
    to = put_ascii(to, b'"text": "')
    if job.text.width == 1:
        to = put_escaped(to, <const uint8_t *>job.text.data + span.start, length)
    elif job.text.width == 2:
        to = put_escaped(to, <const uint16_t *>job.text.data + span.start, length)
    else:
        to = put_escaped(to, <const uint32_t *>job.text.data + span.start, length)
    to = put_number(put_ascii(to, b'", "start": '), job.origin + offsets.start)
    return put_number(put_ascii(to, b', "end": '), job.origin + offsets.end)


cdef inline uint8_t *put_escaped(uint8_t *to, const Unit *characters, Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t done = 0
    cdef Py_ssize_t index, stop
    cdef uint32_t code
    while done < length:
        stop = min(done + BLOCK, length)
        if stop - done == BLOCK and copy_if_plain(to, characters + done):
            to += BLOCK
        else:
            for index in range(done, stop):
                code = characters[index]
                to = put_escape(to, code) if needs_escape(code) else put_utf8(to, code)
        done = stop
    return to


cdef inline bint copy_if_plain(uint8_t *to, const Unit *characters) noexcept nogil:
    """Copy a block of ASCII that needs no escape. These loops have no branch, so they become vector code."""
    cdef Unit block[BLOCK]
    cdef Unit others = 0
    cdef int index
    memcpy(block, characters, sizeof(block))
    for index in range(BLOCK):
        others |= (<Unit>(block[index] - 0x20) >= 0x60) | (block[index] == c'"') | (block[index] == c"\\")
    for index in range(BLOCK):
        to[index] = <uint8_t>block[index]
    return not others


cdef inline bint needs_escape(uint32_t code) noexcept nogil:
    """Beyond what JSON demands: surrogates, which UTF-8 lacks, and what some readers end a line at."""
    if code < 0x80:
        return code < 0x20 or code in (c'"', c"\\")
    return code in (0x85, 0x2028, 0x2029) or 0xD800 <= code <= 0xDFFF


cdef uint8_t *put_escape(uint8_t *to, uint32_t code) noexcept nogil:
    """Spell a character as the `json` module does."""
    cdef const char *named = b'"\\\b\f\n\r\t'
    cdef const char *names = b'"\\bfnrt'
    cdef const char *hexadecimal = b"0123456789abcdef"
    cdef const char *found = strchr(named, <int>code) if 0 < code < 0x80 else NULL
    cdef int shift
    if found != NULL:
        return put_utf8(put_ascii(to, b"\\"), names[found - named])
    to = put_ascii(to, b"\\u")
    for shift in range(12, -1, -4):
        to = put_utf8(to, hexadecimal[code >> shift & 15])
    return to
