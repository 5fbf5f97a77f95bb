# Shortcuts for the commonest hits. Each gives just what the rules would; the portable path takes none.
# Builds on hits.pxi and rules/.

cdef enum ShortcutLimit:
    SHORTCUT_MARGIN = 6  # characters that a shortcut may read after its hit
    LONGEST_SHORTCUT_WORD = 24
    CODED_CHARACTERS = 0x2030  # which takes in dashes and curly quotes
    PREFIX_BITS = 14
    SUSPECT_BITS = 15

cdef enum PrefixFlag:
    IN_WORD = 1 << 14
    UNUSUAL = 1 << 15


# A letter's code is its key cut to 14 bits. UNUSUAL marks what only the rules can judge.
cdef uint16_t prefix_codes[CODED_CHARACTERS + 1]


cdef void fill_prefix_codes() noexcept:
    cdef uint32_t code, flags
    for code in range(<uint32_t>CODED_CHARACTERS):
        flags = flags_of(code)
        prefix_codes[code] = IN_WORD | folded(code) % IN_WORD if flags & IS_LETTER else 0
        # U+02BC folds to an apostrophe.
        if (
            flags & (IS_COMBINING | IS_EMOJI | IS_UNSPACED)
            or code == 0x2BC
            or flags & IS_LETTER and code >= UNICODE_DIRECT
        ):
            prefix_codes[code] = UNUSUAL
    prefix_codes[<int>CODED_CHARACTERS] = UNUSUAL


fill_prefix_codes()


cdef inline uint32_t prefix_code(uint32_t code) noexcept nogil:
    return prefix_codes[min(code, <uint32_t>CODED_CHARACTERS)]


