# The rules for reported speech, where the words that say who spoke stay with it.

cdef bint begins_speech_tag(Window *window, const Settings *settings, Place *place) noexcept nogil:
    """Whether a listed pair such as 他说 follows a quotation, and does not introduce the next one."""
    read_word_after(window, settings, place.next, &place.right)
    if place.tail != QUOTE or not place.right.facts & FACT_JOINER:
        return False
    return sign_at(window, place.right.end) != INTRODUCER


cdef bint begins_with_particle(Window *window, const Settings *settings, const Word *word) noexcept nogil:
    """Whether a lone hiragana, listed as a joiner, ties what follows to what went before."""
    if word.shape != UNSPACED or not peek_flags(window, word.start) & IS_HIRAGANA:
        return False
    if word.length > 1 and flags_before(window, word.end) & IS_HIRAGANA:
        return word.facts & FACT_JOINER
    return facts_of(&settings.words, first_letters(window, word, 1)) & FACT_JOINER


cdef inline bint is_quotative(const Place *place) noexcept nogil:
    """Whether a quoted "?" or "!" leads to a caseless word that neither ends nor opens a sentence: 라고."""
    if place.tail != QUOTE or place.site not in (QUESTION, EXCLAMATION) or place.right.shape != CASELESS:
        return False
    return place.right.facts & (FACT_JOINER | FACT_OPENER) == FACT_JOINER


cdef bint is_introduced(Window *window, const Place *place, const Scan *scan) noexcept nogil:
    """Whether the quotation that ends here follows a colon or comma, and so has had its speaker named."""
    cdef Text text = window.text
    cdef Py_ssize_t index
    for index in range(place.mark - 1, max(scan.start, place.mark - REACH // 2), -1):
        if flags_at(&text, index) & IS_QUOTE and sign_before(window, index) in (COMMA, INTRODUCER):
            return True
    return False


cdef bint may_be_speaker(Window *window, const Place *place, const Scan *scan) noexcept nogil:
    """Whether the word after `?"` may begin "Tamsin asked", which only the word after it could show."""
    if place.site not in (QUESTION, EXCLAMATION) or place.lead != NOTHING:
        return False
    if is_introduced(window, place, scan):
        return False
    if not place.right.is_capitalised:
        return place.right.shape >= CASELESS
    return place.right.facts & FACT_CAPITALISED or opening_of(&place.right) < OFTEN_FIRST


cdef inline bint is_speech_tag(Window *window, const Place *place, const Scan *scan) noexcept nogil:
    """In dialogue set with dashes, lower case after "?" or "!" says who spoke."""
    if place.site not in (QUESTION, EXCLAMATION) or place.right.shape != LOWER or place.breaks:
        return False
    return place.lead == DASH or peek_flags(window, scan.start) & IS_DASH


cdef inline bint is_next_speech(Window *window, const Place *place, const Scan *scan) noexcept nogil:
    """In dialogue set with dashes, even a short name ends its sentence before the next dash and capital."""
    cdef const Word *left = &place.left
    if place.site != PERIOD or place.lead != DASH or not place.right.is_capitalised or left.shape != TITLE:
        return False
    if abbreviation_class(left) or left.facts & FACT_USER or fact(left, PERIOD_SHIFT) >= PERIOD_EITHER:
        return False
    return peek_flags(window, scan.start) & IS_DASH
