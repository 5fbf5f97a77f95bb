# Character references, by the rules of HTML.

cdef enum:
    LONGEST_ENTITY = 32
    LONGEST_NUMBERED_REFERENCE = 10  # in Markdown
    PAST_UNICODE = 0x110000
    REPLACEMENT_CHARACTER = 0xFFFD


cdef struct Reference:
    Py_ssize_t end  # NOWHERE if there is none
    uint32_t first  # 0 if it stands for nothing
    uint32_t second  # 0 if it stands for one character


cdef Names ENTITIES  # the two characters of each, 32 bits apiece
cdef uint32_t WINDOWS_CHARACTERS[32]  # what the numbers from 128 stand for


cdef int define_entities() except -1:
    from html.entities import html5

    for name, text in html5.items():
        if not add_name(&ENTITIES, name_key(name), ord(text[0]) | ord(text[1:] or "\0") << 32):
            raise MemoryError
    for code in range(128, 160):
        WINDOWS_CHARACTERS[code - 128] = ord(bytes([code]).decode("cp1252", "ignore") or chr(code))
    return 0


define_entities()


cdef Reference read_reference(Source *source, Py_ssize_t start) noexcept nogil:
    """What the "&" at `start` stands for."""
    if peek(source, start + 1) == c"#":
        return read_number(source, start + 2)
    return read_entity(source, start + 1)


cdef Reference read_entity(Source *source, Py_ssize_t start) noexcept nogil:
    """The longest name wins. Some old ones are known without their semicolon too."""
    cdef Reference found = Reference(NOWHERE, 0, 0)
    cdef uint64_t key = 0
    cdef uint64_t characters
    cdef Py_ssize_t position
    cdef int byte
    for position in range(start, start + LONGEST_ENTITY + 1):
        byte = peek(source, position)
        if byte != c";" and not is_in(byte, LETTER | DIGIT):
            break
        key = extend_name(key, byte)
        characters = look_up(&ENTITIES, key)
        if characters:
            found = Reference(position + 1, <uint32_t>characters, characters >> 32)
        if byte == c";":
            break
    return found


cdef Reference read_number(Source *source, Py_ssize_t start) noexcept nogil:
    cdef int base = 16 if lowered(peek(source, start)) == c"x" else 10
    cdef Py_ssize_t first = start + (base == 16)
    cdef Py_ssize_t end = first
    cdef int number = 0
    while digit_value(peek(source, end)) < base:
        number = min(number * base + digit_value(peek(source, end)), <int>PAST_UNICODE)
        end += 1
    if end == first:
        return Reference(NOWHERE, 0, 0)
    return Reference(end + (peek(source, end) == c";"), numbered_character(number), 0)


cdef inline int digit_value(int byte) noexcept nogil:
    if is_in(byte, DIGIT):
        return byte - c"0"
    return lowered(byte) - c"a" + 10 if is_in(byte, LETTER) else 36


cdef uint32_t numbered_character(uint32_t number) noexcept nogil:
    if number == 0 or number == PAST_UNICODE or 0xD800 <= number <= 0xDFFF:
        return REPLACEMENT_CHARACTER
    if 128 <= number < 160:
        return WINDOWS_CHARACTERS[number - 128]
    cdef bint is_control = number == 127 or number < 32 and not is_in(number, BLANK)
    cdef bint is_noncharacter = 0xFDD0 <= number <= 0xFDEF or number & 0xFFFE == 0xFFFE
    return 0 if is_control or is_noncharacter else number
