# Makes a method's spans obey forced boundaries and protected ranges, and finds them in the source.
# The method sees the whole filtered text, not one block at a time, because some learn from all of it.

cdef inline bint trim(const Text *text, Span *span) noexcept nogil:
    """Take the white space off both ends, and return whether anything is left."""
    span.start, span.end = max(span.start, 0), min(span.end, text.length)
    while span.start < span.end and flags_at(text, span.end - 1) & IS_SPACE:
        span.end -= 1
    while span.start < span.end and flags_at(text, span.start) & IS_SPACE:
        span.start += 1
    return span.start < span.end


cdef inline void join_spans(Span *first, const Span *second, bint are_sentences) noexcept nogil:
    """A sentence has the score of its end, and a token the kind of its start."""
    first.end = second.end
    if are_sentences and second.tag != RUBBISH_TAG:
        first.tag = second.tag


cdef void add_sentence(const Rendered *now, Span sentence, SpanList *placed) noexcept nogil:
    cdef Span *last = &placed.items[placed.count - 1] if placed.count else NULL
    if not trim(&now.text, &sentence):
        return
    if (
        last != NULL and is_protected(&now.protected, last.end)
        and not has_boundary(&now.boundaries, last.end, sentence.start)
    ):
        join_spans(last, &sentence, True)
    else:
        push_span(placed, sentence.start, sentence.end, sentence.tag)


cdef void place_sentences(
    const Filtered *filtered, const SpanList *found, SpanList *placed, SpanList *located
) noexcept nogil:
    """Write the final sentences to `placed`, and their spans in the source to `located`."""
    cdef const Numbers *boundaries = &filtered.now.boundaries
    cdef Py_ssize_t next = 0
    cdef Span rest, part
    placed.count = 0
    for rest in found.items[:found.count]:
        while next < boundaries.count and boundaries.items[next] < rest.end:
            if boundaries.items[next] > rest.start:
                part = Span(rest.start, boundaries.items[next], CERTAIN_TAG)
                if rest.tag == RUBBISH_TAG:
                    part.tag = RUBBISH_TAG
                add_sentence(&filtered.now, part, placed)
                rest.start = part.end
            next += 1
        add_sentence(&filtered.now, rest, placed)
    if map_to_source(filtered, placed, located):
        placed.count = located.count = keep_apart(filtered, placed, located, 0, placed.count, 0, True)
    placed.is_out_of_memory |= found.is_out_of_memory


cdef void clip_tokens(
    const Text *text, const SpanList *sentences, const SpanList *found, SpanList *tokens
) noexcept nogil:
    """Write to `tokens` the part of each token that lies in each sentence."""
    cdef Py_ssize_t next = 0
    cdef Span sentence, token
    cdef bint is_whole
    tokens.count = 0
    for sentence in sentences.items[:sentences.count]:
        while next < found.count and found.items[next].start < sentence.end:
            token = found.items[next]
            token.start, token.end = max(token.start, sentence.start), min(token.end, sentence.end)
            is_whole = token.start == found.items[next].start and token.end == found.items[next].end
            if is_whole or trim(text, &token):
                push_span(tokens, token.start, token.end, token.tag)
            if found.items[next].end > sentence.end:
                break
            next += 1
    tokens.is_out_of_memory |= found.is_out_of_memory


cdef void locate_tokens(
    const Filtered *filtered, const SpanList *sentences, SpanList *tokens, SpanList *located
) noexcept nogil:
    """Write the spans in the source to `located`. Some tokens may be joined, but not across sentences."""
    cdef Py_ssize_t first, end = 0, count = 0
    cdef Span sentence
    if not map_to_source(filtered, tokens, located):
        return
    for sentence in sentences.items[:sentences.count]:
        first = end
        while end < tokens.count and tokens.items[end].start < sentence.end:
            end += 1
        count = keep_apart(filtered, tokens, located, first, end, count, False)
    tokens.count = located.count = count


cdef bint map_to_source(const Filtered *filtered, const SpanList *spans, SpanList *located) noexcept nogil:
    cdef Span span
    located.count = 0
    for span in spans.items[:spans.count]:
        push_span(located, span.start, span.end, span.tag)
    map_in_place(filtered, located.items, located.count)
    return not located.is_out_of_memory


cdef void map_in_place(const Filtered *filtered, Span *spans, Py_ssize_t count) noexcept nogil:
    cdef OffsetMap offsets
    cdef Py_ssize_t stage, index
    for stage in reversed(range(filtered.stages.count)):
        offsets = map_of_stage(filtered, stage)
        for index in range(count):
            spans[index].start = old_start(&offsets, spans[index].start)
            spans[index].end = old_end(&offsets, spans[index].end)
            # Inserted text may stand where an earlier filter deleted some.
            spans[index].start = min(spans[index].start, spans[index].end)


cdef Py_ssize_t keep_apart(
    const Filtered *filtered, SpanList *spans, SpanList *located, Py_ssize_t index, Py_ssize_t end,
    Py_ssize_t count, bint are_sentences,
) noexcept nogil:
    """Join the spans of `index:end` that have no source of their own, and move all down to `count`.

    Those that share a replacement become one. Inserted text joins the span before it, or else the next.
    A sentence then reaches to the place of that text, since one of its tokens may run on into it.
    """
    cdef Py_ssize_t first = count
    cdef bint has_orphan = False
    cdef Span span, source, reach
    while index < end:
        if has_orphan:
            join_spans(&span, &spans.items[index], are_sentences)
        else:
            span, reach = spans.items[index], located.items[index]
        source = located.items[index]
        index += 1
        while index < end and located.items[index].start < source.end:
            join_spans(&span, &spans.items[index], are_sentences)
            source.end = located.items[index].end
            index += 1
        reach.end = source.end
        if trim(&filtered.source, &source):
            spans.items[count], located.items[count] = span, source
            count += 1
        elif count > first:
            join_spans(&spans.items[count - 1], &span, are_sentences)
            reach.start = located.items[count - 1].start
        if are_sentences and count > first and trim(&filtered.source, &reach):
            located.items[count - 1] = reach
        has_orphan = count == first
        if count > first:
            located.items[count - 1].tag = spans.items[count - 1].tag
    return count
