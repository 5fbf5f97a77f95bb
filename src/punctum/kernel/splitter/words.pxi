# The words beside a candidate: their shapes, and what the lexicon knows of them.

# The facts of a word. The low twelve bits are four classes that model/statistics.py draws from counts.
cdef enum:
    PERIOD_SHIFT = 0
    CASE_SHIFT = 3
    START_SHIFT = 6
    END_SHIFT = 9
    FACT_LISTED_IN_CAPITALS = 1 << 15
    LOWER_ABBREVIATION_SHIFT = 16
    CAPITAL_ABBREVIATION_SHIFT = 18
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

cdef enum:
    NO_ABBREVIATION, NEVER_ENDS, HOLDS_NUMBER, MAY_END, IF_CAPITALISED

cdef enum:
    PERIOD_UNSEEN, PERIOD_COMMON_WORD, PERIOD_RARE_WORD, PERIOD_ONLY_AT_END, PERIOD_EITHER

cdef enum:
    LONGEST_DOTTED_WORD = 32  # or each period of "a.b.c..." would read a whole window
    CASE_EITHER = 3
    CASE_LOWER = 4
    START_ONCE = 3
    START_NEARLY_ALWAYS = 5

cdef enum:
    NO_WORD, LOWER, TITLE, UPPER, MIXED, INITIAL, LETTER, ROMAN, NUMBER, DOTTED_NUMBER, WITH_DIGITS
    DOTTED_UPPER, DOTTED_LOWER, DOTTED_LONG, CASELESS, UNSPACED

SHAPES = (
    "none", "lower", "title", "upper", "mixed", "initial", "letter", "roman", "number", "dotted number",
    "with digits", "dotted upper", "dotted lower", "dotted long", "caseless", "unspaced",
)
FACTS = {
    "period": PERIOD_SHIFT, "case": CASE_SHIFT, "start": START_SHIFT, "end": END_SHIFT,
    "lower": LOWER_ABBREVIATION_SHIFT, "capital": CAPITAL_ABBREVIATION_SHIFT,
    "never": NEVER_ENDS, "number": HOLDS_NUMBER, "may": MAY_END,
    "user": FACT_USER, "openers": FACT_OPENER, "joiners": FACT_JOINER, "after-ordinal": FACT_AFTER_ORDINAL,
    "before-ordinal": FACT_BEFORE_ORDINAL, "names": FACT_NAME, "endings": FACT_ENDING, "last": FACT_LAST,
    "capitalised": FACT_CAPITALISED, "before-title": FACT_BEFORE_TITLE, "after-number": FACT_AFTER_NUMBER,
    "capitals": FACT_LISTED_IN_CAPITALS,
}


cdef struct Word:
    Py_ssize_t start
    Py_ssize_t end
    uint32_t key
    uint32_t facts
    int length  # without combining marks
    int shape
    bint is_capitalised


cdef inline int fact(const Word *word, int shift) noexcept nogil:
    return (word.facts >> shift) & 7


cdef inline int abbreviation_class(const Word *word) noexcept nogil:
    cdef int capital = (word.facts >> CAPITAL_ABBREVIATION_SHIFT) & 3
    if capital == NEVER_ENDS and word.is_capitalised and word.shape in (UPPER, INITIAL):
        # "MS" is no title, and "Henry V" no "v."
        return NEVER_ENDS if word.facts & FACT_LISTED_IN_CAPITALS else MAY_END
    if word.is_capitalised:
        return capital
    return (word.facts >> LOWER_ABBREVIATION_SHIFT) & 3 or (IF_CAPITALISED if capital else NO_ABBREVIATION)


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


cdef int unusual_shape(Window *window, const Word *word, uint32_t first, uint32_t later) noexcept nogil:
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


cdef inline bint is_vowel(uint32_t code) noexcept nogil:
    cdef Py_UCS4 base = folded(code) % <uint32_t>MARK_SPREAD
    return base in "aeiouyæøıəаеиоуыэюяієәөұүαεηιουω"


cdef bint has_vowel(Window *window, const Word *word) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(word.start, word.end):
        if is_vowel(peek(window, index)):
            return True
    return False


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
