# Words of Chinese and Japanese. A linear model scores each gap between two units as a split, and each
# unit and pair of units as a word; the best sequence of words wins.
#
# Uses cursor.pxi, fast.pxi (set_span), units.pxi (read_block, UnitField).

cdef enum Region:
    # Where each kind of feature starts among the weights. The rows of characters and of pairs follow.
    FOUR_SCRIPTS = 0
    THREE_SCRIPTS = FOUR_SCRIPTS + 4096
    TWO_SCRIPTS = THREE_SCRIPTS + 512
    KNOWN_WORDS = TWO_SCRIPTS + 64
    KNOWN_WORDS_AND_SCRIPTS = KNOWN_WORDS + 256
    KNOWN_WORDS_ROUND_UNIT = KNOWN_WORDS_AND_SCRIPTS + 256 * 64
    REPEATED_UNITS = KNOWN_WORDS_ROUND_UNIT + 512
    KNOWN_PAIR_AND_SCRIPTS = REPEATED_UNITS + 64
    CHARACTER_ROWS = KNOWN_PAIR_AND_SCRIPTS + 128

cdef enum Layout:
    # A character's or a pair's weights lie in one row, so that one cache line serves all its gaps.
    CHARACTER_ROW = 64
    PAIR_ROW = 8
    PAIR_BITS = 17

cdef enum FeatureCount:
    SPLIT_FEATURES = 16
    SINGLE_FEATURES = 7
    PAIR_FEATURES = 4
    ALL_FEATURES = SPLIT_FEATURES + SINGLE_FEATURES + PAIR_FEATURES

cdef enum PathScore:
    PATH_STEP = BLOCK_UNITS
    CERTAIN_SPLIT = 1 << 20
    NO_PATH = -(1 << 30)

cdef enum KnownWord:
    # What the lexicon says of a gap. Each has a bit for words of two units, and the next for longer ones.
    STARTS_HERE = 1  # two, three or more
    ENDS_HERE = 8  # two, three or more
    LIES_ACROSS = 64  # two or more


cdef inline uint32_t lexicon_slot(uint32_t key) noexcept nogil:
    return key >> (32 - LEXICON_BITS)


cdef inline uint64_t lexicon_bits(uint32_t key, bint is_prefix) noexcept nogil:
    """The lexicon is a Bloom filter: it stays in the cache, and a look-up has no branch."""
    cdef uint32_t spread = (key ^ key >> 16) * (0x85EBCA6Bu if is_prefix else 0xC2B2AE35u)
    return 1ULL << (spread >> 26) | 1ULL << (spread >> 20 & 63) | 1ULL << (spread >> 14 & 63)


cdef inline bint is_in_lexicon(const Scorer *scorer, uint32_t key, bint is_prefix) noexcept nogil:
    return not lexicon_bits(key, is_prefix) & ~scorer.lexicon[lexicon_slot(key)]


cdef inline uint32_t extend_word(uint32_t key, uint32_t unit) noexcept nogil:
    return ((key << 13 | key >> 19) + (unit >> NUMBER_SHIFT)) * 0x9E3779B1u


cdef inline uint32_t pair_key(uint32_t first, uint32_t second) noexcept nogil:
    return extend_word(first >> NUMBER_SHIFT, second)


cdef inline uint64_t known_word_facts(int length) noexcept nogil:
    """A byte for each gap that a known word touches, from its start on."""
    cdef int size = min(length - 2, 2)
    cdef uint64_t inner_gaps = 0x0101010101010100ULL & ((1ULL << 8 * length) - 1)
    cdef uint64_t edges = <uint64_t>STARTS_HERE | <uint64_t>ENDS_HERE << 8 * length
    return edges << size | inner_gaps * (LIES_ACROSS << min(size, 1))


cdef void find_known_words(const Scorer *scorer, Block *block) noexcept nogil:
    cdef const uint32_t *units = block.units + MARGIN
    cdef uint64_t facts = 0
    cdef uint32_t key
    cdef int index, length
    for index in range(block.count + 1):
        key, length = pair_key(units[index], units[index + 1]), 2
        prefetch(scorer.weights + pair_row(scorer, key))
        prefetch(scorer.weights + character_row(units[index]))
        facts |= known_word_facts(2) * is_in_lexicon(scorer, key, False)
        while is_in_lexicon(scorer, key, True) and length < min(<int>LONGEST_KNOWN_WORD, block.count - index):
            key, length = extend_word(key, units[index + length]), length + 1
            facts |= known_word_facts(length) * is_in_lexicon(scorer, key, False)
        block.known_words[index] = <uint8_t>facts
        facts >>= 8


