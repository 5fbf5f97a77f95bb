# The rules for white space: a line break, or a space with no mark before it.

cdef inline bint is_unmarked_candidate(
    Window *window, const Settings *settings, Place *place, const Scan *scan
) noexcept nogil:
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
    if place.left.facts & (FACT_JOINER | FACT_BEFORE_TITLE) and place.trail in (NOTHING, EMOJI):
        return False
    if place.left.shape == NO_WORD:
        return False
    if is_item_number(window, place, scan):
        return False
    if needs_capital:
        place.lead = NOTHING
        return place.trail in (NOTHING, EMOJI, CLOSING, QUOTE) and may_stand_last(window, place)
    if settings.unmarked == UNMARKED_ENDING:
        if not facts_of(&settings.words, last_letters(window, &place.left, 1)) & FACT_ENDING:
            return False
    read_word_after(window, settings, read_lead(window, place), &place.right)
    return place.right.shape != NO_WORD and place.lead not in (DOT, MARK, COMMA, CLOSING)


cdef inline bint is_item_number(Window *window, const Place *place, const Scan *scan) noexcept nogil:
    """Whether the left word numbers a heading or a paragraph: "2.1", or "1.º", which may follow a colon."""
    cdef bint is_first = place.left.start <= scan.start
    if peek(window, place.end - 1) in "ºª":
        return is_first or sign_before(window, place.left.start) == INTRODUCER
    return is_first and place.left.shape in (NUMBER, DOTTED_NUMBER)


cdef inline bint may_open_unmarked(
    const Settings *settings, const Word *word, uint32_t before
) noexcept nogil:
    if before & IS_EMOJI:
        return True
    if word.facts & FACT_CAPITALISED:
        return False
    if settings.unmarked == UNMARKED_OPENER:
        return is_opener(word)
    return opening_of(word) >= USUALLY_LOWER or before & (IS_CLOSER | IS_UPPER)


cdef bint may_stand_last(Window *window, const Place *place) noexcept nogil:
    """Whether the left word ends in no opener, no counter, and no mark that has had its verdict."""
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


cdef bint starts_next_item(
    Window *window, const Settings *settings, Place *place, const Scan *scan
) noexcept nogil:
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
    if (
        sign_at(window, place.next) in (COMMA, CLOSING)
        and not peek_flags(window, place.next + 1) & IS_LINE_BREAK
    ):
        return GOES_ON
    read_layout(window, place, &layout)
    if is_heading_or_fence(window, &layout.line) or is_heading_or_fence(window, &layout.next):
        return HEADING
    if is_ruler(window, &layout.line) or is_ruler(window, &layout.next):
        return HEADING
    read_left(window, settings, place, scan.start)
    read_word_after(window, settings, read_lead(window, place), &place.right)
    if place.left.shape == UNSPACED:  # whose particles are single letters
        place.left.facts |= facts_of(&settings.words, last_letters(window, &place.left, 1)) & FACT_JOINER
    if place.trail == DOT and layout.next.marker.kind == NO_MARKER:
        if (
            abbreviation_class(&place.left) == NEVER_ENDS
            or place.left.facts & FACT_USER and not fullness(&layout)
        ):
            return NEVER_FINAL
        if abbreviation_class(&place.left) == HOLDS_NUMBER and initial_of(&place.right) == BEGINS_WITH_DIGIT:
            return BEFORE_NUMBER
    describe(window, settings, place, scan, features)
    describe_lines(&layout, place, scan, features)
    return SCORED
