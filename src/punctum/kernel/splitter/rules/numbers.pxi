# Tests for a period after a number: ordinals, dates and times of day. table.pxi lists them.
# Builds on abbreviations.pxi.

cdef enum TimeLimit:
    MOST_TIME_WORDS = 8


cdef bint is_number_before_opener(Candidate *at) noexcept nogil:
    if at.left.shape != NUMBER or not precedes_sure_opener(at):
        return False
    return sign_before(at.window, at.left.start) == NOTHING


cdef bint links_number_to_name(Candidate *at) noexcept nogil:
    """As in "2 tsp. Dijon" and "12 N. First Ave.": no common word follows, or two capitalised ones do."""
    if not (at.left.facts & FACT_AFTER_NUMBER and at.right.is_capitalised and is_bare(at)):
        return False
    if at.breaks or at.right.facts & FACT_JOINER or not follows_number(at, &at.left):
        return False
    return (
        opening_of(&at.right) <= EITHER_CASE
        or at.left.is_capitalised and word_after(at, &at.right).shape == TITLE
    )


cdef bint is_ordinal(Candidate *at) noexcept nogil:
    """As in "3. Mai" or "3rd. August": a small number before a listed word."""
    cdef const Word *left = &at.left
    if not is_bare(at) or not at.right.facts & FACT_AFTER_ORDINAL:
        return False
    if left.shape == WITH_DIGITS:
        return has_ordinal_sign(at)
    return at.settings.has_ordinals and (left.shape == NUMBER and left.length < 4 or left.shape == ROMAN)


cdef bint is_ordinal_after_article(Candidate *at) noexcept nogil:
    """As in "zum 3. Werktag": a listed word, a small number, and a word that opens no sentence."""
    if not at.settings.has_ordinals or at.left.shape != NUMBER or at.left.length > 2 or not may_be_name(at):
        return False
    return opening_of(&at.right) < OFTEN_FIRST and word_before(at, &at.left).facts & FACT_BEFORE_ORDINAL


cdef bint has_ordinal_sign(const Candidate *at) noexcept nogil:
    cdef Py_ssize_t sign = skip(at.window, at.left.start, IS_DIGIT)
    if sign == at.left.start:
        return False
    return has_cue(at.settings, key_between(&at.window.text, sign, at.left.end), CUE_ORDINAL_SIGN)


cdef bint is_ordinal_before_lower_case(Candidate *at) noexcept nogil:
    if not is_bare(at) or not is_lower_case_odd(at):
        return False
    if at.left.shape == WITH_DIGITS:
        return has_ordinal_sign(at)
    if at.left.shape == ROMAN:
        return at.settings.has_ordinals or follows_name(at, &at.left)
    return at.settings.has_ordinals and at.left.shape == NUMBER and at.left.length < 4


cdef bint is_numeral_before_name(Candidate *at) noexcept nogil:
    """As in "II. Mahmut", where the numeral leads the name, and "der II. Weltkrieg"."""
    cdef const Word *left = &at.left
    if not at.settings.has_ordinals or left.shape not in (ROMAN, INITIAL) or not may_be_name(at):
        return False
    if not roman_value(at.window, left.start, left.end) or opening_of(&at.right) == OFTEN_FIRST:
        return False
    return (
        at.settings.numerals_lead_names
        or word_before(at, left).facts & (FACT_JOINER | FACT_BEFORE_ORDINAL)
    )


cdef inline bint follows_dotted_number(const Candidate *at) noexcept nogil:
    cdef Py_ssize_t period = skip_back(at.window, at.left.start, IS_SPACE) - 1
    return period > at.scan.body and peek(at.window, period) == "." and (
        peek_flags(at.window, period - 1) & IS_DIGIT
    )


cdef bint is_inside_date(Candidate *at) noexcept nogil:
    """As in "5. 6. 2021" or "2021. 6. 5."."""
    cdef const Word *left = &at.left
    cdef const Word *right = &at.right
    if left.shape != NUMBER or right.shape not in (NUMBER, DOTTED_NUMBER, DOTTED_LONG) or not is_bare(at):
        return False
    if at.trail != NOTHING or right.shape != NUMBER and not at.settings.dates_year_first:
        return False
    cdef Py_ssize_t digits = skip(at.window, right.start, IS_DIGIT)
    if digits - right.start == 4:
        return left.length <= 2 and follows_dotted_number(at)
    if not 0 < digits - right.start <= 2:
        return False
    if peek(at.window, digits) != ".":
        return at.settings.dates_year_first and follows_dotted_number(at)
    if (
        at.settings.dates_year_first
        or at.settings.has_ordinals and left.length <= 2
        or follows_dotted_number(at)
    ):
        return left.length != 3
    return peek_flags(at.window, skip_blanks(at.window, digits + 1)) & IS_DIGIT


cdef bint ends_date(Candidate *at) noexcept nogil:
    """Whether the period belongs to a date, and a remark or no capital follows."""
    if (
        at.settings.has_ordinals and at.left.shape == DOTTED_NUMBER and at.left.length <= 5
        and at.lead == OPENING
    ):
        return not at.breaks and longest_part(at.window, &at.left) <= 2  # "18.11. (Dienstag)"
    if not at.settings.dates_year_first or at.right.is_capitalised or at.tail not in (NOTHING, CLOSING):
        return False
    if at.left.shape == DOTTED_NUMBER:
        return skip(at.window, at.left.start, IS_DIGIT) == at.left.start + 4 and not at.breaks
    return at.left.shape == NUMBER and (at.left.length == 4 or follows_dotted_number(at)) and not at.breaks


cdef bint is_time_before_capital(const Candidate *at) noexcept nogil:
    if at.left.shape not in (DOTTED_LOWER, DOTTED_UPPER) or not at.right.is_capitalised or not is_bare(at):
        return False
    return has_cue(at.settings, at.left.key, CUE_CLOCK) and follows_number(at, &at.left)


cdef bint precedes_day_or_zone(Candidate *at) noexcept nogil:
    """As in "7 p.m. Friday", "7 p.m. CET" or "7 p.m. New York time"."""
    cdef Word word = at.right
    if not is_time_before_capital(at) or is_opener(&word):
        return False
    if word.shape in (UPPER, DOTTED_UPPER) or has_cue(at.settings, word.key, CUE_AFTER_TIME):
        return True
    for _ in range(2):
        word = word_after(at, &word)
        if not word.is_capitalised:
            break
    return word.shape == LOWER and has_cue(at.settings, word.key, CUE_CLOCK)


cdef bint is_leading_time(Candidate *at) noexcept nogil:
    """As in "At 5 a.m. Ada left" or "the 5 a.m. Leeds train": what has been said so far cannot end here."""
    if not is_time_before_capital(at) or is_sure_opener(&at.right):
        return False
    cdef Word word = last_word_before(at, &at.left)
    if has_cue(at.settings, word.key, CUE_DETERMINER):
        return True
    for _ in range(MOST_TIME_WORDS):
        if not has_cue(at.settings, word.key, CUE_BEFORE_TIME | CUE_AFTER_TIME | CUE_CLOCK):
            break
        word = last_word_before(at, &word)
    return word.shape == NO_WORD


cdef bint is_final_time(Candidate *at) noexcept nogil:
    return (
        is_time_before_capital(at) and at.right.facts & (FACT_CAPITALISED | FACT_OPENER) != FACT_CAPITALISED
    )
