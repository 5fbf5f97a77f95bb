# Turns the model of a language's words into the tables that the scorer reads.
#
# Uses cursor.pxi, scorer.pxi (Context, extend_word, FeatureCount, first_context, is_scored, Layout,
# lexicon_bits, lexicon_slot, list_features, Region, roughly, seek_unit, slide), units.pxi (plain_unit,
# unit_of_character, UnitField, UnitNumber).

cdef bytes table_of_plain_units(Rules *rules):
    cdef bytes table = bytes(PLAIN_CODES * sizeof(uint32_t))
    cdef uint32_t *units = <uint32_t *><char *>table
    cdef uint32_t code
    for code in range(PLAIN_CODES):
        units[code] = plain_unit(rules, code)
    rules.plain_units = units
    return table


@cython.final
cdef class WordScorer:
    """Finds the words of Chinese or Japanese.

    Each entry of `alphabet` holds characters that are read alike, `numerals` lists the Han characters that
    are digits, and `lexicon` the known words. `weights` has `size` signed bytes; training gives none.
    """

    cdef Scorer scorer
    cdef uint64_t lexicon[1 << LEXICON_BITS]
    cdef object owners
    cdef readonly Py_ssize_t size

    def __cinit__(self, alphabet, numerals, lexicon, bytes weights=None):
        cdef WordTable numbers = WordTable(2 * len(alphabet))
        cdef uint32_t facts
        if len(alphabet) >= PLAIN_CODES:
            raise ValueError(f"an alphabet has fewer than {<int>PLAIN_CODES} entries")
        for number, characters in enumerate(alphabet, <int>FIRST_IN_ALPHABET):
            numbers.add(characters, 2 * number + (characters[0] in numerals), 0xFFFFFFFFu)
        self.scorer.pair_rows = CHARACTER_ROWS + (FIRST_IN_ALPHABET + len(alphabet)) * CHARACTER_ROW
        self.size = self.scorer.pair_rows + (PAIR_ROW << PAIR_BITS)
        weights = bytes(self.size) if weights is None else weights
        if len(weights) != self.size:
            raise ValueError(f"this alphabet needs {self.size} weights, not {len(weights)}")
        self.owners = weights, numbers
        self.scorer.weights = <const int8_t *><const char *>weights
        self.scorer.alphabet, self.scorer.lexicon = numbers.index, self.lexicon
        for facts in range(256):
            self.scorer.rough_facts[facts] = roughly(facts)
        for word in lexicon:
            self._add_word(word)

    cdef int _add_word(self, word) except -1:
        cdef Text view
        cdef Py_ssize_t index
        cdef uint32_t unit, key = 0
        view_text(word, &view)
        for index in range(view.length if view.length <= LONGEST_KNOWN_WORD else 0):
            unit = unit_of_character(&self.scorer, folded(char_at(&view, index)), flags_at(&view, index))
            key = extend_word(key, unit) if index else unit >> NUMBER_SHIFT
            if index:
                self.lexicon[lexicon_slot(key)] |= lexicon_bits(key, index + 1 < view.length)
        return 0

    def features(self, sentence):
        """Return for each unit its offset, and the indexes of the weights that the scorer adds up.

        They are in three lists: for a split before the unit (none if that is certain), for the unit as a
        word, and for it and the one before as a word.
        """
        cdef Rules rules  # The features need its scorer alone.
        cdef Scan scan
        cdef list found = []
        rules.scorer, rules.plain_units = self.scorer, NULL
        scan.rules = &rules
        view_text(sentence, &scan.text)
        begin_sentence(&scan, 0, scan.text.length)
        while scan.block.starts[scan.block.count] < scan.end:
            seek_unit(&scan, scan.block.starts[scan.block.count])
            found += features_of_block(&self.scorer, &scan.block)
        return found


cdef list features_of_block(const Scorer *scorer, const Block *block):
    cdef uint32_t features[<int>ALL_FEATURES]
    cdef Context seen = first_context(scorer, block)
    cdef list indexes, found = []
    cdef int index
    for index in range(block.count):
        slide(scorer, block, index, &seen)
        list_features(&seen, block.known_words[index], features)
        indexes = features
        of_split = indexes[:<int>SPLIT_FEATURES] if is_scored(block, index) else []
        indexes = indexes[<int>SPLIT_FEATURES:]
        of_single, of_pair = indexes[:<int>SINGLE_FEATURES], indexes[<int>SINGLE_FEATURES:]
        found.append((block.starts[index], of_split, of_single, of_pair))
    return found
