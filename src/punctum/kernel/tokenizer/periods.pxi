# Listed words, and the fate of a period. One that is not the sentence's last was judged to end nothing.
#
# Uses cursor.pxi, addresses.pxi (begins_slashes, label_end), patterns.pxi (punct_at).

cdef struct Entry:
    Py_ssize_t end  # 0 if there is none
    uint32_t facts


cdef Entry longest_entry(const Scan *scan, Py_ssize_t start, uint32_t wanted) noexcept nogil:
    """Find the longest listed word at `start` that has one of the `wanted` facts."""
    cdef Entry entry = Entry(0, 0)
    cdef Py_ssize_t index = start
    cdef Py_ssize_t room = scan.rules.longest_entry
    cdef uint32_t flags = class_at(scan, start)
    cdef uint32_t key = 0
    cdef uint32_t last = 0
    cdef uint32_t facts
    if not flags & IS_UPPER:
        wanted &= ANY_CASE
    while not flags & IS_SPACE and (room > 0 or flags & IS_COMBINING):
        key = extend_key(key, code_at(scan, index), flags)
        if not flags & IS_COMBINING:
            room -= 1
            last = flags
        index += 1
        flags = class_at(scan, index)
        if not (flags & IS_COMBINING or (is_spaced_alphanumeric(scan, flags) and last & IS_ALPHANUMERIC)):
            facts = word_facts(scan, key) & wanted
            if facts:
                entry = Entry(index, (facts | facts >> CAPITAL_SHIFT) & ANY_CASE)
    return entry


cdef inline bint is_final(const Scan *scan, Py_ssize_t period) noexcept nogil:
    return period >= scan.words_end or sign_at(scan, period + 1) == c"["


cdef bint begins_ellipsis(const Scan *scan, Py_ssize_t period) noexcept nogil:
    """Two periods are an abbreviation's and the sentence's; more are an ellipsis."""
    return sign_at(scan, period + 1) == c"." and sign_at(scan, period + 2) == c"."


cdef bint starter_follows(const Scan *scan, Py_ssize_t period) noexcept nogil:
    """Whether a word such as "The" follows, as it may where quotations are kept whole."""
    cdef Py_ssize_t start = skip_class(scan, period + 1, IS_SPACE)
    if not class_at(scan, start) & IS_UPPER:
        return False
    cdef Py_ssize_t end = alphanumerics_end(scan, start)
    return sign_at(scan, end) != c"." and facts_between(scan, start, end) & STARTER


cdef bint sentence_goes_on(const Scan *scan, Py_ssize_t period) noexcept nogil:
    return not (
        is_final(scan, period)
        or sign_at(scan, period + 1) == c"."
        or class_at(scan, period + 1) & IS_QUOTE
        or starter_follows(scan, period)
    )


cdef bint is_inner_period(const Scan *scan, Py_ssize_t piece, Py_ssize_t period) noexcept nogil:
    """Tell "os.path" and "U.S" from "J.Smith" and "done.I", which lack a space."""
    cdef uint32_t right = class_at(scan, period + 1)
    cdef Py_ssize_t letters = count_characters(scan, piece, period)
    if not right & IS_UPPER:
        if letters > 2 and right & IS_LOWER and is_beyond_latin(code_at(scan, period + 1)):
            return False  # Names in programs, which look like this, are in Latin letters.
        return not begins_slashes(scan, label_end(scan, period + 1))
    if is_title_case(scan, period + 1):
        return False
    if not class_before(scan, period) & IS_LOWER or letters == 1:
        return True
    cdef bint ends_in_period = sign_at(scan, next_start(scan, period + 1)) == c"."
    return letters == 2 and (class_at(scan, piece) & IS_UPPER or ends_in_period)


cdef inline bint is_beyond_latin(uint32_t code) noexcept nogil:
    return 0x370 <= code < 0x1D00 or 0x1F00 <= code < 0x2000


cdef bint number_keeps_period(const Scan *scan, Py_ssize_t start, Py_ssize_t period) noexcept nogil:
    if facts_between(scan, start, period + 1) & USERS_OWN:
        return scan.rules.keeps_periods
    if start == scan.start and sign_at(scan, period + 1) != c"." and period - start <= 8:
        if not class_at(scan, skip_class(scan, period + 1, IS_SPACE)) & IS_LOWER:
            return scan.rules.keeps_list_numbers
    return scan.rules.keeps_ordinals and sentence_goes_on(scan, period)


