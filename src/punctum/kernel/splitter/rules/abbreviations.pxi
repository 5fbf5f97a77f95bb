# Tests for a period that may end an abbreviation. table.pxi lists them. Builds on candidates.pxi.

cdef enum AbbreviationLimit:
    LONGEST_ABBREVIATION = 40
    LONGEST_CLIPPED_WORD = 6
    SHORT_WORD = 4
    LONGEST_QUOTED_NAME = 48


cdef uint32_t facts_of_run(const Candidate *at) noexcept nogil:
    """The facts of all that precedes the period without a space: "w/o", "Dipl.-Ing" or "N°"."""
    cdef Window *window = at.window
    cdef Py_ssize_t start = at.mark
    while not peek_flags(window, start - 1) & (IS_GAP | IS_OPENER | IS_QUOTE):
        if at.mark - start == LONGEST_ABBREVIATION or peek(window, start - 1) in "*_>":
            break
        start -= 1
    if start == at.left.start and at.trail == NOTHING:
        return 0
    return facts_of(&at.settings.words, key_between(&window.text, start, at.mark))


cdef uint32_t facts_of_pair(const Candidate *at, const Word *first, const Word *second) noexcept nogil:
    """The facts of "z. B" under the entry "z.B"."""
    cdef uint32_t key = extend_key(first.key, c".", 0)
    cdef Py_ssize_t index
    for index in range(second.start, second.end):
        key = extend_key(key, char_at(&at.window.text, index), flags_at(&at.window.text, index))
    return facts_of(&at.settings.words, key)


cdef void read_listing(Candidate *at) noexcept nogil:
    """Give the left word the listing of a longer entry that it ends, or NEVER_ENDS if it begins one."""
    cdef uint32_t facts = facts_of_run(at)
    cdef Py_ssize_t before = skip_back(at.window, at.left.start, IS_SPACE) - 1
    cdef Word earlier
    cdef uint32_t listing
    if not facts & BOTH_LISTINGS and at.trail == NOTHING and peek(at.window, before) == ".":
        read_word_before(at.window, at.settings, before, at.scan.body, &earlier)
        facts = facts_of_pair(at, &earlier, &at.left)
    if facts & BOTH_LISTINGS:
        listing = listing_in(facts, CAPITAL_ABBREVIATION_SHIFT)
        at.left.facts &= ~<uint32_t>BOTH_LISTINGS
        at.left.facts |= listing << LOWER_ABBREVIATION_SHIFT | listing << CAPITAL_ABBREVIATION_SHIFT
        at.trail = NOTHING
    at.listing = abbreviation_class(&at.left)
    if (
        at.lead == NOTHING and has_period(at, &at.right) and facts_of_pair(at, &at.left, &at.right)
        & BOTH_LISTINGS
    ):
        at.listing = NEVER_ENDS


cdef inline bint is_bare(const Candidate *at) noexcept nogil:
    """Whether only the period and a gap stand between the two words."""
    return at.tail == NOTHING and at.lead == NOTHING


cdef inline bint precedes_opener(const Candidate *at) noexcept nogil:
    return is_opener(&at.right) and not has_period(at, &at.right)


cdef inline bint precedes_sure_opener(const Candidate *at) noexcept nogil:
    if not is_sure_opener(&at.right) or at.lead not in (NOTHING, QUOTE):
        return False
    return not is_first(at, &at.left) and not has_period(at, &at.right)


cdef bint is_users(Candidate *at) noexcept nogil:
    if not at.settings.has_user_abbreviations:
        return False
    return at.trail == NOTHING and at.left.facts & FACT_USER or facts_of_run(at) & FACT_USER


cdef bint is_users_before_opener(Candidate *at) noexcept nogil:
    return precedes_opener(at) and is_users(at)


cdef bint is_unknown_stem(const Candidate *at) noexcept nogil:
    """Whether the left word is short, ends in a consonant, and has not been seen without a period."""
    cdef const Word *word = &at.left
    if word.shape not in (LOWER, TITLE, LETTER) or word.length > LONGEST_CLIPPED_WORD:
        return False
    if fact(word, PERIOD_SHIFT) in (PERIOD_COMMON_WORD, PERIOD_RARE_WORD) and word.length > 1:
        return False
    return not ends_in_vowel(at.window, at.settings, word)


cdef inline bint is_leading(const Candidate *at) noexcept nogil:
    """Whether the left word is listed, as an abbreviation that may lead to more."""
    return at.listing not in (NO_ABBREVIATION, IF_CAPITALISED) and not at.left.facts & FACT_LAST


