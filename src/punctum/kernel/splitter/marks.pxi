# The rules for a mark.

cdef enum:
    LONGEST_ASIDE = 60


cdef inline int judge_mark(
    Window *window, const Settings *settings, Place *place, const Scan *scan, Features *features
) noexcept nogil:
    read_tail(window, place, read_mark(window, settings, place))
    if place.end >= window.ceiling:
        place.end = window.ceiling - REACH // 8  # Take up so long a run again near its end.
        return NO_CANDIDATE
    cdef int rule = judge_gap(window, settings, place, scan)
    if rule != SCORED:
        return rule
    cdef uint32_t next_flags = peek_flags(window, place.next)
    cdef bint is_glued = place.next == place.end
    if not next_flags & IS_ALPHANUMERIC and goes_on(window, place):
        return GOES_ON
    if is_glued and not may_be_glued(window, place, next_flags):
        return INSIDE_TOKEN
    if place.site in (COLON, SEMICOLON) and next_flags & (IS_LOWER | IS_DIGIT):
        return NEXT_ITEM if introduces_clause(window, place, &scan.marker) else CLAUSE
    if place.site == FULL_STOP and place.mark > scan.start:
        if place.tail == NOTHING:
            return SCRIPT_STOP
        if next_flags & IS_HAN:
            return SPEAKER if begins_speech_tag(window, settings, place) else SCRIPT_STOP
    read_left(window, settings, place, scan.start)
    if place.left.shape == NO_WORD and place.left.start <= scan.start:
        return NOTHING_BEFORE
    cdef Py_ssize_t word = read_lead(window, place)
    if place.lead == DASH and place.tail == NOTHING and not place.breaks and is_in_aside(window, place, scan):
        return OMISSION
    if not is_glued and is_plain_stop(window, settings, place, peek_flags(window, word)):
        return PLAIN_STOP
    read_word_after(window, settings, word, &place.right)
    rule = judge_words(window, settings, place, scan)
    if rule == SCORED:
        describe(window, settings, place, scan, features)
    return rule


cdef bint goes_on(Window *window, const Place *place) noexcept nogil:
    cdef int sign = sign_at(window, place.next)
    if sign == DOT or sign == MARK:
        return place.next == place.end or not place.breaks and peek_flags(window, place.next + 1) & IS_GAP
    return sign == COMMA or (sign == PAUSE or sign == INTRODUCER) and not place.breaks


cdef bint may_be_glued(Window *window, const Place *place, uint32_t next_flags) noexcept nogil:
    """Whether a sentence could start straight after this mark, with no space."""
    cdef uint32_t before = flags_before(window, place.mark)
    if place.site == COLON or place.site == SEMICOLON:
        return False
    if before & IS_DIGIT and next_flags & IS_DIGIT:
        return peek(window, place.mark) in "。！？"
    if place.site == FULL_STOP or peek(window, place.mark) in "？！؟" or before & IS_CJK:
        return place.site != PERIOD or not next_flags & (IS_LOWER | IS_UPPER | IS_DIGIT)
    if place.site > EXCLAMATION:
        return False  # Dots with no space after them mark a hesitation.
    if place.site == PERIOD and next_flags & IS_UPPER and peek(window, place.next + 1) == ".":
        return False  # "U.S."
    if sign_at(window, place.next) == QUOTE:
        next_flags = peek_flags(window, place.next + 1)
    if next_flags & (IS_UPPER | IS_CJK) or peek(window, place.next) in "¿¡":
        return not is_in_address(window, place)
    if next_flags & IS_LETTER and not next_flags & IS_LOWER and place.site != PERIOD:
        return not is_in_address(window, place)
    return False


cdef bint is_in_address(Window *window, const Place *place) noexcept nogil:
    """Whether the run of characters round the mark looks like a URL, an address, a path or code."""
    cdef Py_ssize_t index = place.mark
    while not peek_flags(window, index - 1) & (IS_GAP | IS_CJK) and place.mark - index < 200:
        index -= 1
    if peek_flags(window, place.mark - 1) & IS_GAP and place.site == PERIOD:
        return True
    while not peek_flags(window, index) & (IS_GAP | IS_CJK) and index - place.mark < 60:
        if peek(window, index) in "@/\\=_<>{}" or peek(window, index) == "(" and index > place.end:
            return True
        index += 1
    return False


