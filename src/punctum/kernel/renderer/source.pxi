# The text that is being read, of which more may be to come.
#
# All syntax is ASCII, so it is read from a copy with one byte for each character. Whatever looks past the
# end of an open source starves it. Its caller then acts on nothing that it found, and tries again when
# there is more: that is why a stream has the result of the whole text.

cdef enum:
    END = -1  # what `peek` gives past the end
    NOWHERE = -1  # the offset of what was not found
    WIDE = 255  # stands for any character that does not fit in a byte
    LOOK_BACK = 16  # how many characters a stream keeps before the first that it needs


cdef enum ByteClass:
    SPACE = 1 << 0
    NEWLINE = 1 << 1
    BLANK = 1 << 2  # either of those, or a form feed
    LETTER = 1 << 3
    DIGIT = 1 << 4
    PUNCTUATION = 1 << 5
    ENDS_TAG_NAME = 1 << 6
    ENDS_ATTRIBUTE_NAME = 1 << 7
    IN_STRICT_NAME = 1 << 8  # of an attribute, in Markdown
    ENDS_STRICT_VALUE = 1 << 9
    ENDS_URL = 1 << 10
    STARTS_INLINE = 1 << 11
    STARTS_CELL_SYNTAX = 1 << 12
    MATH_SIGN = 1 << 13


cdef struct Source:
    uint8_t *bytes
    Text text
    Py_ssize_t origin  # the offset of the first of `bytes`, and of `text`
    Py_ssize_t limit
    bint is_open
    bint is_starved


cdef uint16_t BYTE_CLASSES[257]  # END comes first


cdef void define_class(int byte_class, bytes members) noexcept:
    for byte in members:
        BYTE_CLASSES[byte + 1] |= byte_class


cdef void define_classes() noexcept:
    cdef bytes blanks = b" \t\n\r\f"
    cdef bytes letters = bytes(range(c"A", c"Z" + 1)) + bytes(range(c"a", c"z" + 1))
    define_class(SPACE, b" \t")
    define_class(NEWLINE, b"\n\r")
    define_class(BLANK, blanks)
    define_class(LETTER, letters)
    define_class(DIGIT, b"0123456789")
    define_class(PUNCTUATION, b"!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~")
    define_class(ENDS_TAG_NAME, blanks + b"/>")
    define_class(ENDS_ATTRIBUTE_NAME, blanks + b"/>=")
    define_class(IN_STRICT_NAME, letters + b"0123456789_.:-")
    define_class(ENDS_STRICT_VALUE, blanks + b"\"'=<>`")
    define_class(ENDS_URL, blanks + b"<>[]()*`\\&")
    define_class(STARTS_INLINE, b"\\`*_~![]<&$:\n\r")
    define_class(STARTS_CELL_SYNTAX, b"\\`$|")
    define_class(MATH_SIGN, b"^_=+<>{")


define_classes()


cdef inline bint is_in(int byte, int classes) noexcept nogil:
    return BYTE_CLASSES[byte + 1] & classes != 0


cdef inline int lowered(int byte) noexcept nogil:
    return byte | 32 if is_in(byte, LETTER) else byte


