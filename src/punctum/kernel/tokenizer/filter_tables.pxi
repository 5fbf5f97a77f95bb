# Turns a language's filters.txt into the tables that the word filters read, and runs them.
#
# Uses cursor.pxi, clitics.pxi (CliticLimit, outline_bit, split_clitics), names.pxi (join_names), tables.pxi
# (key_of_string), word_filter.pxi (FilterFact).

cdef dict FACT_OF_FILTER_LIST = {
    "proclitics": PROCLITIC,
    "whole": HAS_NO_CLITIC,
    "particles": PARTICLE,
    "not_names": NOT_NAME,
    "possessives": POSSESSIVE,
    "starters": SENTENCE_STARTER,
    "before_capitals": BEFORE_CAPITAL,
}


cdef inline void filter_sentence(
    const FilterRules *rules, const Scan *scan, SpanList *tokens, Py_ssize_t first
) noexcept nogil:
    """Rewrite the tokens from `first` on, which are those of the sentence that `scan` is set to."""
    if rules.splits_clitics:
        split_clitics(rules, scan, tokens, first)
    if rules.joins_names:
        join_names(rules, scan, tokens, first)


cdef WordTable table_of_splits(object entries):
    """Read entries such as "gon|na": a bit for each character after a bar, or for the first if none is."""
    cdef WordTable table = WordTable(len(entries))
    for entry in entries:
        parts = entry.split("|")
        spelling = "".join(parts)
        if len(spelling) > LONGEST_CLITIC or not parts[len(parts) - 1]:
            raise ValueError(f"the clitic {entry!r} ends in a bar, or has over {LONGEST_CLITIC} characters")
        splits = sum({1 << len("".join(parts[:count])) for count in range(1, len(parts))})
        table.put(key_of_string(spelling), splits or 1, 0xFFFFFFFFu)
    return table


cdef int note_outlines(FilterRules *rules, object spellings) except -1:
    cdef uint32_t bit
    for spelling in spellings:
        if not str.isalnum(spelling):  # It is found by its apostrophe or hyphen.
            continue
        rules.has_contractions = True
        if spelling.isascii() and rules.has_fast_path:
            bit = outline_bit(<const uint8_t *>PyUnicode_DATA(spelling), 0, len(spelling))
            rules.outlines[bit >> 3] |= 1 << (bit & 7)
        else:  # Its outline changes with case and composition.
            memset(rules.outlines, 0xFF, sizeof(rules.outlines))
    return 0


@cython.final
cdef class WordFilter:
    """Splits clitics, joins names, or both. `lists` holds the sections of a filters.txt, composed."""

    def __cinit__(self, dict lists not None, *, bint clitics, bint names, bint has_fast_path=True):
        cdef WordTable words = WordTable()
        for name, fact in FACT_OF_FILTER_LIST.items():
            words.add(lists[name], fact)
        cdef WordTable contractions = table_of_splits(lists["contractions"])
        cdef WordTable enclitics = table_of_splits(lists["enclitics"])
        self.owners = words, contractions, enclitics
        self.rules.words = words.index
        self.rules.contractions = contractions.index
        self.rules.enclitics = enclitics.index
        entries = "".join(lists["proclitics"] | lists["enclitics"] | lists["contractions"] | lists["whole"])
        self.rules.has_fast_path = has_fast_path
        note_outlines(&self.rules, [entry.replace("|", "") for entry in lists["contractions"]])
        self.rules.has_exceptions = len(lists["whole"]) > 0
        self.rules.has_proclitics = len(lists["proclitics"]) > 0
        self.rules.has_hyphened_clitics = "-" in entries
        self.rules.longest_suffix = max(map(len, lists["enclitics"]), default=0)
        self.rules.longest_possessive = max(map(len, lists["possessives"]), default=0)
        self.rules.splits_clitics = clitics and len(entries) > 0
        self.rules.joins_names = names

    def tag(self, sentence, tokens):
        """Return `(start, end, kind)` for each token of one sentence, given those that a method found."""
        cdef Scan scan
        cdef Spans spans = Spans()
        view_text(sentence, &scan.text)
        scan.start, scan.end = 0, scan.text.length
        for start, end, kind in tokens:
            if start == end:
                raise ValueError("a token is empty")
            push_span(&spans.spans, start, end, KINDS.index(kind))
        check_spans(sentence, &spans.spans)
        filter_sentence(&self.rules, &scan, &spans.spans, 0)
        if spans.spans.is_out_of_memory:
            raise MemoryError
        return name_kinds(spans)
