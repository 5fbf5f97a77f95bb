# The verdicts. Named rules settle the plain places, in order; the scorer takes the rest.

cdef enum:
    SCORED
    # These cut.
    END_OF_TEXT, BLANK_LINE, EVERY_LINE, HEADING, NEXT_ITEM, PLAIN_STOP, SCRIPT_STOP, PLAIN_OPENER
    # These join.
    INSIDE_TOKEN, ENCLOSED, GOES_ON, NOTHING_BEFORE, CLAUSE, LIST_MARKER, USERS_ABBREVIATION, NEVER_FINAL
    BEFORE_NUMBER, BEFORE_LOWER_CASE, INITIALS, ORDINAL, NAME_WITH_MARK, OMISSION, SOFT_BREAK
    AFTER_CLOSER, SPEAKER, CITATION, BEFORE_NAME
    NO_CANDIDATE

RULES = (
    "scored", "end of text", "blank line", "every line", "heading", "next item", "plain stop", "script stop",
    "plain opener", "inside token", "enclosed", "goes on", "nothing before", "clause", "list marker",
    "user's abbreviation", "never final", "before number", "before lower case", "initials", "ordinal",
    "name with mark", "omission", "soft break", "after closer", "speaker", "citation", "before name",
)
CUTTING_RULES = RULES[END_OF_TEXT:INSIDE_TOKEN]
# These are conventions, which a user's gold data may reverse. The sign of a rule's score is its verdict.
TEACHABLE_RULES = ("next item", "clause", "list marker", "after closer", "speaker")

cdef enum:
    NEWLINES_AUTO, NEWLINES_SPACE, NEWLINES_BREAK

cdef enum:
    UNMARKED_NONE, UNMARKED_OPENER, UNMARKED_CAPITAL, UNMARKED_ENDING, UNMARKED_SPACE


cdef inline int judge_gap(Window *window, const Settings *settings, const Place *place, const Scan *scan) noexcept nogil:
    """The rules that need no word."""
    if place.breaks and settings.newlines == NEWLINES_BREAK:
        return EVERY_LINE
    if place.end <= scan.enclosed_until:
        return ENCLOSED
    if place.breaks > 1:
        return BLANK_LINE
    if peek_flags(window, place.next) & IS_OUTSIDE:
        return END_OF_TEXT
    return SCORED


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
        return CLAUSE
    if place.site == FULL_STOP and place.tail == NOTHING and place.mark > scan.start:
        return SCRIPT_STOP
    read_left(window, settings, place, scan.start)
    if place.left.shape == NO_WORD and place.left.start <= scan.start:
        return NOTHING_BEFORE
    cdef Py_ssize_t word = read_lead(window, place)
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


cdef inline bint is_plain_stop(Window *window, const Settings *settings, const Place *place, uint32_t initial) noexcept nogil:
    """Whether an ordinary word and its mark stand before a capital, or before a letter that has no case."""
    if place.site > EXCLAMATION or initial & (IS_LETTER | IS_LOWER) != IS_LETTER or place.tail == CLOSING:
        return False
    if place.site != PERIOD:
        return place.tail == NOTHING and place.left.shape == LOWER and initial & IS_UPPER
    if place.is_detached or place.lead == OPENING:
        return False
    if place.trail != CLOSING and not is_plain_word(settings, &place.left):
        return False
    return not (settings.has_user_abbreviations and is_users(window, settings, place))


cdef inline bint is_plain_word(const Settings *settings, const Word *word) noexcept nogil:
    """Whether the word before a period is surely no abbreviation: the better known, the shorter it may be."""
    cdef int period = fact(word, PERIOD_SHIFT)
    cdef int shortest = 3 if period == PERIOD_COMMON_WORD else 4 if period == PERIOD_RARE_WORD else 6
    if word.shape == NUMBER:
        return word.length == 4 and not settings.has_ordinals
    if word.shape not in (LOWER, TITLE, CASELESS) or period >= PERIOD_EITHER or abbreviation_class(word):
        return False
    return word.length >= shortest + (word.shape == TITLE) - settings.knows_abbreviations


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


