# The words beside a candidate: their shapes, and what the lexicon knows of them. Builds on window.pxi.

# A word's facts are 32 bits. The low twelve hold four classes that training/word_counts.py draws from counts.
cdef enum Field:
    PERIOD_SHIFT = 0
    CASE_SHIFT = 3
    START_SHIFT = 6
    END_SHIFT = 9
    LOWER_ABBREVIATION_SHIFT = 16
    CAPITAL_ABBREVIATION_SHIFT = 18

cdef enum FieldMask:
    COUNT_CLASS = 7
    LISTING = 3
    BOTH_LISTINGS = LISTING << LOWER_ABBREVIATION_SHIFT | LISTING << CAPITAL_ABBREVIATION_SHIFT

cdef enum Fact:
    FACT_LISTED_IN_CAPITALS = 1 << 15
    FACT_USER = 1 << 20
    FACT_OPENER = 1 << 21
    FACT_JOINER = 1 << 22
    FACT_AFTER_ORDINAL = 1 << 23
    FACT_BEFORE_ORDINAL = 1 << 24
    FACT_NAME = 1 << 25
    FACT_ENDING = 1 << 26
    FACT_LAST = 1 << 27
    FACT_CAPITALISED = 1 << 28
    FACT_BEFORE_TITLE = 1 << 29
    FACT_AFTER_NUMBER = 1 << 30

# Lists that only rare rules consult have a small table of their own.
cdef enum Cue:
    CUE_BEFORE_LETTER = 1 << 0
    CUE_LABEL = 1 << 1
    CUE_COUNTER = 1 << 2
    CUE_NUMBER_SIGN = 1 << 3
    CUE_ORDINAL_SIGN = 1 << 4
    CUE_CLOCK = 1 << 5
    CUE_BEFORE_TIME = 1 << 6
    CUE_AFTER_TIME = 1 << 7
    CUE_GREETING = 1 << 8
    CUE_TRAILER = 1 << 9
    CUE_TRAILER_LETTER = 1 << 10
    CUE_TYPED_STOP = 1 << 11
    CUE_TITLE_CLOSER = 1 << 12
    CUE_VOWEL = 1 << 13
    CUE_DETERMINER = 1 << 14
    CUE_COPULA = 1 << 15
    CUE_PARTICLE = 1 << 16
    CUE_UNIT_LETTER = 1 << 17

cdef enum PeriodClass:
    PERIOD_UNSEEN, PERIOD_COMMON_WORD, PERIOD_RARE_WORD, PERIOD_ONLY_AT_END, PERIOD_EITHER

cdef enum CaseClass:
    CASE_EITHER = 3
    CASE_LOWER = 4

cdef enum StartClass:
    START_ONCE = 3
    START_NEARLY_ALWAYS = 5

cdef enum Initial:
    BEGINS_WITH_NOTHING, BEGINS_WITH_CAPITAL, BEGINS_IN_LOWER_CASE, BEGINS_WITH_DIGIT, BEGINS_WITHOUT_CASE
    BEGINS_WITH_MARKER

# How well a word opens a sentence; from UNKNOWN_WORD to PROVEN_OPENER, better and better.
cdef enum Opening:
    UNKNOWN_WORD, KNOWN_NAME, EITHER_CASE, USUALLY_LOWER, OFTEN_FIRST, LISTED_OPENER, PROVEN_OPENER
    ALWAYS_CAPITALISED

cdef enum WordLimit:
    LONGEST_DOTTED_WORD = 32  # or each period of "a.b.c..." would read a whole window

