# The features of a place, and their sum. Training and `explain` read them from here too.
#
# Stored models depend on every number in this file: see "Compatibility" in docs/guides/models.md.

cdef enum:
    CLASS_BITS = 18  # features of classes, which all languages share
    WORD_BITS = 17  # features of particular words, which are one language's own
    WEIGHT_COUNT = (1 << CLASS_BITS) + (1 << WORD_BITS)
    SCORE_UNIT = 256  # a score is the log-odds of a boundary, times this
    MOST_FEATURES = 96
    HISTORY_WORDS = 10

# What a feature is about, for `explain`.
cdef enum:
    OF_MARK, OF_LEFT, OF_RIGHT, OF_BOTH, OF_SENTENCE, OF_LINES

cdef enum:
    BEGINS_WITH_NOTHING, BEGINS_WITH_CAPITAL, BEGINS_IN_LOWER_CASE, BEGINS_WITH_DIGIT, BEGINS_WITHOUT_CASE
    BEGINS_WITH_MARKER

cdef enum:
    UNKNOWN_WORD, KNOWN_NAME, EITHER_CASE, USUALLY_LOWER, OFTEN_FIRST, LISTED_OPENER, PROVEN_OPENER
    ALWAYS_CAPITALISED

TOPICS = ("mark", "left", "right", "both", "sentence", "lines")
SHARED_FEATURES = 1 << CLASS_BITS
SCORE_SCALE = SCORE_UNIT


cdef struct Features:
    int count
    uint32_t seed
    uint32_t slots[MOST_FEATURES]
    uint8_t topics[MOST_FEATURES]


cdef struct History:
    # The open sentence, as far back as HISTORY_WORDS; half as far for a mark, which needs it less.
    int words
    int capitalised_words
    bint has_lower_case
    bint has_comma
    bint is_in_brackets
    bint starts_in_lower_case


cdef inline uint32_t pack(
    uint32_t first, uint32_t second=0, uint32_t third=0, uint32_t fourth=0
) noexcept nogil:
    return first | second << 8 | third << 16 | fourth << 24


cdef inline void add(Features *features, int topic, uint32_t template, uint32_t value) noexcept nogil:
    features.slots[features.count] = mix(features.seed + template * 0x9E3779B1u, value) >> (32 - CLASS_BITS)
    features.topics[features.count] = topic
    features.count += 1


cdef inline void add_word(Features *features, int topic, uint32_t template, uint32_t key) noexcept nogil:
    add(features, topic, template, key)
    features.slots[features.count - 1] >>= CLASS_BITS - WORD_BITS
    features.slots[features.count - 1] += 1 << CLASS_BITS


cdef inline int32_t score_of(const Features *features, const int16_t *weights) noexcept nogil:
    cdef int32_t score = 0
    cdef int index
    for index in range(features.count):
        score += weights[features.slots[index]]
    return score


cdef void read_history(Window *window, const Place *place, const Scan *scan, History *history) noexcept nogil:
    cdef Py_ssize_t index = place.mark - 1
    cdef Py_ssize_t earliest = max(scan.start, window.floor)
    cdef Text text = window.text
    cdef uint32_t code, flags, following = IS_SPACE, seen = 0
    cdef int most = HISTORY_WORDS if place.site >= COLON else HISTORY_WORDS // 2
    cdef int depth = 0, deepest = 0, words = 0, capitalised = 0, unspaced = 0, commas = 0
    while index >= earliest and 3 * words + unspaced < 3 * most:
        code = char_at(&text, index)
        flags = flags_of(code)
        seen |= flags
        # "&" and not "and": a branch at each space would be mispredicted.
        unspaced += (flags & (IS_CJK | IS_UNSPACED) != 0) & (flags & IS_LETTER != 0)
        words += flags & ~following & IS_SPACE != 0
        capitalised += (flags & IS_SPACE != 0) & (following & IS_UPPER != 0)
        commas += code == c","
        if flags & (IS_OPENER | IS_CLOSER):
            depth += 0 if flags & IS_QUOTE else 1 if flags & IS_OPENER else -1
            deepest = max(deepest, depth)
        following = flags
        index -= 1
    history.words = words + unspaced // 3 + 1
    history.capitalised_words = capitalised
    history.has_comma = commas > 0
    history.has_lower_case = seen & IS_LOWER != 0
    history.is_in_brackets = deepest > 0
    history.starts_in_lower_case = scan.starts_in_lower_case


cdef inline int style_of(const History *history) noexcept nogil:
    """How the sentence uses capitals: as usual, not at all, only at its start, only within, or throughout."""
    if history.starts_in_lower_case:
        return 3 if history.capitalised_words else 1
    if not history.has_lower_case:
        return 4
    return 5 if 2 * history.capitalised_words >= history.words else 0 if history.capitalised_words else 2


