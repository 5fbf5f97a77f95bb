# Tells which brackets in a Markdown block make links, images and footnote marks.

cdef enum:
    MOST_STREAMED_LABELS = 1 << 16


cdef struct Bracket:
    Py_ssize_t mark
    Py_ssize_t delimiters_before
    bint is_image


cdef Py_ssize_t read_opening_bracket(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    cdef Bracket bracket = Bracket(reader.marks.count, reader.delimiters.count, peek(source, start) == c"!")
    cdef Py_ssize_t end = start + 1 + bracket.is_image
    cdef Py_ssize_t footnote = footnote_end(source, end - 1)
    if footnote != NOWHERE and is_footnote(reader, source, end - 1, footnote):
        return add_mark(reader, SYNTAX, end - 1, footnote)
    add_shown_mark(reader, Mark(SYNTAX, start, end, start, end))
    if bracket.mark < reader.marks.count:
        push(&reader.brackets, &bracket, sizeof(Bracket))
    return end


cdef bint is_footnote(const Inline *reader, Source *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    if is_defined(reader, source, start, end):
        return True
    # The note is likely to follow, unless this is a pattern such as [^a-z].
    return reader.is_stream and skip(source, start + 2, LETTER | DIGIT) == end - 1


cdef inline bint is_defined(
    const Inline *reader, Source *source, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    return reader.labels.count and look_up(&reader.labels, label_key(source, start, end))


cdef void define_label(Inline *reader, uint64_t key) noexcept nogil:
    if not reader.is_stream or reader.labels.count < MOST_STREAMED_LABELS:
        reader.html.page.out.is_out_of_memory |= not add_name(&reader.labels, key, 1)


cdef Py_ssize_t read_closing_bracket(Inline *reader, Source *source, Py_ssize_t start) noexcept nogil:
    if not reader.brackets.count:
        return start + 1
    reader.brackets.count -= 1
    cdef Bracket bracket = (<Bracket *>reader.brackets.items)[reader.brackets.count]
    cdef Mark *opening = marks_of(reader) + bracket.mark
    if opening.start < reader.last_link_start and not bracket.is_image:
        return start + 1  # Links do not nest.
    cdef Py_ssize_t end = target_end(source, start + 1)
    reader.awaits_closer = source.is_starved
    if end == NOWHERE:
        end = reference_end(reader, source, opening.end - 1, start + 1)
    if end == NOWHERE:
        return start + 1
    if not bracket.is_image:
        reader.last_link_start = opening.start
    opening.shown_end = opening.shown_start
    pair_within_link(reader, bracket.delimiters_before)
    return add_mark(reader, SYNTAX, start, end)


cdef void pair_within_link(Inline *reader, Py_ssize_t first) noexcept nogil:
    cdef Floors floors
    if first < reader.delimiters.count:
        memset(&floors, 0, sizeof(Floors))
        pair_delimiters(
            <Delimiter *>reader.delimiters.items + first, 0, reader.delimiters.count - first,
            marks_of(reader), &floors,
        )
        reader.delimiters.count = first


cdef Py_ssize_t reference_end(
    const Inline *reader, Source *source, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    """Where the link ends that a label makes of the brackets `start:end`, or NOWHERE."""
    cdef Py_ssize_t second = label_end(source, end)
    if second != NOWHERE and reader.is_stream and looks_like_link_text(source, start):
        return second  # Its definition is likely to follow.
    if second > end + 2:
        return second if is_defined(reader, source, end, second) else NOWHERE
    if reader.labels.count and label_end(source, start) == end and is_defined(reader, source, start, end):
        return max(end, second)
    return NOWHERE


cdef bint looks_like_link_text(Source *source, Py_ssize_t start) noexcept nogil:
    """Not the indices of `a[i][j]`, nor the citations of `[1][2]`."""
    cdef int before = peek_back(source, start - 1)
    if before == c"]" or is_in(before, LETTER | DIGIT) or peek(source, start + 1) == c"^":
        return False
    return peek(source, skip(source, start + 1, DIGIT)) != c"]" and peek(source, start + 2) != c"]"
