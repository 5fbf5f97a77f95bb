# Reports the walk's own verdicts to Python, for `explain` and for training. Builds on walk.pxi.

@cython.final
@cython.internal
cdef class Tracer:
    cdef Splitter splitter
    cdef list heard
    cdef object error

    def __cinit__(self, Splitter splitter not None):
        self.splitter, self.heard = splitter, []

    cdef list run(self, text, true_ends):
        cdef Spans unused = Spans.__new__(Spans)
        cdef Scan scan
        cdef Walk walk = start_walk(&self.splitter.settings, &scan, &unused.spans)
        cdef bytearray flags
        view_text(text, &walk.window.text)
        walk.listen, walk.context = hear, <void *>self
        if true_ends is not None:
            flags = bytearray(walk.window.text.length + 1)
            for end in true_ends:
                if not 0 <= end <= walk.window.text.length:
                    raise ValueError(f"a sentence ends at {end}, outside its text")
                flags[end] = 1
            walk.true_ends = flags
        walk_all(&walk)
        if self.error is not None:
            raise self.error
        return self.heard


cdef void hear(const Walk *walk, const Verdict *verdict) noexcept with gil:
    cdef Tracer tracer = <Tracer>walk.context
    if tracer.error is not None:
        return
    try:
        tracer.heard.append(report(walk, verdict) if walk.true_ends == NULL else example(walk, verdict))
        PyErr_CheckSignals()
    except BaseException as error:
        tracer.error = error


cdef list slots_of(const Verdict *verdict):
    cdef int count = verdict.features.count if verdict.rule == SCORED else 0
    return [verdict.features.slots[index] for index in range(count)]


cdef tuple example(const Walk *walk, const Verdict *verdict):
    cdef const Candidate *at = &verdict.at
    return (
        RULES[verdict.rule]["name"], SITES[<int>at.site], is_true_end(walk, at), verdict.score,
        slots_of(verdict)
    )


cdef dict report_word(const Word *word):
    return {
        "start": word.start,
        "end": word.end,
        "shape": SHAPES[<int>word.shape],
        "listing": abbreviation_class(word),
        "is_mostly_abbreviation": fact(word, PERIOD_SHIFT) > PERIOD_EITHER,
        "is_ordinary": fact(word, PERIOD_SHIFT) in (PERIOD_COMMON_WORD, PERIOD_RARE_WORD),
        "is_joiner": word.facts & FACT_JOINER != 0,
        "is_opener": OFTEN_FIRST <= opening_of(word) <= PROVEN_OPENER,
        "is_name": opening_of(word) in (KNOWN_NAME, ALWAYS_CAPITALISED),
        "is_usually_lower": opening_of(word) == USUALLY_LOWER,
    }


cdef dict report(const Walk *walk, const Verdict *verdict):
    cdef dict weights = {}
    cdef uint32_t slot
    for index, slot in enumerate(slots_of(verdict)):
        topic = TOPICS[verdict.features.topics[index]]
        weights[topic] = weights.get(topic, 0) + walk.settings.weights[slot]
    return {
        "end": verdict.at.end,
        "site": SITES[<int>verdict.at.site],
        "tail": SIGNS[<int>verdict.at.tail],
        "is_glued": verdict.at.is_glued,
        "left": report_word(&verdict.at.left),
        "right": report_word(&verdict.at.right),
        "rule": RULES[verdict.rule],
        "score": verdict.score,
        "is_boundary": verdict.is_boundary,
        "weights": weights,
    }


def find_words(text):
    """Return the span of each word as the splitter reads it, for counting."""
    cdef Spans spans = Spans.__new__(Spans)
    cdef Window window
    cdef Py_ssize_t index = 0
    cdef Py_ssize_t end
    view_text(text, &window.text)
    window.is_final = True
    while index < window.text.length:
        centre(&window, index)
        end = word_end(&window, index) if peek_flags(&window, index) & IS_ALPHANUMERIC else index
        if end > index:
            push_span(&spans.spans, index, end, 0)
        index = max(end, index + 1)
    if spans.spans.is_out_of_memory:
        raise MemoryError
    return spans
