# Words and numbers: pieces of letters and digits, with the punctuation that stays between them.
#
# Uses cursor.pxi, numbers.pxi (comma_joins, digits_at, exponent_end, is_chain, is_date, space_joins),
# patterns.pxi (match_pattern, punct_at, Split, Wildcard), periods.pxi (finish_word, is_inner_period,
# number_keeps_period, whole_word_end).

cdef Py_ssize_t read_word(Scan *scan, Py_ssize_t start, Py_ssize_t piece) noexcept nogil:
    """Read a word or a number, whose first letter or digit is at `piece`."""
    cdef Py_ssize_t end, following
    cdef uint32_t splits
    scan.kind = NUMBER
    while True:
        end = piece_end(scan, piece)
        if class_at(scan, end) & IS_SPACE:
            if scan.kind != NUMBER or not space_joins(scan, piece, end):
                break
            piece = end + 1
        elif is_spaced_alphanumeric(scan, class_at(scan, end)):  # letters after a number, or the reverse
            if is_footnote(scan, piece, end) or match_pattern(scan, piece, end, NO_PUNCT, end):
                break
            piece = end
        else:
            following = link_end(scan, piece, end)
            if following:
                piece = following
                continue
            splits = splits_at(scan, start, piece, end)
            if splits == SPLIT_BOTH:
                return finish_token(scan, start, piece, end)
            if splits == SPLIT_BEFORE:
                scan.clitic_start = end
                return whole_word_end(scan, start, end)
            if splits == SPLIT_AFTER or not is_spaced_alphanumeric(scan, class_at(scan, end + 1)):
                return whole_word_end(scan, start, end + 1)
            piece = end + 1
    if scan.kind == NUMBER and is_date(scan, start, end):
        scan.kind = DATE
    return end


cdef Py_ssize_t piece_end(Scan *scan, Py_ssize_t piece) noexcept nogil:
    if scan.kind == NUMBER and class_at(scan, piece) & (IS_DIGIT | IS_NUMERAL):
        while not class_at(scan, piece) & IS_LETTER and is_spaced_alphanumeric(scan, class_at(scan, piece)):
            piece = next_start(scan, piece)
        return exponent_end(scan, piece)
    scan.kind = WORD
    cdef Py_ssize_t end = alphanumerics_end(scan, piece)
    cdef Py_ssize_t level_end = end
    while level_end > piece and is_raised_digit(code_at(scan, level_end - 1)):
        level_end -= 1
    return level_end if level_end > piece else end


cdef inline bint is_raised_digit(uint32_t code) noexcept nogil:
    return code in (0xB2, 0xB3, 0xB9, 0x2070) or 0x2074 <= code <= 0x2079


cdef bint is_footnote(const Scan *scan, Py_ssize_t piece, Py_ssize_t end) noexcept nogil:
    return is_raised_digit(code_at(scan, end)) and count_characters(scan, piece, end) > 3


cdef Py_ssize_t link_end(const Scan *scan, Py_ssize_t piece, Py_ssize_t index) noexcept nogil:
    """Where the next piece starts if underscores, a format character or ".-" lead to it; else 0."""
    cdef uint32_t sign = sign_at(scan, index)
    cdef Py_ssize_t end = index + 1
    if sign == c"_":
        end = skip_sign(scan, index, sign)
    elif sign == c"." and punct_at(scan, end) == c"-":  # "J.-P."
        end += 1
        if not (scan.rules.keeps_periods and class_at(scan, end) & IS_LETTER and scan.kind == WORD):
            return 0
        if match_pattern(scan, piece, index, c"-", end):
            return 0
    elif not (0x200E <= sign <= 0x200F or 0x202A <= sign <= 0x202E or sign in (0x180E, 0x2060, 0xFEFF)):
        return 0
    return end if is_spaced_alphanumeric(scan, class_at(scan, end)) else 0


cdef uint32_t splits_at(
    const Scan *scan, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t index
) noexcept nogil:
    """Return the SPLIT_ bits for the character at `index`, which follows a piece."""
    cdef uint32_t punct = punct_at(scan, index)
    cdef uint32_t right = class_at(scan, index + 1)
    if not class_at(scan, index) & (IS_PUNCTUATION | IS_SYMBOL):
        return SPLIT_BOTH
    if not is_spaced_alphanumeric(scan, right):
        if punct in (c".", c",") or punct == punct_at(scan, index + 1) or (punct == c"'" and scan.is_quoting):
            return SPLIT_BOTH
        if punct == c"-" and not (right & IS_SPACE or is_among(sign_at(scan, index + 1), b",/)")):
            return SPLIT_BOTH
    elif right & IS_DIGIT and class_at(scan, index - 1) & IS_DIGIT:
        if punct == c",":
            return NO_SPLIT if comma_joins(scan, start, index) else SPLIT_BOTH
        if punct in (c"-", c"/") and is_chain(scan, piece, index, punct):
            return NO_SPLIT
    elif punct == c"." and not is_inner_period(scan, piece, index):
        return SPLIT_BOTH
    cdef uint32_t splits = match_pattern(scan, piece, index, punct, index + 1)
    if splits == SPLIT_BEFORE and is_inside_compound(scan, piece, index, punct):
        return NO_SPLIT
    return splits


cdef bint is_inside_compound(
    const Scan *scan, Py_ssize_t piece, Py_ssize_t index, uint32_t punct
) noexcept nogil:
    """Whether what looks like a clitic is followed by a piece that is none, as in "Bar-le-Duc"."""
    cdef Py_ssize_t after = alphanumerics_end(scan, index + 1)
    if punct_at(scan, after) != punct or not class_at(scan, after + 1) & IS_LETTER:
        return False
    return match_pattern(scan, piece, index, punct, after + 1) == NO_SPLIT


cdef Py_ssize_t finish_token(Scan *scan, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t end) noexcept nogil:
    if scan.kind == WORD:
        return finish_word(scan, start, piece, end)
    if is_date(scan, start, end):
        scan.kind = DATE
    return end + (sign_at(scan, end) == c"." and number_keeps_period(scan, start, end))


cdef bint punct_begins_word(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """Whether the punctuation at `index` belongs to what follows it, as in "-5" and "'em"."""
    cdef uint32_t punct = punct_at(scan, index)
    if not is_spaced_alphanumeric(scan, class_at(scan, index + 1)):
        return False
    if index == scan.clitic_start:
        return True
    if not follows_gap(scan, index) or (punct == c"-" and index == scan.start):  # that is a bullet
        return False
    if punct == c"'" and digits_at(scan, index + 1) not in (0, 2):  # only a year is shortened
        return False
    return not match_pattern(scan, index, index, punct, index + 1)
