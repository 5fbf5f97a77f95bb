# Makes given spans of a sentence into tokens, and leaves the rest as a method has split it.
#
# Uses cursor.pxi, graphemes.pxi (whole_clusters_end), word_filter.pxi (classes_between).

cdef struct Rewrite:
    # From `first` on, the new tokens are appended after the old ones, and moved over them at the end.
    SpanList *tokens
    Py_ssize_t first  # -1 until a token changes
    Py_ssize_t next  # the first old token that is not wholly among the new ones
    Py_ssize_t old_count
    Py_ssize_t position  # the text before it is among the new ones


cdef void make_token(const Scan *scan, Rewrite *rewrite, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Make one token of a span, which lies after the last one, unless it is in an address or a cluster."""
    cdef const Span *old = rewrite.tokens.items
    while rewrite.next < rewrite.old_count and old[rewrite.next].end <= start:
        pass_token(scan, rewrite)
        old = rewrite.tokens.items
    cdef Py_ssize_t first = rewrite.next
    cdef Py_ssize_t after = first
    while after < rewrite.old_count and old[after].start < end:
        if old[after].tag in (URL, EMAIL, HANDLE, EMOJI):
            return
        after += 1
    if after == first or is_inside_cluster(scan, start) or is_inside_cluster(scan, end):
        return
    if rewrite.first < 0:
        rewrite.first = first
    push_clipped(scan, rewrite, start)
    push_span(rewrite.tokens, start, end, kind_of_part(scan, start, end, WORD))
    rewrite.next, rewrite.position = after - 1, end


cdef inline bint is_inside_cluster(const Scan *scan, Py_ssize_t index) noexcept nogil:
    return whole_clusters_end(scan, index - 1, index) != index


cdef inline void pass_token(const Scan *scan, Rewrite *rewrite) noexcept nogil:
    if rewrite.first >= 0:
        push_clipped(scan, rewrite, scan.end)
    rewrite.next += 1


cdef inline void push_clipped(const Scan *scan, Rewrite *rewrite, Py_ssize_t limit) noexcept nogil:
    """Append what is left of the next old token before `limit`."""
    cdef Span token = rewrite.tokens.items[rewrite.next]
    cdef Py_ssize_t start = max(token.start, rewrite.position)
    cdef Py_ssize_t end = min(token.end, limit)
    if start == token.start and end == token.end:
        push_span(rewrite.tokens, start, end, token.tag)
        return
    while start < end and class_at(scan, start) & IS_SPACE:
        start += 1
    while start < end and class_at(scan, end - 1) & IS_SPACE:
        end -= 1
    if start < end:
        push_span(rewrite.tokens, start, end, kind_of_part(scan, start, end, <Kind>token.tag))


cdef Kind kind_of_part(const Scan *scan, Py_ssize_t start, Py_ssize_t end, Kind whole) noexcept nogil:
    cdef Py_ssize_t index = start
    while index < end and class_at(scan, index) & IS_DIGIT:
        index += 1
    if index == end:
        return NUMBER
    if not classes_between(scan, start, end) & IS_ALPHANUMERIC:
        return PUNCTUATION
    return ABBREVIATION if code_at(scan, end - 1) == c"." else whole


cdef void finish_rewrite(const Scan *scan, Rewrite *rewrite) noexcept nogil:
    cdef SpanList *tokens = rewrite.tokens
    while rewrite.next < rewrite.old_count:
        pass_token(scan, rewrite)
    cdef Py_ssize_t count = tokens.count - rewrite.old_count
    memmove(tokens.items + rewrite.first, tokens.items + rewrite.old_count, count * sizeof(Span))
    tokens.count = rewrite.first + count
