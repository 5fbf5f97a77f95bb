"""Makes any method's cuts and decisions obey the boundaries and protected ranges of text filters.

The method sees the whole filtered text, not one block at a time, because some learn from all of it.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise

from punctum.document import Decision
from punctum.filters.filtered import FilteredText
from punctum.filters.offsets import trimmed
from punctum.method import Cut, TokenSpan

_FORCED = "a text filter forces a boundary here"
_FORBIDDEN = "a text filter allows no boundary here"


def place_cuts(filtered: FilteredText, cuts: Iterable[Cut]) -> Iterator[tuple[Cut, int, int]]:
    """Yield the final cuts of the filtered text, each with its start and end in the source."""
    parts = (part for cut in cuts for part in _split_at_boundaries(filtered, cut))
    for group, start, end in filtered.locate(_join_protected(filtered, parts)):
        yield _joined(group), start, end


def place_decisions(filtered: FilteredText, cuts: list[Cut], decisions: Iterable[Decision]) -> list[Decision]:
    """Return the decisions behind `cuts` as the filters overrule them, with offsets into the source."""
    source_ends = {cut.end: end for cut, _, end in place_cuts(filtered, cuts)}
    method_ends = {cut.end for cut in cuts}
    forced = source_ends.keys() - method_ends
    placed = {source_ends[end]: Decision(source_ends[end], True, (_FORCED,), 1.0) for end in forced}
    taken = set(source_ends.values())
    for decision in decisions:
        end, reasons = decision.offset, decision.reasons
        offset = source_ends[end] if end in source_ends else _source_end(filtered, end)
        if end in forced:
            placed[offset] = Decision(offset, True, (_FORCED, *reasons), 1.0)
        elif end not in source_ends and offset in taken:
            continue  # It lies in the replacement that ends a sentence, and has no offset of its own.
        elif end in method_ends and end not in source_ends:
            placed[offset] = Decision(offset, False, (_FORBIDDEN, *reasons), 0.0)
        elif decision.is_boundary or offset not in placed:
            placed[offset] = Decision(offset, decision.is_boundary, reasons, decision.probability)
    return [placed[offset] for offset in sorted(placed)]


def _source_end(filtered: FilteredText, end: int) -> int:
    return filtered.source_span(end, end)[1]


def _split_at_boundaries(filtered: FilteredText, cut: Cut) -> Iterator[Cut]:
    boundaries = filtered.boundaries
    inner = boundaries[bisect_right(boundaries, cut.start) : bisect_left(boundaries, cut.end)]
    if not inner:
        yield cut
        return
    whole = _WholeCut(cut, filtered.text[cut.start : cut.end])
    for edges in pairwise([cut.start, *inner, cut.end]):
        start, end = trimmed(filtered.text, *edges)
        if start < end:
            tokens = partial(whole.tokens_of_part, start - cut.start)
            yield Cut(start, end, tokens, cut.confidence if end == cut.end else 1.0, cut.is_rubbish, cut.lang)


class _WholeCut:
    """A cut that is being split. It is tokenized whole, as its method meant, and only on demand."""

    def __init__(self, cut: Cut, text: str) -> None:
        self._cut = cut
        self._text = text
        self._tokens: list[TokenSpan] | None = None

    def tokens_of_part(self, offset: int, part: str) -> list[TokenSpan]:
        if self._tokens is None:
            self._tokens = _joined_tokens([self._cut], self._text)
        first = bisect_right(self._tokens, offset, key=lambda token: token[1])
        last = bisect_left(self._tokens, offset + len(part), key=lambda token: token[0])
        return [
            (*trimmed(part, max(start - offset, 0), min(end - offset, len(part))), kind)
            for start, end, kind in self._tokens[first:last]
        ]


def _join_protected(filtered: FilteredText, cuts: Iterable[Cut]) -> Iterator[Cut]:
    group: list[Cut] = []
    for cut in cuts:
        if group:
            end = group[-1].end
            if not filtered.is_protected(end) or filtered.has_boundary(end, cut.start):
                yield _joined(group)
                group = []
        group.append(cut)
    if group:
        yield _joined(group)


def _joined(cuts: list[Cut]) -> Cut:
    if len(cuts) == 1:
        return cuts[0]
    is_rubbish = all(cut.is_rubbish for cut in cuts)
    return Cut(
        cuts[0].start,
        cuts[-1].end,
        partial(_joined_tokens, cuts),
        cuts[-1].confidence,
        is_rubbish,
        cuts[0].lang,
    )


def _joined_tokens(cuts: list[Cut], text: str) -> list[TokenSpan]:
    origin = cuts[0].start
    tokens: list[TokenSpan] = []
    for cut in cuts:
        if callable(cut.tokens):
            spans, shift = cut.tokens(text[cut.start - origin : cut.end - origin]), cut.start - origin
        else:
            spans, shift = cut.tokens, -origin
        tokens += ((start + shift, end + shift, kind) for start, end, kind in spans)
    return tokens
