"""Rejoins words that were broken at the right margin. Text with no such word costs one vector scan."""

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset

from punctum.kernel.base cimport WordIndex, WordSlot, WordTable, facts_of, slot_of, view_text
from punctum.kernel.chars cimport (
    IS_COMBINING, IS_DASH, IS_DIGIT, IS_LETTER, IS_LINE_BREAK, IS_LOWER, IS_NUMERAL, IS_OPENER, IS_QUOTE,
    IS_SPACE, IS_UPPER, Text, Unit, char_at, extend_key, flags_at, flags_of,
)
from punctum.kernel.offsets cimport has_boundary, is_protected
from punctum.kernel.rendering cimport (
    NativeFilter, Rendered, free_rendered, push_number, rendering_of, reserve_text,
)

include "hyphens/breaks.pxi"
include "hyphens/spelling.pxi"

cdef enum:
    CONTEXT = ADDRESS_REACH + 8  # how much a decision looks back


cdef struct Reading:
    # One text, or one stretch of a stream after the end of the stretch before it.
    Vocabulary words
    const Rendered *source  # its boundaries and protected ranges are spared
    Rendered *out
    Py_ssize_t learned  # up to here
    Py_ssize_t copied  # up to here
    Py_ssize_t source_shift  # from offsets here to those of the stream
    Py_ssize_t out_shift


cdef void begin_reading(Reading *reading, Dehyphenator rule) noexcept nogil:
    memset(reading, 0, sizeof(Reading))
    reading.words.lists, reading.words.limit = &rule.lists.index, rule.most_words


cdef void read_breaks(Reading *reading, bint by_paper, bint gives_wraps) noexcept nogil:
    cdef const Text *text = &reading.source.text
    cdef Break gap = Break(0, reading.copied, False)
    cdef Py_ssize_t start, space
    while find_break(text, gap.end, by_paper, &gap):
        start = gap.hyphen if by_paper else start_of_deletion(reading, &gap)
        if start == gap.end or is_spared(reading.source, start, gap.end):
            continue
        space = space_before_word(text, reading.copied, gap.hyphen) if gives_wraps else -1
        if space >= 0:
            push_number(&reading.out.wraps, space - reading.copied + written(reading))
        delete(reading, start, gap.end)


cdef Py_ssize_t start_of_deletion(Reading *reading, const Break *gap) noexcept nogil:
    """The deletion runs to the end of the gap, and takes the hyphen unless the word needs it."""
    cdef const Text *text = &reading.source.text
    cdef Part before = word_before(text, gap.hyphen, True)
    cdef Part after = word_after(text, gap.end + gap.is_repeated, True)
    learn(&reading.words, text, reading.learned, before.start)
    reading.learned = after.end
    if gap.is_repeated or char_at(text, gap.hyphen) == SOFT_HYPHEN:
        return gap.hyphen
    if is_in_address(text, gap.hyphen):
        return gap.hyphen + 1
    if is_suspended(&reading.words, text, before, after):
        return gap.end
    return gap.hyphen + keeps_hyphen(&reading.words, text, before, after)


