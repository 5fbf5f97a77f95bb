# Tests of the punctuation and of what touches it. table.pxi lists them. Builds on candidates.pxi and
# markers.pxi.

cdef enum PunctuationLimit:
    LONGEST_ASIDE = 60
    LONGEST_LABEL = 100
    MOST_LABEL_WORDS = 9
    MOST_PLAIN_LABEL_WORDS = 3


cdef bint is_enclosed(Candidate *at) noexcept nogil:
    return at.end <= at.scan.enclosed_until


cdef bint ends_text(Candidate *at) noexcept nogil:
    return peek_flags(at.window, at.next) & IS_OUTSIDE


cdef bint precedes_punctuation(Candidate *at) noexcept nogil:
    cdef Sign sign = sign_at(at.window, at.next)
    if sign == DOT or sign == MARK:
        return at.is_glued or not at.breaks and peek_flags(at.window, at.next + 1) & IS_GAP
    return sign == COMMA or (sign == PAUSE or sign == INTRODUCER) and not at.breaks


cdef bint precedes_connective(Candidate *at) noexcept nogil:
    """An ampersand, an operator or the bar of a table needs something on its left."""
    cdef Py_UCS4 code = peek(at.window, at.next)
    if code not in "&=×÷≈≠≤≥|" or code == "|" and at.breaks:
        return False
    return peek_flags(at.window, at.next + 1) & IS_GAP


cdef bint is_inside_grapheme(Candidate *at) noexcept nogil:
    if not at.is_glued or peek_flags(at.window, at.next) >> GRAPHEME_SHIFT != GRAPHEME_CONSONANT:
        return False
    cdef uint32_t before = peek_flags(at.window, at.end - 1) >> GRAPHEME_SHIFT
    return before in (GRAPHEME_LINKER, GRAPHEME_CONJUNCT_EXTEND, GRAPHEME_ZWJ)


cdef bint is_inside_token(Candidate *at) noexcept nogil:
    """Whether no sentence could start straight after this punctuation, with no space."""
    if not at.is_glued:
        return False
    cdef Window *window = at.window
    cdef uint32_t before = flags_before(window, at.mark)
    cdef uint32_t after = peek_flags(window, at.next)
    if is_at(at, AT_CLAUSE):
        return True
    if before & IS_DIGIT and after & IS_DIGIT:
        return peek(window, at.mark) not in "。！？"
    if at.site == FULL_STOP or peek(window, at.mark) in "？！؟" or before & IS_CJK:
        return at.site == PERIOD and after & (IS_CASED | IS_DIGIT)
    if is_at(at, AT_DOTS):
        return True  # Dots with no space after them mark a hesitation.
    if at.site == PERIOD and after & IS_UPPER and peek(window, at.next + 1) == ".":
        return True  # "U.S."
    if sign_at(window, at.next) == QUOTE:
        after = peek_flags(window, at.next + 1)
    if after & (IS_UPPER | IS_CJK) or peek(window, at.next) in "¿¡":
        return is_in_address(at)
    return not after & IS_LETTER or after & IS_LOWER or at.site == PERIOD or is_in_address(at)


cdef bint is_in_address(const Candidate *at) noexcept nogil:
    """Whether the run of characters round the mark looks like a URL, an address, a path or code."""
    cdef Window *window = at.window
    cdef Py_ssize_t index = at.mark
    while not peek_flags(window, index - 1) & (IS_GAP | IS_CJK) and at.mark - index < 200:
        index -= 1
    if peek_flags(window, at.mark - 1) & IS_GAP and at.site == PERIOD:
        return True
    while not peek_flags(window, index) & (IS_GAP | IS_CJK) and index - at.mark < 60:
        if peek(window, index) in "@/\\=_<>{}" or peek(window, index) == "(" and index > at.end:
            return True
        index += 1
    return False


