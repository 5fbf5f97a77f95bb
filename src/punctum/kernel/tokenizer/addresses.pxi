# URLs and e-mail addresses. A reader returns the token's end, or 0 if it finds none.
#
# Uses cursor.pxi, paths.pxi (read_file_name), patterns.pxi (match_pattern).

cdef inline bint runs_on(uint32_t flags) noexcept nogil:
    """Whether this is a script in which the sentence goes on after an address with no space."""
    return flags & (IS_HAN_OR_KANA | IS_UNSPACED) or flags >> GRAPHEME_SHIFT >= GRAPHEME_HANGUL_L


cdef bint is_name_letter(const Scan *scan, Py_ssize_t index) noexcept nogil:
    cdef uint32_t flags = class_at(scan, index)
    return flags & (IS_LETTER | IS_DIGIT) and not runs_on(flags)


cdef Py_ssize_t label_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    if is_name_letter(scan, index):
        index = skip_class(scan, skip_plain_letters(scan, index), IS_COMBINING)
    while is_name_letter(scan, index):
        index = next_start(scan, index)
    return index


cdef Py_ssize_t name_end(const Scan *scan, Py_ssize_t index, const char *links) noexcept nogil:
    """The end of letters and digits with single `links` between them."""
    index = label_end(scan, index)
    while is_among(sign_at(scan, index), links) and is_name_letter(scan, index + 1):
        index = label_end(scan, index + 1)
    return index


