# What becomes of one punctuation character in or beside a word, by the language's patterns.
#
# Uses cursor.pxi.

cdef enum Split:
    # The facts of a pattern. With no pattern, punctuation is split off on both sides.
    NO_SPLIT = 0
    IS_PATTERN = 1
    SPLIT_BEFORE = 2
    SPLIT_AFTER = 4
    SPLIT_BOTH = SPLIT_BEFORE | SPLIT_AFTER

cdef enum Wildcard:
    # The keys of the wildcards are those of their signs, which no piece of letters has.
    ANY_WORD = 42  # *
    CAPITALISED = 94  # ^
    ANY_NUMBER = 57  # 9
    NOTHING = 95  # _
    NO_PUNCT = 0


cdef struct Side:
    # The names that a piece goes by in patterns, from the narrowest to the widest.
    uint32_t names[3]
    int count


cdef inline uint32_t pattern_key(uint32_t left, uint32_t punct, uint32_t right) noexcept nogil:
    return mix(mix(mix(1, punct), left), right)


cdef inline uint32_t splits_of(
    const Scan *scan, uint32_t left, uint32_t punct, uint32_t right
) noexcept nogil:
    cdef uint32_t key = pattern_key(left, punct, right)
    return facts_of(&scan.rules.patterns, key) if passes_sieve(scan, key) else 0


cdef uint32_t punct_at(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """The sign, with look-alike hyphens and apostrophes made plain."""
    cdef uint32_t sign = sign_at(scan, index)
    if sign in (0x2010, 0x2011):
        return c"-"
    return c"'" if sign in (0x2018, 0xB4, c"`") else sign


cdef inline Side side_of(const Scan *scan, Py_ssize_t start, Py_ssize_t end, uint32_t nearest) noexcept nogil:
    """Describe a piece, whose character next to the infix has the flags `nearest`."""
    cdef Side side
    side.count = 1
    side.names[1] = side.names[2] = ANY_WORD
    if start == end:
        side.names[0] = NOTHING
    elif not nearest & IS_LETTER:
        side.names[0] = ANY_NUMBER
    else:
        side.names[0] = key_of(scan, start, end)
        side.count = 2
        if class_at(scan, start) & IS_UPPER:
            side.names[1] = CAPITALISED
            side.count = 3
    return side


cdef uint32_t match_pattern(
    const Scan *scan, Py_ssize_t left_start, Py_ssize_t left_end, uint32_t punct, Py_ssize_t right_start
) noexcept nogil:
    """Return the SPLIT_ bits of the narrowest pattern that fits, the right side counting for more."""
    cdef uint32_t first = class_at(scan, right_start)
    cdef Py_ssize_t right_end = right_start
    if is_spaced_alphanumeric(scan, first):
        right_end = alphanumerics_end(scan, right_start) if first & IS_LETTER else right_start + 1
    cdef Side left = side_of(scan, left_start, left_end, class_before(scan, left_end))
    cdef Side right = side_of(scan, right_start, right_end, first)
    cdef uint32_t splits
    cdef int on_left, on_right
    # A named word on either side comes before any pair of wildcards.
    for on_left in range(left.count if right.count > 1 else 0):
        splits = splits_of(scan, left.names[on_left], punct, right.names[0])
        if splits:
            return splits & SPLIT_BOTH
    for on_left in range(left.count):
        for on_right in range(right.count > 1, right.count):
            splits = splits_of(scan, left.names[on_left], punct, right.names[on_right])
            if splits:
                return splits & SPLIT_BOTH
    return SPLIT_BOTH
