# What `clitics=True` and `names=True` share. Both rewrite one sentence's tokens, whichever method found them.
#
# Uses cursor.pxi.

cdef enum FilterFact:
    # The facts of a word in `FilterRules.words`.
    PROCLITIC = 1
    HAS_NO_CLITIC = 2
    PARTICLE = 4
    NOT_NAME = 8
    POSSESSIVE = 16
    SENTENCE_STARTER = 32
    BEFORE_CAPITAL = 64


cdef struct Suffix:
    # The end of a word, which grows to the left.
    Py_ssize_t start
    uint32_t key
    uint32_t factor


cdef inline bint is_apostrophe(uint32_t code) noexcept nogil:
    return code in (c"'", 0x2019, 0x2BC)


cdef inline bint is_hyphen(uint32_t code) noexcept nogil:
    return code in (c"-", 0x2010, 0x2011)


cdef uint32_t filter_key(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """As `key_of`, with all hyphens alike."""
    cdef uint32_t key = 0
    cdef uint32_t code
    cdef Py_ssize_t index
    for index in range(start, end):
        code = char_at(&scan.text, index)
        key = extend_key(key, c"-" if is_hyphen(code) else code, flags_of(code))
    return key


cdef inline void grow_suffix(const Scan *scan, Suffix *suffix, Py_ssize_t first) noexcept nogil:
    """Take in one more character, with its combining marks, from no further back than `first`."""
    cdef Py_ssize_t end = suffix.start
    suffix.start -= 1
    while suffix.start > first and flags_at(&scan.text, suffix.start) & IS_COMBINING:
        suffix.start -= 1
    suffix.key += filter_key(scan, suffix.start, end) * suffix.factor
    suffix.factor *= <uint32_t>KEY_FACTOR


cdef inline uint32_t filter_facts(
    const FilterRules *rules, const Scan *scan, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    return facts_of(&rules.words, filter_key(scan, start, end))


cdef uint32_t classes_between(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """The flags that any of the characters has."""
    cdef uint32_t flags = 0
    cdef Py_ssize_t index
    for index in range(start, end):
        flags |= flags_at(&scan.text, index)
    return flags


cdef bint is_in_capitals(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    while start < end and not flags_at(&scan.text, start) & IS_LOWER:
        start += 1
    return start == end