cdef bint leads_name_with_article(Candidate *at) noexcept nogil:
    """As in "la Av. El Prado": an article, an abbreviation, and a name that opens with another."""
    if (
        at.left.shape != TITLE or at.right.shape != TITLE or not at.right.facts & FACT_JOINER
        or not is_bare(at)
    ):
        return False
    if at.right.length > 3 or not (is_leading(at) or at.left.length < SHORT_WORD and is_unknown_stem(at)):
        return False
    cdef Word earlier = word_before(at, &at.left)
    return (
        not earlier.is_capitalised and earlier.facts & FACT_JOINER
        and word_after(at, &at.right).shape == TITLE
    )


cdef bint is_listed_before_opener(Candidate *at) noexcept nogil:
    if not precedes_sure_opener(at):
        return False
    return at.listing == MAY_END and at.left.shape != INITIAL or (
        at.left.shape == DOTTED_UPPER and at.right.length > 3 and at.listing != NEVER_ENDS
    )


cdef bint ends_street_before_opener(Candidate *at) noexcept nogil:
    """The "Dr." of "Elm Dr.", which is a title elsewhere."""
    if at.listing != NEVER_ENDS or listing_in(at.left.facts, LOWER_ABBREVIATION_SHIFT) != MAY_END:
        return False
    return precedes_sure_opener(at) and follows_name(at, &at.left)


cdef bint is_never_final(Candidate *at) noexcept nogil:
    return at.listing == NEVER_ENDS and at.tail == NOTHING


cdef bint precedes_number(Candidate *at) noexcept nogil:
    """Whether a listed word leads to a number, or to a label that serves as one: "§ 3", "II", "S1", "a)"."""
    cdef const Word *word = &at.right
    if not at.listing or at.tail != NOTHING or word.is_capitalised and at.listing != HOLDS_NUMBER:
        return False
    if at.lead == SECTION or word.shape in (NUMBER, DOTTED_NUMBER, WITH_DIGITS, ROMAN):
        return True
    if word.shape == LETTER:
        return peek(at.window, word.end) == ")"
    return word.shape == INITIAL and has_period(at, word) and not at.left.facts & FACT_LAST


cdef bint precedes_identifier(Candidate *at) noexcept nogil:
    """As in "No. XK-40" and "Fig. B"."""
    cdef const Word *word = &at.right
    if (
        not is_leading(at) or not is_bare(at) or not word.is_capitalised
        or at.left.shape not in (LOWER, TITLE, UPPER)
    ):
        return False
    if peek_flags(at.window, at.left.start - 1) & IS_DASH:
        return False
    if word.shape in (UPPER, INITIAL, ROMAN, WITH_DIGITS) and peek(at.window, word.end) in "-/–":
        if peek_flags(at.window, word.end + 1) & (IS_DIGIT | IS_UPPER):
            return at.listing == HOLDS_NUMBER or at.left.shape == TITLE
    if at.left.shape != TITLE or is_first(at, &at.left) and fact(&at.left, PERIOD_SHIFT) < PERIOD_EITHER:
        return False
    if word.shape == INITIAL:
        return not is_opener(word) or at.listing == HOLDS_NUMBER and not word.facts & FACT_CAPITALISED
    return (
        word.shape in (WITH_DIGITS, ROMAN, DOTTED_LONG)
        or word.shape == UPPER and at.listing == HOLDS_NUMBER
    )


cdef bint precedes_number_sign(Candidate *at) noexcept nogil:
    """As in "Of. Nº 77", where the word before the sign need not be listed."""
    cdef Window *window = at.window
    cdef Py_ssize_t end = at.next
    if (
        at.tail != NOTHING
        or at.left.length > LONGEST_CLIPPED_WORD
        or at.left.shape not in (LOWER, TITLE, UPPER)
    ):
        return False
    while (
        end - at.next <= SHORT_WORD and (peek_flags(window, end) & IS_WORD_PART or peek(window, end) in "°№")
    ):
        if peek_flags(window, end) & IS_DIGIT:
            break
        end += 1
    if not has_cue(at.settings, key_between(&window.text, at.next, end), CUE_NUMBER_SIGN):
        return False
    if peek(window, end) == ".":
        if fact(&at.left, PERIOD_SHIFT) == PERIOD_COMMON_WORD and not at.listing:
            return False
        end += (
            1 + (peek(window, end + 1) == "°" or has_cue_at(window, at.settings, end + 1, CUE_ORDINAL_SIGN))
        )
    return peek_flags(window, after_gap(window, end)) & IS_DIGIT


