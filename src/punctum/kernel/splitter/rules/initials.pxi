# Tests for a period after a letter: an initial, or a letter that names something. table.pxi lists them.
# Builds on abbreviations.pxi.

cdef enum InitialsLimit:
    MOST_INITIALS = 5
    MOST_LINKING_WORDS = 3


cdef bint may_be_name(const Candidate *at) noexcept nogil:
    """Whether the right word could go on with a name: no opener, or a particle before more of one."""
    cdef const Word *word = &at.right
    if not is_bare(at) or not (word.is_capitalised or is_caseless(word)):
        return False
    if not is_opener(word) or has_period(at, word):
        return True
    if not has_cue(at.settings, word.key, CUE_PARTICLE) or at.listing:
        return False
    cdef Word second = word_after(at, word)
    return second.is_capitalised or has_cue(at.settings, second.key, CUE_PARTICLE)


cdef bint names_by_letter(Candidate *at) noexcept nogil:
    """As in "vitamin C. Lemons": a listed word, its letter, and a capital that is no further initial."""
    if (
        at.left.shape != INITIAL
        or not at.right.is_capitalised
        or at.right.shape == INITIAL and has_period(at, &at.right)
    ):
        return False
    cdef Word earlier = word_before(at, &at.left)
    if is_first(at, &earlier) and at.scan.start == at.scan.line_start:
        return False  # a heading's label
    if has_cue(at.settings, earlier.key, CUE_COPULA):  # "the answer is B"
        for _ in range(MOST_LINKING_WORDS):
            if not has_cue(at.settings, earlier.key, CUE_BEFORE_LETTER):
                earlier = word_before(at, &earlier)
    return not at.is_glued and has_cue(at.settings, earlier.key, CUE_BEFORE_LETTER)


cdef bint ends_letter_series(Candidate *at) noexcept nogil:
    """As in "from A to C. Oranges": a function word joins the letter to a bare one."""
    if at.left.shape != INITIAL or at.right.shape != TITLE or at.is_glued:
        return False
    cdef Word link = word_before(at, &at.left)
    cdef Word letter = word_before(at, &link)
    return link.facts & FACT_JOINER and letter.shape == INITIAL and not letter.facts & FACT_CAPITALISED


cdef bint ends_measure(Candidate *at) noexcept nogil:
    """As in "to 350 F. Grease it": a listed letter after a number that is no year."""
    if at.left.shape != INITIAL or not has_cue(at.settings, at.left.key, CUE_UNIT_LETTER):
        return False
    cdef Word number = word_before(at, &at.left)
    if at.right.shape != TITLE or has_period(at, &at.right) or number.shape != NUMBER or number.length > 3:
        return False
    return word_before(at, &number).shape == LOWER and opening_of(&at.right) != KNOWN_NAME


cdef bint ends_compound(Candidate *at) noexcept nogil:
    """As in "USB-C. Chargers": a hyphen ties the letter to a word, so it is no initial."""
    cdef Py_ssize_t hyphen = at.left.start - 1
    if at.left.shape != INITIAL or at.right.shape != TITLE or at.is_glued or peek(at.window, hyphen) != "-":
        return False
    return hyphen - skip_back(at.window, hyphen, IS_UPPER | IS_DIGIT) > 1


cdef bint is_letter_before_opener(Candidate *at) noexcept nogil:
    if at.left.shape != INITIAL or not precedes_sure_opener(at):
        return False
    if at.right.facts & FACT_JOINER and at.right.length < 3:  # which may be part of the name: "J. De Wit"
        return False
    return flags_before(at.window, skip_back(at.window, at.left.start, IS_SPACE)) & IS_LOWER


cdef bint is_first_initial(Candidate *at) noexcept nogil:
    return at.left.shape == INITIAL and not precedes_opener(at) and ends_counter(at)


cdef bint is_spaced_initial(Candidate *at) noexcept nogil:
    """One of several initials, or one between a given name and a surname."""
    if at.left.shape != INITIAL or not is_bare(at) or not at.right.is_capitalised:
        return False
    if at.right.shape == INITIAL and has_period(at, &at.right):
        return True
    if sign_before(at.window, at.left.start) == DOT or spells(at.window, at.left.start - 2, ".-"):
        return may_be_name(at)
    return opening_of(&at.right) < OFTEN_FIRST and follows_name(at, &at.left)


cdef bint are_unspaced_initials(Candidate *at) noexcept nogil:
    """As in "J.K. Rowling", in any script, unless the letters are listed as they stand."""
    cdef const Word *word = &at.left
    if word.shape not in (DOTTED_UPPER, DOTTED_LOWER, DOTTED_LONG) or not may_be_name(at):
        return False
    if (
        peek_flags(at.window, word.start) & (IS_LOWER | IS_DIGIT)
        or flags_before(at.window, word.end) & IS_DIGIT
    ):
        return False
    if (
        word.is_capitalised and not peek_flags(at.window, skip_back(at.window, word.end, IS_WORD_PART))
        & IS_UPPER
    ):
        return False
    if longest_part(at.window, word) > (2 if word.is_capitalised else 3) or word.length >= 3 * MOST_INITIALS:
        return False
    if has_cue(at.settings, word.key, CUE_CLOCK) and follows_number(at, word):
        return False
    if not at.listing or not word.facts & (FACT_LISTED_IN_CAPITALS if word.is_capitalised else FACT_LAST):
        return True
    return not word.facts & FACT_LAST and opening_of(&at.right) <= KNOWN_NAME