FIELDS = {
    "period": PERIOD_SHIFT, "case": CASE_SHIFT, "start": START_SHIFT, "end": END_SHIFT,
    "lower": LOWER_ABBREVIATION_SHIFT, "capital": CAPITAL_ABBREVIATION_SHIFT,
}
LISTINGS = {"never": NEVER_ENDS, "number": HOLDS_NUMBER, "may": MAY_END}
FACTS = {
    "user": FACT_USER, "openers": FACT_OPENER, "joiners": FACT_JOINER, "after-ordinal": FACT_AFTER_ORDINAL,
    "before-ordinal": FACT_BEFORE_ORDINAL, "names": FACT_NAME, "endings": FACT_ENDING, "last": FACT_LAST,
    "capitalised": FACT_CAPITALISED, "before-title": FACT_BEFORE_TITLE, "after-number": FACT_AFTER_NUMBER,
    "capitals": FACT_LISTED_IN_CAPITALS,
}
CUES = {
    "before-letter": CUE_BEFORE_LETTER, "labels": CUE_LABEL, "counters": CUE_COUNTER,
    "number-signs": CUE_NUMBER_SIGN, "ordinal-signs": CUE_ORDINAL_SIGN, "clock": CUE_CLOCK,
    "before-time": CUE_BEFORE_TIME, "after-time": CUE_AFTER_TIME, "greetings": CUE_GREETING,
    "trailers": CUE_TRAILER, "trailer-letters": CUE_TRAILER_LETTER, "typed-stops": CUE_TYPED_STOP,
    "title-closers": CUE_TITLE_CLOSER, "vowels": CUE_VOWEL, "determiners": CUE_DETERMINER,
    "copulas": CUE_COPULA, "particles": CUE_PARTICLE, "unit-letters": CUE_UNIT_LETTER,
}


cdef inline int fact(const Word *word, Field field) noexcept nogil:
    return word.facts >> field & COUNT_CLASS


cdef inline Listing listing_in(uint32_t facts, Field field) noexcept nogil:
    return <Listing>(facts >> field & LISTING)


cdef inline bint has_cue(const Settings *settings, uint32_t key, int cues) noexcept nogil:
    return facts_of(&settings.cues, key) & cues != 0


cdef inline bint has_cue_at(
    Window *window, const Settings *settings, Py_ssize_t index, Cue cue
) noexcept nogil:
    return has_cue(settings, folded(peek(window, index)), cue)


cdef inline Listing abbreviation_class(const Word *word) noexcept nogil:
    cdef Listing capital = listing_in(word.facts, CAPITAL_ABBREVIATION_SHIFT)
    cdef Listing lower = listing_in(word.facts, LOWER_ABBREVIATION_SHIFT)
    if capital == NEVER_ENDS and word.is_capitalised and word.shape in (UPPER, INITIAL):
        # "MS" is no title, and "Henry V" no "v."
        return NEVER_ENDS if word.facts & FACT_LISTED_IN_CAPITALS else MAY_END
    if word.is_capitalised:
        return capital
    return IF_CAPITALISED if capital and not lower else lower


cdef inline bint is_caseless(const Word *word) noexcept nogil:
    return word.shape == CASELESS or word.shape == UNSPACED


cdef inline Initial initial_of(const Word *word) noexcept nogil:
    if word.shape == NO_WORD:
        return BEGINS_WITH_NOTHING
    if word.shape == NUMBER or word.shape == DOTTED_NUMBER:
        return BEGINS_WITH_DIGIT
    if word.is_capitalised:
        return BEGINS_WITH_CAPITAL
    return BEGINS_WITHOUT_CASE if is_caseless(word) else BEGINS_IN_LOWER_CASE


cdef inline Opening opening_of(const Word *word) noexcept nogil:
    """How well a word opens a sentence, from its lists and counts together."""
    cdef int start = fact(word, START_SHIFT)
    cdef int case = fact(word, CASE_SHIFT)
    if word.facts & FACT_CAPITALISED:
        return ALWAYS_CAPITALISED
    if word.facts & FACT_OPENER:
        return PROVEN_OPENER if start >= START_NEARLY_ALWAYS else LISTED_OPENER
    if start > START_ONCE:
        return OFTEN_FIRST
    if case >= CASE_LOWER or start == START_ONCE:
        return USUALLY_LOWER
    return UNKNOWN_WORD if not case else EITHER_CASE if case == CASE_EITHER else KNOWN_NAME


