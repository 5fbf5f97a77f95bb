# The rules for a period that may belong to an abbreviation, an initial or an ordinal.

cdef enum:
    LONGEST_CLIPPED_WORD = 6
    SHORT_WORD = 4


cdef uint32_t facts_of_run(Window *window, const Settings *settings, const Place *place) noexcept nogil:
    """The facts of all that precedes the mark without a space: "w/o", "Dipl.-Ing" or "N°"."""
    cdef Py_ssize_t start = place.mark
    while not peek_flags(window, start - 1) & (IS_GAP | IS_OPENER | IS_QUOTE) and place.mark - start < 40:
        start -= 1
    if start == place.left.start and place.trail == NOTHING:
        return 0
    return facts_of(&settings.words, key_between(&window.text, start, place.mark))


cdef inline bint is_users(Window *window, const Settings *settings, const Place *place) noexcept nogil:
    if place.trail == NOTHING and place.left.facts & FACT_USER:
        return True
    return facts_of_run(window, settings, place) & FACT_USER


cdef uint32_t facts_of_pair(
    Window *window, const Settings *settings, const Word *first, const Word *second
) noexcept nogil:
    """The facts of "z. B" under the entry "z.B"."""
    cdef uint32_t key = extend_key(first.key, c".", 0)
    cdef Py_ssize_t index
    for index in range(second.start, second.end):
        key = extend_key(key, char_at(&window.text, index), flags_at(&window.text, index))
    return facts_of(&settings.words, key)


cdef int widen_abbreviation(
    Window *window, const Settings *settings, Place *place, const Scan *scan
) noexcept nogil:
    """Give the left word the class of a longer entry that it ends; return NEVER_ENDS if it begins one."""
    cdef uint32_t classes = 15 << LOWER_ABBREVIATION_SHIFT
    cdef uint32_t facts = facts_of_run(window, settings, place)
    cdef Py_ssize_t before = skip_back(window, place.left.start, IS_SPACE) - 1
    cdef Word earlier
    if not facts & classes and place.trail == NOTHING and peek(window, before) == ".":
        read_word_before(window, settings, before, scan.start, &earlier)
        facts = facts_of_pair(window, settings, &earlier, &place.left)
    if facts & classes:
        facts = (facts >> CAPITAL_ABBREVIATION_SHIFT) & 3
        place.left.facts = place.left.facts & ~classes | (facts * 5) << LOWER_ABBREVIATION_SHIFT
        place.trail = NOTHING
    if place.trail != NOTHING:
        return NO_ABBREVIATION
    if place.lead == NOTHING and peek(window, place.right.end) == ".":
        if facts_of_pair(window, settings, &place.left, &place.right) & classes:
            return NEVER_ENDS
    return abbreviation_class(&place.left)


cdef bint follows_number(Window *window, const Word *word) noexcept nogil:
    return peek_flags(window, skip_back(window, word.start, IS_SPACE | IS_DASH) - 1) & (IS_DIGIT | IS_NUMERAL)


cdef bint follows_name(
    Window *window, const Settings *settings, const Word *word, const Scan *scan
) noexcept nogil:
    cdef Word earlier
    read_word_before(window, settings, skip_back(window, word.start, IS_SPACE), scan.start, &earlier)
    return (
        earlier.shape == TITLE and fact(&earlier, CASE_SHIFT) < CASE_LOWER and not settings.capitalises_nouns
    )


cdef bint is_reference(Window *window, const Place *place) noexcept nogil:
    """Whether the right word is a number, or a label that serves as one: "§ 3", "II", "S1", "a)", "L. 12"."""
    cdef const Word *word = &place.right
    if place.lead == SECTION or word.shape in (NUMBER, DOTTED_NUMBER, WITH_DIGITS, ROMAN):
        return True
    if word.shape == LETTER:
        return peek(window, word.end) == ")"
    return word.shape == INITIAL and peek(window, word.end) == "." and not place.left.facts & FACT_LAST


