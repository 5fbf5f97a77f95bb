# The linear scorer: each feature is hashed to a slot of the weights, and a candidate's score is their sum.
#
# Stored models depend on this hashing: see "Compatibility" in docs/guides/models.md. Each model format has
# regions of its own, so that a new feature never lands on a weight of an older file.

cdef enum Region:
    CLASS_BITS = 18  # features of classes, which all languages share
    WORD_BITS = 17  # features of particular words, which are one language's own
    WORDS_START = 1 << CLASS_BITS
    FORMAT_2_WORDS_START = WORDS_START + (1 << WORD_BITS)
    FORMAT_2_CLASSES_START = FORMAT_2_WORDS_START + (1 << WORD_BITS)
    WEIGHT_COUNT = FORMAT_2_CLASSES_START + (1 << WORD_BITS)

cdef enum ScorerLimit:
    FIRST_FORMAT_2_TEMPLATE = 200
    SCORE_UNIT = 256  # a score is the log-odds of a boundary, times this
    MOST_FEATURES = 128

# What a feature is about, for `explain`.
cdef enum Topic:
    OF_MARK, OF_LEFT, OF_RIGHT, OF_BOTH, OF_SENTENCE, OF_LINES

TOPICS = ("mark", "left", "right", "both", "sentence", "lines")
WORD_SLOTS = range(WORDS_START, FORMAT_2_CLASSES_START)
SLOT_COUNT = WEIGHT_COUNT
SCORE_SCALE = SCORE_UNIT


cdef struct Features:
    int count
    uint32_t seed
    const int16_t *weights
    uint32_t slots[MOST_FEATURES]
    uint8_t topics[MOST_FEATURES]


cdef inline uint32_t pack(
    uint32_t first, uint32_t second=0, uint32_t third=0, uint32_t fourth=0
) noexcept nogil:
    return first | second << 8 | third << 16 | fourth << 24


cdef inline void add_slot(
    Features *features, Topic topic, uint32_t template, uint32_t value, uint32_t start, int bits
) noexcept nogil:
    cdef uint32_t slot = start + (mix(features.seed + template * 0x9E3779B1u, value) >> (32 - bits))
    prefetch(features.weights + slot)
    features.slots[features.count], features.topics[features.count] = slot, topic
    features.count += 1


cdef inline void add(Features *features, Topic topic, uint32_t template, uint32_t value) noexcept nogil:
    if template < FIRST_FORMAT_2_TEMPLATE:
        add_slot(features, topic, template, value, 0, CLASS_BITS)
    else:
        add_slot(features, topic, template, value, FORMAT_2_CLASSES_START, WORD_BITS)


cdef inline void add_word(Features *features, Topic topic, uint32_t template, uint32_t key) noexcept nogil:
    cdef uint32_t start = WORDS_START if template < FIRST_FORMAT_2_TEMPLATE else FORMAT_2_WORDS_START
    add_slot(features, topic, template, key, start, WORD_BITS)


cdef inline int32_t score_of(const Features *features) noexcept nogil:
    cdef int32_t score = 0
    cdef int index
    for index in range(features.count):
        score += features.weights[features.slots[index]]
    return score


cdef int add_weights(int16_t *table, bytes packed) except -1:
    """Add records of five bytes: a slot in three and a signed weight in two, both little-endian."""
    cdef const uint8_t *record = packed
    cdef uint32_t slot
    for _ in range(len(packed) // 5):
        slot = record[0] | record[1] << 8 | record[2] << 16
        if slot >= WEIGHT_COUNT:
            raise ValueError("a weight lies outside the table")
        table[slot] = max(min(table[slot] + <int16_t>(record[3] | record[4] << 8), 32767), -32767)
        record += 5
    return 0
