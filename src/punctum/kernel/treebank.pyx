"""Tokens by the Penn Treebank's conventions, as NLTK applies them, but found with their offsets."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint32_t
from libc.string cimport strchr

from punctum.kernel.base cimport (
    SHORTEST_WITHOUT_GIL, STRETCH, Span, SpanList, Spans, WordIndex, WordTable, check_spans, facts_of,
    push_span, view_text,
)
from punctum.kernel.chars cimport (
    IS_DIGIT, IS_LETTER, IS_LOWER, IS_NUMERAL, IS_SPACE, IS_UPPER, Text, char_at, flags_of, key_between,
)
from punctum.kernel.tokens cimport reserve_tokens, strings_of

cdef extern from "plain_letters.h" nogil:
    Py_ssize_t plain_letters_end(const void *data, int width, Py_ssize_t index, Py_ssize_t length)

cdef enum Spelling:
    # A token's tag.
    AS_WRITTEN, OPENING_QUOTE, CLOSING_QUOTE

cdef enum Fact:
    FOLLOWS_APOSTROPHE = 1
    FIRST_ENDING = 2  # and the next bits, one for each group of endings
    SPLIT_SHIFT = 16  # a fused word's split lies above the flags

cdef enum Limit:
    ENDING_GROUPS = 3
    LONGEST_ENDING = 3


cdef struct Lists:
    WordIndex words
    uint32_t fused_initials[16]  # by a word's length, a bit for its first letter


cdef struct Stretch:
    # A sentence, or its part on one side of the last period. Outside it, the rules see spaces.
    Text text
    const Lists *lists
    Py_ssize_t sentence_start
    Py_ssize_t end


cdef inline uint32_t code_at(const Stretch *stretch, Py_ssize_t index) noexcept nogil:
    return char_at(&stretch.text, index) if stretch.sentence_start <= index < stretch.end else c" "


cdef inline bint is_among(uint32_t code, const char *codes) noexcept nogil:
    return 0 < code < 128 and strchr(codes, <int>code) != NULL


cdef inline bint is_alphanumeric(uint32_t code) noexcept nogil:
    return flags_of(code) & (IS_LETTER | IS_DIGIT | IS_NUMERAL) or code == c"_"


cdef inline bint is_opening_mark(uint32_t code) noexcept nogil:
    return code in (0xAB, 0x2018, 0x201C, 0x201E)  # « ‘ “ „


cdef inline bint is_closing_mark(uint32_t code) noexcept nogil:
    return code in (0xBB, 0x2019, 0x201D)  # » ’ ”


cdef inline uint32_t facts_between(const Stretch *stretch, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    return facts_of(&stretch.lists.words, key_between(&stretch.text, start, end))


cdef bint is_opening_apostrophe(const Stretch *stretch, Py_ssize_t index) noexcept nogil:
    """Tell the quotation mark of "'best'" from the apostrophe of a lone "'ll"."""
    cdef Py_ssize_t end = index + 1
    if is_alphanumeric(code_at(stretch, index - 1)):
        return False
    while end <= index + LONGEST_ENDING and is_alphanumeric(code_at(stretch, end)):
        end += 1
    return end > index + 1 and not facts_between(stretch, index + 1, end) & FOLLOWS_APOSTROPHE


cdef inline bint is_in_word(const Stretch *stretch, Py_ssize_t index) noexcept nogil:
    cdef uint32_t code = code_at(stretch, index)
    if flags_of(code) & (IS_SPACE | IS_LETTER | IS_DIGIT):
        return not flags_of(code) & IS_SPACE
    if code in (c",", c":"):
        return flags_of(code_at(stretch, index + 1)) & IS_DIGIT != 0
    if code in (c".", c"-", c"'"):
        if code_at(stretch, index + 1) == code:
            return False
        return code != c"'" or not is_opening_apostrophe(stretch, index)
    if code < 128:
        return not is_among(code, b'[](){}<>;@#$%&?!*"`')
    return not (is_opening_mark(code) or is_closing_mark(code) or 0x2012 <= code <= 0x2015)


cdef void push_tokens(const Stretch *stretch, Py_ssize_t start, SpanList *tokens) noexcept nogil:
    cdef const Text *text = &stretch.text
    cdef Py_ssize_t end
    cdef bint has_apostrophe
    while start < stretch.end:
        end = min(plain_letters_end(text.data, text.width, start, text.length), stretch.end)
        has_apostrophe = False
        while is_in_word(stretch, end):
            has_apostrophe |= char_at(text, end) == c"'"
            end += 1
        if end == start:
            end = push_punctuation(stretch, start, tokens)
        elif has_apostrophe or may_be_fused(stretch, start, end):
            push_parts(stretch, start, end, 0 if has_apostrophe else ENDING_GROUPS, tokens)
        else:
            push_span(tokens, start, end, AS_WRITTEN)
        start = end + (code_at(stretch, end) == c" ")


cdef inline bint may_be_fused(const Stretch *stretch, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    return stretch.lists.fused_initials[(end - start) & 15] >> (char_at(&stretch.text, start) & 31) & 1


cdef void push_parts(
    const Stretch *stretch, Py_ssize_t start, Py_ssize_t end, int group, SpanList *tokens
) noexcept nogil:
    """Append a word's tokens. From its end inwards, each group of endings gives at most one."""
    cdef Py_ssize_t split
    if group < ENDING_GROUPS:
        split = ending_start(stretch, start, end, group)
        push_parts(stretch, start, split, group + 1, tokens)
    else:
        split = min(start + (facts_between(stretch, start, end) >> SPLIT_SHIFT), end)
        if split > start:
            push_span(tokens, start, split, AS_WRITTEN)
    if split < end:
        push_span(tokens, split, end, AS_WRITTEN)


