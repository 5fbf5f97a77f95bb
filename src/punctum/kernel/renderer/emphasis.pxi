# Pairs the runs of `*`, `_` and `~` that mark emphasis, by CommonMark's rules.

cdef struct Delimiter:
    Py_ssize_t mark  # the index of its mark, whose shown part is what has found no partner
    Py_ssize_t start
    int sign
    int remainder  # of its length, divided by 3
    bint can_open
    bint can_close


cdef struct Floors:
    # For each kind of closer, the offset below which no opener suits it: this keeps the time linear.
    Py_ssize_t offsets[3][2][3]


cdef Delimiter read_delimiter(
    Source *source, Py_ssize_t start, Py_ssize_t end, uint32_t before
) noexcept nogil:
    cdef uint32_t after = c" " if peek(source, end) == END else code_at(source, end)
    cdef bint leans_right = flanks(after, before)
    cdef bint leans_left = flanks(before, after) or end - start == 2 and ends_label(source, start, before)
    if end - start == 1 and before < 128 and is_in(before, DIGIT) and is_in(peek(source, end), DIGIT):
        # "5*3 and 2*4" are products, though CommonMark insists on the emphasis in "5*6*78".
        leans_right = peek(source, skip(source, end, DIGIT)) == c"*"
    cdef Delimiter run = Delimiter(0, start, peek(source, start), (end - start) % 3, leans_right, leans_left)
    if run.sign == c"_":  # snake_case is no emphasis
        run.can_open = leans_right and (not leans_left or is_punctuation(before))
        run.can_close = leans_left and (not leans_right or is_punctuation(after))
    return run


cdef inline bint ends_label(const Source *source, Py_ssize_t start, uint32_t before) noexcept nogil:
    """Beyond CommonMark, which fails on "**Note:**text", "**Note: **text" and "**50%**off"."""
    return before in (c":", c"%", c"?", c"!") or before == c" " and peek_back(source, start - 2) == c":"


cdef inline bint flanks(uint32_t inner, uint32_t outer) noexcept nogil:
    """Whether a run clings to the character `inner`, with `outer` on its other side."""
    if flags_of(inner) & IS_SPACE:
        return False
    if not is_punctuation(inner) or flags_of(outer) & IS_SPACE or is_punctuation(outer):
        return True
    # Beyond CommonMark, which fails on **this。**in scripts that have no spaces.
    return is_full_width(inner) or is_full_width(outer)


cdef inline bint is_punctuation(uint32_t code) noexcept nogil:
    return is_in(code, PUNCTUATION) if code < 128 else flags_of(code) & (IS_PUNCTUATION | IS_SYMBOL) != 0


cdef inline bint is_full_width(uint32_t code) noexcept nogil:
    if code < 0x2000:
        return flags_of(code) & IS_UNSPACED != 0
    return (
        0x2E80 <= code <= 0xD7A3 or 0xFE30 <= code <= 0xFF60
        or flags_of(code) & (IS_UNSPACED | IS_HAN | IS_EMOJI) != 0
    )


cdef inline bint can_pair(const Delimiter *opener, const Delimiter *closer) noexcept nogil:
    cdef bint is_ambiguous = opener.can_close or closer.can_open
    return opener.sign == closer.sign and not (is_ambiguous and opener.remainder + closer.remainder == 3)


cdef Py_ssize_t pair_delimiters(
    Delimiter *runs, Py_ssize_t opener_count, Py_ssize_t count, Mark *marks, Floors *floors
) noexcept nogil:
    """Pair each of `runs` after the first `opener_count`, which are open. Return how many are open then."""
    cdef Py_ssize_t index
    cdef Delimiter run
    for index in range(opener_count, count):
        run = runs[index]
        if run.can_close:
            opener_count = close_openers(runs, opener_count, &run, marks, floors)
        if run.can_open and shown_length(&marks[run.mark]):
            runs[opener_count] = run
            opener_count += 1
    return opener_count


cdef Py_ssize_t close_openers(
    const Delimiter *openers, Py_ssize_t count, const Delimiter *closer, Mark *marks, Floors *floors
) noexcept nogil:
    cdef int sign = (closer.sign == c"_") + 2 * (closer.sign == c"~")
    cdef Py_ssize_t *floor = &floors.offsets[sign][closer.can_open != 0][closer.remainder]
    cdef Mark *closing = &marks[closer.mark]
    cdef Mark *opening
    cdef Py_ssize_t index = count - 1
    cdef Py_ssize_t used
    while shown_length(closing):
        if index < 0 or openers[index].start < floor[0]:
            floor[0] = closer.start
            break
        if can_pair(&openers[index], closer):
            opening = &marks[openers[index].mark]
            used = min(shown_length(opening), shown_length(closing))
            opening.shown_end -= used
            closing.shown_start += used
            count = index + (shown_length(opening) > 0)
        index -= 1
    return count
