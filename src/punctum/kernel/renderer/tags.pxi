# Where the tags, comments and scripts of HTML end, as the standard's tokenizer has it.

cdef enum:
    LONGEST_ELEMENT = 32


cdef struct Tag:
    Py_ssize_t start
    Py_ssize_t name_end
    Py_ssize_t end
    uint64_t key  # of its name, without any prefix
    int roles
    bint is_closing


cdef inline bint has_role(const Tag *tag, int roles) noexcept nogil:
    return tag.roles & roles != 0


cdef inline void read_tag_name(Source *source, Py_ssize_t start, Tag *tag) noexcept nogil:
    """Fill in all but the end, for the "<" at `start`."""
    cdef int prefix_roles = 0
    cdef int byte
    cdef uint64_t key = 0
    tag.start, tag.is_closing = start, peek(source, start + 1) == c"/"
    cdef Py_ssize_t position = start + 1 + tag.is_closing
    while True:
        byte = peek(source, position)
        if byte == END or is_in(byte, ENDS_TAG_NAME):
            break
        if byte == c":":
            prefix_roles = PREFIXED | (SPEECH if look_up(&ELEMENTS, key) & SPEECH_VENDOR else 0)
            key = 0
        else:
            key = extend_name(key, lowered(byte))
        position += 1
    tag.name_end, tag.key, tag.roles = position, key, look_up(&ELEMENTS, key)
    if prefix_roles:
        tag.roles = tag.roles & SHARED_BY_PREFIXED | prefix_roles


cdef bint read_known_tag_name(Source *source, Py_ssize_t start, Tag *tag) noexcept nogil:
    """Do as `read_tag_name` if the name is short enough to be known: "<<<<" must not be read to its end."""
    cdef Py_ssize_t limit = min(source.limit, start + LONGEST_ELEMENT)
    cdef Source near = narrowed(source, limit, False)
    read_tag_name(&near, start, tag)
    peek(source, tag.name_end)
    return tag.name_end < start + LONGEST_ELEMENT


cdef inline Py_ssize_t tag_end(Source *source, Py_ssize_t position) noexcept nogil:
    """Pass the attributes. A tag that never closes takes all the rest."""
    cdef int byte
    while True:
        byte = peek(source, position)
        if byte == END:
            return position
        position += 1
        if byte == c">":
            return position
        if not is_in(byte, ENDS_TAG_NAME):
            position = skip(source, skip_to(source, position, ENDS_ATTRIBUTE_NAME), BLANK)
            if peek(source, position) == c"=":
                position = value_end(source, skip(source, position + 1, BLANK))


cdef inline Py_ssize_t value_end(Source *source, Py_ssize_t position) noexcept nogil:
    cdef int byte = peek(source, position)
    if byte == c'"' or byte == c"'":
        return min(skip_to_byte(source, position + 1, byte) + 1, source.limit)
    while byte != END and byte != c">" and not is_in(byte, BLANK):
        position += 1
        byte = peek(source, position)
    return position


cdef Py_ssize_t comment_end(Source *source, Py_ssize_t content) noexcept nogil:
    if peek(source, content) == c">" or starts_with(source, content, b"->"):
        return skip_past(source, content, b">")
    cdef Py_ssize_t dashes = find(source, content, b"--")
    while dashes != NOWHERE:
        if peek(source, dashes + 2) == c">" or starts_with(source, dashes + 2, b"!>"):
            return skip_past(source, dashes, b">")
        dashes = find(source, dashes + 1, b"--")
    return source.limit


cdef Py_ssize_t subset_start(Source *source, Py_ssize_t start) noexcept nogil:
    """Where the declarations begin within a `<!DOCTYPE name [...]>` at `start`, or NOWHERE."""
    if not starts_with(source, start, b"<!doctype"):
        return NOWHERE
    start += 1
    while peek(source, start) not in (END, c"[", c"<", c">"):
        start += 1
    if peek(source, start) != c"[":
        return NOWHERE
    start = skip(source, start + 1, BLANK)
    return start if peek(source, start) in (c"<", c"%", c"]") else NOWHERE


