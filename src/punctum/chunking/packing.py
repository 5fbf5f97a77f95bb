"""Packs sentences into chunks.

A length may be neither additive nor monotone, so nothing is summed: a slice becomes a chunk only after
`length` has measured that very slice.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from punctum.chunking.split_points import Span, ladder_of_seams, seams_between, split_at
from punctum.chunks import Chunk, check_sizes
from punctum.filters.boundaries import place_cuts
from punctum.filters.offsets import trimmed
from punctum.method import Cut
from punctum.pipeline import Pipeline

_BLANK_LINE = re.compile(r"(?:(?:\r\n|\r(?!\n)|[\n\v\x85\u2028])[^\r\n\v\x85\u2028]*){2}|[\f\u2029]")


def make_chunks(
    pipeline: Pipeline, text: str, size: int, overlap: int, length: Callable[[str], int], keep_markup: bool
) -> list[Chunk]:
    """Do the work of `Segmenter.chunks`."""
    check_sizes(size, overlap)
    if not callable(length):
        raise TypeError(f"length must be a function of a string, such as len, not {length!r}")
    # Chunks are packed in the filtered text, and only their edges are taken back to the input.
    filtered = pipeline._filter(text)
    cuts: Iterable[Cut] = pipeline.method.cut(filtered.text_for_method())
    if pipeline._changes_text:
        cuts = (cut for cut, _, _ in place_cuts(filtered, cuts))
    packer = _SentencePacker(_Ruler(filtered.text, size, length), pipeline, list(cuts), overlap)
    return [
        Chunk(filtered.text[start:end], *trimmed(text, *filtered.source_span(start, end)))
        for start, end in packer.spans()
    ]


@dataclass(frozen=True, slots=True)
class _Ruler:
    """Measures slices of one text."""

    text: str
    size: int
    length: Callable[[str], int]

    def measure(self, start: int, end: int) -> int:
        measured = self.length(self.text[start:end])
        if not hasattr(measured, "__float__"):
            raise TypeError(
                f"length must return a number, not {type(measured).__name__}: "
                "for a tokenizer, pass lambda text: len(encode(text))"
            )
        return measured

    def fits(self, start: int, end: int) -> bool:
        return self.measure(start, end) <= self.size

    def reach(self, units: Sequence[Span], first: int, last: int) -> int:
        """Return the last unit that fits in a chunk with `first`, given that `last` does."""
        start = units[first][0]
        return _gallop(last, len(units), lambda index: self.fits(start, units[index][1]))


class _SentencePacker:
    """Fills chunks with sentences, from left to right. Sentences are known by their index."""

    def __init__(self, ruler: _Ruler, pipeline: Pipeline, cuts: Sequence[Cut], overlap: int) -> None:
        self._ruler = ruler
        self._pipeline = pipeline
        self._cuts = cuts
        self._overlap = overlap
        seams = seams_between(ruler.text, [(cut.start, cut.end) for cut in cuts])
        self._sentences = split_at(ruler.text, (0, len(ruler.text)), seams)
        self._paragraph_ends = list(_paragraph_ends(ruler.text, self._sentences))

    def spans(self) -> Iterator[Span]:
        first = fresh = 0  # The previous chunk's first sentence, and the first that is in no chunk yet.
        while fresh < len(self._sentences):
            if self._fits(fresh, fresh):
                first = self._overlap_start(first, fresh)
                last = self._best_end(first, fresh, self._ruler.reach(self._sentences, first, fresh))
                yield self._span(first, last)
            else:
                first = last = fresh
                yield from self._pieces(fresh)
            fresh = last + 1

    def _overlap_start(self, previous: int, fresh: int) -> int:
        """Return the earliest sentence after `previous` that may be repeated in front of `fresh`."""

        def is_too_early(first: int) -> bool:
            return self._measure(first, fresh - 1) > self._overlap or not self._fits(first, fresh)

        if not self._overlap or previous == fresh:
            return fresh
        return _gallop(previous, fresh, is_too_early) + 1

    def _best_end(self, first: int, fresh: int, reach: int) -> int:
        """Step back from `reach` to a paragraph's end, unless that wastes room and saves no paragraph."""
        position = bisect_left(self._paragraph_ends, reach)
        later = self._paragraph_ends[position]
        earlier = self._paragraph_ends[position - 1] if position else -1
        if later == reach or earlier < fresh:
            return reach
        filled, size = self._measure(first, earlier), self._ruler.size
        is_better = filled <= size and (2 * filled >= size or self._fits(earlier + 1, later))
        return earlier if is_better else reach

    def _pieces(self, index: int) -> Iterator[Span]:
        ladder = ladder_of_seams(self._ruler.text, self._token_spans(index))
        return _cut_down(self._ruler, self._sentences[index], ladder)

    def _token_spans(self, index: int) -> list[Span]:
        if not self._cuts:
            return []  # A classic method has dropped the whole text.
        cut = self._cuts[index]
        sentence = self._pipeline.sentence(self._ruler.text[cut.start : cut.end], cut)
        return [(token.start, token.end) for token in sentence.tokens]

    def _span(self, first: int, last: int) -> Span:
        return self._sentences[first][0], self._sentences[last][1]

    def _measure(self, first: int, last: int) -> int:
        return self._ruler.measure(*self._span(first, last))

    def _fits(self, first: int, last: int) -> bool:
        return self._measure(first, last) <= self._ruler.size


def _paragraph_ends(text: str, sentences: Sequence[Span]) -> Iterator[int]:
    for index in range(len(sentences) - 1):
        start, end = sentences[index][1], sentences[index + 1][0]
        if _BLANK_LINE.search(text, start, end):
            yield index
    yield len(sentences) - 1


def _cut_down(ruler: _Ruler, span: Span, ladder: Sequence[Callable[[Span], Iterable[int]]]) -> Iterator[Span]:
    """Cut an oversized span at the ladder's best seams, and what is still too large at its next best."""
    if not ladder:
        start, end = span
        raise ValueError(
            f"size {ruler.size} is too small for the single character {ruler.text[start:end]!r}, "
            f"whose length is {ruler.measure(start, end)}"
        )
    units = split_at(ruler.text, span, ladder[0](span))
    first = 0
    while first < len(units):
        if len(units) > 1 and ruler.fits(*units[first]):
            last = ruler.reach(units, first, first)
            yield units[first][0], units[last][1]
        else:
            last = first
            yield from _cut_down(ruler, units[first], ladder[1:])
        first = last + 1


def _gallop(low: int, stop: int, holds: Callable[[int], bool]) -> int:
    """Return an index from `low` on where `holds` is true, while at the next it is false or `stop` is met.

    It is taken to be true at `low`. The calls grow with the logarithm of the distance covered.
    """
    step = 1
    while low + step < stop and holds(low + step):
        low += step
        step *= 2
    high = min(low + step, stop)
    while high - low > 1:
        middle = (low + high) // 2
        if holds(middle):
            low = middle
        else:
            high = middle
    return low
