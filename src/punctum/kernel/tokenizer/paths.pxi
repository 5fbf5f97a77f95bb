# File names, paths and handles. A reader returns the token's end, or 0 if it finds none.
#
# Uses cursor.pxi, addresses.pxi (has_ending, is_name_letter, label_end, name_end).

cdef Py_ssize_t read_file_name(Scan *scan, Py_ssize_t start, Py_ssize_t index) noexcept nogil:
    """Read a file's name with its folders. The first name of the path ends at `index`."""
    scan.kind = WORD
    cdef bint is_drive = index == start + 1 and code_at(scan, start) < 128 and sign_at(scan, index) == c":"
    if is_drive and sign_at(scan, index + 1) == c"\\":
        return path_end(scan, index + 1)
    cdef Py_ssize_t end = path_end(scan, index)
    if has_ending(scan, start, end, FILE_ENDING):
        return end
    scan.no_address_before = max(scan.no_address_before, end)
    return 0


cdef Py_ssize_t path_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    while is_among(sign_at(scan, index), b"/\\"):
        if is_name_letter(scan, index + 1):
            index = name_end(scan, index + 1, b".-_")
        elif is_among(sign_at(scan, index + 1), b"._") and is_name_letter(scan, index + 2):
            index = name_end(scan, index + 2, b".-_")
        else:
            break
    return index


cdef Py_ssize_t read_rooted_path(Scan *scan, Py_ssize_t start) noexcept nogil:
    """Read "/usr/bin", "~/notes", "../a.txt" or ".txt"; but "/or" is a slash and a word."""
    cdef Py_ssize_t root = start + 1 if sign_at(scan, start) == c"~" else skip_sign(scan, start, c".")
    cdef Py_ssize_t end
    scan.kind = WORD
    if sign_at(scan, root) != c"/":
        end = label_end(scan, root)
        return end if root == start + 1 and has_ending(scan, start, end, FILE_ENDING) else 0
    end = path_end(scan, root)
    if end == root or (root == start and end == label_end(scan, root + 1)):
        return 0
    return end + (sign_at(scan, end) == c"/")


cdef inline bint begins_handle(uint32_t sign) noexcept nogil:
    return sign in (c"#", c"@", 0xFF03, 0xFF20)  # and their wide forms


cdef Py_ssize_t read_handle(Scan *scan, Py_ssize_t start) noexcept nogil:
    """Read "#topic" or "@name". "#1" is a symbol and a number."""
    cdef Py_ssize_t end = start + 1
    cdef uint32_t seen = 0
    while class_at(scan, end) & (IS_LETTER | IS_DIGIT) or sign_at(scan, end) == c"_":
        if class_at(scan, end) & scan.rules.unspaced and class_at(scan, start + 1) & IS_DIGIT:
            break
        seen |= class_at(scan, end)
        end = next_start(scan, end)
    if not seen & IS_LETTER:
        return 0
    scan.kind = HANDLE
    if sign_at(scan, start) == c"#":
        # Chinese tags are closed by a second sign.
        return end + (seen & IS_HAN != 0 and sign_at(scan, end) == c"#" and not is_name_letter(scan, end + 1))
    end = start + 1
    while is_name_letter(scan, end) or sign_at(scan, end) == c"_" or (
        is_among(sign_at(scan, end), b".-@")
        and is_name_letter(scan, end + 1)
        and not is_title_case(scan, end + 1)
    ):
        end = next_start(scan, end)
    return end if end > start + 1 else skip_class(scan, end, IS_LETTER | IS_DIGIT | IS_COMBINING)
