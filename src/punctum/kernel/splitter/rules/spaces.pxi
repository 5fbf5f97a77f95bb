# Boundaries with no punctuation: which spaces are candidates at all. Builds on candidates.pxi and
# markers.pxi.

cdef inline bint is_unmarked_candidate(Candidate *at) noexcept nogil:
    """Whether a sentence might end at this gap though nothing says so. Reads both words if it might."""
    cdef Window *window = at.window
    cdef const Settings *settings = at.settings
    cdef bint needs_capital = settings.unmarked in (UNMARKED_OPENER, UNMARKED_CAPITAL)
    if needs_capital:
        if not peek_flags(window, at.next) & IS_UPPER or is_in_laid_out_line(at):
            return False
        read_word_after(window, settings, at.next, &at.right)
        if not may_open_unmarked(settings, &at.right, flags_before(window, at.end)):
            return False
        if at.scan.body > at.scan.start and peek(window, at.scan.start) == "*" and is_within_emphasis(at):
            return False
    elif settings.unmarked == UNMARKED_NONE or not flags_before(window, at.end) & IS_LETTER:
        return False
    read_left(at)
    if at.left.facts & (FACT_JOINER | FACT_BEFORE_TITLE) and at.trail in (NOTHING, EMOJI):
        return False
    if at.left.shape == NO_WORD or at.closes_markup or is_item_number(at):
        return False
    if needs_capital and is_prefix(at):
        return False
    if needs_capital:
        at.lead, at.opens_markup = NOTHING, False
        return at.trail in (NOTHING, EMOJI, CLOSING, QUOTE) and may_stand_last(at)
    if settings.unmarked == UNMARKED_ENDING and not has_final_ending(at, at.left.end):
        return False
    if laughter_end(window, settings, at.next) > at.next:
        return False
    read_lead(at)
    read_right(at)
    return at.right.shape != NO_WORD and at.lead not in (DOT, MARK, COMMA, CLOSING)


cdef inline bint is_in_laid_out_line(const Candidate *at) noexcept nogil:
    """A heading, an item or a table row shows its own end, and is often in title case."""
    if at.scan.start != at.scan.line_start:
        return False
    if at.scan.item.kind in (HEADING_MARKER, BULLET_MARKER) or at.scan.is_in_row:
        return True
    return (
        at.scan.item.kind != NO_MARKER and peek(at.window, skip_blanks(at.window, at.scan.item.end)) in "*_["
    )


cdef inline bint is_prefix(const Candidate *at) noexcept nogil:
    """Whether all so far is a short acronym, as in "GNU Make", or a directive such as ":alt:"."""
    if is_first(at, &at.left):
        return at.left.shape == UPPER and at.left.length <= SHORT_WORD
    return at.left.start == at.scan.body + 1 and peek(at.window, at.scan.body) in "=:.\\"


cdef bint is_within_emphasis(const Candidate *at) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(max(at.scan.body, at.window.floor), at.end):
        if peek(at.window, index) == "*":
            return False
    return True


cdef bint has_final_ending(const Candidate *at, Py_ssize_t end) noexcept nogil:
    cdef Word word = at.left
    word.end = end
    return facts_of(&at.settings.words, last_letters(at.window, &word, 1)) & FACT_ENDING


cdef inline bint is_item_number(const Candidate *at) noexcept nogil:
    """Whether the left word numbers a passage: "2.1", "4:2", or "1.º", which may follow a colon."""
    cdef bint opens = is_first(at, &at.left)
    if at.left.shape in (NUMBER, DOTTED_NUMBER):
        if peek(at.window, at.left.start - 1) == ":":
            return skip_back(at.window, at.left.start - 1, IS_DIGIT) == at.scan.body
        return opens
    if not peek_flags(at.window, at.left.start) & IS_DIGIT:
        return False
    return has_cue_at(at.window, at.settings, at.end - 1, CUE_ORDINAL_SIGN) and (
        opens or sign_before(at.window, at.left.start) == INTRODUCER
    )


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


cdef bint may_stand_last(const Candidate *at) noexcept nogil:
    """Whether the left word ends in no opener, no counter, and no punctuation that has had its verdict."""
    cdef Py_ssize_t index
    if at.trail == QUOTE and peek_flags(at.window, at.end - 2) & IS_GAP:
        return False
    if at.trail == CLOSING and read_counter(at.window, at.settings, at.left.start).kind != NO_MARKER:
        return False
    for index in range(at.left.end, at.end):
        if peek_flags(at.window, index) & IS_TERMINAL:
            return False
    return True


cdef bint ends_in_smile(Candidate *at) noexcept nogil:
    """Whether "))", which no bracket has opened, stands for the stop before a capital."""
    cdef Py_ssize_t index
    if at.settings.unmarked == UNMARKED_NONE or not spells(at.window, at.end - 2, "))"):
        return False
    for index in range(max(at.scan.start, at.window.floor), at.end):
        if peek(at.window, index) == "(":
            return False
    return at.next == at.end + 1 and peek_flags(at.window, at.next) & IS_UPPER


cdef bint ends_in_trailer(Candidate *at) noexcept nogil:
    """Whether laughter stands for the stop: a face in brackets, or listed letters after a final ending."""
    cdef Window *window = at.window
    cdef Py_ssize_t start = at.end
    if not at.settings.has_trailer_letters or at.mark <= at.scan.body:
        return False
    if at.tail == NOTHING:
        while has_cue_at(window, at.settings, start - 1, CUE_TRAILER_LETTER):
            start -= 1
        if start == at.end or start <= at.scan.body or peek_flags(window, start - 1) & (IS_CASED | IS_DIGIT):
            return False
        # A word's last letter.
        if at.end - start == 1 and peek_flags(window, start - 1) & (IS_HAN | IS_SPACE):
            return False
        if at.settings.unmarked == UNMARKED_ENDING:
            at.left.start = max(at.scan.body, window.floor)
            if not has_final_ending(at, skip_back(window, start, IS_SPACE)):
                return False
    read_lead(at)
    read_right(at)
    if at.lead not in (NOTHING, QUOTE, OPENING) or laughter_end(window, at.settings, at.next) > at.next:
        return False
    return at.right.shape != NO_WORD and not precedes_particle(at)
