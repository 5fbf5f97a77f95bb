# Tests for quotations and dialogue, where the words that say who spoke stay with what was said.
# table.pxi lists them. Builds on candidates.pxi.

cdef inline bint is_lower_case_odd(const Candidate *at) noexcept nogil:
    """Whether lower case follows, from a writer who begins sentences with a capital."""
    return initial_of(&at.right) == BEGINS_IN_LOWER_CASE and not at.scan.starts_in_lower_case


cdef bint goes_on_after_closer(Candidate *at) noexcept nogil:
    cdef bint is_closed = at.tail in (QUOTE, CLOSING) or at.closes_markup and is_at(at, AT_EMPHATIC)
    return is_closed and is_lower_case_odd(at) and at.right.shape != MIXED


cdef bint is_in_quotation(const Candidate *at) noexcept nogil:
    """Whether the last quotation mark of the open sentence began a word."""
    cdef Text text = at.window.text
    cdef Py_ssize_t index
    for index in range(at.mark - 1, max(at.scan.start, at.window.floor) - 1, -1):
        if flags_at(&text, index) & IS_QUOTE and not peek_flags(at.window, index - 1) & IS_WORD_PART:
            return char_at(&text, index) == 0xAB or starts_word(at.window, index, index + 1)
        if flags_at(&text, index) & IS_QUOTE and not peek_flags(at.window, index + 1) & IS_LETTER:
            break
    return False


cdef bint goes_on_in_quotation(Candidate *at) noexcept nogil:
    return is_lower_case_odd(at) and at.tail == NOTHING and not at.is_glued and is_in_quotation(at)


cdef bint introduces_quotation(Candidate *at) noexcept nogil:
    return at.settings.colon_leads_quotation and not at.breaks and peek_flags(at.window, at.next) & IS_QUOTE


cdef bint precedes_remark(Candidate *at) noexcept nogil:
    """A title and its year, as in `"Help!" (1965)`."""
    return at.lead == OPENING and not at.breaks and (at.tail == QUOTE or at.closes_markup) and (
        initial_of(&at.right) in (BEGINS_WITH_DIGIT, BEGINS_IN_LOWER_CASE)
        and read_counter(at.window, at.settings, at.next).kind == NO_MARKER
    )


cdef bint precedes_speech_tag(Candidate *at) noexcept nogil:
    """Whether a listed pair such as 他说 follows a quotation, and does not introduce the next one."""
    if at.tail != QUOTE or not peek_flags(at.window, at.next) & IS_HAN:
        return False
    read_word_after(at.window, at.settings, at.next, &at.right)
    return at.right.facts & FACT_JOINER and sign_at(at.window, at.right.end) != INTRODUCER


cdef bint precedes_particle(Candidate *at) noexcept nogil:
    """Whether a listed particle, in a script without spaces, ties what follows to what went before."""
    cdef const Word *word = &at.right
    if word.shape != UNSPACED or peek_flags(at.window, word.start) & IS_HAN:
        return False
    cdef uint32_t script = peek_flags(at.window, word.start) & IS_CJK
    if word.length > 1 and flags_before(at.window, word.end) & IS_CJK == script:
        return script and word.facts & FACT_JOINER
    return facts_of(&at.settings.words, first_letters(at.window, word, 1)) & FACT_JOINER


cdef bint precedes_quotative(Candidate *at) noexcept nogil:
    """Whether a quotation leads to a caseless word that neither ends nor opens a sentence: 라고."""
    if at.tail != QUOTE or at.right.shape != CASELESS:
        return False
    return at.right.facts & (FACT_JOINER | FACT_OPENER) == FACT_JOINER


cdef bint is_introduced(const Candidate *at) noexcept nogil:
    """Whether the quotation that ends here follows a colon or comma, and so has had its speaker named."""
    cdef Text text = at.window.text
    cdef Py_ssize_t index
    for index in range(at.mark - 1, max(at.scan.body, at.mark - REACH // 2), -1):
        if flags_at(&text, index) & IS_QUOTE and sign_before(at.window, index) in (COMMA, INTRODUCER):
            return True
    return False


cdef bint may_precede_speaker(Candidate *at) noexcept nogil:
    """Whether the word after `?"` may begin "Tamsin asked", which only the word after it could show."""
    if not at.settings.names_speaker_first or at.tail != QUOTE or at.lead != NOTHING or is_introduced(at):
        return False
    if not at.right.is_capitalised:
        return is_caseless(&at.right)
    return at.right.facts & FACT_CAPITALISED or opening_of(&at.right) < OFTEN_FIRST


cdef bint precedes_dialogue_tag(Candidate *at) noexcept nogil:
    """In dialogue set with dashes, lower case after "?" or "!" says who spoke."""
    if at.right.shape != LOWER or at.breaks:
        return False
    return at.lead == DASH or peek_flags(at.window, at.scan.body) & IS_DASH


cdef bint precedes_next_speech(Candidate *at) noexcept nogil:
    """In dialogue set with dashes, even a short name ends its sentence before the next dash and capital."""
    cdef const Word *left = &at.left
    if at.lead != DASH or not at.right.is_capitalised or left.shape != TITLE:
        return False
    if abbreviation_class(left) or left.facts & FACT_USER or fact(left, PERIOD_SHIFT) >= PERIOD_EITHER:
        return False
    return peek_flags(at.window, at.scan.body) & IS_DASH
