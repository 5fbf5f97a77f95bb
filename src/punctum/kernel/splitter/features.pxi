# The features of a candidate. Training and `explain` read them from here too.
# Builds on scorer.pxi, candidates.pxi and layout.pxi.
#
# Stored models depend on every number in this file: see "Compatibility" in docs/guides/models.md.

cdef enum HistoryLimit:
    HISTORY_WORDS = 10


cdef struct History:
    # The open sentence, as far back as HISTORY_WORDS; half as far for a mark, which needs it less.
    int words
    int capitalised_words
    bint has_lower_case
    bint has_comma
    bint is_in_brackets
    bint starts_in_lower_case


cdef void read_history(const Candidate *at, History *history) noexcept nogil:
    cdef Py_ssize_t index = at.mark - 1
    cdef Py_ssize_t earliest = max(at.scan.body, at.window.floor)
    cdef Text text = at.window.text
    cdef uint32_t code, flags, following = IS_SPACE, seen = 0
    cdef int most = HISTORY_WORDS if not is_at(at, AT_STOP) else HISTORY_WORDS // 2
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
    history.starts_in_lower_case = at.scan.starts_in_lower_case


cdef inline int style_of(const History *history) noexcept nogil:
    """How the sentence uses capitals: as usual, not at all, only at its start, only within, or throughout."""
    if history.starts_in_lower_case:
        return 3 if history.capitalised_words else 1
    if not history.has_lower_case:
        return 4
    return 5 if 2 * history.capitalised_words >= history.words else 0 if history.capitalised_words else 2


cdef inline int closing_of(const Word *word) noexcept nogil:
    return 7 if word.facts & FACT_JOINER else fact(word, END_SHIFT)


cdef inline int shortening_of(const Word *word) noexcept nogil:
    """How likely a word is to be an abbreviation, from its lists and counts together."""
    cdef int listed = abbreviation_class(word)
    if word.facts & FACT_LAST:
        return 12
    return 7 + listed if listed else fact(word, PERIOD_SHIFT)


cdef inline int form_of(const Candidate *at) noexcept nogil:
    return <int>at.left.shape if at.trail == NOTHING else 16 + at.trail


cdef inline int graded_opening(const Word *word) noexcept nogil:
    return opening_of(word) + 8 * initial_of(word)


cdef struct Surroundings:
    # What several groups of features use.
    History history
    Word earlier  # the word before the left one
    int before  # the sign before the left word, white space aside
    int form
    int initial
    int opening
    int closing
    int style
    int words


cdef void describe(const Candidate *at, Features *features) noexcept nogil:
    cdef Window *window = at.window
    cdef Surroundings near
    read_word_before(
        window, at.settings, skip_back(window, at.left.start, IS_SPACE), at.scan.body, &near.earlier
    )
    read_history(at, &near.history)
    near.before = BULLET if is_first(at, &at.left) else sign_before(window, at.left.start)
    near.form, near.closing = form_of(at), closing_of(&at.left)
    near.initial, near.opening = initial_of(&at.right), graded_opening(&at.right)
    near.style, near.words = style_of(&near.history), bucket(near.history.words, 1, 2, 4, 8)
    features.count, features.seed, features.weights = 0, mix(at.site, at.is_glued), at.settings.weights
    describe_any(at, &near, features)
    describe_endings(at, &near, features)
    if at.site == PERIOD:
        describe_period(at, &near, features)
    elif is_at(at, AT_STOP):
        describe_rare_stop(at, &near, features)
    else:
        describe_pause(at, &near, features)
    if at.site == SPACE:
        describe_second_word(at, &near, features)
        describe_first_word(at, &near, features)
        if is_caseless(&at.left):
            describe_caseless_space(at, &near, features)


