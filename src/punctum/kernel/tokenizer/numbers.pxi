# Numbers and dates: what holds digits together in every language.
#
# Uses cursor.pxi, patterns.pxi (punct_at).

cdef inline Py_ssize_t digits_at(const Scan *scan, Py_ssize_t index) noexcept nogil:
    return skip_class(scan, index, IS_DIGIT) - index


cdef Py_ssize_t exponent_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """Step over the "e-5" of "1e-5", if there is one."""
    if sign_at(scan, index) != c"e":
        return index
    cdef Py_ssize_t first = index + 1 + is_among(sign_at(scan, index + 1), b"+-")
    cdef Py_ssize_t end = skip_class(scan, first, IS_DIGIT)
    return end if end > first and not class_at(scan, end) & (IS_ALPHANUMERIC | IS_COMBINING) else index


cdef bint comma_joins(const Scan *scan, Py_ssize_t start, Py_ssize_t comma) noexcept nogil:
    """Tell "2,5", "1,250" and "1,00,000" from the list "1,2,3"."""
    cdef Py_ssize_t digits = digits_at(scan, comma + 1)
    cdef Py_ssize_t after = comma + 1 + digits
    if digits == 3:
        return True
    if sign_at(scan, after) == c"," and digits_at(scan, after + 1):
        if digits_at(scan, after + 1) == 2 and sign_at(scan, after + 3) == c",":
            after += 3
        return digits == 2 and digits_at(scan, after + 1) == 3
    return not (sign_at(scan, start - 1) == c"," and class_at(scan, start - 2) & IS_DIGIT)


cdef bint is_chain(const Scan *scan, Py_ssize_t piece, Py_ssize_t index, uint32_t punct) noexcept nogil:
    """Whether `punct` links three numbers or more, or is in a telephone number: "2024-05-17", "555-0142"."""
    cdef Py_ssize_t digits = digits_at(scan, index + 1)
    cdef Py_ssize_t after = index + 1 + digits
    if punct_at(scan, after) == punct and digits_at(scan, after + 1):
        return True
    if punct_at(scan, piece - 1) == punct and class_at(scan, piece - 2) & IS_DIGIT:
        return True
    return index - piece == 3 and digits == 4 and skip_sign(scan, after - 2, c"0") < after


cdef bint space_joins(const Scan *scan, Py_ssize_t piece, Py_ssize_t index) noexcept nogil:
    """Whether the white space at `index` separates the thousands of one number."""
    cdef uint32_t space = code_at(scan, index)
    return (
        (space in (0xA0, 0x2007, 0x2009, 0x202F) or (space == c" " and scan.rules.groups_by_spaces))
        and index - piece <= 3
        and digits_at(scan, index + 1) == 3
        and not is_among(sign_at(scan, piece - 1), b".,:/")
        and not class_at(scan, index + 4) & (IS_LETTER | IS_COMBINING)
    )


cdef bint is_date(const Scan *scan, Py_ssize_t index, Py_ssize_t end) noexcept nogil:
    """Whether a number is a day, a month and a year, in any of their usual orders."""
    cdef Py_ssize_t lengths[3]
    cdef uint32_t values[3]
    cdef uint32_t punct = sign_at(scan, index + digits_at(scan, index))
    cdef int part
    if not (6 <= end - index <= 11 and is_among(punct, b"./-")):
        return False
    for part in range(3):
        lengths[part] = digits_at(scan, index)
        values[part] = small_value(scan, index, lengths[part])
        index += lengths[part] + 1
        if part < 2 and sign_at(scan, index - 1) != punct:
            return False
    if index < end:
        return False
    if lengths[0] == 4:
        return 1 <= values[1] <= 12 and 1 <= values[2] <= 31
    if not (lengths[2] == 4 or (lengths[2] == 2 and (punct != c"." or lengths[1] == 2))):
        return False
    return 1 <= min(values[0], values[1]) <= 12 and max(values[0], values[1]) <= 31


cdef uint32_t small_value(const Scan *scan, Py_ssize_t start, Py_ssize_t digits) noexcept nogil:
    """The value of one or two digits; 0 for more."""
    if digits == 1:
        return digit_value(scan, start)
    return 10 * digit_value(scan, start) + digit_value(scan, start + 1) if digits == 2 else 0


cdef uint32_t digit_value(const Scan *scan, Py_ssize_t index) noexcept nogil:
    # Unicode lays out the digits of each script in a row, from zero.
    cdef uint32_t code = code_at(scan, index)
    cdef uint32_t value = 0
    while flags_of(code - value - 1) & IS_DIGIT:
        value += 1
    return value % 10