cdef inline uint32_t prefix_hash(
    uint32_t first, uint32_t second, uint32_t third, uint32_t fourth
) noexcept nogil:
    """Hash the codes of the letters, up to four, that a word begins with."""
    third &= -(second // IN_WORD & 1)
    fourth &= -(third // IN_WORD & 1)
    return (((first * 1021 + second) * 1021 + third) * 1021 + fourth) * 0x9E3779B1u >> (32 - PREFIX_BITS)


cdef int note_opener(Settings *settings, word) except -1:
    codes = [prefix_code(ord(character)) for character in (word + "    ")[:4]]
    cdef uint32_t bit = prefix_hash(codes[0], codes[1], codes[2], codes[3])
    settings.opener_prefixes[bit >> 3] |= 1 << (bit & 7)
    return 0


cdef void drop_spaces_before_others(
    const Settings *settings, const Unit *text, Py_ssize_t length, Hits *hits
) noexcept nogil:
    """Keep only the spaces where an opener may follow. A branch here would be mispredicted."""
    cdef int index, kept = 0
    cdef Py_ssize_t position, start = hits.start
    cdef uint32_t first, second, third, fourth, bit, unusual
    cdef bint is_plain
    for index in range(hits.count):
        position = start + hits.offsets[index]
        hits.offsets[kept] = hits.offsets[index]
        if <size_t>(position - 1) >= <size_t>(length - SHORTCUT_MARGIN - 1):
            kept += 1
            continue
        first, second = prefix_code(text[position + 1]), prefix_code(text[position + 2])
        third, fourth = prefix_code(text[position + 3]), prefix_code(text[position + 4])
        bit = prefix_hash(first, second, third, fourth)
        unusual = first | second | third | fourth | prefix_code(text[position + 5])
        # After an emoji or a smile any capital may open a sentence, and more white space may hide one.
        is_plain = (
            (not flags_of(text[position - 1]) & (IS_EMOJI | IS_SPACE | IS_COMBINING))
            & (text[position - 1] != c")") & (text[position] | 0x80 == 0xA0)
        )
        bit = settings.opener_prefixes[bit >> 3] >> (bit & 7) & 1
        kept += (not is_plain) | unusual // UNUSUAL | bit
    hits.count = kept


cdef inline uint32_t suspect_hash(uint32_t key) noexcept nogil:
    return (key * 0x85EBCA6Bu) >> (32 - SUSPECT_BITS)


cdef void note_suspects(Settings *settings) noexcept:
    cdef uint32_t index, bit, facts
    for index in range(settings.words.mask + 1):
        facts = settings.words.slots[index].facts
        if facts >> PERIOD_SHIFT & COUNT_CLASS >= PERIOD_EITHER or facts & (BOTH_LISTINGS | FACT_USER):
            bit = suspect_hash(settings.words.slots[index].key)
            settings.suspects[bit >> 3] |= 1 << (bit & 7)


cdef inline bint ends_plain_word(
    const Settings *settings, const Unit *mark, Py_ssize_t room, bint precedes_quote
) noexcept nogil:
    """`room` characters of the open sentence stand before the mark."""
    cdef const Unit *start = mark
    cdef const Unit *earliest = mark - min(room, LONGEST_SHORTCUT_WORD)
    cdef uint32_t power = 1
    cdef Word word
    word.key = 0
    while start > earliest and flags_of((start - 1)[0]) & IS_LOWER:
        start -= 1
        word.key += folded(start[0]) * power
        power *= <uint32_t>KEY_FACTOR
    word.is_capitalised = start > earliest and flags_of((start - 1)[0]) & IS_UPPER != 0
    if word.is_capitalised:
        start -= 1
        word.key += folded(start[0]) * power
    word.length = mark - start
    if start == earliest or word.length < 2:
        return False
    if (start - 1)[0] != c" " and ((start - 1)[0] != c"-" or settings.has_user_abbreviations):
        return False
    word.shape = TITLE if word.is_capitalised else LOWER
    word.facts = 0
    cdef uint32_t bit = suspect_hash(word.key)
    # A word that is long enough unseen spares the lexicon, which is seldom in the cache.
    if (
        not is_plain_word(settings, &word) or settings.suspects[bit >> 3] >> (bit & 7) & 1
        or precedes_quote and is_too_short_for_quote(&word)
    ):
        word.facts = facts_of(&settings.words, word.key)
    if word.facts & FACT_USER or precedes_quote and is_too_short_for_quote(&word):
        return False
    return is_plain_word(settings, &word)


cdef inline bint take_plain_stop(
    const Settings *settings, Scan *scan, SpanList *sentences, const Unit *text, Py_ssize_t position
) noexcept nogil:
    """Split if the text reads `word. C`, perhaps with a quotation mark on either side of the space."""
    if text[position] != c"." or position <= scan.enclosed_until:
        return False
    cdef uint32_t tail = text[position + 1]
    cdef Py_ssize_t end = position + 1 + ((tail == c'"') | (tail == c"'") | (tail - 0x201C < 2))
    cdef uint32_t lead = text[end + 1]
    cdef bint precedes_quote = (lead == c'"') | (lead == c"'") | (lead - 0x201C < 3)
    if text[end] != c" " or not flags_of(text[end + 1 + precedes_quote]) & IS_UPPER:
        return False
    if not ends_plain_word(settings, text + position, position - scan.body, precedes_quote):
        return False
    push_span(sentences, scan.start, end, settings.rule_scores[PLAIN_STOP])
    scan.is_between, scan.position = True, end + 1
    return True


cdef inline bint take_script_stop(
    const Settings *settings, Scan *scan, SpanList *sentences, const Unit *text, Py_ssize_t position
) noexcept nogil:
    """Split if an ideographic full stop stands straight before a letter."""
    if (
        <uint32_t>text[position] != 0x3002
        or flags_of(text[position + 1]) & (IS_LETTER | IS_LOWER) != IS_LETTER
    ):
        return False
    if position <= scan.enclosed_until or position <= scan.body or settings.has_trailer_letters:
        return False
    push_span(sentences, scan.start, position + 1, settings.rule_scores[SCRIPT_STOP])
    scan.is_between, scan.position = True, position + 1
    return True


cdef inline bint is_inner_mark(
    const Settings *settings, const Unit *text, Py_ssize_t position
) noexcept nogil:
    """Whether the text reads "3.5", "e.g", "U.S.", "10:30" or "key:value"."""
    cdef uint32_t after = flags_of(text[position + 1])
    if text[position] != c"." and (text[position] != c":" or settings.colon_is_stop):
        return False
    if after & IS_DIGIT:
        return position > 0 and flags_of(text[position - 1]) & IS_DIGIT
    if after & IS_UPPER and text[position + 2] == c".":
        return True
    return after & (IS_LOWER if text[position] == c"." else IS_LETTER)


cdef inline bint take_shortcut(
    const Settings *settings, Scan *scan, SpanList *sentences, const Unit *text, Py_ssize_t position
) noexcept nogil:
    if not (
        take_plain_stop(settings, scan, sentences, text, position)
        or take_script_stop(settings, scan, sentences, text, position)
    ):
        scan.position += is_inner_mark(settings, text, position) != 0
        return scan.position > position
    # A sentence that begins with two letters has no list marker, so it can be opened here.
    cdef uint32_t first = flags_of(text[scan.position])
    if first & flags_of(text[scan.position + 1]) & IS_LETTER and scan.marker.kind == NO_MARKER:
        scan.is_between, scan.starts_in_lower_case = False, first & IS_LOWER != 0
        scan.start = scan.body = scan.position
    return True
