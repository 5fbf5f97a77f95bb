# Extended grapheme clusters, by the rules of UAX #29.
#
# Uses cursor.pxi.

cdef inline uint32_t grapheme_at(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """The grapheme class. White space counts as a control character, since no token may end in it."""
    cdef uint32_t flags = class_at(scan, index)
    return <uint32_t>GRAPHEME_CONTROL if flags & IS_SPACE else flags >> GRAPHEME_SHIFT


cdef inline bint is_extender(uint32_t grapheme) noexcept nogil:
    return grapheme in (GRAPHEME_EXTEND, GRAPHEME_CONJUNCT_EXTEND, GRAPHEME_LINKER)


cdef bint pair_holds(uint32_t left, uint32_t right) noexcept nogil:
    """The rules that look at two characters alone."""
    if is_extender(right) or right in (GRAPHEME_ZWJ, GRAPHEME_SPACING_MARK) or left == GRAPHEME_PREPEND:
        return True  # GB9, GB9a, GB9b
    if left == GRAPHEME_HANGUL_L:  # GB6
        return right in (GRAPHEME_HANGUL_L, GRAPHEME_HANGUL_V, GRAPHEME_HANGUL_LV, GRAPHEME_HANGUL_LVT)
    if left in (GRAPHEME_HANGUL_V, GRAPHEME_HANGUL_LV):  # GB7
        return right in (GRAPHEME_HANGUL_V, GRAPHEME_HANGUL_T)
    return left in (GRAPHEME_HANGUL_T, GRAPHEME_HANGUL_LVT) and right == GRAPHEME_HANGUL_T  # GB8


cdef Py_ssize_t cluster_end(const Scan *scan, Py_ssize_t index) noexcept nogil:
    """The end of the cluster that starts at `index`."""
    cdef uint32_t left = grapheme_at(scan, index)
    cdef uint32_t right
    cdef bint in_pictograph = False, is_linked = False, is_half_flag = False
    cdef bint joins_pictograph
    while True:
        index += 1
        right = grapheme_at(scan, index)
        if left == GRAPHEME_CONTROL or right == GRAPHEME_CONTROL:  # GB4, GB5
            return index
        joins_pictograph = in_pictograph and left == GRAPHEME_ZWJ
        in_pictograph = left == GRAPHEME_PICTOGRAPH or (in_pictograph and is_extender(left))
        if left not in (GRAPHEME_CONJUNCT_EXTEND, GRAPHEME_ZWJ):
            is_linked = left == GRAPHEME_LINKER
        is_half_flag = left == GRAPHEME_REGIONAL and not is_half_flag
        if not (
            pair_holds(left, right)
            or (is_linked and right == GRAPHEME_CONSONANT)  # GB9c
            or (joins_pictograph and right == GRAPHEME_PICTOGRAPH)  # GB11
            or (is_half_flag and right == GRAPHEME_REGIONAL)  # GB12, GB13
        ):
            return index
        left = right


cdef Py_ssize_t whole_clusters_end(const Scan *scan, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Move `end` on to the end of the cluster that it falls in. `start` is the start of a cluster."""
    cdef uint32_t right = grapheme_at(scan, end)
    if right in (GRAPHEME_CONTROL, GRAPHEME_OTHER) and grapheme_at(scan, end - 1) != GRAPHEME_PREPEND:
        return end
    while start < end:
        start = cluster_end(scan, start)
    return start