cdef int judge_period(
    Window *window, const Settings *settings, Place *place, const Scan *scan
) noexcept nogil:
    cdef const Word *left = &place.left
    cdef bint opens = is_opener(&place.right) and peek(window, place.right.end) != "."
    if settings.has_user_abbreviations and is_users(window, settings, place):
        return PLAIN_OPENER if opens else USERS_ABBREVIATION
    if place.trail == NOTHING and ends_list_marker(window, place, scan.start):
        return INITIALS if left.shape == INITIAL and not opens else LIST_MARKER
    cdef int listed = widen_abbreviation(window, settings, place, scan)
    if place.trail != NOTHING:
        return SCORED
    if opens and is_sure_opener(&place.right) and left.start > scan.start and place.lead in (NOTHING, QUOTE):
        if (
            listed == MAY_END and left.shape != INITIAL
            or left.shape == DOTTED_UPPER and place.right.length > 3
        ):
            return PLAIN_OPENER
        if left.shape == NUMBER and sign_before(window, left.start) == NOTHING:
            return PLAIN_OPENER
        # After an initial, a short joiner may be part of the name: "J. De Wit".
        if left.shape == INITIAL and not (place.right.facts & FACT_JOINER and place.right.length < 3):
            if flags_before(window, skip_back(window, left.start, IS_SPACE)) & IS_LOWER:
                return PLAIN_OPENER
        if listed == NEVER_ENDS and (left.facts >> LOWER_ABBREVIATION_SHIFT) & 3 == MAY_END:
            if follows_name(window, settings, left, scan):  # the "Dr." of "Elm Dr."
                return PLAIN_OPENER
    if place.tail != NOTHING:
        return SCORED
    if listed == NEVER_ENDS:
        return NEVER_FINAL
    if listed and is_reference(window, place) and (listed == HOLDS_NUMBER or not place.right.is_capitalised):
        return BEFORE_NUMBER
    if place.lead != NOTHING:
        return SCORED
    if initial_of(&place.right) == BEGINS_IN_LOWER_CASE:
        if is_shortened(window, left, listed, scan):
            return BEFORE_LOWER_CASE
        return CLIPPED if may_be_clipped(window, place, scan) else SCORED
    return judge_neighbours(window, settings, place, listed, scan)


cdef bint is_shortened(Window *window, const Word *word, int listed, const Scan *scan) noexcept nogil:
    """Whether a word before lower case is surely short: listed, dotted, or a unit after a number."""
    if listed == MAY_END or word.shape == DOTTED_UPPER or word.shape == DOTTED_LOWER:
        return True
    if listed == IF_CAPITALISED and fact(word, PERIOD_SHIFT) >= PERIOD_EITHER:
        return True
    if word.shape not in (LOWER, LETTER) or word.length > 3 or scan.starts_in_lower_case:
        return False
    return follows_number(window, word)


cdef bint may_be_clipped(Window *window, const Place *place, const Scan *scan) noexcept nogil:
    """Whether a little-known word, from a writer who uses capitals, is an abbreviation that no list holds."""
    cdef const Word *word = &place.left
    cdef int period = fact(word, PERIOD_SHIFT)
    if scan.starts_in_lower_case or place.breaks or place.next == place.end or place.right.shape != LOWER:
        return False
    if word.length > SHORT_WORD and opening_of(&place.right) >= PROVEN_OPENER:
        if not place.right.facts & FACT_JOINER:
            return False
    if word.shape != LOWER or period == PERIOD_COMMON_WORD:
        return False
    if word.length > (SHORT_WORD if period == PERIOD_RARE_WORD else LONGEST_CLIPPED_WORD):
        return False
    return not is_vowel(peek(window, skip_back(window, word.end, IS_COMBINING) - 1))


cdef int judge_neighbours(
    Window *window, const Settings *settings, const Place *place, int listed, const Scan *scan
) noexcept nogil:
    """Pairs of words that belong together across a period."""
    cdef const Word *left = &place.left
    cdef const Word *right = &place.right
    cdef bint is_right_dotted = peek(window, right.end) == "."
    cdef bint follows_period = sign_before(window, left.start) == DOT
    if left.shape == DOTTED_LOWER and listed and not left.facts & FACT_LAST and right.is_capitalised:
        if (
            opening_of(right) == KNOWN_NAME
            or right.facts & (FACT_CAPITALISED | FACT_OPENER) == FACT_CAPITALISED
        ):
            return BEFORE_NAME
    if left.shape == INITIAL and right.is_capitalised:
        if right.shape == INITIAL and is_right_dotted:
            return INITIALS
        if opening_of(right) < OFTEN_FIRST and (follows_period or follows_name(window, settings, left, scan)):
            return INITIALS
    if left.facts & FACT_AFTER_NUMBER and opening_of(right) not in (LISTED_OPENER, PROVEN_OPENER):
        if right.is_capitalised and not place.breaks and follows_number(window, left):
            return MEASURE
    if left.shape == TITLE and is_right_dotted and abbreviation_class(right) in (MAY_END, HOLDS_NUMBER):
        if listed or follows_number(window, left):
            return CITATION
    if right.facts & FACT_AFTER_ORDINAL and (left.shape == NUMBER and left.length < 4 or left.shape == ROMAN):
        return ORDINAL
    if settings.has_ordinals and left.shape == right.shape == NUMBER and left.length <= 2:
        if right.length <= 2 and is_right_dotted or right.length == 4 and follows_period:
            return ORDINAL  # a date, such as "5. 6. 2021"
    return SCORED
