# `clitics=True`: makes a token of each clitic, as in "do n't", "l' addition" and "va -t-il".
# Words are found in the text, not among the tokens, because some methods have already split them.
#
# Uses cursor.pxi, numbers.pxi (digits_at), rewrite.pxi (finish_rewrite, make_token, Rewrite), word_filter.pxi
# (filter_facts, filter_key, FilterFact, grow_suffix, is_apostrophe, is_hyphen, is_in_capitals, Suffix).

cdef enum CliticLimit:
    MOST_CLITICS = 6  # of one word
    LONGEST_CLITIC = 12
    MOST_PARTS = (MOST_CLITICS + 1) * LONGEST_CLITIC


cdef struct Parts:
    # The parts of one word that must each be a token. The rest stays as the method split it.
    Py_ssize_t starts[MOST_PARTS]
    Py_ssize_t ends[MOST_PARTS]
    int count


cdef void split_clitics(
    const FilterRules *rules, const Scan *scan, SpanList *tokens, Py_ssize_t first
) noexcept nogil:
    cdef Rewrite rewrite = Rewrite(tokens, -1, first, tokens.count, scan.start)
    cdef Py_ssize_t contraction = next_contraction(rules, scan, &rewrite, &first)
    cdef Py_ssize_t link = next_link(rules, scan, scan.start)
    cdef Py_ssize_t done = scan.start
    while min(contraction, link) < scan.end:
        done = split_word_at(rules, scan, &rewrite, done, min(contraction, link))
        while contraction < done:
            contraction = next_contraction(rules, scan, &rewrite, &first)
        if link < done:
            link = next_link(rules, scan, done)
    if rewrite.first >= 0:
        finish_rewrite(scan, &rewrite)


cdef inline Py_ssize_t next_link(const FilterRules *rules, const Scan *scan, Py_ssize_t index) noexcept nogil:
    """The next apostrophe, or hyphen if a clitic can have one; else the sentence's end."""
    if rules.has_fast_path:
        return find_link(scan.text.data, scan.text.width, index, scan.end, rules.has_hyphened_clitics)
    while index < scan.end and link_length(scan, index) != 1:
        index += 1
    return index