cdef inline void describe_any(
    const Candidate *at, const Surroundings *near, Features *features
) noexcept nogil:
    cdef const Word *right = &at.right
    cdef int form = near.form, initial = near.initial, opening = near.opening
    add(features, OF_MARK, 1, 0)
    add(features, OF_MARK, 2, pack(at.tail, at.is_detached))
    add(features, OF_LEFT, 3, pack(form, min(at.left.length, 7)))
    add(features, OF_LEFT, 4, pack(form, near.closing))
    add(features, OF_RIGHT, 5, pack(initial))
    add(features, OF_RIGHT, 6, pack(opening))
    add(features, OF_RIGHT, 7, pack(right.shape, at.lead))
    add(features, OF_RIGHT, 8, pack(initial, fact(right, START_SHIFT), fact(right, CASE_SHIFT)))
    add(features, OF_RIGHT, 9, pack(right.shape, sign_at(at.window, right.end)))
    add(features, OF_RIGHT, 10, pack(initial, at.lead, at.tail))
    add(features, OF_RIGHT, 11, pack(opening, at.tail, at.settings.capitalises_nouns))
    add(features, OF_BOTH, 12, pack(form, right.shape))
    add(features, OF_BOTH, 13, pack(form, opening))
    add(features, OF_BOTH, 14, pack(near.closing, initial))
    add(features, OF_SENTENCE, 15, pack(near.words, initial))
    add(features, OF_SENTENCE, 16, pack(near.style, initial, at.tail != NOTHING))
    add(features, OF_SENTENCE, 17, pack(near.history.is_in_brackets, at.tail == CLOSING, initial))
    add(features, OF_SENTENCE, 18, pack(near.words, form))
    add_word(features, OF_LEFT, 19, at.left.key + at.trail)
    add_word(features, OF_RIGHT, 20, right.key + initial)


cdef inline void describe_endings(
    const Candidate *at, const Surroundings *near, Features *features
) noexcept nogil:
    """Where case or punctuation says nothing, the letters at the edges of the words must."""
    cdef Window *window = at.window
    cdef const Word *left = &at.left
    if is_caseless(left) or at.site == SPACE:
        add_word(features, OF_LEFT, 21, last_letters(window, left, 1))
        add_word(features, OF_LEFT, 22, last_letters(window, left, 2))
        add_word(features, OF_LEFT, 23, last_letters(window, left, 3))
    # A verb's ending, or just the last letter of a known noun?
    if left.shape == CASELESS and at.site == SPACE:
        add_word(features, OF_LEFT, 27, last_letters(window, left, 1) + 0x10000 * (1 + near.closing))
        add_word(features, OF_LEFT, 28, last_letters(window, left, 1) + 0x10000 * min(left.length, 4))
    if is_caseless(&at.right):
        add_word(features, OF_RIGHT, 24, first_letters(window, &at.right, 1) + at.tail)
        add_word(features, OF_RIGHT, 25, first_letters(window, &at.right, 2))
        add_word(features, OF_RIGHT, 26, first_letters(window, &at.right, 3))


cdef void describe_period(const Candidate *at, const Surroundings *near, Features *features) noexcept nogil:
    cdef const Word *left = &at.left
    cdef const Word *right = &at.right
    cdef const Word *earlier = &near.earlier
    cdef int form = near.form, initial = near.initial, length = min(left.length, 7)
    cdef int shortening = shortening_of(left) if at.trail == NOTHING else 15
    cdef int ordinal = at.settings.has_ordinals + 2 * (earlier.facts & FACT_BEFORE_ORDINAL != 0)
    cdef int touching = BULLET if is_first(at, left) else sign_at(at.window, left.start - 1)
    cdef int right_shortening = shortening_of(right) if sign_at(at.window, right.end) == DOT else 15
    add(features, OF_LEFT, 30, pack(shortening))
    add(
        features, OF_LEFT, 31, pack(form, shortening, min(length, 5), has_vowel(at.window, at.settings, left))
    )
    add(features, OF_LEFT, 32, pack(form, touching))
    add(features, OF_LEFT, 33, pack(form, near.before, earlier.shape))
    add(features, OF_LEFT, 34, pack(form, ordinal, length))
    add(features, OF_LEFT, 35, pack(form, closing_of(earlier), abbreviation_class(earlier)))
    add(features, OF_LEFT, 36, pack(form, fact(left, CASE_SHIFT), fact(left, PERIOD_SHIFT)))
    add(features, OF_BOTH, 37, pack(shortening, initial))
    add(features, OF_BOTH, 38, pack(shortening, near.opening))
    add(features, OF_BOTH, 39, pack(form, initial, ordinal, min(length, 4)))
    add(features, OF_BOTH, 40, pack(form, initial, at.lead, at.tail))
    add(features, OF_BOTH, 41, pack(form, right_shortening, initial))
    add(features, OF_BOTH, 42, pack(shortening, earlier.shape, initial))
    add(features, OF_BOTH, 43, pack(shortening, at.lead, right.shape))
    add(features, OF_SENTENCE, 44, pack(near.style, shortening, initial))
    add(features, OF_SENTENCE, 45, pack(near.words, shortening))
    add(features, OF_LEFT, 49, pack(form, shortening, at.settings.knows_abbreviations, min(length, 5)))
    add_word(features, OF_BOTH, 46, left.key + initial)
    add_word(features, OF_LEFT, 47, earlier.key + form)
    add_word(features, OF_BOTH, 48, right.key + form)
    if right.is_capitalised and at.trail == NOTHING:
        describe_name(at, near, shortening, features)


