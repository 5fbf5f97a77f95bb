# The scan of a sentence: the choice of a reader for each token that the fast path leaves.
#
# Uses cursor.pxi, addresses.pxi (may_be_address, read_address), fast.pxi (take_plain_tokens), graphemes.pxi
# (whole_clusters_end), periods.pxi (Entry, longest_entry), punctuation.pxi (is_emoji, read_punctuation),
# scorer.pxi (take_scored_words, word_goes_on), words.pxi (read_word).

cdef void scan_tokens(Scan *scan, Py_ssize_t limit, SpanList *tokens) noexcept nogil:
    """Append the tokens that start before `limit`, which is at most the sentence's end."""
    cdef Py_ssize_t start = scan.position
    cdef Py_ssize_t end
    while start < limit:
        if scan.rules.plain_units != NULL:
            start = take_scored_words(scan, start, tokens)
        elif scan.rules.has_fast_path:
            start = take_plain_tokens(scan, start, limit, tokens)
        if start >= limit:
            break
        if class_at(scan, start) & IS_SPACE:
            start += 1
        else:
            end = read_token(scan, start)
            push_span(tokens, start, end, scan.kind)
            start = end
    scan.position = start


cdef Py_ssize_t read_token(Scan *scan, Py_ssize_t start) noexcept nogil:
    cdef Py_ssize_t end = whole_clusters_end(scan, start, read_part(scan, start))
    cdef Kind kind = scan.kind
    while scan.rules.scorer.weights != NULL and kind in (WORD, NUMBER) and word_goes_on(scan, end):
        end = whole_clusters_end(scan, end, read_part(scan, end))
        kind = WORD
    scan.kind = kind
    return end


cdef Py_ssize_t read_part(Scan *scan, Py_ssize_t start) noexcept nogil:
    """Read a token, or one character of a word that the scorer builds, and set `scan.kind`."""
    cdef uint32_t flags = class_at(scan, start)
    cdef Py_ssize_t end
    if is_emoji(scan, start, flags):
        scan.kind = EMOJI
        return start + 1
    if flags & IS_COMBINING and not flags & IS_LETTER:
        scan.kind = SYMBOL
        return next_start(scan, start)
    if not flags & IS_ALPHANUMERIC:
        return read_punctuation(scan, start)
    if not is_spaced_alphanumeric(scan, flags):
        scan.kind = WORD
        return next_start(scan, start) if scan.rules.scorer.weights != NULL else read_unspaced(scan, start)
    if may_be_address(scan, start):
        end = read_address(scan, start)
        if end:
            return end
    return read_word(scan, start, start)


cdef Py_ssize_t read_unspaced(Scan *scan, Py_ssize_t index) noexcept nogil:
    """Read a listed abbreviation, or a run of letters that a dictionary is to split into words."""
    cdef Entry entry = longest_entry(scan, index, LISTED_WORD)
    if entry.end:
        scan.kind = ABBREVIATION
        return entry.end
    while class_at(scan, index) & IS_LETTER and class_at(scan, index) & scan.rules.unspaced:
        index = next_start(scan, index)
    return index
