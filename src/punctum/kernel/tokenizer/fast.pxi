# The fast path: words of common letters, and the punctuation round them that no rule cares about.
# It only takes what the readers would split in the same way, and a test holds it to that.
#
# Uses cursor.pxi, addresses.pxi (may_be_address), patterns.pxi (match_pattern, Split), periods.pxi
# (longest_entry), punctuation.pxi (read_listed).

cdef inline Py_ssize_t take_plain_tokens(
    Scan *scan, Py_ssize_t start, Py_ssize_t limit, SpanList *tokens
) noexcept nogil:
    """Append plain tokens, and return where the first other one may start."""
    # With a constant width, the compiler makes a loop for each.
    if scan.text.width == 1:
        return take_at_width(scan, <const uint8_t *>scan.text.data, start, limit, tokens)
    if scan.text.width == 2:
        return take_at_width(scan, <const uint16_t *>scan.text.data, start, limit, tokens)
    return take_at_width(scan, <const uint32_t *>scan.text.data, start, limit, tokens)


cdef inline Py_ssize_t take_at_width(
    Scan *scan, const Unit *codes, Py_ssize_t start, Py_ssize_t limit, SpanList *tokens
) noexcept nogil:
    cdef Py_ssize_t length = scan.text.length
    cdef Py_ssize_t sentence_end = scan.end
    cdef Py_ssize_t end
    cdef Kind kind
    cdef WordEnds ends = WordEnds(start, 0)
    # The list is written through locals, which stay in registers. When it is full, the plain path grows it.
    cdef Span *items = tokens.items
    cdef Py_ssize_t count = tokens.count
    cdef Py_ssize_t fullest = tokens.capacity - 2
    while start < limit and count <= fullest:
        end = next_word_end(&ends, codes, sizeof(Unit), start, length)
        if start < end < sentence_end and codes[end] in (c" ", c"\n", 0xA0):
            set_span(&items[count], start, end, WORD)
            count += 1
            start = end + 1
            continue
        if end >= sentence_end:
            set_span(&items[count], start, sentence_end, WORD)
            count += 1
            start = sentence_end
            break
        if is_plain_punct(scan, start, end):
            set_span(&items[count], start, end, WORD)
            count += end > start
            set_span(&items[count], end, end + 1, PUNCTUATION)
            count += 1
            start = end + 1 + (end + 1 < sentence_end and codes[end + 1] == c" ")
            skip_word_ends(&ends, start)
            continue
        if start == end and codes[start] in (c" ", c"\n"):
            start += 1
            continue
        kind = WORD if end > start else NUMBER
        end = plain_compound_end(scan, start, end) if end > start else plain_number_end(scan, start)
        if not end:
            break
        set_span(&items[count], start, end, kind)
        count += 1
        start = end + 1
        skip_word_ends(&ends, start)
    tokens.count = count
    return start


cdef inline void set_span(Span *span, Py_ssize_t start, Py_ssize_t end, Kind kind) noexcept nogil:
    span.start = start
    span.end = end
    span.tag = kind


cdef inline Py_ssize_t plain_number_end(const Scan *scan, Py_ssize_t start) noexcept nogil:
    """The end of digits before a space and a word; else 0."""
    cdef Py_ssize_t end = start
    while c"0" <= code_at(scan, end) <= c"9":
        end += 1
    if end == start or code_at(scan, end) != c" " or not is_plain_letter(code_at(scan, end + 1)):
        return 0
    return end


cdef Py_ssize_t plain_compound_end(const Scan *scan, Py_ssize_t start, Py_ssize_t infix) noexcept nogil:
    """The end of a word like "isn't", if its one infix stays and a space follows; else 0."""
    cdef uint32_t punct = c"'" if code_at(scan, infix) == 0x2019 else code_at(scan, infix)
    if punct not in (c"'", c"-"):
        return 0
    cdef Py_ssize_t end = skip_plain_letters(scan, infix + 1)
    if end == infix + 1 or code_at(scan, end) != c" " or match_pattern(scan, start, infix, punct, infix + 1):
        return 0
    return end


cdef inline bint is_plain_punct(Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether the punctuation at `end` is a token, and so are the letters from `start` up to it, if any."""
    return (
        is_lone_punct(scan, end)
        or is_plain_stop(scan, start, end)
        or is_plain_pause(scan, start, end)
        or is_plain_hyphen(scan, start, end)
    )


cdef inline bint is_unruled(const Scan *scan, uint32_t code) noexcept nogil:
    """Whether this is a double quotation mark or a dash that none of the language's lists has."""
    return scan.rules.lone_puncts[code % LONE_SLOTS] == code


cdef inline bint is_lone_punct(const Scan *scan, Py_ssize_t index) noexcept nogil:
    cdef uint32_t code = code_at(scan, index)
    cdef uint32_t following = code_at(scan, index + 1)
    if code == c",":
        return following == c" " or is_unruled(scan, following)
    return is_unruled(scan, code) and not flags_of(following) & IS_COMBINING


cdef inline bint is_plain_stop(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether the sentence's last period stands at `end`, after nothing or after an ordinary word."""
    cdef uint32_t following = code_at(scan, end + 1)
    if end < scan.words_end or code_at(scan, end) != c".":
        return False
    if following != c" " and not is_unruled(scan, following):
        return False
    return end == start or (end > start + 1 and not facts_between(scan, start, end + 1))


cdef inline bint is_plain_pause(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether punctuation and a space stand at `end`, after nothing or a word with no claim on it."""
    cdef uint32_t code = code_at(scan, end)
    if code not in (c":", c";", c"?", c"!", c"-", 0x2014) or code_at(scan, end + 1) != c" ":
        return False
    return end == start or (
        not facts_between(scan, start, end + 1)
        and match_pattern(scan, start, end, code, end + 1) == SPLIT_BOTH
    )


cdef inline bint is_plain_hyphen(Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether a hyphen at `end` is split from both its words, and is in no address or listed word."""
    if end == start or code_at(scan, end) != c"-" or not is_plain_letter(code_at(scan, end + 1)):
        return False
    return (
        match_pattern(scan, start, end, c"-", end + 1) == SPLIT_BOTH
        and not may_be_address(scan, start)
        and longest_entry(scan, start, LISTED_WORD | LISTED_WORD << CAPITAL_SHIFT).end <= end
        and not read_listed(scan, end)
    )