cdef uint32_t facts_of_pair(Window *window, const Settings *settings, const Word *first, const Word *second) noexcept nogil:
    """The facts of "z. B" under the entry "z.B"."""
    cdef uint32_t key = extend_key(first.key, c".", 0)
    cdef Py_ssize_t index
    for index in range(second.start, second.end):
        key = extend_key(key, char_at(&window.text, index), flags_at(&window.text, index))
    return facts_of(&settings.words, key)


cdef int widen_abbreviation(Window *window, const Settings *settings, Place *place, const Scan *scan) noexcept nogil:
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


cdef int judge_words(Window *window, const Settings *settings, Place *place, const Scan *scan) noexcept nogil:
    cdef const Word *right = &place.right
    if place.site == COLON or place.site == SEMICOLON:
        return SCORED if right.is_capitalised or right.shape == CASELESS else CLAUSE
    if place.next == place.end and place.site == PERIOD and right.shape != UNSPACED:
        if right.shape not in (TITLE, INITIAL, ROMAN) or place.left.shape in (INITIAL, LETTER, DOTTED_LONG, DOTTED_LOWER):
            return INSIDE_TOKEN
        if right.shape == INITIAL and not (is_opener(right) and place.left.length > 3):
            return INSIDE_TOKEN
        if place.left.is_capitalised and place.trail == place.tail == NOTHING and opening_of(right) < 3:
            if abbreviation_class(right) != NEVER_ENDS:
                return INSIDE_TOKEN
    if place.tail in (QUOTE, CLOSING) and not scan.starts_in_lower_case:
        if initial_of(right) == BEGINS_IN_LOWER_CASE and right.shape != MIXED:
            return AFTER_CLOSER
        if settings.names_speaker_first and place.tail == QUOTE and may_be_speaker(place):
            return SPEAKER
    if place.trail == OPENING and place.tail == CLOSING or place.site == SPACED_ELLIPSIS and right.length < 2:
        return OMISSION
    if place.site == PERIOD:
        return SCORED if place.is_detached else judge_period(window, settings, place, scan)
    if place.left.facts & FACT_NAME and place.left.is_capitalised and place.site <= EXCLAMATION:
        return SCORED if is_opener(right) else NAME_WITH_MARK
    if place.site == EXCLAMATION and place.left.shape == TITLE and place.left.start > scan.start:
        if initial_of(right) == BEGINS_IN_LOWER_CASE and place.tail == NOTHING and not scan.starts_in_lower_case:
            return NAME_WITH_MARK
    return SCORED


cdef bint may_be_speaker(const Place *place) noexcept nogil:
    """Whether the word after `?"` may begin "Tamsin asked", which only the word after it could show."""
    if place.site not in (QUESTION, EXCLAMATION) or place.lead != NOTHING or not place.right.is_capitalised:
        return False
    return place.right.facts & FACT_CAPITALISED or opening_of(&place.right) < 3


cdef bint follows_number(Window *window, const Word *word) noexcept nogil:
    return peek_flags(window, skip_back(window, word.start, IS_SPACE | IS_DASH) - 1) & (IS_DIGIT | IS_NUMERAL)


cdef bint continues_name(Window *window, const Settings *settings, const Word *initial, const Scan *scan) noexcept nogil:
    """Whether an initial follows another, a title or a name, or else is the first word of its sentence."""
    cdef Py_ssize_t end = skip_back(window, initial.start, IS_SPACE)
    cdef Word earlier
    if initial.start <= scan.start or peek(window, end - 1) == ".":
        return True
    read_word_before(window, settings, end, scan.start, &earlier)
    return earlier.shape == TITLE and fact(&earlier, CASE_SHIFT) < CASE_RARELY_LOWER and not settings.capitalises_nouns