cdef inline void describe_name(
    const Candidate *at, const Surroundings *near, int shortening, Features *features
) noexcept nogil:
    """Does the capital after this period belong to a name that the left word leads to?"""
    cdef const Word *right = &at.right
    cdef const Word *earlier = &near.earlier
    cdef int form = near.form, opening = near.opening, case = fact(right, CASE_SHIFT)
    cdef int measure = (at.left.facts & FACT_AFTER_NUMBER != 0) + 2 * (follows_number(at, &at.left) != 0)
    cdef int role = closing_of(earlier) if not earlier.is_capitalised else 8 + opening_of(earlier)
    cdef Word second
    add(features, OF_BOTH, 200, pack(measure, shortening, opening))
    add(features, OF_BOTH, 201, pack(form, role, opening, at.settings.capitalises_nouns))
    add(features, OF_BOTH, 202, pack(form, shortening, role))
    add(features, OF_BOTH, 203, pack(form, shortening, case, at.settings.capitalises_nouns))
    if is_opener(right) or not (at.listing or at.left.shape in (INITIAL, DOTTED_UPPER, ROMAN, NUMBER)):
        return  # A stream need not wait for the second word.
    second = word_after(at, right)
    add(features, OF_RIGHT, 204, pack(form, second.shape, opening, at.settings.capitalises_nouns))
    add(features, OF_RIGHT, 205, pack(measure, shortening, second.shape, closing_of(&second)))
    add(features, OF_RIGHT, 206, pack(form, sign_at(at.window, right.end), sign_at(at.window, second.end)))
    add_word(features, OF_RIGHT, 207, second.key)
    add_word(features, OF_RIGHT, 208, last_letters(at.window, right, 2))
    add_word(features, OF_RIGHT, 209, last_letters(at.window, right, 3))


cdef void describe_rare_stop(
    const Candidate *at, const Surroundings *near, Features *features
) noexcept nogil:
    add(features, OF_SENTENCE, 210, pack(near.style, near.initial, near.words, near.history.has_comma))
    add(features, OF_SENTENCE, 211, pack(sign_at(at.window, at.scan.body), at.lead, near.opening))
    if near.initial == BEGINS_IN_LOWER_CASE:
        describe_exclamation(at, near, features)
    # Rare marks borrow from each other.
    features.seed = mix(QUESTION if is_at(at, AT_EMPHATIC) else ELLIPSIS, 2)
    add(features, OF_RIGHT, 60, pack(near.opening, at.tail != NOTHING))
    add(features, OF_RIGHT, 61, pack(near.initial, at.lead, at.tail))
    add(features, OF_SENTENCE, 62, pack(near.style, near.initial, at.tail != NOTHING))
    add(features, OF_LEFT, 63, pack(near.closing, at.trail))
    add_word(features, OF_RIGHT, 64, at.right.key + near.initial)


