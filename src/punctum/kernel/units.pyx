"""Divides a text into units, by its sentences and its blocks. Only white space lies between them."""

from libc.stdint cimport int32_t, uint32_t

from punctum.kernel.base cimport SpanList, Spans, check_spans, push_span, view_text
from punctum.kernel.blocks cimport (
    CELL_BLOCK,
    CODE_BLOCK,
    HEADING_BLOCK,
    PARAGRAPH_BLOCK,
    ROW_BLOCK,
    Block,
    BlockList,
    skip_space,
    trim_space,
    view_blocks,
)
from punctum.kernel.chars cimport (
    IS_DIGIT,
    IS_LETTER,
    IS_LINE_BREAK,
    IS_LOWER,
    IS_SPACE,
    Text,
    char_at,
    flags_at,
    flags_of,
)

cdef enum:
    LONGEST_LABEL = 8
    LONGEST_UNMARKED_TITLE = 60
    BEST_SCORE = 1 << 24


cdef struct Walk:
    Text text
    bint has_markup  # between the sentences
    const SpanList *sentences
    Py_ssize_t next_sentence
    SpanList *units
    bint follows_heading  # with nothing visible since


def find_units(text, Spans sentences not None, blocks, bint by_source, bint has_markup):
    """Return the units of `text`. With `by_source`, it is the blocks' source spans that index it."""
    cdef Spans units = Spans.__new__(Spans)
    cdef BlockList view = view_blocks(blocks)
    cdef Walk walk = Walk(Text(NULL, 0, 0), has_markup, &sentences.spans, 0, &units.spans, False)
    view_text(text, &walk.text)
    check_spans(text, &sentences.spans)
    take_blocks(&walk, view, by_source)
    if units.spans.is_out_of_memory:
        raise MemoryError
    return units


def longest_stretch(Spans units not None):
    """Return the most characters in one unit, with those that are attached in front of it."""
    cdef Py_ssize_t longest = 0, start = -1
    cdef Span unit
    for unit in units.spans.items[:units.spans.count]:
        start = unit.start if start < 0 else start
        longest = max(longest, unit.end - start)
        start = start if gap_after(&unit) == ATTACHED else -1
    return longest


cdef void take_blocks(Walk *walk, BlockList blocks, bint by_source) noexcept nogil:
    cdef Py_ssize_t position = 0, rows = 0, start, end
    cdef Block block
    for block in blocks.items[:blocks.count]:
        start = min(max(block.source_start if by_source else block.start, position), walk.text.length)
        end = min(block.source_end if by_source else block.end, walk.text.length)
        if block.kind == CELL_BLOCK or end <= start:
            continue
        rows = rows + 1 if block.kind == ROW_BLOCK else 0
        if rows > 1:
            revise_gap(walk, ATTACHED if rows == 2 else SENTENCE)
        take_between_blocks(walk, position, start, last_gap(walk) if rows > 1 else PARAGRAPH)
        take_block(walk, block.kind, start, end)
        position = end
    take_between_blocks(walk, position, walk.text.length, PARAGRAPH)
    if walk.units.count:
        set_gap(&walk.units.items[walk.units.count - 1], SECTION)