cdef bint precedes_quoted_name(Candidate *at) noexcept nogil:
    """As in "в гост. «Волна» неделю": a few quoted words, with no punctuation of their own."""
    cdef Py_ssize_t index
    if at.lead != QUOTE or at.tail != NOTHING or at.left.shape not in (LOWER, LETTER, TITLE):
        return False
    cdef Word earlier = word_before(at, &at.left)
    if not is_leading(at):
        if at.left.shape == TITLE or not is_unknown_stem(at):
            return False
        if not earlier.facts & FACT_JOINER and sign_before(at.window, at.left.start) != DOT:
            return False
    elif at.listing == HOLDS_NUMBER and fact(&at.left, PERIOD_SHIFT) == PERIOD_COMMON_WORD:
        return False
    if follows_number(at, &at.left) or at.left.shape == TITLE and earlier.is_capitalised:
        return False
    for index in range(at.right.end, at.right.end + LONGEST_QUOTED_NAME):
        if sign_at(at.window, index) == QUOTE:
            return peek(at.window, index + 1) != "," or at.listing
        if (
            sign_at(at.window, index) not in (NOTHING, BLANK, DASH)
            or peek_flags(at.window, index) & IS_OUTSIDE
        ):
            break
    return False


cdef bint is_short_before_lower_case(Candidate *at) noexcept nogil:
    """Whether a word before lower case is surely short: listed, dotted, or a unit after a number."""
    cdef const Word *word = &at.left
    if not is_bare(at) or initial_of(&at.right) != BEGINS_IN_LOWER_CASE:
        return False
    if at.listing == MAY_END or word.shape == DOTTED_UPPER or word.shape == DOTTED_LOWER:
        return True
    if at.listing == IF_CAPITALISED and fact(word, PERIOD_SHIFT) >= PERIOD_EITHER:
        return True
    if word.shape not in (LOWER, LETTER) or word.length > 3 or at.scan.starts_in_lower_case:
        return False
    return follows_number(at, word)


cdef bint may_be_clipped(Candidate *at) noexcept nogil:
    """Whether a little-known word, from a writer who uses capitals, is an abbreviation that no list holds."""
    cdef const Word *word = &at.left
    cdef int period = fact(word, PERIOD_SHIFT)
    if at.right.shape != LOWER or at.scan.starts_in_lower_case or at.breaks or at.is_glued or not is_bare(at):
        return False
    if (
        word.length > SHORT_WORD and opening_of(&at.right) >= PROVEN_OPENER and not at.right.facts
        & FACT_JOINER
    ):
        return False
    if word.shape != LOWER or period == PERIOD_COMMON_WORD:
        return False
    if word.length > (SHORT_WORD if period == PERIOD_RARE_WORD else LONGEST_CLIPPED_WORD):
        return False
    return not ends_in_vowel(at.window, at.settings, word)


cdef bint precedes_name(Candidate *at) noexcept nogil:
    cdef const Word *right = &at.right
    if at.left.shape != DOTTED_LOWER or not is_leading(at) or not is_bare(at) or not right.is_capitalised:
        return False
    return (
        opening_of(right) == KNOWN_NAME
        or right.facts & (FACT_CAPITALISED | FACT_OPENER) == FACT_CAPITALISED
    )


cdef bint is_short_word_before_capital(Candidate *at) noexcept nogil:
    """Whether a word too short for a plain stop is in no list, and either well known or before an opener."""
    cdef int period = fact(&at.left, PERIOD_SHIFT)
    if at.listing or period >= PERIOD_EITHER or at.left.shape not in (LOWER, TITLE, UPPER) or at.is_glued:
        return False
    if precedes_sure_opener(at):
        return at.tail != CLOSING
    if at.left.length < 3 or period not in (PERIOD_COMMON_WORD, PERIOD_RARE_WORD) or at.left.shape != TITLE:
        return False
    return is_bare(at) and at.right.shape == TITLE and has_vowel(at.window, at.settings, &at.left)


cdef bint is_in_citation(Candidate *at) noexcept nogil:
    if (
        at.left.shape != TITLE
        or not is_bare(at)
        or abbreviation_class(&at.right) not in (MAY_END, HOLDS_NUMBER)
    ):
        return False
    if is_first(at, &at.left) and fact(&at.left, PERIOD_SHIFT) == PERIOD_COMMON_WORD:  # "No. No."
        return False
    return has_period(at, &at.right) and (at.listing or follows_number(at, &at.left))