cdef Py_ssize_t last_label_start(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    while end > start and class_at(scan, end - 1) & (IS_LETTER | IS_DIGIT | IS_COMBINING):
        end -= 1
    return end


cdef bint has_ending(const Scan *scan, Py_ssize_t start, Py_ssize_t end, uint32_t fact) noexcept nogil:
    """Whether a name ends in a period and a listed label. "Done.It" lacks a space, and is no address."""
    cdef Py_ssize_t label = last_label_start(scan, start, end)
    return (
        label > start
        and sign_at(scan, label - 1) == c"."
        and not is_title_case(scan, label)
        and facts_between(scan, label, end) & fact
    )


cdef bint is_host(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    if skip_sign(scan, start, c"w") == start + 3 and sign_at(scan, start + 3) == c"." and end > start + 4:
        return True
    return has_ending(scan, start, end, DOMAIN_ENDING) or is_numeric_host(scan, start, end)


cdef bint ends_url(const Scan *scan, Py_ssize_t index) noexcept nogil:
    cdef uint32_t flags = class_at(scan, index)
    cdef uint32_t sign = sign_at(scan, index)
    if flags & IS_SPACE or flags & IS_INVISIBLE and not flags & IS_COMBINING:
        return True
    if sign == c"." and sign_at(scan, index + 1) == c".":  # an ellipsis, unless it is "/../"
        return sign_at(scan, index - 1) != c"/"
    if flags & IS_COMBINING:
        return False
    if sign < 128:
        return is_among(sign, b'<>"`')
    if runs_on(flags):  # these count only as a whole part of the path
        if flags & (IS_HIRAGANA | IS_PUNCTUATION):
            return True
        return not (is_among(sign_at(scan, index - 1), b"/=#_") or runs_on(class_before(scan, index)))
    return not flags & IS_ALPHANUMERIC


cdef Py_ssize_t url_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """Read the rest of a URL, without the punctuation and brackets of the sentence round it."""
    cdef Py_ssize_t end = index
    cdef Py_ssize_t depth = 0
    cdef uint32_t sign
    while not ends_url(scan, index):
        sign = sign_at(scan, index)
        if is_among(sign, b"([{"):
            if depth == 0 and sign != c"(" and end < index:  # a footnote after the final punctuation
                break
            depth += 1
        elif is_among(sign, b")]}"):
            if depth == 0:
                break
            depth -= 1
        index += 1
        if not is_among(sign, b".,;:!?'*([{|"):
            end = index
    return end


cdef Py_ssize_t host_path_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """Read the port, path and query that may follow a host."""
    if sign_at(scan, index) == c":" and class_at(scan, index + 1) & IS_DIGIT:
        index = skip_class(scan, index + 1, IS_DIGIT)
    cdef uint32_t sign = sign_at(scan, index)
    if sign == c"/" or (is_among(sign, b"?#") and class_at(scan, index + 1) & IS_LOWER):
        return url_end(scan, index)
    return index


cdef bint may_be_address(Scan *scan, Py_ssize_t start) noexcept nogil:
    """A quick look for one of the signs that every address has, with more of the address after it."""
    if start < scan.no_address_before or not is_name_letter(scan, start):
        return False
    if start > scan.next_sign:
        scan.next_sign = start
        while scan.next_sign < scan.end and not may_end_name(char_at(&scan.text, scan.next_sign)):
            scan.next_sign = skip_plain_letters(scan, scan.next_sign + 1)
    return code_at(scan, scan.next_sign) != c" " and code_at(scan, scan.next_sign + 1) != c" "


cdef inline bint may_end_name(uint32_t code) noexcept nogil:
    return code in (c" ", c".", c"@", c":", c"/", c"\\")


cdef Py_ssize_t read_address(Scan *scan, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t host_end = name_end(scan, start, b".-_")
    cdef Py_ssize_t at_sign = local_part_end(scan, start, host_end)
    scan.no_address_before = host_end
    if sign_at(scan, at_sign) == c"@" and is_name_letter(scan, at_sign + 1):
        return read_email(scan, at_sign)
    scan.kind = URL
    if has_scheme(scan, start, host_end):
        return read_scheme_url(scan, start, host_end)
    if is_dotted_abbreviation(scan, start, host_end):
        return 0
    if is_host(scan, start, host_end) or is_doi(scan, start, host_end):
        return host_path_end(scan, host_end)
    return read_file_name(scan, start, host_end)


cdef Py_ssize_t local_part_end(Scan *scan, Py_ssize_t start, Py_ssize_t index) noexcept nogil:
    """Where the "@" would stand if an e-mail address began at `start`. Its plain part ends at `index`."""
    if index < scan.no_email_before or not is_among(sign_at(scan, index), b"+%'"):
        return index
    if sign_at(scan, index) == c"'" and match_pattern(scan, start, index, c"'", index + 1):  # "l'info@..."
        return index
    scan.no_email_before = name_end(scan, index, b".-_+%'")
    return scan.no_email_before


cdef bint is_dotted_abbreviation(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether this is "D.C." or "Fed.Cl.", and so no address, whatever its last label."""
    if sign_at(scan, end) != c".":
        return False
    cdef Py_ssize_t label = last_label_start(scan, start, end)
    if count_characters(scan, start, label) <= 2 and count_characters(scan, label, end) <= 2:
        return True
    if count_characters(scan, label, end) == 1 and class_at(scan, label) & IS_UPPER:
        return True
    return facts_between(scan, start, end + 1) != 0


cdef Py_ssize_t read_email(Scan *scan, Py_ssize_t at_sign) noexcept nogil:
    cdef Py_ssize_t end = name_end(scan, at_sign + 1, b".-_")
    cdef Py_ssize_t label = last_label_start(scan, at_sign, end)
    scan.kind = WORD
    if sign_at(scan, label - 1) == c"." and class_at(scan, label) & IS_LETTER:
        scan.kind = EMAIL
        if is_title_case(scan, label) and has_ending(scan, at_sign, label - 1, DOMAIN_ENDING):
            return label - 1
    return end


cdef bint begins_slashes(const Scan *scan, Py_ssize_t index) noexcept nogil:
    return sign_at(scan, index) == c":" and sign_at(scan, index + 1) == c"/" == sign_at(scan, index + 2)


cdef Py_ssize_t read_scheme_url(Scan *scan, Py_ssize_t start, Py_ssize_t colon) noexcept nogil:
    cdef Py_ssize_t label = last_label_start(scan, start, colon)
    if label > start and sign_at(scan, label - 1) == c".":  # a sentence runs up to the scheme
        scan.no_address_before = label
        return 0
    return url_end(scan, colon)


cdef bint has_scheme(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    if sign_at(scan, end) != c":":
        return False
    if begins_slashes(scan, end):
        return True
    return is_name_letter(scan, end + 1) and facts_between(scan, start, end) & SCHEME


cdef bint is_doi(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    return (
        sign_at(scan, end) == c"/"
        and 7 <= end - start <= 8
        and sign_at(scan, start) == c"1"
        and sign_at(scan, start + 1) == c"0"
        and sign_at(scan, start + 2) == c"."
        and skip_class(scan, start + 3, IS_DIGIT) == end
    )


cdef bint is_numeric_host(const Scan *scan, Py_ssize_t index, Py_ssize_t end) noexcept nogil:
    """Whether four numbers stand before a port or a path. Alone, they may as well be an amount."""
    if not is_among(sign_at(scan, end), b":/") or not is_name_letter(scan, end + 1):
        return False
    for _ in range(3):
        index = skip_class(scan, index, IS_DIGIT)
        if sign_at(scan, index) != c".":
            return False
        index += 1
    return skip_class(scan, index, IS_DIGIT) == end