cdef void describe_exclamation(
    const Candidate *at, const Surroundings *near, Features *features
) noexcept nogil:
    """Before lower case: is this an exclamation within a sentence, or a writer who spares capitals?"""
    cdef bint is_casual = near.history.starts_in_lower_case
    cdef bint is_repeated = peek_flags(at.window, at.mark + 1) & IS_TERMINAL != 0
    cdef int link = closing_of(&at.right) + 8 * (at.right.facts & FACT_CAPITALISED != 0)
    add(features, OF_MARK, 212, pack(is_casual, is_repeated, at.is_detached, at.breaks))
    add(features, OF_RIGHT, 213, pack(is_casual, link, sign_at(at.window, at.right.end)))
    add(features, OF_LEFT, 214, pack(is_casual, near.before, near.form))
    add_word(features, OF_RIGHT, 215, at.right.key + is_casual)


cdef void describe_pause(const Candidate *at, const Surroundings *near, Features *features) noexcept nogil:
    """A colon, a semicolon or a gap."""
    cdef int form = near.form
    add(features, OF_LEFT, 50, pack(form, fact(&at.left, CASE_SHIFT), closing_of(&near.earlier)))
    add(features, OF_LEFT, 51, pack(form, near.earlier.shape, near.before))
    add(features, OF_BOTH, 52, pack(near.closing, near.opening))
    add(features, OF_SENTENCE, 53, pack(near.words, near.style, near.history.has_comma))
    add(features, OF_SENTENCE, 54, pack(near.style, at.right.shape, form))
    if at.site == LINE_BREAK:
        return
    add(features, OF_SENTENCE, 220, pack(near.style, near.opening, near.words))
    add(
        features, OF_SENTENCE, 221,
        pack(bucket(at.mark - at.scan.body, 25, 50, 90, 150), near.opening, at.lead)
    )
    add(
        features, OF_LEFT, 222,
        pack(form, closing_of(&near.earlier), fact(&near.earlier, CASE_SHIFT), near.closing)
    )
    add_word(features, OF_LEFT, 223, near.earlier.key)
    if at.site != SPACE:
        add_word(features, OF_LEFT, 224, last_letters(at.window, &at.left, 2))


cdef void describe_second_word(
    const Candidate *at, const Surroundings *near, Features *features
) noexcept nogil:
    """Without punctuation, only the word after next tells "The Times" from "The times"."""
    cdef Window *window = at.window
    cdef Word second = word_after(at, &at.right)
    cdef int opening = near.opening
    cdef bint capitalises_nouns = at.settings.capitalises_nouns
    add(features, OF_RIGHT, 70, pack(second.shape, capitalises_nouns))
    add(features, OF_RIGHT, 71, pack(second.shape, opening, capitalises_nouns))
    add(features, OF_RIGHT, 72, pack(second.shape, fact(&second, CASE_SHIFT), closing_of(&second)))
    add(features, OF_BOTH, 73, pack(at.left.shape, at.right.shape, second.shape))
    add(features, OF_BOTH, 75, pack(fact(&at.left, CASE_SHIFT), at.left.shape, opening, initial_of(&second)))
    add_word(features, OF_RIGHT, 76, last_letters(window, &at.right, 2))
    add_word(features, OF_RIGHT, 77, second.key)
    add_word(features, OF_RIGHT, 74, at.right.key + second.shape)
    add(
        features, OF_RIGHT, 230, pack(fact(&at.right, START_SHIFT), fact(&at.right, CASE_SHIFT), second.shape)
    )
    add(features, OF_RIGHT, 231, pack(opening, sign_at(window, at.right.end), sign_at(window, second.end)))
    add_word(features, OF_RIGHT, 232, last_letters(window, &at.right, 3))


cdef bint opens_paragraph(Window *window, const Scan *scan) noexcept nogil:
    cdef Py_ssize_t gap = skip_back(window, scan.start, IS_SPACE)
    cdef int breaks
    skip_gap(window, gap, &breaks)
    return breaks > 1 or gap == window.floor


cdef void describe_first_word(
    const Candidate *at, const Surroundings *near, Features *features
) noexcept nogil:
    """What lacks its punctuation is mostly a heading, and few headings begin as sentences do."""
    cdef Word first
    if at.scan.start < at.window.floor:
        return
    cdef bint is_first_sentence = opens_paragraph(at.window, at.scan)
    read_word_after(at.window, at.settings, at.scan.body, &first)
    add(features, OF_SENTENCE, 78, pack(first.shape, opening_of(&first), near.words))
    add_word(features, OF_SENTENCE, 79, first.key)
    add(features, OF_SENTENCE, 103, pack(is_first_sentence, near.words))
    add(features, OF_SENTENCE, 233, pack(is_first_sentence, near.opening, near.history.has_comma))


