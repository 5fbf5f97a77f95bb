# Tokens that begin with neither a letter nor a digit: punctuation, symbols and emoji.
#
# Uses cursor.pxi, addresses.pxi (label_end), graphemes.pxi (grapheme_at), paths.pxi (begins_handle,
# read_handle, read_rooted_path), periods.pxi (Entry, longest_entry), words.pxi (punct_begins_word,
# read_word).

cdef Py_ssize_t read_punctuation(Scan *scan, Py_ssize_t start) noexcept nogil:
    cdef uint32_t flags = class_at(scan, start)
    cdef uint32_t sign = sign_at(scan, start)
    cdef Py_ssize_t end = 0
    if flags & IS_INVISIBLE and grapheme_at(scan, start) == GRAPHEME_CONTROL:
        return read_invisibles(scan, start)
    if not class_at(scan, start + 1) & IS_SPACE:
        end = read_special(scan, start, sign)
    if end:
        return end
    note_nesting(scan, start, sign)
    scan.kind = SYMBOL
    if flags & (IS_PUNCTUATION | IS_BACKTICK) and not word_facts(scan, sign) & STANDS_FOR_WORD:
        scan.kind = PUNCTUATION
    return run_end(scan, start, sign)


cdef Py_ssize_t read_invisibles(Scan *scan, Py_ssize_t index) noexcept nogil:
    scan.kind = SYMBOL
    while class_at(scan, index) & (IS_INVISIBLE | IS_SPACE | IS_COMBINING) == IS_INVISIBLE:
        index += 1
    return index


cdef Py_ssize_t read_special(Scan *scan, Py_ssize_t start, uint32_t sign) noexcept nogil:
    """Read what punctuation may begin: a word, an emoticon, an entity, a handle or a path; else return 0."""
    if punct_begins_word(scan, start):
        return read_word(scan, start, start + 1)
    cdef Py_ssize_t end = read_listed(scan, start)
    if end:
        return end
    if sign == c"&":
        end = read_entity(scan, start)
    elif begins_handle(sign):
        end = read_handle(scan, start)
    elif sign in (c"/", c"~", c".") and (follows_gap(scan, start) or class_at(scan, start - 1) & IS_QUOTE):
        end = read_rooted_path(scan, start)
    return end


cdef Py_ssize_t read_listed(Scan *scan, Py_ssize_t start) noexcept nogil:
    if not facts_between(scan, start, next_start(scan, start + 1)) & BEGINS_ENTRY:
        return 0
    cdef Entry entry = longest_entry(scan, start, EMOTICON | WHOLE)
    if not entry.end or is_spaced_alphanumeric(scan, class_at(scan, entry.end)):
        return 0
    if not entry.facts & EMOTICON:
        scan.kind = WORD if class_before(scan, entry.end) & IS_LETTER else SYMBOL
        return entry.end
    cdef uint32_t last = sign_at(scan, entry.end - 1)
    # Against a word, only a smile that closes no bracket is one: not "(note:)", "see:(" or "x<3".
    if not class_at(scan, start - 1) & IS_SPACE and class_before(scan, start) & IS_ALPHANUMERIC:
        if last != c")" or scan.open_brackets:
            return 0
    scan.kind = EMOJI
    return skip_sign(scan, entry.end, last) if last in (c"(", c")") and not scan.open_brackets else entry.end


cdef Py_ssize_t read_entity(Scan *scan, Py_ssize_t start) noexcept nogil:
    """Read "&amp;" or "&#39;". Two apostrophes are one quotation mark in this spelling too."""
    cdef Py_ssize_t name = start + 1 + (sign_at(scan, start + 1) == c"#")
    cdef Py_ssize_t end = label_end(scan, name)
    if sign_at(scan, end) != c";" or not 2 <= count_characters(scan, name, end) <= 8:
        return 0
    end += 1
    scan.kind = SYMBOL
    if facts_between(scan, start, 2 * end - start) & WHOLE:
        return min(2 * end - start, scan.end)
    return end


cdef void note_nesting(Scan *scan, Py_ssize_t index, uint32_t sign) noexcept nogil:
    if sign == c"(":
        scan.open_brackets += 1
    elif sign in (c"'", 0x2018, 0x201A, c"`") and sign_at(scan, index + 1) != sign:
        scan.is_quoting = not (
            class_before(scan, index) & IS_ALPHANUMERIC or class_at(scan, index + 1) & IS_SPACE
        )


cdef Py_ssize_t run_end(Scan *scan, Py_ssize_t start, uint32_t sign) noexcept nogil:
    """The end of the punctuation that makes one token: "...", "?!", "--", "''"."""
    cdef Py_ssize_t end = start + 1
    if sign == c")" and scan.open_brackets:
        scan.open_brackets -= 1
        return end
    if class_at(scan, end) & (IS_SPACE | IS_LETTER) or not word_facts(scan, sign) & REPEATS:
        return end
    if sign in (c"!", c"?"):
        while is_among(sign_at(scan, end), b"!?"):
            end += 1
        return skip_sign(scan, end, c".") if sign_at(scan, end) == c"." == sign_at(scan, end + 1) else end
    if sign == c"'" and code_at(scan, end) != code_at(scan, start):  # two styles, so two quotations
        return end
    return skip_sign(scan, end, sign)


cdef bint is_emoji(const Scan *scan, Py_ssize_t start, uint32_t flags) noexcept nogil:
    cdef uint32_t following = code_at(scan, start + 1)
    if following == 0x20E3 or (following == 0xFE0F and code_at(scan, start + 2) == 0x20E3):
        if is_among(code_at(scan, start), b"0123456789#*"):
            return True  # a keycap
    if not flags & IS_EMOJI:
        return False
    # Below the blocks of pictures lie signs such as ©, which are text unless a selector follows.
    return code_at(scan, start) >= 0x2300 or following == 0xFE0F
