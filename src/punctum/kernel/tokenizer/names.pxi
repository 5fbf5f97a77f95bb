# `names=True`: joins the parts of a proper name, which the 1994 paper knows by their capitals.
#
# Uses cursor.pxi, fast.pxi (set_span), word_filter.pxi (classes_between, filter_facts, FilterFact,
# grow_suffix, is_apostrophe, is_hyphen, is_in_capitals, Suffix).

cdef enum NameLimit:
    MOST_NAME_WORDS = 7  # a longer run of capitals is a title
    MOST_PARTICLES = 2
    LONGEST_TITLE = 4  # of a word whose period some methods split off, as in "Prof."


cdef struct Names:
    const FilterRules *rules
    const Scan *scan
    Span *tokens  # of the sentence
    Py_ssize_t count


cdef void join_names(
    const FilterRules *rules, const Scan *scan, SpanList *tokens, Py_ssize_t first
) noexcept nogil:
    if tokens.count == first or is_in_capitals(scan, scan.start, scan.end):  # Capitals tell nothing then.
        return
    cdef Names names = Names(rules, scan, tokens.items + first, tokens.count - first)
    cdef Py_ssize_t index = 0, kept = 0
    cdef Py_ssize_t last, words
    while index < names.count:
        last, words = index, 0
        if is_capitalised(&names, index):
            last = name_end_at(&names, index, kept, &words)
        if 1 < words <= MOST_NAME_WORDS:
            set_span(&names.tokens[last], names.tokens[index].start, names.tokens[last].end, WORD)
            index = last
        while index <= last:
            names.tokens[kept] = names.tokens[index]
            index, kept = index + 1, kept + 1
    tokens.count = first + kept


cdef inline bint is_capitalised(const Names *names, Py_ssize_t index) noexcept nogil:
    cdef const Span *token = &names.tokens[index]
    return flags_at(&names.scan.text, token.start) & IS_UPPER and token.tag in (WORD, ABBREVIATION)


cdef inline uint32_t token_facts(const Names *names, Py_ssize_t index) noexcept nogil:
    return filter_facts(names.rules, names.scan, names.tokens[index].start, names.tokens[index].end)


cdef inline uint32_t only_code(const Names *names, Py_ssize_t index) noexcept nogil:
    """The character of a token that has just one; else NO_CODE."""
    if index >= names.count or names.tokens[index].end - names.tokens[index].start > 1:
        return NO_CODE
    return char_at(&names.scan.text, names.tokens[index].start)


cdef Py_ssize_t name_end_at(
    const Names *names, Py_ssize_t index, Py_ssize_t kept, Py_ssize_t *words
) noexcept nogil:
    """Return the last token of the name that starts at `index`, and count its `words`."""
    cdef Py_ssize_t following = next_name_word(names, index)
    if not following or not begins_name(names, index, kept):
        return index
    words[0] = 1
    while following:
        index, following = following, next_name_word(names, following)
        words[0] += 1
    return index


cdef bint begins_name(const Names *names, Py_ssize_t index, Py_ssize_t kept) noexcept nogil:
    cdef uint32_t facts = token_facts(names, index)
    # Some methods split the period from an initial, which then looks like the word "A".
    if facts & SENTENCE_STARTER and only_code(names, index + 1) != c"." and expects_capital(names, kept):
        return False
    return not facts & NOT_NAME


cdef bint expects_capital(const Names *names, Py_ssize_t kept) noexcept nogil:
    """Whether any word would have a capital after the first `kept` tokens, as at the start of a quotation."""
    cdef Span token
    while kept:
        kept -= 1
        token = names.tokens[kept]
        if classes_between(names.scan, token.start, token.end) & IS_LETTER:
            return False
        if token_facts(names, kept) & BEFORE_CAPITAL:
            break
    return True


cdef Py_ssize_t next_name_word(const Names *names, Py_ssize_t index) noexcept nogil:
    """The token that goes on with the name whose latest word is at `index`; else 0."""
    cdef Py_ssize_t following = after_link(names, index)
    if following >= names.count or not is_capitalised(names, following):
        return 0
    if token_facts(names, following) & NOT_NAME or is_possessive(names, index):
        return 0
    if has_blank_line(names.scan, names.tokens[index].end, names.tokens[following].start):
        return 0
    return following


cdef Py_ssize_t after_link(const Names *names, Py_ssize_t index) noexcept nogil:
    """The token beyond whatever can link the word at `index` to the next word of a name."""
    if index + 2 >= names.count:
        return index + 1
    cdef const Span *word = &names.tokens[index]
    cdef uint32_t link = only_code(names, index + 1)
    if word[1].start == word.end:
        if (is_apostrophe(link) or is_hyphen(link)) and word[1].end == word[2].start:
            return index + 2
        return index + 2 if link == c"." and word.end - word.start <= LONGEST_TITLE else names.count
    cdef Py_ssize_t after = index + 1
    while after <= index + MOST_PARTICLES and after < names.count and not is_capitalised(names, after):
        after += 1
    # Most words are no particles, so they are looked up only between two capitals.
    if after == names.count or not is_capitalised(names, after):
        return names.count
    for index in range(index + 1, after):
        if not token_facts(names, index) & PARTICLE:
            return names.count
    return after


cdef bint is_possessive(const Names *names, Py_ssize_t index) noexcept nogil:
    cdef Span word = names.tokens[index]
    cdef Suffix suffix = Suffix(word.end, 0, 1)
    for _ in range(names.rules.longest_possessive):
        if suffix.start == word.start:
            break
        grow_suffix(names.scan, &suffix, word.start)
        if facts_of(&names.rules.words, suffix.key) & POSSESSIVE:
            return True
    return False


cdef bint has_blank_line(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t feeds = 0, returns = 0
    cdef Py_ssize_t index
    for index in range(start, end):
        feeds += char_at(&scan.text, index) == c"\n"
        returns += char_at(&scan.text, index) == c"\r"
    return feeds > 1 or returns > 1