cdef int judge_period(Window *window, const Settings *settings, Place *place, const Scan *scan) noexcept nogil:
    cdef const Word *left = &place.left
    cdef const Word *right = &place.right
    cdef int initial = initial_of(right)
    cdef bint opens = is_opener(right) and peek(window, right.end) != "."
    if settings.has_user_abbreviations and is_users(window, settings, place):
        return PLAIN_OPENER if opens else USERS_ABBREVIATION
    if place.trail == NOTHING and ends_list_marker(window, place, scan.start):
        return INITIALS if left.shape == INITIAL and not opens else LIST_MARKER
    cdef int listed = widen_abbreviation(window, settings, place, scan)
    if place.trail != NOTHING:
        return SCORED
    if listed == NEVER_ENDS and place.tail == NOTHING:
        return NEVER_FINAL
    if listed and (initial == BEGINS_WITH_DIGIT or place.lead == SECTION) and place.tail == NOTHING:
        return BEFORE_NUMBER
    if initial == BEGINS_IN_LOWER_CASE and place.lead == NOTHING:
        if listed == MAY_END or listed == NEVER_ENDS or left.shape == DOTTED_UPPER or left.shape == DOTTED_LOWER:
            return BEFORE_LOWER_CASE
        if listed == IF_CAPITALISED and fact(left, PERIOD_SHIFT) >= PERIOD_EITHER:
            return BEFORE_LOWER_CASE
        if left.shape in (LOWER, LETTER) and left.length <= 3 and follows_number(window, left):
            return SCORED if scan.starts_in_lower_case else BEFORE_LOWER_CASE  # a unit
    if listed == MAY_END and left.shape != INITIAL and left.start > scan.start and opens and is_sure_opener(right):
        return PLAIN_OPENER if place.lead in (NOTHING, QUOTE) else SCORED
    if place.tail != NOTHING or place.lead != NOTHING:
        return SCORED
    if left.shape == DOTTED_UPPER and left.start > scan.start and opens and is_sure_opener(right) and right.length > 3:
        return PLAIN_OPENER
    if left.shape == DOTTED_LOWER and listed and not left.facts & FACT_LAST and right.is_capitalised:
        if opening_of(right) == 1 or right.facts & FACT_CAPITALISED and not right.facts & FACT_OPENER:
            return BEFORE_NAME
    if left.shape == INITIAL and right.is_capitalised:
        if right.shape == INITIAL and peek(window, right.end) == ".":
            return INITIALS
        if opening_of(right) <= 3 and continues_name(window, settings, left, scan):
            return INITIALS
    if listed and left.shape == TITLE and peek(window, right.end) == ".":
        if abbreviation_class(right) in (MAY_END, HOLDS_NUMBER):
            return CITATION
    if right.facts & FACT_AFTER_ORDINAL and (left.shape == NUMBER and left.length < 4 or left.shape == ROMAN):
        return ORDINAL
    return SCORED


cdef inline bint is_unmarked_candidate(Window *window, const Settings *settings, Place *place, const Scan *scan) noexcept nogil:
    """Whether a sentence might end at this gap though no mark says so. Reads both words if it might."""
    cdef uint32_t next_flags = peek_flags(window, place.next)
    cdef bint needs_capital = settings.unmarked in (UNMARKED_OPENER, UNMARKED_CAPITAL)
    if needs_capital:
        if not next_flags & IS_UPPER:
            return False
        read_word_after(window, settings, place.next, &place.right)
        if not may_open_unmarked(settings, &place.right, flags_before(window, place.end)):
            return False
    elif settings.unmarked == UNMARKED_NONE or not flags_before(window, place.end) & IS_LETTER:
        return False
    read_left(window, settings, place, scan.start)
    if place.left.facts & FACT_JOINER and place.trail in (NOTHING, EMOJI) or place.left.shape == NO_WORD:
        return False
    if place.left.start <= scan.start and place.left.shape in (NUMBER, DOTTED_NUMBER):
        return False  # the number of a heading or paragraph
    if needs_capital:
        place.lead = NOTHING
        return place.trail in (NOTHING, EMOJI, CLOSING, QUOTE) and may_stand_last(window, place)
    if settings.unmarked == UNMARKED_ENDING:
        if not facts_of(&settings.words, last_letters(window, &place.left, 1)) & FACT_ENDING:
            return False
    read_word_after(window, settings, read_lead(window, place), &place.right)
    return place.right.shape != NO_WORD and place.lead not in (DOT, MARK, COMMA, CLOSING)