cdef inline int initial_of(const Word *word) noexcept nogil:
    if word.shape == NO_WORD:
        return BEGINS_WITH_NOTHING
    if word.shape == NUMBER or word.shape == DOTTED_NUMBER:
        return BEGINS_WITH_DIGIT
    if word.is_capitalised:
        return BEGINS_WITH_CAPITAL
    return BEGINS_WITHOUT_CASE if word.shape >= CASELESS else BEGINS_IN_LOWER_CASE


cdef inline int opening_of(const Word *word) noexcept nogil:
    """How well a word opens a sentence, from its lists and counts together."""
    cdef int start = fact(word, START_SHIFT)
    cdef int case = fact(word, CASE_SHIFT)
    if word.facts & FACT_CAPITALISED:
        return ALWAYS_CAPITALISED
    if word.facts & FACT_OPENER:
        return PROVEN_OPENER if start >= START_NEARLY_ALWAYS else LISTED_OPENER
    if start > START_ONCE:
        return OFTEN_FIRST
    if case >= CASE_LOWER or start == START_ONCE:
        return USUALLY_LOWER
    return UNKNOWN_WORD if not case else EITHER_CASE if case == CASE_EITHER else KNOWN_NAME


cdef inline int closing_of(const Word *word) noexcept nogil:
    return 7 if word.facts & FACT_JOINER else fact(word, END_SHIFT)


cdef inline int shortening_of(const Word *word) noexcept nogil:
    """How likely a word is to be an abbreviation, from its lists and counts together."""
    cdef int listed = abbreviation_class(word)
    if word.facts & FACT_LAST:
        return 12
    return 7 + listed if listed else fact(word, PERIOD_SHIFT)