cdef void describe_caseless_space(
    const Candidate *at, const Surroundings *near, Features *features
) noexcept nogil:
    """The stretches between spaces, which are words in some scripts and clauses in others."""
    cdef Window *window = at.window
    cdef Word left = at.left
    cdef Word right = at.right
    cdef int count
    while at.end - left.start < 48 and not peek_flags(window, left.start - 1) & IS_GAP:
        left.start -= 1
    while right.end - right.start < 12 and not peek_flags(window, right.end) & IS_GAP:
        right.end += 1
    cdef int behind = bucket(at.end - left.start, 5, 10, 20, 40)
    add(features, OF_BOTH, 240, pack(at.left.shape, behind, min(right.end - right.start, 12) // 2))
    add(
        features, OF_SENTENCE, 241,
        pack(at.left.shape, behind, bucket(at.mark - at.scan.body, 20, 40, 70, 120))
    )
    add_word(features, OF_RIGHT, 242, last_letters(window, &right, 1))
    add_word(
        features, OF_BOTH, 243, mix(last_letters(window, &left, 1), last_letters(window, &near.earlier, 1))
    )
    add_word(features, OF_LEFT, 244, first_letters(window, &left, 2))
    if at.left.shape == UNSPACED:
        for count in range(5, 8):
            add_word(features, OF_LEFT, 240 + count, last_letters(window, &left, count))
            add_word(features, OF_RIGHT, 245 + count, first_letters(window, &right, count))


cdef void describe_lines(const Candidate *at, Features *features) noexcept nogil:
    cdef Layout layout
    read_layout(at, &layout)
    cdef const Line *line = &layout.line
    cdef const Line *following = &layout.next
    cdef int full = fullness(&layout)
    cdef int width = bucket(line.width, 12, 24, 36, 56) + (line.width > 100) + (line.width > WIDEST_LINE)
    cdef int margin = bucket(margin_of(&layout), 0, 24, 36, 56)
    cdef int initial = initial_of(&at.right) if following.marker.kind == NO_MARKER else BEGINS_WITH_MARKER
    cdef int opening = opening_of(&at.right)
    cdef int above = likeness(line, &layout.previous)
    cdef int below = likeness(line, following)
    cdef bint opens_sentence = line.start <= at.scan.start and line.width <= WIDEST_LINE
    cdef bint holds_start = line.start <= at.scan.start
    cdef int first = 1 if line.first & IS_UPPER else 2 if line.first & IS_LOWER else 0
    if line.first & IS_DIGIT:
        first = 3
    # The open sentence began above this line, within it, or with it, at the top of a paragraph or not.
    cdef int history = holds_start + (line.start == at.scan.start) * (1 + (layout.previous.width > 0))
    cdef bint is_in_list = (
        follows(&following.marker, &line.marker) or follows(&following.marker, &layout.previous.marker)
    )
    cdef int trail = at.trail
    cdef int words = min(line.words, 5)
    cdef int closing = closing_of(&at.left) if trail == NOTHING else 8 + trail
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
    add(features, OF_LINES, 260, pack(at.closes_markup, at.opens_markup, initial, line.marker.kind))
    add(features, OF_LINES, 261, pack(closing, opening, width, capitals_of(line)))
    add(features, OF_LINES, 262, pack(fact(&at.left, CASE_SHIFT), at.left.shape, opening, initial))
    add(features, OF_LINES, 263, pack(line.marker.kind, indent, initial, opening))
    add(features, OF_LINES, 264, pack(opening, initial, following.last, following.words // 4))
    add(features, OF_LINES, 265, pack(line.pauses, full, history, opening))
    add(features, OF_LINES, 266, pack(min(line.words // 3, 4), below, history, opening))
    add(features, OF_LINES, 267, pack(sign_at(at.window, line.start), trail, full, indent))
    if following.marker.kind == DASH_MARKER:
        add(features, OF_LINES, 102, pack(history, full, initial_of(&at.right), trail))