cdef inline bint may_open_unmarked(const Settings *settings, const Word *word, uint32_t before) noexcept nogil:
    if before & IS_EMOJI:
        return True
    if word.facts & FACT_CAPITALISED:
        return False
    if settings.unmarked == UNMARKED_OPENER:
        return is_opener(word)
    return opening_of(word) >= 3 or before & (IS_CLOSER | IS_UPPER)


cdef bint may_stand_last(Window *window, const Place *place) noexcept nogil:
    """Whether the signs after the left word are no mark, which has had its verdict, no opener and no counter."""
    cdef Py_ssize_t index
    if place.trail == QUOTE and peek_flags(window, place.end - 2) & IS_GAP:
        return False
    if place.trail == CLOSING and read_counter(window, place.left.start).kind != NO_MARKER:
        return False
    for index in range(place.left.end, place.end):
        if peek_flags(window, index) & IS_TERMINAL:
            return False
    return True


cdef inline int judge_space(
    Window *window, const Settings *settings, Place *place, const Scan *scan, Features *features
) noexcept nogil:
    """Judge a gap, with or without a line break, as a mere space."""
    place.site, place.tail = SPACE, NOTHING
    if place.end <= scan.enclosed_until:
        return NO_CANDIDATE
    if scan.marker.kind != NO_MARKER and starts_next_item(window, settings, place, scan):
        return NEXT_ITEM
    if not is_unmarked_candidate(window, settings, place, scan):
        return NO_CANDIDATE
    describe(window, settings, place, scan, features)
    return SCORED


cdef bint starts_next_item(Window *window, const Settings *settings, Place *place, const Scan *scan) noexcept nogil:
    """Whether "2." follows in a sentence that began with "1.", and a capital follows that."""
    cdef Marker marker = read_marker(window, place.next)
    if not follows(&marker, &scan.marker):
        return False
    read_left(window, settings, place, scan.start)
    read_word_after(window, settings, skip_blanks(window, marker.end), &place.right)
    if place.left.facts & FACT_JOINER or place.trail not in (NOTHING, CLOSING, QUOTE):
        return False
    if marker.style == ENDS_IN_PERIOD and settings.has_ordinals and not is_opener(&place.right):
        return False
    return place.right.is_capitalised


cdef int judge_line_break(
    Window *window, const Settings *settings, Place *place, const Scan *scan, Features *features
) noexcept nogil:
    cdef Layout layout
    place.site, place.tail = LINE_BREAK, NOTHING
    cdef int rule = judge_gap(window, settings, place, scan)
    if rule != SCORED:
        return rule
    if settings.newlines == NEWLINES_SPACE:
        return SOFT_BREAK
    if sign_at(window, place.next) in (COMMA, CLOSING) and not peek_flags(window, place.next + 1) & IS_LINE_BREAK:
        return GOES_ON
    read_layout(window, place, &layout)
    if is_heading_or_fence(window, &layout.line) or is_heading_or_fence(window, &layout.next):
        return HEADING
    if is_ruler(window, &layout.line) or is_ruler(window, &layout.next):
        return HEADING
    read_left(window, settings, place, scan.start)
    read_word_after(window, settings, read_lead(window, place), &place.right)
    if place.trail == DOT and layout.next.marker.kind == NO_MARKER:
        if abbreviation_class(&place.left) == NEVER_ENDS or place.left.facts & FACT_USER and not fullness(&layout):
            return NEVER_FINAL
    describe(window, settings, place, scan, features)
    describe_lines(&layout, place, scan, features)
    return SCORED