cdef inline bint is_opener(const Word *word) noexcept nogil:
    return word.facts & FACT_OPENER and (word.is_capitalised or word.shape == CASELESS)


cdef inline bint is_sure_opener(const Word *word) noexcept nogil:
    """Whether nothing but the start of a sentence can account for this word's capital."""
    if (
        not (word.is_capitalised and word.facts & FACT_OPENER)
        or word.facts & FACT_CAPITALISED
        or word.length < 2
    ):
        return False
    return (
        word.shape == TITLE
        and (fact(word, START_SHIFT) >= START_ONCE or fact(word, CASE_SHIFT) >= CASE_LOWER)
    )


cdef inline bint is_apostrophe(Py_UCS4 code) noexcept nogil:
    return code == "'" or code == "’"


cdef inline int unspaced_length(uint32_t flags) noexcept nogil:
    """Where no space parts the words, this many letters stand for one."""
    return 2 if flags & IS_CJK else 4


cdef inline Py_ssize_t word_end(Window *window, Py_ssize_t index) noexcept nogil:
    """Pass letters and digits, with the periods between them and a short ending after an apostrophe."""
    cdef uint32_t flags = peek_flags(window, index)
    cdef Py_ssize_t start = index
    cdef Py_ssize_t after
    if flags & (IS_CJK | IS_UNSPACED):
        for _ in range(unspaced_length(flags)):
            if peek_flags(window, index) & IS_ALPHANUMERIC:
                index = skip(window, index + 1, IS_COMBINING)
        return index
    while True:
        while flags & IS_WORD_PART and not flags & IS_CJK:
            index += 1
            flags = peek_flags(window, index)
        if index == start or flags & IS_GAP or index - start > LONGEST_DOTTED_WORD:
            return index
        if peek(window, index) == ".":
            flags = peek_flags(window, index + 1)
            if not flags & IS_ALPHANUMERIC or flags & IS_CJK:
                return index
        elif is_apostrophe(peek(window, index)):
            after = skip(window, index + 1, IS_WORD_PART)
            return after if 1 < after - index <= 3 else index
        else:
            return index
        index += 1


cdef inline Py_ssize_t word_start(Window *window, Py_ssize_t index, Py_ssize_t earliest) noexcept nogil:
    """The reverse of `word_end`."""
    cdef uint32_t flags = flags_before(window, index)
    cdef Py_ssize_t end = index
    cdef Py_UCS4 code
    if flags & (IS_CJK | IS_UNSPACED):
        for _ in range(unspaced_length(flags)):
            if flags_before(window, index) & IS_ALPHANUMERIC:
                index = skip_back(window, index, IS_COMBINING) - 1
        return min(max(index, earliest), end)
    flags = peek_flags(window, index - 1)
    while True:
        while flags & IS_WORD_PART and not flags & IS_CJK:
            index -= 1
            flags = peek_flags(window, index - 1)
        if index == end or flags & IS_GAP or end - index > LONGEST_DOTTED_WORD:
            break
        code = peek(window, index - 1)
        flags = peek_flags(window, index - 2)
        if not (code == "." or is_apostrophe(code) and end - index <= 2):
            break
        if not flags & IS_WORD_PART or flags & IS_CJK:
            break
        index -= 1
    return min(max(index, earliest), end)


cdef inline void read_word(
    Window *window, const Settings *settings, Py_ssize_t start, Py_ssize_t end, Word *word
) noexcept nogil:
    """Describe characters that `word_start` or `word_end` has passed, which are therefore visible."""
    cdef uint32_t key = 0, later = 0, first = 0
    cdef uint32_t code, flags
    cdef int length = end - start
    cdef Py_ssize_t index
    if start < end:
        code = char_at(&window.text, start)
        first = flags_of(code)
        key = extend_key(0, code, first)
    for index in range(start + 1, end):
        code = char_at(&window.text, index)
        flags = flags_of(code)
        key = extend_key(key, code, flags)
        length -= (flags & IS_COMBINING) != 0
        later |= flags
    word[0] = Word(start, end, key, facts_of(&settings.words, key), length, LOWER, (first & IS_UPPER) != 0)
    if later & (IS_LOWER | IS_UPPER | IS_DIGIT | IS_TERMINAL) == IS_LOWER and first & (IS_LOWER | IS_UPPER):
        word.shape = TITLE if word.is_capitalised else LOWER
    else:
        word.shape = unusual_shape(window, word, first, later)


