"""Splits a sentence, a table row or a line of code that is too long for one chunk."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

from punctum.chunking.split_points import Span, SplitPoints, split_at
from punctum.filters.offsets import trimmed
from punctum.kernel.base import Spans
from punctum.pipeline import Pipeline

_LIST_NUMBER_AND_WORD = re.compile(r"(?:(?:\(?\w{1,4}(?:\.\d{1,3}){0,4}[.)]|[-+*•])\s+)?\S{1,40}")


class LongUnitSplitter:
    """Gives the chunks of the long units in one text."""

    def __init__(
        self,
        pipeline: Pipeline,
        text: str,
        sentences: Spans,
        size: int,
        measure: Callable[[int, int], float] | None,
    ) -> None:
        self._pipeline = pipeline
        self._text = text
        self._sentences = sentences
        self._size = size
        self._measure = measure or _characters

    def __call__(self, lead: int, start: int, end: int) -> Iterator[Span]:
        """Split `start:end`. The headings from `lead` on, and a list number, stay with the first word."""
        word = _LIST_NUMBER_AND_WORD.match(self._text, start, end)
        if not word or self._measure(lead, word.end()) > self._size:
            if lead < start:
                yield trimmed(self._text, lead, start)
            lead, word = start, None
        text = self._text[lead:end]
        unit = _Unit(
            text,
            self._size,
            lambda first, last: self._measure(lead + first, lead + last),
            word.end() - len(word[0].split()[-1]) - lead if word else 0,
        )
        sentences = [(first - lead, last - lead) for first, last in self._sentences_in(start, end)]
        ways = SplitPoints(text, sentences, self._unfiltered.token_spans).by_preference()
        gap_scores = getattr(self._pipeline.method, "gap_scores", None)
        if gap_scores:
            spans = unit.split_by_score(gap_scores(text), ways)
        else:
            spans = unit.joined(list(unit.split((0, len(text)), ways)))
        yield from ((lead + first, lead + last) for first, last in spans)

    def _sentences_in(self, start: int, end: int) -> Iterator[Span]:
        first = bisect_right(self._sentences, start, key=lambda span: span[1])
        last = bisect_left(self._sentences, end, key=lambda span: span[0])
        return ((max(span[0], start), min(span[1], end)) for span in self._sentences[first:last])

    @cached_property
    def _unfiltered(self) -> Pipeline:
        """The same tokenizer, for a text that has been through the text filters already."""
        settings = self._pipeline.settings
        if not self._pipeline.changes_text:
            return self._pipeline
        return Pipeline(settings | {"markup": None, "dehyphenate": False, "filters": ()})


def _characters(start: int, end: int) -> int:
    return end - start


class _Unit:
    """One long text, in which no piece may begin from 1 to `first_word`."""

    def __init__(self, text: str, size: int, measure: Callable[[int, int], float], first_word: int) -> None:
        self._text = text
        self._size = size
        self._measure = measure
        self._first_word = first_word

    def split(self, span: Span, ways: Sequence[Callable[[Span], Iterable[int]]]) -> Iterator[Span]:
        """Split a long span in the best way, and what is still too long in the next best."""
        if not ways:
            raise ValueError(
                f"size {self._size} is too small for the single character {self._text[span[0] : span[1]]!r}, "
                f"whose length is {self._measure(*span)}"
            )
        # The last way must leave nothing whole.
        earliest = max(span[0], self._first_word if ways[1:] else 0)
        parts = split_at(self._text, span, (split for split in ways[0](span) if earliest < split < span[1]))
        first = 0
        while first < len(parts):
            if len(parts) > 1 and self._fits(*parts[first]):
                last = self._reach(parts, first)
                yield parts[first][0], parts[last][1]
            else:
                last = first
                yield from self.split(parts[first], ways[1:])
            first = last + 1

    def joined(self, pieces: Sequence[Span]) -> Iterator[Span]:
        """Join neighbours that fit together, such as the scraps on both sides of a part that was too long."""
        first = 0
        while first < len(pieces):
            last = self._reach(pieces, first)
            yield pieces[first][0], pieces[last][1]
            first = last + 1

    def split_by_score(
        self, gap_scores: Iterable[tuple[int, float]], ways: Sequence[Callable[[Span], Iterable[int]]]
    ) -> Iterator[Span]:
        """End each piece at the likeliest sentence boundary in the second half of what would fit."""
        scores = {trimmed(self._text, 0, offset)[1]: score for offset, score in gap_scores}
        words = split_at(self._text, (0, len(self._text)), (end for end in scores if end > self._first_word))
        first = 0
        while first < len(words):
            last = first
            if self._fits(*words[first]):
                last = self._reach(words, first)
                if last + 1 < len(words):
                    best = max(
                        range(last, (first + last - 1) // 2, -1), key=lambda word: scores[words[word][1]]
                    )
                    last = best if self._fits(words[first][0], words[best][1]) else last
                yield words[first][0], words[last][1]
            else:
                yield from self.split(words[first], ways)
            first = last + 1

    def _fits(self, start: int, end: int) -> bool:
        return self._measure(start, end) <= self._size

    def _reach(self, parts: Sequence[Span], first: int) -> int:
        """Return the last part that fits in a piece with `first`, by doubling and halving."""
        last, beyond, step = first, len(parts), 1
        while beyond - last > 1:
            middle = last + step if 0 < step < beyond - last else (last + beyond) // 2
            if self._fits(parts[first][0], parts[middle][1]):
                last, step = middle, 2 * step
            else:
                beyond, step = middle, 0
        return last