cdef void describe(
    Window *window, const Settings *settings, const Place *place, const Scan *scan, Features *features
) noexcept nogil:
    """Add the features that marks, spaces and line breaks all have."""
    cdef const Word *left = &place.left
    cdef const Word *right = &place.right
    cdef History history
    cdef Word earlier
    cdef bint is_glued = place.next == place.end
    cdef int site = place.site
    read_history(window, place, scan, &history)
    read_word_before(window, settings, skip_back(window, left.start, IS_SPACE), scan.start, &earlier)
    cdef int before = sign_before(window, left.start)
    cdef int touching = sign_at(window, left.start - 1)
    cdef int after = sign_at(window, right.end)
    cdef int initial = initial_of(right)
    cdef int opening = opening_of(right) + 8 * initial
    cdef int shortening = shortening_of(left) if place.trail == NOTHING else 15
    cdef int form = left.shape if place.trail == NOTHING else 16 + place.trail
    cdef int length = min(left.length, 7)
    cdef int style = style_of(&history)
    cdef int words = bucket(history.words, 1, 2, 4, 8)
    cdef int closing = closing_of(left)
    cdef int ordinal = settings.has_ordinals + 2 * (earlier.facts & FACT_BEFORE_ORDINAL != 0)
    if left.start <= scan.start:
        before = touching = BULLET

    features.count = 0
    features.seed = mix(site, is_glued)
    add(features, OF_MARK, 1, 0)
    add(features, OF_MARK, 2, pack(place.tail, place.is_detached))
    add(features, OF_LEFT, 3, pack(form, length))
    add(features, OF_LEFT, 4, pack(form, closing))
    add(features, OF_RIGHT, 5, pack(initial))
    add(features, OF_RIGHT, 6, pack(opening))
    add(features, OF_RIGHT, 7, pack(right.shape, place.lead))
    add(features, OF_RIGHT, 8, pack(initial, fact(right, START_SHIFT), fact(right, CASE_SHIFT)))
    add(features, OF_RIGHT, 9, pack(right.shape, after))
    add(features, OF_RIGHT, 10, pack(initial, place.lead, place.tail))
    add(features, OF_RIGHT, 11, pack(opening, place.tail, settings.capitalises_nouns))
    add(features, OF_BOTH, 12, pack(form, right.shape))
    add(features, OF_BOTH, 13, pack(form, opening))
    add(features, OF_BOTH, 14, pack(closing, initial))
    add(features, OF_SENTENCE, 15, pack(words, initial))
    add(features, OF_SENTENCE, 16, pack(style, initial, place.tail != NOTHING))
    add(features, OF_SENTENCE, 17, pack(history.is_in_brackets, place.tail == CLOSING, initial))
    add(features, OF_SENTENCE, 18, pack(words, form))
    add_word(features, OF_LEFT, 19, left.key + place.trail)
    add_word(features, OF_RIGHT, 20, right.key + initial)
    if left.shape >= CASELESS or site == SPACE:
        add_word(features, OF_LEFT, 21, last_letters(window, left, 1))
        add_word(features, OF_LEFT, 22, last_letters(window, left, 2))
        add_word(features, OF_LEFT, 23, last_letters(window, left, 3))
    if left.shape == CASELESS and site == SPACE:  # A verb's ending, or just the last letter of a known noun?
        add_word(features, OF_LEFT, 27, last_letters(window, left, 1) + 0x10000 * (1 + closing))
        add_word(features, OF_LEFT, 28, last_letters(window, left, 1) + 0x10000 * min(length, 4))
    if right.shape >= CASELESS:
        add_word(features, OF_RIGHT, 24, first_letters(window, right, 1) + place.tail)
        add_word(features, OF_RIGHT, 25, first_letters(window, right, 2))
        add_word(features, OF_RIGHT, 26, first_letters(window, right, 3))
    if site == PERIOD:
        add(features, OF_LEFT, 30, pack(shortening))
        add(features, OF_LEFT, 31, pack(form, shortening, min(length, 5), has_vowel(window, left)))
        add(features, OF_LEFT, 32, pack(form, touching))
        add(features, OF_LEFT, 33, pack(form, before, earlier.shape))
        add(features, OF_LEFT, 34, pack(form, ordinal, length))
        add(features, OF_LEFT, 35, pack(form, closing_of(&earlier), abbreviation_class(&earlier)))
        add(features, OF_LEFT, 36, pack(form, fact(left, CASE_SHIFT), fact(left, PERIOD_SHIFT)))
        add(features, OF_BOTH, 37, pack(shortening, initial))
        add(features, OF_BOTH, 38, pack(shortening, opening))
        add(features, OF_BOTH, 39, pack(form, initial, ordinal, min(length, 4)))
        add(features, OF_BOTH, 40, pack(form, initial, place.lead, place.tail))
        add(features, OF_BOTH, 41, pack(form, shortening_of(right) if after == DOT else 15, initial))
        add(features, OF_BOTH, 42, pack(shortening, earlier.shape, initial))
        add(features, OF_BOTH, 43, pack(shortening, place.lead, right.shape))
        add(features, OF_SENTENCE, 44, pack(style, shortening, initial))
        add(features, OF_SENTENCE, 45, pack(words, shortening))
        add(features, OF_LEFT, 49, pack(form, shortening, settings.knows_abbreviations, min(length, 5)))
        add_word(features, OF_BOTH, 46, left.key + initial)
        add_word(features, OF_LEFT, 47, earlier.key + form)
        add_word(features, OF_BOTH, 48, right.key + form)
    elif site >= COLON:
        add(features, OF_LEFT, 50, pack(form, fact(left, CASE_SHIFT), closing_of(&earlier)))
        add(features, OF_LEFT, 51, pack(form, earlier.shape, before))
        add(features, OF_BOTH, 52, pack(closing, opening))
        add(features, OF_SENTENCE, 53, pack(words, style, history.has_comma))
        add(features, OF_SENTENCE, 54, pack(style, right.shape, form))
    if site == SPACE:
        describe_second_word(window, settings, place, opening, features)
        describe_first_word(window, settings, scan, words, features)
    elif site < COLON and site != PERIOD:
        # Rare marks borrow from each other.
        features.seed = mix(ELLIPSIS if site > EXCLAMATION else QUESTION, 2)
        add(features, OF_RIGHT, 60, pack(opening, place.tail != NOTHING))
        add(features, OF_RIGHT, 61, pack(initial, place.lead, place.tail))
        add(features, OF_SENTENCE, 62, pack(style, initial, place.tail != NOTHING))
        add(features, OF_LEFT, 63, pack(closing, place.trail))
        add_word(features, OF_RIGHT, 64, right.key + initial)


cdef void describe_second_word(
    Window *window, const Settings *settings, const Place *place, int opening, Features *features
) noexcept nogil:
    """Without a mark, only the word after next tells "The Times" from "The times"."""
    cdef Word second
    cdef int breaks
    cdef Py_ssize_t start = skip_gap(window, place.right.end, &breaks)
    read_word(window, settings, start, word_end(window, start) if breaks < 2 else start, &second)
    add(features, OF_RIGHT, 70, pack(second.shape, settings.capitalises_nouns))
    add(features, OF_RIGHT, 71, pack(second.shape, opening, settings.capitalises_nouns))
    add(features, OF_RIGHT, 72, pack(second.shape, fact(&second, CASE_SHIFT), closing_of(&second)))
    add(features, OF_BOTH, 73, pack(place.left.shape, place.right.shape, second.shape))
    cdef int case = fact(&place.left, CASE_SHIFT)
    add(features, OF_BOTH, 75, pack(case, place.left.shape, opening, initial_of(&second)))
    add_word(features, OF_RIGHT, 76, last_letters(window, &place.right, 2))
    add_word(features, OF_RIGHT, 77, second.key)
    add_word(features, OF_RIGHT, 74, place.right.key + second.shape)