cdef bint joins_dotted_name(Candidate *at) noexcept nogil:
    """Whether punctuation with no space after it more likely joins one token than parts two sentences."""
    cdef const Word *left = &at.left
    cdef const Word *right = &at.right
    if not at.is_glued:
        return False
    if at.site != PERIOD or right.shape == UNSPACED:
        return left.shape == DOTTED_LONG and at.site == QUESTION
    if (
        right.shape not in (TITLE, INITIAL, ROMAN)
        or left.shape in (INITIAL, LETTER, DOTTED_LONG, DOTTED_LOWER)
    ):
        return True
    if right.shape == INITIAL:
        return not (is_opener(right) and (left.length > 3 or is_plain_word(at.settings, left)))
    if at.trail != NOTHING or at.tail != NOTHING:
        return False
    if opening_of(right) > USUALLY_LOWER or abbreviation_class(right) == NEVER_ENDS:
        return False
    if left.is_capitalised and not left.facts & FACT_CAPITALISED:
        return opening_of(right) < USUALLY_LOWER or at.settings.is_language_of_code
    if not at.settings.is_language_of_code or left.shape == NUMBER:
        return False
    # With no opener to tell "quiet.Breakfast" from "threading.Thread", all else must speak for a split.
    if opening_of(right) == UNKNOWN_WORD or fact(left, PERIOD_SHIFT) == PERIOD_UNSEEN:
        return True
    return count_words(at.window, at.scan.body, left.start) < 2


cdef bint precedes_small_clause(Candidate *at) noexcept nogil:
    return peek_flags(at.window, at.next) & (IS_LOWER | IS_DIGIT)


cdef bint precedes_no_capital(Candidate *at) noexcept nogil:
    return not at.right.is_capitalised and at.right.shape != CASELESS


cdef bint ends_label(Candidate *at) noexcept nogil:
    """Whether a colon ends a few words, emphasised words, or the first several of an item or a heading."""
    if at.breaks:
        return False
    if at.closes_markup or is_heading_line(at):
        return True
    cdef bint opens_item = at.scan.start == at.scan.line_start and at.scan.item.kind != NO_MARKER
    cdef int most = MOST_LABEL_WORDS if opens_item or at.scan.body > at.scan.start else MOST_PLAIN_LABEL_WORDS
    return at.mark - at.scan.body < LONGEST_LABEL and count_words(at.window, at.scan.body, at.left.end) < most


cdef bint is_script_stop(Candidate *at) noexcept nogil:
    if at.mark <= at.scan.body:
        return False
    return at.tail in (NOTHING, FOOTNOTE, EMOJI) or peek_flags(at.window, at.next) & IS_HAN


cdef bint follows_nothing(Candidate *at) noexcept nogil:
    return at.left.shape == NO_WORD and is_first(at, &at.left)


cdef bint is_in_aside(Candidate *at) noexcept nogil:
    """Whether a dash follows in brackets that have just opened, as in "(next year. - Ed.)"."""
    cdef Py_ssize_t index
    if at.lead != DASH or at.tail != NOTHING or at.breaks:
        return False
    for index in range(at.mark - 1, max(at.scan.body, at.mark - LONGEST_ASIDE), -1):
        if peek(at.window, index) in "()[]":
            return peek(at.window, index) in "(["
    return False


cdef inline bint is_amount(Window *window, const Word *word) noexcept nogil:
    """Whether a number ends a score, a time or a price, and so is no ordinal."""
    if word.shape != NUMBER:
        return False
    return peek(window, word.start - 1) == ":" or peek_flags(window, word.start - 1) & IS_CURRENCY


cdef inline bint is_plain_word(const Settings *settings, const Word *word) noexcept nogil:
    """Whether the word before a period is surely no abbreviation: the better known, the shorter it may be."""
    cdef int period = fact(word, PERIOD_SHIFT)
    cdef int shortest = 3 if period == PERIOD_COMMON_WORD else 4 if period == PERIOD_RARE_WORD else 6
    if word.shape == NUMBER:
        return word.length == 4 and not settings.has_ordinals and not settings.dates_year_first
    if word.shape not in (LOWER, TITLE, CASELESS) or period >= PERIOD_EITHER or abbreviation_class(word):
        return False
    return word.length >= (shortest + 1 if word.shape == TITLE else shortest - settings.knows_abbreviations)


