# Soft line breaks that are more than wraps. Chat models write lists and labels that are not Markdown's, one
# to a line. Such a break stays in the text, for the method to judge as it would in plain text.

cdef enum:
    LONGEST_LINE_LABEL = 48
    LONGEST_ORDINAL = 4


cdef bint starts_own_line(Source *source, Py_ssize_t newline, Py_ssize_t start) noexcept nogil:
    cdef int byte = peek(source, start)
    cdef Py_ssize_t end
    if byte == END:
        return False
    if byte > 127 and is_bullet(code_at(source, start)):
        return True
    if byte == c"-" or byte == c"+" or byte == c"*":
        return peek(source, start + 1) == c" " or is_bold_label(source, start)
    if byte == c"[":
        end = skip(source, start + 1, DIGIT)
        return end > start + 1 and starts_with(source, end, b"] ")
    if is_in(byte, DIGIT) and is_in(peek_back(source, newline - 1), LETTER):
        return False  # "on page\n14. Then"
    return is_ordinal(source, start) or is_plain_label(source, start)


cdef inline bint is_bullet(uint32_t code) noexcept nogil:
    return code in (0xB7, 0x2022, 0x30FB) or code > 0x2300 and flags_of(code) & IS_SYMBOL != 0


cdef bint is_ordinal(Source *source, Py_ssize_t start) noexcept nogil:
    """`4.`, `b)` or `III.`, but no year."""
    cdef Py_ssize_t end = start
    while end - start < LONGEST_ORDINAL and peek(source, end) in (c"I", c"V", c"X"):
        end += 1
    if end == start and is_in(peek(source, start), LETTER | DIGIT):
        end += 1 + (is_in(peek(source, start), DIGIT) and is_in(peek(source, start + 1), DIGIT))
    return end > start and peek(source, end) in (c".", c")") and peek(source, end + 1) == c" "


cdef bint is_plain_label(Source *source, Py_ssize_t start) noexcept nogil:
    """`Date: `"""
    cdef Py_ssize_t end = start
    if not flags_of(code_at(source, start)) & IS_UPPER:
        return False
    while end - start < LONGEST_LINE_LABEL and is_letter_at(source, end):
        end += 1
    return starts_with(source, end, b": ")


cdef bint is_bold_label(Source *source, Py_ssize_t start) noexcept nogil:
    """`**Date:**`, `**Date**:`, or a line that is all bold."""
    if not starts_with(source, start, b"**"):
        return False
    cdef Py_ssize_t end = start + 2
    while end - start < LONGEST_LINE_LABEL and peek(source, end) not in (END, c"*", c"\n", c"\r"):
        end += 1
    if not starts_with(source, end, b"**"):
        return False
    return is_colon_at(source, end - 1) or is_colon_at(source, end + 2) or ends_line(source, end + 2)


cdef inline bint is_colon_at(Source *source, Py_ssize_t position) noexcept nogil:
    return peek(source, position) != END and flags_of(code_at(source, position)) & IS_COLON != 0


cdef bint begins_line(const Source *source, Py_ssize_t position) noexcept nogil:
    cdef Py_ssize_t start = position
    while position - start < LOOK_BACK - 1 and is_in(peek_back(source, start - 1), SPACE):
        start -= 1
    return is_in(peek_back(source, start - 1), NEWLINE)
