# Turns a language's lists, and the model of its words, into the tables that the scan reads.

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
    rules.sieve[sieve_bit(key) >> 3] |= 1 << (sieve_bit(key) & 7)
    return table.put(key, fact, 0)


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
        view_text(punct, &view)
        note_puncts(&view, rules)
    return table


@cython.final
cdef class WordScorer:
    """Finds the words of Chinese or Japanese.

    `weights` holds a signed byte for each hash of a feature. `lexicon` lists known words, `numerals` the Han
    characters that are digits, and `variants` pairs of a character and the one that it is read as.
    """

    cdef Scorer scorer
    cdef object owners

    def __cinit__(self, bytes weights not None, lexicon, numerals, variants):
        cdef int bits = (<object>len(weights)).bit_length() - 1
        if not 1 <= bits <= 30 or len(weights) != 1 << bits:
            raise ValueError("the number of weights must be a power of two")
        cdef WordTable words = WordTable(2 * len(lexicon))
        cdef WordTable readings = WordTable(len(variants))
        for word in lexicon:
            add_to_lexicon(words, word)
        words.add(numerals, HAN_NUMERAL)
        for variant, reading in variants:
            readings.put(key_of_string(variant), key_of_string(reading), 0xFFFFFFFFu)
        self.owners = weights, words, readings
        self.scorer = Scorer(<const int8_t *><const char *>weights, 32 - bits, words.index, readings.index)

    def features(self, sentence):
        """Return `(offset, indexes of weights)` for each gap of `sentence` that the model decides."""
        cdef Rules rules  # the features need its scorer alone
        cdef Scan scan
        cdef uint32_t hashes[MOST_FEATURES]
        cdef Py_ssize_t gap
        cdef int count
        cdef list gaps = []
        rules.scorer = self.scorer
        scan.rules = &rules
        view_text(sentence, &scan.text)
        begin_sentence(&scan, 0, scan.text.length)
        for gap in range(1, scan.end):
            if is_scored_gap(&scan, gap):
                count = list_features(&scan, gap, hashes)
                gaps.append((gap, [hashes[index] >> self.scorer.shift for index in range(count)]))
        return gaps


cdef int add_to_lexicon(WordTable table, object word) except -1:
    cdef Text view
    cdef Py_ssize_t length
    view_text(word, &view)
    for length in range(1, min(view.length, <Py_ssize_t>REACH) + 1):
        table.put(key_between(&view, 0, length), KNOWN_WORD if length == view.length else WORD_START, 0)
    return 0