cdef bint is_roman(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    while start < end and class_at(scan, start) & IS_UPPER and is_among(sign_at(scan, start), b"ivxlc"):
        start += 1
    return start == end


cdef bint is_dotted(const Scan *scan, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t end) noexcept nogil:
    """Whether a word ends like "a.k.a" or, with a space, like "z. B"."""
    cdef Py_ssize_t letters = count_characters(scan, piece, end)
    if piece > start:
        return letters <= 2 and sign_at(scan, piece - 1) == c"." and class_at(scan, piece) & IS_LETTER
    if letters > 1 or not class_at(scan, start - 1) & IS_SPACE or sign_at(scan, start - 2) != c".":
        return False
    cdef Py_ssize_t letter = previous_start(scan, start - 2)
    return class_at(scan, letter) & IS_LETTER and follows_gap(scan, letter)


cdef bint unlisted_keeps_period(
    const Scan *scan, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t period
) noexcept nogil:
    if is_dotted(scan, start, piece, period):
        return not begins_ellipsis(scan, period)
    if not sentence_goes_on(scan, period) or not class_before(scan, period) & IS_LETTER:
        return False
    if is_among(sign_at(scan, period + 1), b",;:"):
        return True
    if piece > start and sign_at(scan, piece - 1) == c"'":
        return False
    cdef Py_ssize_t letters = count_characters(scan, piece, period)
    cdef uint32_t following = class_at(scan, skip_class(scan, period + 1, IS_SPACE))
    if letters == 1 or (scan.rules.keeps_ordinals and is_roman(scan, piece, period)):
        return True
    if letters > scan.rules.longest_unlisted or not class_at(scan, period + 1) & IS_SPACE:
        return False
    if following & (IS_LOWER | IS_DIGIT):
        return True
    return following & IS_LETTER and not class_at(scan, piece) & IS_LOWER


cdef Py_ssize_t whole_word_end(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Lengthen a word to the listed one that it begins, whatever its patterns say."""
    return max(end, longest_entry(scan, start, WHOLE | WHOLE << CAPITAL_SHIFT).end)


cdef Py_ssize_t finish_word(Scan *scan, Py_ssize_t start, Py_ssize_t piece, Py_ssize_t end) noexcept nogil:
    """Lengthen a word to the listed one that it begins, or by its period. `piece` starts its last piece."""
    if not scan.rules.is_listed_punct[sign_at(scan, end) % PUNCT_SLOTS]:
        return end
    cdef Entry entry = longest_entry(scan, start, LISTED_WORD | LISTED_WORD << CAPITAL_SHIFT)
    if entry.end > end and entry.facts & WHOLE and not class_at(scan, entry.end) & IS_LOWER:
        return entry.end
    if entry.end <= end and piece > start and sign_at(scan, end) == c"." and follows_hyphen(scan, piece):
        entry = longest_entry(scan, piece, LISTED_WORD | LISTED_WORD << CAPITAL_SHIFT)  # as in "ex-Gov."
    if entry.end > end and is_abbreviation(scan, start, entry):
        scan.kind = ABBREVIATION
        if scan.rules.keeps_periods:
            return entry.end - begins_ellipsis(scan, entry.end - 1)
    elif sign_at(scan, end) == c"." and unlisted_keeps_period(scan, start, piece, end):
        scan.kind = ABBREVIATION
        return end + scan.rules.keeps_periods
    return end


cdef inline bint follows_hyphen(const Scan *scan, Py_ssize_t index) noexcept nogil:
    return punct_at(scan, index - 1) == c"-"


cdef bint is_abbreviation(const Scan *scan, Py_ssize_t start, Entry entry) noexcept nogil:
    cdef Py_ssize_t period = entry.end - 1
    if entry.facts & USERS_OWN:
        return True
    # A capital that stands alone is a letter's name, as in "vitamin C.", whatever "c." may stand for.
    cdef bint is_letter_name = class_at(scan, start) & IS_UPPER and next_start(scan, start) == period
    if entry.facts & ALWAYS_ABBREVIATION and not is_letter_name:
        return True
    return entry.facts & (ALWAYS_ABBREVIATION | ABBREVIATION_BEFORE_NUMBER) and sentence_goes_on(scan, period)
