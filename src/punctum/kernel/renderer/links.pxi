# The parts of Markdown's links. Each function returns where its part ends, or NOWHERE.

cdef enum:
    LONGEST_LABEL = 999
    LONGEST_SCHEME = 32
    DEEPEST_PARENTHESES = 8


cdef Py_ssize_t enclosure_end(Source *source, Py_ssize_t start, int closer, int forbidden) noexcept nogil:
    """From the opener at `start` to `closer`, with no other opener, and no byte of the class `forbidden`."""
    cdef int opener = peek(source, start)
    cdef Py_ssize_t position = start + 1
    cdef int byte
    while True:
        byte = peek(source, position)
        if byte == closer:
            return position + 1
        if byte == END or byte == opener or is_in(byte, forbidden):
            return NOWHERE
        position += 2 if byte == c"\\" else 1


cdef Py_ssize_t label_end(Source *source, Py_ssize_t start) noexcept nogil:
    if peek(source, start) != c"[":
        return NOWHERE
    cdef Py_ssize_t end = enclosure_end(source, start, c"]", 0)
    return end if end - start <= LONGEST_LABEL + 2 else NOWHERE


cdef uint64_t label_key(const Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """The key of a label with its brackets, whatever its case and spacing; 0 if it is blank."""
    cdef uint64_t key = 0
    cdef bint follows_space = False
    cdef uint32_t code
    cdef Py_ssize_t position
    for position in range(start + 1, end - 1):
        code = code_at(source, position)
        if flags_of(code) & IS_SPACE:
            follows_space = key != 0
            continue
        if follows_space:
            key, follows_space = extend_name(key, c" "), False
        if code == 0xDF or code == 0x1E9E:  # ß and ẞ fold to "ss"
            key, code = extend_name(key, folded(c"s")), c"s"
        key = extend_name(key, folded(code))
    return key


cdef Py_ssize_t destination_end(Source *source, Py_ssize_t start) noexcept nogil:
    if peek(source, start) == c"<":
        return enclosure_end(source, start, c">", NEWLINE)
    cdef Py_ssize_t position = start + count_in_destination(
        bytes_at(source, start), source.limit - start, readable_from(source, start)
    )
    cdef int depth = 0
    cdef int byte
    while depth <= DEEPEST_PARENTHESES:
        byte = peek(source, position)
        if byte == END or is_in(byte, BLANK) or byte == c")" and not depth:
            break
        depth += (byte == c"(") - (byte == c")")
        position += 2 if byte == c"\\" and is_in(peek(source, position + 1), PUNCTUATION) else 1
    return position if position > start and not depth else NOWHERE


cdef Py_ssize_t title_end(Source *source, Py_ssize_t destination) noexcept nogil:
    """The title that follows the end of a destination."""
    cdef Py_ssize_t start = skip(source, destination, BLANK)
    cdef int opener = peek(source, start)
    if start == destination or opener not in (c'"', c"'", c"("):
        return NOWHERE
    return enclosure_end(source, start, c")" if opener == c"(" else opener, 0)


cdef Py_ssize_t target_end(Source *source, Py_ssize_t start) noexcept nogil:
    """`(destination "title")`"""
    if peek(source, start) != c"(":
        return NOWHERE
    cdef Py_ssize_t position = skip(source, start + 1, BLANK)
    if peek(source, position) != c")":
        position = destination_end(source, position)
        if position == NOWHERE:
            return NOWHERE
        position = skip(source, max(position, title_end(source, position)), BLANK)
    return position + 1 if peek(source, position) == c")" else NOWHERE


cdef Py_ssize_t definition_end(Source *source, Py_ssize_t start, uint64_t *key) noexcept nogil:
    """`[label]: destination "title"`, whose label's key goes to `key`."""
    cdef Py_ssize_t position = label_end(source, start)
    if position == NOWHERE or peek(source, position) != c":":
        return NOWHERE
    key[0] = label_key(source, start, position)
    position = destination_end(source, skip(source, position + 1, BLANK))
    if position == NOWHERE or not key[0]:
        return NOWHERE
    cdef Py_ssize_t title = title_end(source, position)
    if title != NOWHERE and ends_line(source, title):
        return title
    return position if ends_line(source, position) else NOWHERE


cdef bint may_have_definitions(Source *source) noexcept nogil:
    """A quick test of a whole text, which `list[int]:` does not pass."""
    cdef Py_ssize_t searched = 0
    cdef Py_ssize_t opener
    cdef Py_ssize_t closer = find(source, 0, b"]:")
    while closer != NOWHERE:
        opener = closer
        while opener > searched and peek(source, opener) != c"[":
            opener -= 1
        if peek(source, opener) == c"[" and not is_in(peek_back(source, opener - 1), LETTER | DIGIT):
            return True
        searched, closer = closer, find(source, closer + 1, b"]:")
    return False


cdef inline bint ends_line(Source *source, Py_ssize_t position) noexcept nogil:
    return peek(source, skip(source, position, SPACE)) in (END, c"\n", c"\r")


cdef Py_ssize_t footnote_end(Source *source, Py_ssize_t start) noexcept nogil:
    """`[^label]`"""
    if not starts_with(source, start, b"[^") or peek(source, start + 2) == c"]":
        return NOWHERE
    return enclosure_end(source, start, c"]", BLANK)


cdef Py_ssize_t autolink_end(Source *source, Py_ssize_t start) noexcept nogil:
    """`<scheme:address>` or `<name@host>`"""
    cdef Py_ssize_t position = start + 1
    cdef bint is_address = has_scheme(source, position)
    cdef Py_ssize_t host = NOWHERE
    cdef int byte
    while True:
        byte = peek(source, position)
        if byte == c">":
            return position + 1 if is_address or start + 2 < host < position else NOWHERE
        if byte == END or byte == c"<" or is_in(byte, BLANK):
            return NOWHERE
        if not is_address and (byte == c"\\" or host != NOWHERE and not is_in_host(byte)):
            return NOWHERE
        position += 1
        if byte == c"@":
            host = position


cdef inline bint is_in_host(int byte) noexcept nogil:
    return is_in(byte, LETTER | DIGIT) or byte == c"." or byte == c"-"


cdef bint has_scheme(Source *source, Py_ssize_t start) noexcept nogil:
    if not is_in(peek(source, start), LETTER):
        return False
    cdef Py_ssize_t end = start
    while is_in_host(peek(source, end)) or peek(source, end) == c"+":
        end += 1
    return 2 <= end - start <= LONGEST_SCHEME and peek(source, end) == c":"


cdef Py_ssize_t bare_url_end(Source *source, Py_ssize_t colon) noexcept nogil:
    if not (follows(source, colon, b"http") or follows(source, colon, b"https")):
        return NOWHERE
    if not starts_with(source, colon, b"://"):
        return NOWHERE
    cdef Py_ssize_t end = skip_to(source, colon, ENDS_URL)
    while not is_in(peek(source, end - 1), LETTER | DIGIT) and peek(source, end - 1) != c"/":
        end -= 1
    return end