cdef Py_ssize_t ending_start(
    const Stretch *stretch, Py_ssize_t start, Py_ssize_t end, int group
) noexcept nogil:
    """Where an ending of `group` starts, if it is all in one case and not the whole word; else `end`."""
    cdef uint32_t cases = 0
    cdef Py_ssize_t split
    for split in range(end - 1, max(start, end - 1 - LONGEST_ENDING), -1):
        if code_at(stretch, split) >= 128:  # Keys take look-alikes for apostrophes.
            break
        cases |= flags_of(code_at(stretch, split)) & (IS_UPPER | IS_LOWER)
        if cases != IS_UPPER | IS_LOWER and facts_between(stretch, split, end) & FIRST_ENDING << group:
            return split
    return end


cdef Py_ssize_t push_punctuation(const Stretch *stretch, Py_ssize_t start, SpanList *tokens) noexcept nogil:
    """Append the token at `start`, which is in no word, unless it is white space. Return its end."""
    cdef uint32_t code = code_at(stretch, start)
    cdef Py_ssize_t end = start + 1 + (code in (c"-", c"`", c"'") and code_at(stretch, start + 1) == code)
    while code == c"." == code_at(stretch, end):
        end += 1
    if code == c'"' or (code == c"'" and end > start + 1):
        push_span(tokens, start, end, OPENING_QUOTE if opens_quotation(stretch, start) else CLOSING_QUOTE)
    elif not flags_of(code) & IS_SPACE:
        push_span(tokens, start, end, AS_WRITTEN)
    return end


cdef bint opens_quotation(const Stretch *stretch, Py_ssize_t index) noexcept nogil:
    if index == stretch.sentence_start:
        return code_at(stretch, index) == c'"'
    return is_among(code_at(stretch, index - 1), b" ([{<`") or is_opening_mark(code_at(stretch, index - 1))


cdef Py_ssize_t final_period(const Stretch *sentence) noexcept nogil:
    """The sentence's last period, if only closing punctuation follows it; else -1."""
    cdef Py_ssize_t last = sentence.end - 1
    while last > sentence.sentence_start and flags_of(code_at(sentence, last)) & IS_SPACE:
        last -= 1
    while last > sentence.sentence_start and (
        is_among(code_at(sentence, last), b"])}>\"' ") or is_closing_mark(code_at(sentence, last))
    ):
        last -= 1
    if last > sentence.sentence_start and code_at(sentence, last) == c"." != code_at(sentence, last - 1):
        return last
    return -1


cdef Py_ssize_t push_sentences(
    Stretch *stretch, const SpanList *sentences, Py_ssize_t index, SpanList *tokens
) noexcept nogil:
    """Append the tokens of as many sentences as make a `STRETCH`, and return the index of the next."""
    cdef Py_ssize_t limit = sentences.items[index].start + STRETCH
    cdef Py_ssize_t period
    cdef Span sentence
    while index < sentences.count and sentences.items[index].start < limit:
        sentence = sentences.items[index]
        stretch.sentence_start, stretch.end = sentence.start, sentence.end
        period = final_period(stretch)
        if period >= 0:
            stretch.end = period
            push_tokens(stretch, sentence.start, tokens)
            push_span(tokens, period, period + 1, AS_WRITTEN)
            stretch.end = sentence.end
        push_tokens(stretch, max(sentence.start, period + 1), tokens)
        index += 1
    return index


@cython.final
cdef class TreebankTokenizer:
    """`endings` has three groups, the outermost first; a `fused` word has a bar at its split."""

    cdef Lists lists
    cdef WordTable table

    def __cinit__(self, endings, fused, after_apostrophe):
        self.table = WordTable()
        self.table.add(after_apostrophe, FOLLOWS_APOSTROPHE)
        for group, entries in enumerate(endings):
            self.table.add(entries, FIRST_ENDING << <int>group)
        for entry in fused:
            word = entry.replace("|", "")
            self.table.add([word], <uint32_t>entry.index("|") << SPLIT_SHIFT)
            self.lists.fused_initials[len(word) & 15] |= 1u << (ord(word[0]) & 31)
        self.lists.words = self.table.index

    def spans(self, text, Spans sentences not None):
        """Return the span of each token. Of a sentence's single periods, only the last is split off."""
        cdef Stretch stretch
        cdef Spans found = Spans.__new__(Spans)
        cdef Py_ssize_t index = 0
        check_spans(text, &sentences.spans)
        view_text(text, &stretch.text)
        stretch.lists = &self.lists
        reserve_tokens(&found.spans, stretch.text.length)
        while index < sentences.spans.count:
            if stretch.text.length < SHORTEST_WITHOUT_GIL:
                index = push_sentences(&stretch, &sentences.spans, index, &found.spans)
            else:
                with nogil:
                    index = push_sentences(&stretch, &sentences.spans, index, &found.spans)
                PyErr_CheckSignals()
        if found.spans.is_out_of_memory:
            raise MemoryError
        return found

    def tokens(self, text, Spans sentences not None):
        """Return the tokens, with each straight double quote respelt as an opening or a closing one."""
        cdef Spans found = self.spans(text, sentences)
        cdef list strings = strings_of(text, &found.spans)
        cdef Py_ssize_t index
        for index in range(found.spans.count):
            if found.spans.items[index].tag != AS_WRITTEN:
                strings[index] = "``" if found.spans.items[index].tag == OPENING_QUOTE else "''"
        return strings