cdef bint opens_paragraph(Window *window, const Scan *scan) noexcept nogil:
    if scan.start < window.floor:
        return False
    cdef Py_ssize_t gap = skip_back(window, scan.start, IS_SPACE)
    cdef int breaks
    skip_gap(window, gap, &breaks)
    return breaks > 1 or gap == window.floor


cdef void describe_first_word(
    Window *window, const Settings *settings, const Scan *scan, int words, Features *features
) noexcept nogil:
    """What lacks its mark is mostly a heading, and few headings begin as sentences do."""
    cdef Word first
    if scan.start < window.floor:
        return
    read_word_after(window, settings, scan.start, &first)
    add(features, OF_SENTENCE, 78, pack(first.shape, opening_of(&first), words))
    add_word(features, OF_SENTENCE, 79, first.key)
    add(features, OF_SENTENCE, 103, pack(opens_paragraph(window, scan), words))


cdef void describe_lines(
    const Layout *layout, const Place *place, const Scan *scan, Features *features
) noexcept nogil:
    cdef const Line *line = &layout.line
    cdef const Line *following = &layout.next
    cdef int full = fullness(layout)
    cdef int width = bucket(line.width, 12, 24, 36, 56) + (line.width > 100) + (line.width > WIDEST_LINE)
    cdef int margin = bucket(margin_of(layout), 0, 24, 36, 56)
    cdef int initial = initial_of(&place.right) if following.marker.kind == NO_MARKER else BEGINS_WITH_MARKER
    cdef int opening = opening_of(&place.right)
    cdef int above = likeness(line, &layout.previous)
    cdef int below = likeness(line, following)
    cdef bint opens_sentence = line.start <= scan.start and line.width <= WIDEST_LINE
    cdef bint holds_start = line.start <= scan.start
    cdef int first = 1 if line.first & IS_UPPER else 2 if line.first & IS_LOWER else 0
    if line.first & IS_DIGIT:
        first = 3
    # The open sentence began above this line, within it, or with it, at the top of a paragraph or not.
    cdef int history = holds_start + (line.start == scan.start) * (1 + (layout.previous.width > 0))
    cdef bint is_in_list = (
        follows(&following.marker, &line.marker) or follows(&following.marker, &layout.previous.marker)
    )
    cdef int trail = place.trail
    cdef int words = min(line.words, 5)
    cdef int closing = closing_of(&place.left) if trail == NOTHING else 8 + trail
    cdef int stops = line.has_stop + 2 * following.has_stop + 4 * layout.previous.has_stop
    cdef int indent = 1 + (following.indent > line.indent) - (following.indent < line.indent)
    cdef int begins_alike = line.opening == following.opening and line.opening != 0
    features.seed = mix(LINE_BREAK, 3)
    add(features, OF_LINES, 80, pack(full, initial))
    add(features, OF_LINES, 81, pack(full, width, margin))
    add(features, OF_LINES, 82, pack(width, initial, history))
    add(features, OF_LINES, 83, pack(above, below, history))
    add(features, OF_LINES, 84, pack(full, history, initial))
    add(features, OF_LINES, 85, pack(full, closing))
    add(features, OF_LINES, 86, pack(first, initial, history, below))
    add(features, OF_LINES, 87, pack(line.marker.kind, following.marker.kind, is_in_list, full == 0))
    add(features, OF_LINES, 88, pack(following.marker.kind, trail, following.marker.value == 1))
    add(features, OF_LINES, 89, pack(stops, initial, history))
    add(features, OF_LINES, 90, pack(following.last, initial, width))
    add(features, OF_LINES, 91, pack(capitals_of(line), capitals_of(following), history))
    add(features, OF_LINES, 92, pack(indent, line.marker.kind != NO_MARKER, initial))
    add(features, OF_LINES, 93, pack(full, initial, opening))
    add(features, OF_LINES, 94, pack(history, layout.previous.last, above, first))
    add(features, OF_LINES, 95, pack(stops, first, initial, opens_sentence))
    add(features, OF_LINES, 96, pack(trail, initial, full == 0))
    add(features, OF_LINES, 97, pack(likeness(line, &layout.earlier), above, below, width))
    add(features, OF_LINES, 98, pack(history, initial, opening, width))
    add(features, OF_LINES, 99, pack(is_in_list, following.marker.style, following.marker.kind, trail))
    add(features, OF_LINES, 100, pack(first, begins_alike, full))
    add(features, OF_LINES, 101, pack(words, min(following.words, 5), following.has_stop, initial))
    if following.marker.kind == DASH_MARKER:
        add(features, OF_LINES, 102, pack(history, full, initial_of(&place.right), trail))
