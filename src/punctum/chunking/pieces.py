"""Joins and splits the sentences of a stream to fit its sizes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from punctum.buffer import TextBuffer
from punctum.chunking.split_points import LONGEST_TAG, TAG, split_point
from punctum.filters.constrained import joined_tokens, scanner_of
from punctum.method import Method, Scanner, Segment, TokenSpan

# How far past the maximum a scanner may read before it says whether the sentence ended in time.
PATIENCE = 32

_TAG_OR_SPEECH = re.compile(rf"{TAG.pattern}|(?P<speech>[^\W_])")
_OPEN_TAG = re.compile(r"</?[A-Za-z][^<>]*\Z")


class Sizes(NamedTuple):
    min_size: int
    max_size: int | None
    first_size: int | None

    def check(self) -> None:
        """Raise `ValueError` if no piece could have these sizes."""
        if self.max_size is not None:
            _check_size("max_size", self.max_size, 1, None)
        if self.first_size is not None:
            _check_size("first_size", self.first_size, 1, self.max_size)
        _check_size("min_size", self.min_size, 0, self.max_size)


def _check_size(name: str, size: int, least: int, max_size: int | None) -> None:
    if isinstance(size, bool) or not hasattr(size, "__index__"):
        raise TypeError(f"{name} must be a whole number of characters, not {size!r}")
    if size < least:
        raise ValueError(f"{name} must be at least {least}, not {size}")
    if max_size is not None and size > max_size:
        raise ValueError(f"{name} ({size}) must not exceed max_size ({max_size})")


def first_spoken(text: str) -> int | None:
    """Return the offset of the first letter or digit outside tags; None if there is nothing to say."""
    return next((match.start() for match in _TAG_OR_SPEECH.finditer(text) if match["speech"]), None)


class PieceScanner:
    """A scanner whose segments are another's sentences, joined and split to fit `sizes`.

    A piece that has outgrown its maximum has a deadline, an offset in the text. The sentence scanner never
    reads past it before the piece is split, so the result cannot depend on how the input was divided.
    """

    def __init__(
        self, new_scanner: Callable[[int, str | None], Scanner], method: Method, sizes: Sizes
    ) -> None:
        """`new_scanner(offset, lang)` gives a sentence scanner for the text from that offset on."""
        sizes.check()
        self._new_scanner = new_scanner
        self._scanner = new_scanner(0, None)
        self._method = method
        self._gap_scores = getattr(method, "gap_scores", None)
        self._sizes = sizes
        self._limit = sizes.first_size or sizes.max_size
        self._text = TextBuffer()  # from the next piece's first character, once that has come
        self._unscanned = TextBuffer()
        self._visible_end = 0
        self._overflow: int | None = None  # the end of the first visible character past the limit
        self._deadline = 0
        self._short: Segment | None = None  # the last of the sentences that wait to be joined to the next
        self._has_speech = False  # whether those have something to say
        self._in_tag: Segment | None = None  # the last sentence that was passed over for ending in a tag
        self._pieces: list[Segment] = []

    @property
    def lang(self) -> str | None:
        return getattr(self._scanner, "lang", None)

    def feed(self, piece: str) -> list[Segment]:
        start = self._text.end
        self._text.append(piece)
        self._unscanned.append(piece)
        if visible := len(piece.rstrip()):
            self._visible_end = start + visible
        self._skip_white_space()
        self._advance()
        return self._take_pieces()

    def close(self) -> list[Segment]:
        self._add_sentences(self._scanner.close())
        if self._in_tag:
            self._add_sentence(self._in_tag)
        if self._short:
            self._end_piece(self._short)
        return self._take_pieces()

    def _advance(self) -> None:
        while True:
            stop = min(self._deadline, self._text.end) if self._is_too_long() else self._text.end
            if self._unscanned.start < stop:
                self._add_sentences(self._scanner.feed(self._unscanned.take(stop)))
            elif self._overflow is None or not self._split_unfinished(self._overflow):
                return

    def _is_too_long(self) -> bool:
        if self._overflow is None and self._limit and self._visible_end > self._text.start + self._limit:
            self._overflow = self._next_visible(self._text.start + self._limit) + 1
            self._deadline = self._overflow + PATIENCE
        return self._overflow is not None

    def _add_sentences(self, sentences: Iterable[Segment]) -> None:
        for sentence in sentences:
            # A classic method, whose scanner has no `decided`, knows no tags.
            is_in_tag = not hasattr(self._scanner, "decided") and self._is_in_tag(sentence.end)
            self._in_tag = sentence if is_in_tag else None
            if not is_in_tag:
                self._add_sentence(sentence)

    def _is_in_tag(self, end: int) -> bool:
        return bool(_OPEN_TAG.search(self._text.slice(end - LONGEST_TAG, end)))

    def _add_sentence(self, sentence: Segment) -> None:
        if sentence.is_rubbish and sentence.start == self._text.start and self._fits(sentence):
            self._end_piece(sentence)
        while not self._fits(sentence):
            self._split(sentence.end, sentence.lang, is_whole=True)
        if sentence.end > self._text.start:
            self._add_fitting(sentence)

    def _fits(self, sentence: Segment) -> bool:
        return not self._limit or sentence.end - self._text.start <= self._limit

    def _add_fitting(self, sentence: Segment) -> None:
        start, shortest = self._text.start, self._min_size()
        if shortest and not self._has_speech:
            self._has_speech = (
                first_spoken(self._text.slice(max(start, sentence.start), sentence.end)) is not None
            )
        if not shortest or (self._has_speech and sentence.end - start >= shortest):
            self._end_piece(sentence)
        else:
            self._short = sentence

    def _min_size(self) -> int:
        shortest = self._sizes.min_size
        return 1 if self._limit and shortest > self._limit else shortest

    def _split_unfinished(self, overflow: int) -> bool:
        """Split a sentence whose end has not come, if the time for that has. Tell whether to go on."""
        lang = self.lang
        goes_on = getattr(self._scanner, "decided", 0) >= self._text.start + (self._limit or 0)
        if goes_on and not self._gap_scores and self._split(overflow, lang, is_whole=False):
            return True
        if self._unscanned.start < self._deadline:
            return False
        if not goes_on and self._split_at_likely_end():
            return True
        if not self._split(self._deadline, lang, is_whole=False):
            self._deadline += PATIENCE  # A tag is still open.
        return True

    def _split_at_likely_end(self) -> bool:
        """Stand in for a scanner that needs more text: take a boundary of the text so far."""
        start = self._text.start
        text = self._text.slice(start, self._deadline)
        for sentence in _scan(self._new_scanner(start, self.lang), text):
            end = start + sentence.end
            if self._shortest(text) <= sentence.end <= (self._limit or 0) and not self._is_in_tag(end):
                self._end_piece(self._part(end, sentence.confidence, sentence.lang))
                return True
        return False

    def _split(self, end: int, lang: str | None, is_whole: bool) -> bool:
        """End a piece at the best place in the text before `end`. Fails only inside an overlong tag."""
        start, limit = self._text.start, self._limit or 0
        text = self._text.slice(start, min(end, self._next_visible(start + limit) + 2 * LONGEST_TAG))
        scores = dict(self._gap_scores(text[: limit + PATIENCE])) if self._gap_scores else {}
        shortest = self._shortest(text)
        length = split_point(text, limit, min_size=shortest, is_whole=is_whole, gap_scores=scores.items())
        if length is None:
            return False
        if self._short and self._has_speech and length < shortest:
            self._end_piece(self._short)
        else:
            self._end_piece(self._part(start + length, scores.get(length, 0.0), lang))
        return True

    def _shortest(self, text: str) -> int:
        """Return the least length of a piece at the start of `text` that needs no joining."""
        shortest = self._min_size()
        return shortest and max(shortest, (first_spoken(text[: self._limit]) or 0) + 1)

    def _part(self, end: int, confidence: float, lang: str | None) -> Segment:
        return Segment(
            self._text.start, end, partial(_tokens_alone, self._method, lang), confidence, False, lang
        )

    def _end_piece(self, last: Segment) -> None:
        is_sentence = last.start == self._text.start
        self._pieces.append(last if is_sentence else self._part(last.end, last.confidence, last.lang))
        self._text.take(last.end)
        self._limit, self._overflow = self._sizes.max_size, None
        self._short, self._has_speech = None, False
        self._skip_white_space()

    def _skip_white_space(self) -> None:
        if self._visible_end > self._text.start:
            self._text.take(self._next_visible(self._text.start))

    def _next_visible(self, offset: int) -> int:
        while (text := self._text.slice(offset, offset + 64)).isspace():
            offset += len(text)
        return offset + len(text) - len(text.lstrip())

    def _take_pieces(self) -> list[Segment]:
        pieces, self._pieces = self._pieces, []
        return pieces


def _scan(scanner: Scanner, text: str) -> list[Segment]:
    return [*scanner.feed(text), *scanner.close()]


def _tokens_alone(method: Method, lang: str | None, text: str) -> list[TokenSpan]:
    return joined_tokens(_scan(scanner_of(method, lang), text), 0, text)