cdef inline bint is_too_short_for_quote(const Word *word) noexcept nogil:
    """Before a quotation mark, which may open a name, an unknown word must be longer to be plain."""
    return (
        word.shape == LOWER and word.length <= LONGEST_CLIPPED_WORD
        and fact(word, PERIOD_SHIFT) == PERIOD_UNSEEN
    )


cdef inline bint follows_plain_word(Candidate *at) noexcept nogil:
    if at.is_glued or at.is_detached or at.tail == CLOSING:
        return False
    if not (at.trail == CLOSING or is_plain_word(at.settings, &at.left) or is_amount(at.window, &at.left)):
        return False
    if (
        is_first(at, &at.left) and at.left.shape == LOWER
        and roman_value(at.window, at.left.start, at.left.end)
    ):
        return False
    return (
        not is_users(at)
        and not (at.lead == QUOTE and at.trail == NOTHING and is_too_short_for_quote(&at.left))
    )


cdef bint is_plain_stop(Candidate *at) noexcept nogil:
    """Whether an ordinary word and its stop stand before a capital, or before a letter that has no case."""
    cdef uint32_t initial = peek_flags(at.window, at.right.start)
    if initial & (IS_LETTER | IS_LOWER) != IS_LETTER:
        return False
    if at.site == PERIOD:
        return at.lead != OPENING and follows_plain_word(at)
    return not at.is_glued and at.tail == NOTHING and at.left.shape == LOWER and initial & IS_UPPER


cdef bint lacks_only_space(Candidate *at) noexcept nogil:
    if not at.is_glued or at.trail != NOTHING or not is_sure_opener(&at.right) or has_period(at, &at.right):
        return False
    if at.site != PERIOD:
        return at.left.shape in (LOWER, TITLE)
    return at.left.shape == LOWER and is_plain_word(at.settings, &at.left) and not is_users(at)


cdef bint precedes_notation(Candidate *at) noexcept nogil:
    """Code and math open a sentence without a capital."""
    cdef Py_ssize_t start = opening_markup_end(at.window, at.next) if at.opens_markup else at.next
    if at.lead == NOTHING:
        return False
    if peek(at.window, start) != "`" and math_opener_end(at.window, start) == start:
        return False
    return follows_plain_word(at) if at.site == PERIOD else at.tail == NOTHING and at.left.length > 1


cdef bint is_factorial(Candidate *at) noexcept nogil:
    if at.left.shape not in (NUMBER, LETTER) or at.is_detached or at.tail == EMOJI or at.breaks:
        return False
    return at.trail in (NOTHING, CLOSING) and initial_of(&at.right) != BEGINS_WITH_CAPITAL and (
        at.left.length < 3 and not is_caseless(&at.right) and not is_amount(at.window, &at.left)
    )


cdef bint is_omission(Candidate *at) noexcept nogil:
    """Dots in brackets before a word that is not capitalised, or spaced dots before "I"."""
    if at.trail == OPENING and at.tail == CLOSING:
        return not at.right.is_capitalised or at.lead == OPENING
    return at.site == SPACED_ELLIPSIS and at.right.length < 2


cdef bint closes_title(Candidate *at) noexcept nogil:
    return at.tail != NOTHING and has_cue_at(at.window, at.settings, at.end - 1, CUE_TITLE_CLOSER)


cdef bint ends_name_within(Candidate *at) noexcept nogil:
    """Whether a capitalised word in mid-sentence, and its mark, lead to lower case."""
    return (
        at.left.shape == TITLE and at.tail == NOTHING and not is_first(at, &at.left) and is_lower_case_odd(at)
    )


cdef bint ends_listed_name(Candidate *at) noexcept nogil:
    return (
        at.left.is_capitalised and not is_opener(&at.right) and (at.left.facts | facts_of_run(at)) & FACT_NAME
    )