cdef inline uint32_t character_row(uint32_t unit) noexcept nogil:
    return CHARACTER_ROWS + (unit >> NUMBER_SHIFT) * CHARACTER_ROW


cdef inline uint32_t pair_row(const Scorer *scorer, uint32_t key) noexcept nogil:
    return scorer.pair_rows + (key >> (32 - PAIR_BITS)) * PAIR_ROW


cdef inline uint32_t roughly(uint32_t facts) noexcept nogil:
    """Three bits: whether any known word starts at a gap, ends there, or lies across it."""
    return (facts & 7 * STARTS_HERE != 0) | (facts & 7 * ENDS_HERE != 0) << 1 | (facts >= LIES_ACROSS) << 2


cdef struct Context:
    # What is seen from the gap before a unit. It slides along, so that nothing is worked out twice.
    uint32_t rows[4]  # of two units on each side
    uint32_t pairs[3]  # the rows of the pairs among them
    uint32_t scripts  # of the four, three bits each
    uint32_t known  # `roughly`, for this gap and the next


cdef inline void slide(const Scorer *scorer, const Block *block, int index, Context *seen) noexcept nogil:
    """Move on to the gap before unit `index`. It takes the steps from -3 on to fill the context."""
    cdef const uint32_t *units = block.units + MARGIN + index
    seen.rows[0], seen.rows[1], seen.rows[2] = seen.rows[1], seen.rows[2], seen.rows[3]
    seen.pairs[0], seen.pairs[1] = seen.pairs[1], seen.pairs[2]
    seen.rows[3] = character_row(units[1])
    seen.pairs[2] = pair_row(scorer, pair_key(units[0], units[1]))
    seen.scripts = (seen.scripts << 3 | units[1] & SCRIPT_MASK) & 0o7777
    seen.known = (seen.known << 3 | scorer.rough_facts[block.known_words[max(index + 1, 0)]]) & 0o77


cdef inline Context first_context(const Scorer *scorer, const Block *block) noexcept nogil:
    cdef Context seen
    cdef int index
    memset(&seen, 0, sizeof(seen))
    for index in range(-MARGIN, 0):
        slide(scorer, block, index, &seen)
    return seen


cdef inline void list_features(const Context *seen, uint32_t known_words, uint32_t *features) noexcept nogil:
    """Write the indexes of the weights for a gap: as a split, before a word of one, inside a word of two.

    Training calls this too.
    """
    cdef const uint32_t *rows = &seen.rows[0]
    cdef uint32_t two_scripts = seen.scripts >> 3 & 0o77
    features[0], features[1], features[2], features[3] = rows[0], rows[1] + 1, rows[2] + 2, rows[3] + 3
    features[4], features[5], features[6] = seen.pairs[0], seen.pairs[1] + 1, seen.pairs[2] + 2
    features[7], features[8] = rows[1] + 8 + (seen.known >> 3), rows[2] + 16 + (seen.known >> 3)
    features[9], features[10] = rows[1] + 24 + (two_scripts & 7), rows[2] + 32 + (two_scripts >> 3)
    features[11], features[12] = FOUR_SCRIPTS + seen.scripts, TWO_SCRIPTS + two_scripts
    features[13] = KNOWN_WORDS + known_words
    features[14] = KNOWN_WORDS_AND_SCRIPTS + 256 * two_scripts + known_words
    features[15] = REPEATED_UNITS + (rows[1] == rows[2]) + 2 * (rows[0] == rows[2]) + 4 * (rows[1] == rows[3])
    features[16], features[17], features[18] = rows[1] + 4, rows[2] + 5, rows[3] + 6
    features[19], features[20] = seen.pairs[1] + 3, seen.pairs[2] + 4
    features[21] = THREE_SCRIPTS + (seen.scripts & 0o777)
    features[22] = KNOWN_WORDS_ROUND_UNIT + 64 * (two_scripts & 7) + seen.known
    features[23], features[24], features[25] = seen.pairs[1] + 5, rows[1] + 7, rows[2] + 40
    features[26] = KNOWN_PAIR_AND_SCRIPTS + 2 * two_scripts + (known_words & LIES_ACROSS != 0)