cdef inline bint is_spared(const Rendered *source, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    return is_protected(&source.protected, start + 1) or has_boundary(&source.boundaries, start, end)


cdef inline Py_ssize_t written(const Reading *reading) noexcept nogil:
    return reading.out.text.length + reading.out_shift


cdef void delete(Reading *reading, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
    copy_until(reading, start)
    reading.copied = end
    push_number(&reading.out.replacements, start + reading.source_shift)
    push_number(&reading.out.replacements, end + reading.source_shift)
    push_number(&reading.out.replacements, written(reading))
    push_number(&reading.out.replacements, written(reading))


cdef void copy_until(Reading *reading, Py_ssize_t end) noexcept nogil:
    cdef const Text *text = &reading.source.text
    cdef Rendered *out = reading.out
    if reserve_text(out, text.length, text.width):
        memcpy(
            <char *>out.buffer + out.text.length * text.width,
            <const char *>text.data + reading.copied * text.width, (end - reading.copied) * text.width,
        )
        out.text.length += end - reading.copied
    out.is_out_of_memory |= reading.words.is_out_of_memory


@cython.final
cdef class Dehyphenator(NativeFilter):
    """Deletes the line break in a broken word, and the hyphen unless it belongs to the word.

    `lists` holds a language's words under the names of `LISTS`. The memory of a text stops at `most_words`,
    which take 4 MB by default, so that a stream's has a bound.
    """

    def __cinit__(
        self, dict lists not None, *, bint by_paper=False, bint gives_wraps=False,
        Py_ssize_t most_words=200_000,
    ):
        self.lists, self.by_paper, self.gives_wraps = WordTable(), by_paper, gives_wraps
        self.most_words = min(most_words, 1 << 28)
        for number, name in enumerate(LISTS):
            self.lists.add(lists.get(name, ()), 1 << number)

    cdef void render_into(self, const Text *source, Rendered *out) noexcept nogil:
        cdef Rendered plain
        memset(&plain, 0, sizeof(Rendered))
        plain.text = source[0]
        self.rejoin(&plain, out)

    cdef void rejoin(self, const Rendered *earlier, Rendered *out) noexcept nogil:
        """Render what an earlier filter has left, sparing its code and its blocks."""
        cdef Reading reading
        begin_reading(&reading, self)
        reading.source, reading.out = earlier, out
        read_breaks(&reading, self.by_paper, self.gives_wraps)
        if reading.copied:
            copy_until(&reading, earlier.text.length)
        else:
            out.text = earlier.text
        free(reading.words.seen.slots)

    def renderer(self):
        return HyphenRenderer(self)


@cython.final
cdef class HyphenRenderer:
    """Dehyphenates a stream. It holds back the last word, the space before it, and what may break it."""

    cdef Dehyphenator rule
    cdef Reading reading
    cdef list held
    cdef str context
    cdef Py_ssize_t column  # where the next piece begins
    cdef bint follows_hyphen  # whether only white space has come since a hyphen

    def __cinit__(self, Dehyphenator rule not None):
        self.rule, self.held, self.context = rule, [], ""
        begin_reading(&self.reading, rule)

    def __dealloc__(self):
        free(self.reading.words.seen.slots)

    def feed(self, piece):
        cdef Text view
        view_text(piece, &view)
        cdef Py_ssize_t ready = self.ready_length(&view)
        cdef Py_ssize_t last = skip_spaces_back(&view, view.length)
        self.column = column_of(&view, view.length, self.column)
        if last:
            self.follows_hyphen = is_any_hyphen(char_at(&view, last - 1))
        if ready < 0:
            self.held.append(piece)
            return self.release([])
        pieces, self.held = [*self.held, piece[:ready]], [piece[ready:]]
        return self.release(pieces)

    def close(self):
        pieces, self.held = self.held, []
        return self.release(pieces)

    cdef Py_ssize_t ready_length(self, const Text *piece) noexcept:
        """Return how much of `piece` no later text can change, or -1 if what is held must wait too."""
        cdef Py_ssize_t gap, index = piece.length
        while True:
            while index and stays_with_word(char_at(piece, index - 1)):
                index -= 1
            gap = skip_spaces_back(piece, index)
            if not index or not gap and self.follows_hyphen:
                return -1
            if not is_any_hyphen(peek(piece, gap - 1)):
                return index - self.may_be_wrap(piece, index - 1)
            index = gap

    cdef bint may_be_wrap(self, const Text *piece, Py_ssize_t index) noexcept:
        is_space = self.rule.gives_wraps and char_at(piece, index) == " "
        return is_space and column_of(piece, index, self.column) >= SHORTEST_LINE

    cdef release(self, list pieces):
        cdef Rendered source, out
        cdef Reading *reading = &self.reading
        text = "".join([self.context, *pieces])
        memset(&source, 0, sizeof(Rendered))
        memset(&out, 0, sizeof(Rendered))
        view_text(text, &source.text)
        reading.source, reading.out = &source, &out
        reading.learned = reading.copied = len(self.context)
        read_breaks(reading, self.rule.by_paper, self.rule.gives_wraps)
        if not self.rule.by_paper:
            learn(&reading.words, &source.text, reading.learned, source.text.length)
        copy_until(reading, source.text.length)
        try:
            self.context = text[max(source.text.length - CONTEXT, 0):]
            reading.source_shift += source.text.length - len(self.context)
            reading.out_shift += out.text.length
            return rendering_of(&out)
        finally:
            free_rendered(&out)


cdef Py_ssize_t skip_spaces_back(const Text *text, Py_ssize_t index) noexcept:
    while index and flags_at(text, index - 1) & IS_SPACE:
        index -= 1
    return index