cdef void copy_as_bytes(uint8_t *target, const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef const uint16_t *wide = <const uint16_t *>text.data
    cdef const int32_t *widest = <const int32_t *>text.data  # SSE2 compares signed numbers only
    cdef Py_ssize_t index
    if text.width == 1:
        memcpy(target, <const uint8_t *>text.data + start, end - start)
    elif text.width == 2:
        for index in range(start, end):
            target[index - start] = wide[index] if wide[index] < WIDE else <uint16_t>WIDE
    else:
        for index in range(start, end):
            target[index - start] = min(widest[index], <int32_t>WIDE)


cdef inline Source narrowed(const Source *source, Py_ssize_t limit, bint is_open) noexcept nogil:
    cdef Source part = source[0]
    part.limit, part.is_open, part.is_starved = limit, is_open, False
    return part


cdef inline uint8_t *bytes_at(const Source *source, Py_ssize_t position) noexcept nogil:
    return source.bytes + (position - source.origin)


cdef inline Py_ssize_t readable_from(const Source *source, Py_ssize_t position) noexcept nogil:
    """How many bytes there are, whatever the limit."""
    return source.origin + source.text.length - position


cdef inline uint32_t code_at(const Source *source, Py_ssize_t position) noexcept nogil:
    cdef uint8_t byte = bytes_at(source, position)[0]
    return byte if byte != WIDE else char_at(&source.text, position - source.origin)


cdef inline int peek(Source *source, Py_ssize_t position) noexcept nogil:
    if position < source.limit:
        return bytes_at(source, position)[0]
    source.is_starved |= source.is_open
    return END


cdef inline int peek_back(const Source *source, Py_ssize_t position) noexcept nogil:
    """A byte before the place that is being read. A stream keeps LOOK_BACK of them."""
    return bytes_at(source, position)[0] if position >= source.origin else END


cdef inline Py_ssize_t next_of(const Source *source, Py_ssize_t position, int classes) noexcept nogil:
    """The first byte of `classes`, or the limit. Like `next_byte`, it never starves the source."""
    cdef const uint8_t *cursor = bytes_at(source, position)
    cdef const uint8_t *limit = bytes_at(source, source.limit)
    while cursor < limit and not is_in(cursor[0], classes):
        cursor += 1
    return source.limit - (limit - cursor)


cdef inline Py_ssize_t next_byte(const Source *source, Py_ssize_t position, int byte) noexcept nogil:
    cdef const uint8_t *start = bytes_at(source, position)
    cdef const uint8_t *found = <const uint8_t *>memchr(start, byte, source.limit - position)
    return position + (found - start) if found else source.limit


cdef inline Py_ssize_t skip(Source *source, Py_ssize_t position, int classes) noexcept nogil:
    while is_in(peek(source, position), classes):
        position += 1
    return position


cdef inline Py_ssize_t skip_run(Source *source, Py_ssize_t position, int byte) noexcept nogil:
    while peek(source, position) == byte:
        position += 1
    return position


cdef inline Py_ssize_t skip_to(Source *source, Py_ssize_t position, int classes) noexcept nogil:
    while peek(source, position) != END and not is_in(peek(source, position), classes):
        position += 1
    return position


cdef inline Py_ssize_t skip_to_byte(Source *source, Py_ssize_t position, int byte) noexcept nogil:
    position = next_byte(source, position, byte)
    peek(source, position)
    return position


cdef inline bint is_blank_from(Source *source, Py_ssize_t position) noexcept nogil:
    return peek(source, skip(source, position, SPACE)) == END


cdef inline bint starts_with(Source *source, Py_ssize_t position, const char *word) noexcept nogil:
    """Whether `word` stands here. Its small letters match capitals too."""
    cdef int byte
    while word[0]:
        byte = peek(source, position)
        if byte != word[0] and lowered(byte) != word[0]:
            return False
        word += 1
        position += 1
    return True


cdef bint follows(const Source *source, Py_ssize_t position, const char *word) noexcept nogil:
    """Whether `word` stands just before `position`."""
    cdef Py_ssize_t length = strlen(word)
    position -= length
    return position >= source.origin and not memcmp(bytes_at(source, position), word, length)


cdef Py_ssize_t find(Source *source, Py_ssize_t position, const char *word) noexcept nogil:
    """Where `word`, which begins with no letter, next stands, or NOWHERE."""
    while True:
        position = skip_to_byte(source, position, word[0])
        if position == source.limit:
            return NOWHERE
        if starts_with(source, position, word):
            return position
        position += 1


cdef inline Py_ssize_t skip_past(Source *source, Py_ssize_t position, const char *word) noexcept nogil:
    position = find(source, position, word)
    return source.limit if position == NOWHERE else position + <Py_ssize_t>strlen(word)