cdef inline int total(const int8_t *weights, const uint32_t *features, int count) noexcept nogil:
    cdef int score = 0
    cdef int index
    for index in range(count):
        score += weights[features[index]]
    return score


cdef inline bint is_scored(const Block *block, int index) noexcept nogil:
    """Whether the model decides before a unit: between letters or digits, one of them Han or kana."""
    cdef uint32_t left = block.units[MARGIN + index - 1], right = block.units[MARGIN + index]
    return (left & right & IN_WORDS != 0) & ((left | right) & IN_UNSPACED_WORDS != 0)


cdef inline int64_t path_to(int64_t score, int gap) noexcept nogil:
    """The score of the words up to a gap, with that gap in the low bits, so that `max` carries both."""
    return score & ~<int64_t>(PATH_STEP - 1) | gap


cdef void choose_splits(const Scorer *scorer, Block *block) noexcept nogil:
    """Viterbi's algorithm. At a gap, a word of one unit may end, or of two, or a longer one."""
    cdef int word_starts[<int>BLOCK_UNITS + 1]  # of the best word that ends at each gap
    cdef uint32_t features[<int>ALL_FEATURES]
    cdef const int8_t *weights = scorer.weights
    cdef Context seen = first_context(scorer, block)
    cdef int64_t best = 0, last = NO_PATH, longer = NO_PATH
    cdef int64_t split, here, single, pair
    cdef int gap
    for gap in range(block.count):
        slide(scorer, block, gap, &seen)
        list_features(&seen, block.known_words[gap], features)
        split = total(weights, features, SPLIT_FEATURES) + CERTAIN_SPLIT * (not is_scored(block, gap))
        single = total(weights, features + SPLIT_FEATURES, SINGLE_FEATURES)
        pair = total(weights, features + SPLIT_FEATURES + SINGLE_FEATURES, PAIR_FEATURES)
        here = path_to(best + split * PATH_STEP, gap)
        best = max(here + single * PATH_STEP, last + pair * PATH_STEP, longer)
        word_starts[gap + 1] = best & (PATH_STEP - 1)
        last, longer = here, max(longer, last)
    memset(block.is_split, 0, sizeof(block.is_split))
    gap = block.count
    while gap:
        block.is_split[gap] = True
        gap = word_starts[gap]
    block.is_split[0] = True


cdef bint seek_unit(Scan *scan, Py_ssize_t offset) noexcept nogil:
    """Move the block's cursor on to `offset`, in the sentence, and return whether a unit starts there."""
    cdef Block *block = &scan.block
    while offset >= block.starts[block.count]:
        read_block(scan)
        find_known_words(&scan.rules.scorer, block)
        choose_splits(&scan.rules.scorer, block)
    while block.starts[block.cursor] < offset:
        block.cursor += 1
    return block.starts[block.cursor] == offset


cdef bint word_goes_on(Scan *scan, Py_ssize_t gap) noexcept nogil:
    return gap < scan.end and seek_unit(scan, gap) and not scan.block.is_split[scan.block.cursor]


cdef Py_ssize_t take_scored_words(Scan *scan, Py_ssize_t start, SpanList *tokens) noexcept nogil:
    """The fast path: append the tokens of plain units, and return where the first other one may start."""
    cdef Block *block = &scan.block
    if not seek_unit(scan, start):
        return start
    cdef const uint32_t *units = block.units + MARGIN
    cdef Span *items = tokens.items
    cdef Py_ssize_t count = tokens.count, capacity = tokens.capacity
    cdef int first = block.cursor, index = block.cursor
    while units[index] & IS_PLAIN and count < capacity:
        set_span(&items[count], block.starts[first], block.starts[index + 1], kind_of_unit(units[index]))
        index += 1
        count += block.is_split[index]
        first += (index - first) & -<int>block.is_split[index]
    tokens.count, block.cursor = count, first
    return block.starts[first]


cdef inline Kind kind_of_unit(uint32_t unit) noexcept nogil:
    return WORD if unit & IN_WORDS else PUNCTUATION