cdef Py_ssize_t subset_end(Source *source, Py_ssize_t position) noexcept nogil:
    while position < source.limit:
        position = skip(source, skip_past(source, position, b"]"), BLANK)
        if peek(source, position) == c">":
            return position + 1
    peek(source, position)
    return NOWHERE


cdef Py_ssize_t next_tag_named(Source *source, Py_ssize_t position, uint64_t key, Tag *tag) noexcept nogil:
    while True:
        position = skip_to_byte(source, position, c"<")
        if position == source.limit:
            return NOWHERE
        if is_tag_named(source, position, key, tag):
            return position
        position += 1


cdef inline bint is_tag_named(Source *source, Py_ssize_t start, uint64_t key, Tag *tag) noexcept nogil:
    if not read_known_tag_name(source, start, tag):
        return False
    return tag.key == key and not has_role(tag, PREFIXED) and tag.name_end < source.limit


cdef Py_ssize_t find_end_tag(Source *source, const Tag *opening) noexcept nogil:
    """Where the end tag begins of an element whose content is not markup, or NOWHERE."""
    if opening.key == SCRIPT_KEY:
        return find_script_end(source, opening.end)
    cdef Tag tag
    cdef Py_ssize_t depth = 1
    cdef Py_ssize_t position = next_tag_named(source, opening.end, opening.key, &tag)
    while position != NOWHERE:
        depth += -1 if tag.is_closing else <int>(opening.key == TEMPLATE_KEY)
        if not depth:
            break
        position = next_tag_named(source, position + 1, opening.key, &tag)
    return position


cdef Py_ssize_t find_script_end(Source *source, Py_ssize_t position) noexcept nogil:
    # Old pages write a script from inside a commented script; the inner end tag does not count.
    cdef bint in_comment = False
    cdef bint in_inner_script = False
    cdef Tag tag
    while True:
        if not in_comment:
            position = next_byte(source, position, c"<")
        if peek(source, position) == END:
            return NOWHERE
        if starts_with(source, position, b"<!--"):
            in_comment = True
        elif starts_with(source, position, b"-->"):
            in_comment = in_inner_script = False
        elif peek(source, position) == c"<" and is_tag_named(source, position, SCRIPT_KEY, &tag):
            if tag.is_closing and not in_inner_script:
                return position
            in_inner_script = in_comment and not tag.is_closing
        position += 1


cdef Py_ssize_t strict_tag_end(Source *source, Py_ssize_t start, Tag *tag) noexcept nogil:
    """Read a tag by CommonMark's narrower grammar, and return its end or NOWHERE."""
    cdef Py_ssize_t position = start + 1 + (peek(source, start + 1) == c"/")
    if not is_in(peek(source, position), LETTER):
        return NOWHERE
    if not read_known_tag_name(source, start, tag):
        tag.roles = 0
    while is_in(peek(source, position), LETTER | DIGIT) or peek(source, position) == c"-":
        position += 1
    if has_role(tag, SPEECH):
        position = tag.name_end
    if not tag.is_closing:
        position = strict_attributes_end(source, position)
        position += peek(source, position) == c"/"
    else:
        position = skip(source, position, BLANK)
    tag.end = position + 1 if peek(source, position) == c">" else NOWHERE
    return tag.end


cdef Py_ssize_t strict_attributes_end(Source *source, Py_ssize_t position) noexcept nogil:
    cdef Py_ssize_t start, equals
    cdef int byte
    while True:
        start = skip(source, position, BLANK)
        byte = peek(source, start)
        if start == position or not (is_in(byte, LETTER) or byte == c"_" or byte == c":"):
            return start
        position = skip(source, start, IN_STRICT_NAME)
        equals = skip(source, position, BLANK)
        if peek(source, equals) == c"=":
            start = skip(source, equals + 1, BLANK)
            if peek(source, start) in (c'"', c"'"):
                position = value_end(source, start)
            else:
                position = skip_to(source, start, ENDS_STRICT_VALUE)
            if position == start:
                return equals