cdef Shape unusual_shape(Window *window, const Word *word, uint32_t first, uint32_t later) noexcept nogil:
    cdef uint32_t every = first | later
    if word.length == 0:
        return NO_WORD
    if not every & IS_LETTER:
        return DOTTED_NUMBER if later & IS_TERMINAL else NUMBER
    if every & (IS_CJK | IS_UNSPACED):
        return UNSPACED
    if later & IS_TERMINAL:
        if longest_part(window, word) > 3 or every & IS_DIGIT:
            return DOTTED_LONG
        return DOTTED_UPPER if first & IS_UPPER else DOTTED_LOWER
    if every & IS_DIGIT:
        return WITH_DIGITS
    if not every & (IS_UPPER | IS_LOWER):
        return CASELESS
    if word.length == 1:
        return INITIAL if first & IS_UPPER else LETTER
    if every & IS_LOWER:
        return MIXED
    return ROMAN if roman_value(window, word.start, word.end) else UPPER


cdef int longest_part(Window *window, const Word *word) noexcept nogil:
    cdef int longest = 0, length = 0
    cdef Py_ssize_t index
    for index in range(word.start, word.end):
        length = 0 if peek(window, index) == "." else length + (not peek_flags(window, index) & IS_COMBINING)
        longest = max(longest, length)
    return longest


cdef int roman_value(Window *window, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """The value of a small Roman numeral in either case, or 0."""
    cdef int total = 0, previous = 0
    cdef int value
    cdef Py_UCS4 code
    cdef Py_ssize_t index
    for index in range(start, end):
        code = peek(window, index)
        value = 1 if code in "Ii" else 5 if code in "Vv" else 10 if code in "Xx" else 0
        if not value:
            return 0
        total += value - (2 * previous if previous < value else 0)
        previous = value
    return total


cdef inline bint is_vowel(const Settings *settings, uint32_t code) noexcept nogil:
    return has_cue(settings, folded(code) % <uint32_t>MARK_SPREAD, CUE_VOWEL)


cdef bint has_vowel(Window *window, const Settings *settings, const Word *word) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(word.start, word.end):
        if is_vowel(settings, peek(window, index)):
            return True
    return False


cdef bint ends_in_vowel(Window *window, const Settings *settings, const Word *word) noexcept nogil:
    return is_vowel(settings, peek(window, skip_back(window, word.end, IS_COMBINING) - 1))


cdef inline void read_word_after(
    Window *window, const Settings *settings, Py_ssize_t start, Word *word
) noexcept nogil:
    read_word(window, settings, start, word_end(window, start), word)


cdef inline void read_word_before(
    Window *window, const Settings *settings, Py_ssize_t end, Py_ssize_t earliest, Word *word
) noexcept nogil:
    read_word(window, settings, word_start(window, end, earliest), end, word)


cdef uint32_t last_letters(Window *window, const Word *word, int count) noexcept nogil:
    cdef Py_ssize_t index = word.end
    for _ in range(count):
        index = max(skip_back(window, index, IS_COMBINING) - 1, word.start)
    return key_between(&window.text, index, word.end)


cdef uint32_t first_letters(Window *window, const Word *word, int count) noexcept nogil:
    cdef Py_ssize_t index = word.start
    for _ in range(count):
        index = min(index + 1, word.end)
        while index < word.end and peek_flags(window, index) & IS_COMBINING:
            index += 1
    return key_between(&window.text, word.start, index)