cdef void take_block(Walk *walk, int kind, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    if kind == HEADING_BLOCK:
        revise_gap(walk, SECTION)
        push_unit(walk, start, end, ATTACHED, 0)
    elif kind == ROW_BLOCK:
        push_unit(walk, start, end, PARAGRAPH, 0)
    elif kind == CODE_BLOCK:
        take_code(walk, start, end)
    else:
        take_paragraph(walk, start, end, kind == PARAGRAPH_BLOCK)
    walk.follows_heading = kind == HEADING_BLOCK


cdef void take_between_blocks(Walk *walk, Py_ssize_t start, Py_ssize_t end, Gap gap) noexcept nogil:
    """Take the prose of plain text, or markup that shows nothing, after which comes `gap`."""
    skip_sentences(walk, start)
    if walk.next_sentence < walk.sentences.count and walk.sentences.items[walk.next_sentence].start < end:
        take_prose(walk, start, end, False)
    else:
        push_unit(walk, start, end, ATTACHED if walk.follows_heading else gap, 0)


cdef void take_paragraph(Walk *walk, Py_ssize_t start, Py_ssize_t end, bint may_be_title) noexcept nogil:
    """The gap after it does not depend on its sentences, so chunks of whole blocks can do without them."""
    cdef Py_ssize_t before = walk.units.count
    start = skip_space(&walk.text, start, end)
    end = trim_space(&walk.text, start, end)
    cdef bint is_attached = start < end and leads_on(walk, start, end, may_be_title)
    take_prose(walk, start, end, True)
    if walk.units.count > before:
        set_gap(&walk.units.items[walk.units.count - 1], ATTACHED if is_attached else PARAGRAPH)


cdef void take_prose(Walk *walk, Py_ssize_t start, Py_ssize_t end, bint is_one_block) noexcept nogil:
    cdef const Span *sentence
    cdef Py_ssize_t split
    cdef Gap gap
    skip_sentences(walk, start)
    while walk.next_sentence + 1 < walk.sentences.count:
        sentence = &walk.sentences.items[walk.next_sentence]
        if sentence[1].start >= end:
            break
        split = split_between(walk, sentence.end, sentence[1].start)
        gap = SENTENCE if is_one_block else gap_at(&walk.text, split)
        push_sentence(walk, start, split, gap, sentence.tag, not is_one_block)
        start = split
        walk.next_sentence += 1
    push_sentence(walk, start, end, PARAGRAPH, BEST_SCORE, not is_one_block)


cdef void take_code(Walk *walk, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Take each line. A fence goes with the line beside it."""
    cdef Py_ssize_t index
    start = skip_space(&walk.text, start, end)
    end = trim_space(&walk.text, start, end)
    cdef bint is_fenced = start < end and char_at(&walk.text, start) in (c"`", c"~")
    cdef Py_ssize_t first = start, stop = end
    if is_fenced:
        while first < end and char_at(&walk.text, first) != c"\n":
            first += 1
        while stop > first and char_at(&walk.text, stop - 1) != c"\n":
            stop -= 1
        first, stop = skip_space(&walk.text, first, end), trim_space(&walk.text, start, stop)
    for index in range(first, stop):
        if char_at(&walk.text, index) == c"\n":
            push_unit(walk, start, index, IN_CODE, 0)
            start = index
    push_unit(walk, start, end, PARAGRAPH, 0)


cdef void skip_sentences(Walk *walk, Py_ssize_t position) noexcept nogil:
    cdef const SpanList *sentences = walk.sentences
    while walk.next_sentence < sentences.count and sentences.items[walk.next_sentence].end <= position:
        walk.next_sentence += 1


cdef Py_ssize_t split_between(const Walk *walk, Py_ssize_t end, Py_ssize_t start) noexcept nogil:
    """Where to split between two sentences, so that what else is there goes with the one that it touches."""
    cdef Py_ssize_t index = start
    cdef Py_ssize_t depth = 0
    cdef bint opens_element
    cdef uint32_t code
    if not walk.has_markup:
        while index > end and not flags_at(&walk.text, index - 1) & IS_SPACE:
            index -= 1
        return index if index > end else start
    for index in range(end, start):
        code = char_at(&walk.text, index)
        opens_element = code == c"<" and char_at(&walk.text, index + 1) != c"/"
        if depth <= 0 and (opens_element or flags_of(code) & IS_SPACE):
            return index
        depth += (code in (c"<", c"(")) - (code in (c">", c")"))
    return start


cdef Gap gap_at(const Text *text, Py_ssize_t offset) noexcept nogil:
    """PARAGRAPH if the white space round `offset` holds a blank line."""
    cdef Py_ssize_t index, breaks = 0
    cdef uint32_t code
    for index in range(trim_space(text, 0, offset), skip_space(text, offset, text.length)):
        code = char_at(text, index)
        if code in (c"\f", 0x2029):
            return PARAGRAPH
        if code == c"\n":
            breaks += index == 0 or char_at(text, index - 1) != c"\r"
        breaks += code in (c"\r", c"\v", 0x85, 0x2028)
    return PARAGRAPH if breaks > 1 else SENTENCE


cdef void push_sentence(
    Walk *walk, Py_ssize_t start, Py_ssize_t end, Gap gap, int32_t score, bint may_be_title
) noexcept nogil:
    start = skip_space(&walk.text, start, end)
    end = trim_space(&walk.text, start, end)
    if start < end:
        push_unit(walk, start, end, ATTACHED if leads_on(walk, start, end, may_be_title) else gap, score)
        walk.follows_heading = False


cdef bint leads_on(const Walk *walk, Py_ssize_t start, Py_ssize_t end, bint may_be_title) noexcept nogil:
    """Whether the coming unit belongs to the one after it."""
    cdef bint opens_paragraph = walk.follows_heading or last_gap(walk) >= PARAGRAPH
    if may_be_title and opens_paragraph and is_unmarked_title(&walk.text, start, end):
        return True
    return is_list_number(&walk.text, start, end)


cdef bint is_list_number(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether this is "7.", "2.1", "(b)" or "iv." at the start of a line."""
    cdef Py_ssize_t index, letters = 0, numerals = 0, digits = 0
    cdef uint32_t code
    if end - start > LONGEST_LABEL or not breaks_line(text, trim_space(text, 0, start), start):
        return False
    for index in range(start, end):
        code = char_at(text, index)
        if flags_of(code) & IS_LETTER:
            letters += 1
            numerals += (code | 0x20) in (c"i", c"v", c"x")
        elif flags_of(code) & IS_DIGIT:
            digits += 1
        elif code not in (c".", c"(", c")"):
            return False
    return 0 < letters + digits < end - start and (letters == numerals or letters == 1)


cdef bint is_unmarked_title(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    """Whether this is a short line without final punctuation."""
    return (
        end - start <= LONGEST_UNMARKED_TITLE
        and flags_at(text, end - 1) & (IS_LETTER | IS_DIGIT) != 0
        and not flags_at(text, start) & IS_LOWER
        and breaks_line(text, end, skip_space(text, end, text.length))
    )


cdef bint breaks_line(const Text *text, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(start, end):
        if flags_at(text, index) & IS_LINE_BREAK:
            return True
    return start == 0


cdef void push_unit(Walk *walk, Py_ssize_t start, Py_ssize_t end, Gap gap, int32_t score) noexcept nogil:
    start = skip_space(&walk.text, start, end)
    end = trim_space(&walk.text, start, end)
    if start < end:
        push_span(walk.units, start, end, max(min(score, BEST_SCORE), -BEST_SCORE) * GAP_VALUES + gap)


cdef Gap last_gap(const Walk *walk) noexcept nogil:
    return gap_after(&walk.units.items[walk.units.count - 1]) if walk.units.count else SECTION


cdef void revise_gap(Walk *walk, Gap gap) noexcept nogil:
    """Set the gap before the coming unit, unless that is attached to a heading."""
    if walk.units.count and not walk.follows_heading:
        set_gap(&walk.units.items[walk.units.count - 1], gap)