cdef inline bint is_plain_stop(
    Window *window, const Settings *settings, const Place *place, uint32_t initial
) noexcept nogil:
    """Whether an ordinary word and its mark stand before a capital, or before a letter that has no case."""
    if place.site > EXCLAMATION or initial & (IS_LETTER | IS_LOWER) != IS_LETTER or place.tail == CLOSING:
        return False
    if place.site != PERIOD:
        return place.tail == NOTHING and place.left.shape == LOWER and initial & IS_UPPER
    if place.is_detached or place.lead == OPENING:
        return False
    if (
        place.trail != CLOSING
        and not is_amount(window, &place.left)
        and not is_plain_word(settings, &place.left)
    ):
        return False
    return not (settings.has_user_abbreviations and is_users(window, settings, place))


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
        return word.length == 4 and not settings.has_ordinals
    if word.shape not in (LOWER, TITLE, CASELESS) or period >= PERIOD_EITHER or abbreviation_class(word):
        return False
    return word.length >= (shortest + 1 if word.shape == TITLE else shortest - settings.knows_abbreviations)


cdef int judge_words(Window *window, const Settings *settings, Place *place, const Scan *scan) noexcept nogil:
    cdef const Word *right = &place.right
    cdef bint is_lower_case_odd = initial_of(right) == BEGINS_IN_LOWER_CASE and not scan.starts_in_lower_case
    if place.site == COLON or place.site == SEMICOLON:
        return SCORED if right.is_capitalised or right.shape == CASELESS else CLAUSE
    if place.next == place.end and is_dotted_token(window, settings, place, scan):
        return INSIDE_TOKEN
    if begins_with_particle(window, settings, right) or is_quotative(place):
        return PARTICLE
    if peek(window, place.end - 1) == "》":  # which closes a title
        return NAME_WITH_MARK
    if place.tail in (QUOTE, CLOSING) and is_lower_case_odd and right.shape != MIXED:
        return AFTER_CLOSER
    if settings.names_speaker_first and place.tail == QUOTE and may_be_speaker(window, place, scan):
        return SPEAKER
    if place.trail == OPENING and place.tail == CLOSING or place.site == SPACED_ELLIPSIS and right.length < 2:
        return OMISSION
    if is_speech_tag(window, place, scan):
        return SPEAKER
    if is_next_speech(window, place, scan):
        return PLAIN_STOP
    if place.site == PERIOD:
        return SCORED if place.is_detached else judge_period(window, settings, place, scan)
    if place.site <= EXCLAMATION and place.left.is_capitalised:
        if place.left.facts & FACT_NAME and not is_opener(right):
            return NAME_WITH_MARK
        if is_lower_case_odd and place.left.shape == TITLE and place.tail == NOTHING:
            if place.left.start > scan.start:
                return NAME_WITH_MARK
            if place.site == EXCLAMATION and right.shape == LOWER and not place.breaks:
                return INTERJECTION
    return SCORED


cdef bint is_dotted_token(
    Window *window, const Settings *settings, const Place *place, const Scan *scan
) noexcept nogil:
    """Whether a mark with no space after it more likely joins one token than parts two sentences."""
    cdef const Word *left = &place.left
    cdef const Word *right = &place.right
    if place.site != PERIOD or right.shape == UNSPACED:
        return left.shape == DOTTED_LONG and place.site == QUESTION
    if (
        right.shape not in (TITLE, INITIAL, ROMAN)
        or left.shape in (INITIAL, LETTER, DOTTED_LONG, DOTTED_LOWER)
    ):
        return True
    if right.shape == INITIAL:
        return not (is_opener(right) and left.length > 3)
    if place.trail != NOTHING or place.tail != NOTHING:
        return False
    if opening_of(right) > USUALLY_LOWER or abbreviation_class(right) == NEVER_ENDS:
        return False
    if left.is_capitalised:
        return opening_of(right) < USUALLY_LOWER or settings.is_language_of_code
    if not settings.is_language_of_code or left.shape == NUMBER:
        return False
    # With no opener to tell "quiet.Breakfast" from "threading.Thread", all else must speak for a cut.
    if opening_of(right) == UNKNOWN_WORD or fact(left, PERIOD_SHIFT) == PERIOD_UNSEEN:
        return True
    return count_words(window, max(scan.start, window.floor), left.start) < 2


cdef int count_words(Window *window, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef int words = 0
    cdef Py_ssize_t index
    for index in range(start + 1, end):
        words += peek_flags(window, index) & ~peek_flags(window, index - 1) & IS_SPACE != 0
    return words


cdef bint is_in_aside(Window *window, const Place *place, const Scan *scan) noexcept nogil:
    """Whether a bracket has just opened, as in an editor's note: "(next year. - Ed.)"."""
    cdef Py_ssize_t index
    for index in range(place.mark - 1, max(scan.start, place.mark - LONGEST_ASIDE), -1):
        if peek(window, index) in "()[]":
            return peek(window, index) in "(["
    return False