cdef inline uint32_t outline_bit(const Unit *codes, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """A place in `FilterRules.outlines`, the same for both cases of an ASCII word."""
    cdef uint32_t edges = (codes[start] & 31) << 5 | codes[end - 1] & 31
    cdef uint32_t middle = codes[(start + end - 1) >> 1] & 31
    return ((end - start) << 10 ^ middle << 8 ^ edges) & ((1 << OUTLINE_BITS) - 1)


cdef inline Py_ssize_t next_outlined(
    const FilterRules *rules, const Unit *codes, const Span *tokens, Py_ssize_t index, Py_ssize_t count
) noexcept nogil:
    cdef uint32_t bit
    while index < count:
        bit = outline_bit(codes, tokens[index].start, tokens[index].end)
        if rules.outlines[bit >> 3] >> (bit & 7) & 1:
            break
        index += 1
    return index


cdef Py_ssize_t next_contraction(
    const FilterRules *rules, const Scan *scan, const Rewrite *rewrite, Py_ssize_t *index
) noexcept nogil:
    """The start of the next token that is a contraction like "gonna"; else the sentence's end."""
    cdef const Span *tokens = rewrite.tokens.items
    cdef Py_ssize_t found, count = rewrite.old_count if rules.has_contractions else 0
    while index[0] < count:
        if scan.text.width == 1:
            found = next_outlined(rules, <const uint8_t *>scan.text.data, tokens, index[0], count)
        elif scan.text.width == 2:
            found = next_outlined(rules, <const uint16_t *>scan.text.data, tokens, index[0], count)
        else:
            found = next_outlined(rules, <const uint32_t *>scan.text.data, tokens, index[0], count)
        index[0] = found + 1
        if found < count:
            if facts_of(&rules.contractions, filter_key(scan, tokens[found].start, tokens[found].end)):
                return tokens[found].start
    return scan.end


cdef inline bint is_word_character(const Scan *scan, Py_ssize_t index) noexcept nogil:
    cdef uint32_t code = code_at(scan, index)
    return flags_of(code) & (IS_ALPHANUMERIC | IS_COMBINING) and not is_apostrophe(code) or code == c"_"


cdef inline Py_ssize_t link_length(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """The length of the hyphen or apostrophe at `index`, or of the ".'" of "U.S.'s"; else 0."""
    cdef uint32_t code = code_at(scan, index)
    if code == c".":
        return 2 * is_apostrophe(code_at(scan, index + 1))
    return is_apostrophe(code) or is_hyphen(code)


cdef Py_ssize_t word_start(const Scan *scan, Py_ssize_t done, Py_ssize_t index) noexcept nogil:
    """Go back to the start of the word that holds `index`, which is `done` at the earliest."""
    while index > done:
        if is_word_character(scan, index - 1):
            index -= 1
        elif index - 2 >= done and is_word_character(scan, index - 2) and (
            link_length(scan, index - 1) == (1 if is_word_character(scan, index) else 2)
        ):
            index -= 2
        elif index - 3 >= done and is_word_character(scan, index - 3) and link_length(scan, index - 2) == 2:
            index -= 3
        else:
            break
    return index


cdef Py_ssize_t word_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    cdef const Text *text = &scan.text
    cdef Py_ssize_t piece = index
    while is_word_character(scan, piece):
        index = min(plain_letters_end(text.data, text.width, piece + 1, text.length), scan.end)
        piece = index + link_length(scan, index)
    return index + is_apostrophe(code_at(scan, index))


cdef Py_ssize_t split_word_at(
    const FilterRules *rules, const Scan *scan, Rewrite *rewrite, Py_ssize_t done, Py_ssize_t index
) noexcept nogil:
    """Split the word at `index`, if there is one, and return where to look for the next."""
    cdef Py_ssize_t start = word_start(scan, done, index)
    if not is_word_character(scan, start):
        return index + 1
    cdef Py_ssize_t end = word_end(scan, start)
    cdef Parts parts
    cdef int part
    parts.count = 0
    find_parts(rules, scan, start, end, &parts)
    for part in range(parts.count):
        make_token(scan, rewrite, parts.starts[part], parts.ends[part])
    return end if end > index else split_word_at(rules, scan, rewrite, end, index)


cdef void find_parts(
    const FilterRules *rules, const Scan *scan, Py_ssize_t start, Py_ssize_t end, Parts *parts
) noexcept nogil:
    cdef uint32_t key = filter_key(scan, start, end)
    cdef uint32_t splits = facts_of(&rules.contractions, key)
    if splits:
        add_parts(scan, parts, start, end, splits | 1)
    elif is_closing_quote(rules, scan, start, end, key):
        find_parts(rules, scan, start, end - 1, parts)
    elif not is_decade(scan, start, end):
        peel_clitics(rules, scan, start, end, parts)


cdef bint is_closing_quote(
    const FilterRules *rules, const Scan *scan, Py_ssize_t start, Py_ssize_t end, uint32_t key
) noexcept nogil:
    return (
        is_apostrophe(code_at(scan, end - 1))
        and not facts_of(&rules.words, key) & PROCLITIC
        and not find_enclitic(rules, scan, start, end).facts
    )


cdef bint is_decade(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether the word is like "1990's"."""
    return 4 <= end - start == digits_at(scan, start) + 2 <= 6 and (
        code_at(scan, end - 3) == c"0" and sign_at(scan, end - 2) == c"'" and sign_at(scan, end - 1) == c"s"
    )


cdef void peel_clitics(
    const FilterRules *rules, const Scan *scan, Py_ssize_t start, Py_ssize_t end, Parts *parts
) noexcept nogil:
    cdef Py_ssize_t proclitic
    cdef Enclitic enclitic
    for _ in range(MOST_CLITICS):
        if rules.has_exceptions and filter_facts(rules, scan, start, end) & HAS_NO_CLITIC:
            add_part(parts, start, end)
            return
        proclitic = proclitic_end(rules, scan, start, end)
        if proclitic:
            add_part(parts, start, proclitic)
            start = proclitic
            continue
        enclitic = find_enclitic(rules, scan, start, end)
        if not enclitic.facts:
            return
        add_parts(scan, parts, enclitic.start, end, enclitic.facts)
        end = enclitic.start


cdef Py_ssize_t proclitic_end(
    const FilterRules *rules, const Scan *scan, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(start, min(end, start + LONGEST_CLITIC) if rules.has_proclitics else start):
        if is_apostrophe(code_at(scan, index)):
            return index + 1 if filter_facts(rules, scan, start, index + 1) & PROCLITIC else 0
    return 0


cdef struct Enclitic:
    Py_ssize_t start
    uint32_t facts  # a bit for each character that begins a token; 0 if there is no enclitic


cdef Enclitic find_enclitic(
    const FilterRules *rules, const Scan *scan, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """Find the longest listed enclitic that leaves something of the word."""
    cdef Enclitic longest = Enclitic(0, 0)
    cdef Enclitic found
    cdef Suffix suffix = Suffix(end, 0, 1)
    for _ in range(rules.longest_suffix):
        if suffix.start == start:
            break
        grow_suffix(scan, &suffix, start)
        found = Enclitic(suffix.start, facts_of(&rules.enclitics, suffix.key))
        while found.facts and not found.facts & 1:
            found = Enclitic(next_start(scan, found.start), found.facts >> 1)
        if found.facts and found.start > start and not is_part_of_name(scan, start, found.start, end):
            longest = found
    return longest


cdef bint is_part_of_name(
    const Scan *scan, Py_ssize_t start, Py_ssize_t split, Py_ssize_t end
) noexcept nogil:
    """Tell "Jean-Le" from "donne-le" and "DONNE-LE"."""
    return (
        is_hyphen(code_at(scan, split))
        and class_at(scan, split + 1) & IS_UPPER
        and not is_in_capitals(scan, start, end)
    )


cdef void add_parts(
    const Scan *scan, Parts *parts, Py_ssize_t start, Py_ssize_t end, uint32_t splits
) noexcept nogil:
    """Add a part for each bit of `splits`, whose lowest stands for the character at `start`."""
    cdef Py_ssize_t index = start
    while splits > 1 and index < end:
        index, splits = next_start(scan, index), splits >> 1
        if splits & 1 and index < end:
            add_part(parts, start, index)
            start = index
    add_part(parts, start, end)


cdef void add_part(Parts *parts, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Insert a part, keeping them in order."""
    cdef int slot = parts.count
    while slot and parts.starts[slot - 1] > start:
        parts.starts[slot], parts.ends[slot] = parts.starts[slot - 1], parts.ends[slot - 1]
        slot -= 1
    parts.starts[slot], parts.ends[slot] = start, end
    parts.count += 1
