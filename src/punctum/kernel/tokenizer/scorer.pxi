# Words of Chinese and Japanese: a linear model scores each gap between two characters.

cdef enum:
    MOST_FEATURES = 96
    LONGEST_SCORED_WORD = 40
    DIGIT_KEY = 48  # all digits are alike to the model, and so are all spaced letters
    LETTER_KEY = 97


cdef void set_unit(Scan *scan, int slot, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef uint32_t flags = class_at(scan, start)
    cdef uint32_t key = c" " if flags & IS_SPACE else key_of(scan, start, end)
    cdef uint32_t variant
    if flags & IS_HAN:
        variant = facts_of(&scan.rules.scorer.variants, key)
        key = variant if variant else key
        flags = IS_HAN | (IS_NUMERAL if facts_of(&scan.rules.scorer.lexicon, key) & HAN_NUMERAL else 0)
    elif flags & IS_DIGIT:
        key, flags = DIGIT_KEY, IS_DIGIT
    elif flags & IS_LETTER and not flags & IS_HAN_OR_KANA:
        key, flags = LETTER_KEY, IS_LETTER
    else:
        flags &= IS_HAN_OR_KANA
    scan.window.keys[slot] = key
    scan.window.scripts[slot] = flags


cdef void move_window(Scan *scan, Py_ssize_t gap) noexcept nogil:
    cdef Window *window = &scan.window
    cdef int slot
    cdef int fresh = 0
    if window.starts[REACH + 1] == gap:
        fresh = 2 * REACH - 1
        for slot in range(fresh):
            window.keys[slot] = window.keys[slot + 1]
            window.scripts[slot] = window.scripts[slot + 1]
        for slot in range(2 * REACH):
            window.starts[slot] = window.starts[slot + 1]
    else:
        window.starts[REACH] = gap
        for slot in range(REACH, 0, -1):
            window.starts[slot - 1] = previous_start(scan, window.starts[slot])
    for slot in range(fresh, 2 * REACH):
        window.starts[slot + 1] = next_start(scan, window.starts[slot])
        set_unit(scan, slot, window.starts[slot], window.starts[slot + 1])


cdef inline uint32_t run_key(const uint32_t *keys, int first, int length) noexcept nogil:
    cdef uint32_t key = 0
    cdef int slot
    for slot in range(first, first + length):
        key = extend_key_by(key, keys[slot])
    return key


cdef inline uint32_t extend_key_by(uint32_t key, uint32_t unit) noexcept nogil:
    """Join keys of single characters into the key that `extend_key` gives their word."""
    return key * 0x9E3779B1u + unit


cdef int list_features(Scan *scan, Py_ssize_t gap, uint32_t *features) noexcept nogil:
    """Write the hashes of a gap's features, and return how many they are. Training calls this too."""
    move_window(scan, gap)
    cdef const uint32_t *keys = scan.window.keys
    cdef const uint32_t *scripts = scan.window.scripts
    cdef int count = 0
    cdef int length, first
    for length in range(1, 4):
        for first in range(REACH - 2, REACH + 3 - length):
            features[count] = mix(mix(1, count), run_key(keys, first, length))
            features[count + 1] = mix(mix(2, count), run_key(scripts, first, length))
            count += 2
    features[count] = mix(3, run_key(scripts, REACH - 2, 4))
    features[count + 1] = mix(mix(4, keys[REACH - 1]), scripts[REACH])
    features[count + 2] = mix(mix(5, keys[REACH]), scripts[REACH - 1])
    features[count + 3] = mix(mix(6, keys[REACH - 1]), run_key(scripts, REACH - 2, 4))
    features[count + 4] = mix(mix(7, keys[REACH]), run_key(scripts, REACH - 2, 4))
    features[count + 5] = mix(8, (keys[REACH - 1] == keys[REACH]) + 2 * (keys[REACH - 2] == keys[REACH]))
    return count + 6 + list_lexicon_features(scan, features + count + 6)


cdef int list_lexicon_features(Scan *scan, uint32_t *features) noexcept nogil:
    """The longest known words that end at the gap, start at it and lie across it."""
    cdef const uint32_t *keys = scan.window.keys
    cdef uint32_t before = 0, after = 0, across = 0
    cdef uint32_t key, facts
    cdef int first, last
    cdef int count = 0
    for first in range(REACH + 1):
        key = 0
        for last in range(first, first + REACH):
            key = extend_key_by(key, keys[last])
            facts = facts_of(&scan.rules.scorer.lexicon, key)
            if facts & KNOWN_WORD and last >= REACH - 1:
                if first == REACH:
                    after = last - first + 1
                elif last == REACH - 1:
                    before = max(before, <uint32_t>(last - first + 1))
                else:
                    across = max(across, <uint32_t>(last - first + 1))
                features[count] = mix(mix(9, first), last)
                count += 1
            if not facts & WORD_START:
                break
    cdef uint32_t pair = run_key(scan.window.scripts, REACH - 1, 2)
    features[count] = mix(10, before << 8 | after << 4 | across)
    features[count + 1] = mix(mix(11, pair), min(before, 3) << 8 | min(after, 3) << 4 | min(across, 3))
    features[count + 2] = mix(mix(12, keys[REACH - 1]), min(after, 2) << 4 | min(across, 1))
    features[count + 3] = mix(mix(13, keys[REACH]), min(before, 2) << 4 | min(across, 1))
    return count + 4


cdef bint is_scored_gap(const Scan *scan, Py_ssize_t gap) noexcept nogil:
    """Whether the model decides here: between letters or digits, one of them Han or kana."""
    cdef uint32_t right = class_at(scan, gap)
    if not right & IS_ALPHANUMERIC or right & IS_COMBINING:
        return False
    cdef uint32_t left = class_before(scan, gap)
    return left & IS_ALPHANUMERIC and (left | right) & IS_HAN_OR_KANA


cdef bint word_goes_on(Scan *scan, Py_ssize_t gap) noexcept nogil:
    cdef uint32_t features[MOST_FEATURES]
    cdef int score = 0
    cdef int index
    if not is_scored_gap(scan, gap):
        return False
    for index in range(list_features(scan, gap, features)):
        score += scan.rules.scorer.weights[features[index] >> scan.rules.scorer.shift]
    return score < 0
