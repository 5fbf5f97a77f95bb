# Turns a language's lists into the tables that the scan reads.
#
# Uses cursor.pxi, patterns.pxi (pattern_key, Split).

cdef dict FACT_OF_LIST = {
    "abbreviations": ALWAYS_ABBREVIATION,
    "before-numbers": ABBREVIATION_BEFORE_NUMBER,
    "own": USERS_OWN,
    "words": WHOLE,
    "emoticons": EMOTICON,
    "openers": STARTER,
    "domains": DOMAIN_ENDING,
    "extensions": FILE_ENDING,
    "schemes": SCHEME,
    "symbols": STANDS_FOR_WORD,
    "runs": REPEATS,
}


cdef uint32_t key_of_string(object word) except? 0:
    cdef Text view
    view_text(word, &view)
    return key_between(&view, 0, view.length)


cdef WordTable table_of_words(dict lists, Rules *rules):
    cdef WordTable table = WordTable(sum(map(len, lists.values())))
    cdef Text view
    cdef uint32_t fact
    cdef bint needs_capital
    for name, words in lists.items():
        fact = FACT_OF_LIST[name]
        for word in words:
            view_text(word, &view)
            needs_capital = fact & LISTED_WORD and view.length and flags_at(&view, 0) & IS_UPPER
            put_word(table, rules, &view, view.length, fact << CAPITAL_SHIFT if needs_capital else fact)
            if view.length > 1 and not flags_at(&view, 0) & IS_ALPHANUMERIC:
                put_word(table, rules, &view, 2, BEGINS_ENTRY)
            rules.longest_entry = max(rules.longest_entry, view.length)
            note_puncts(&view, rules)
    return table


cdef int put_word(WordTable table, Rules *rules, const Text *word, Py_ssize_t end, uint32_t fact) except -1:
    cdef uint32_t key = key_between(word, 0, end)
    add_to_sieve(rules, key)
    return table.put(key, fact, 0)


cdef void add_to_sieve(Rules *rules, uint32_t key) noexcept:
    rules.sieve[sieve_bit(key) >> 3] |= 1 << (sieve_bit(key) & 7)


cdef void list_lone_puncts(Rules *rules) noexcept:
    """List the punctuation that is a token anywhere. `note_puncts` strikes out what has a rule."""
    cdef uint32_t punct
    rules.lone_puncts[0] = NO_CODE  # a zero would stand for NUL
    for punct in (c'"', 0xAB, 0xBB, 0x2013, 0x201C, 0x201D, 0x201E):
        rules.lone_puncts[punct % LONE_SLOTS] = punct


cdef void note_puncts(const Text *word, Rules *rules) noexcept:
    cdef Py_ssize_t index
    cdef uint32_t punct
    for index in range(word.length):
        if not flags_at(word, index) & IS_ALPHANUMERIC:
            punct = folded(char_at(word, index))
            rules.is_listed_punct[punct % PUNCT_SLOTS] = True
            if rules.lone_puncts[punct % LONE_SLOTS] == punct:
                rules.lone_puncts[punct % LONE_SLOTS] = NO_CODE


cdef WordTable table_of_patterns(object patterns, Rules *rules):
    cdef Text view
    cdef WordTable table = WordTable(len(patterns))
    cdef uint32_t key, splits
    for left, splits_before, punct, splits_after, right in patterns:
        key = pattern_key(key_of_string(left), key_of_string(punct), key_of_string(right))
        splits = IS_PATTERN | (SPLIT_BEFORE if splits_before else 0) | (SPLIT_AFTER if splits_after else 0)
        table.put(key, splits, SPLIT_BOTH)
        add_to_sieve(rules, key)
        view_text(punct, &view)
        note_puncts(&view, rules)
    return table
