"""Pairs the runs of `*`, `_` and `~` that mark emphasis, by CommonMark's rules."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator


class Delimiter:
    """A run of one mark. `start:end` shrinks to the part that has found no partner."""

    __slots__ = ("can_close", "can_open", "end", "length", "mark", "start")

    def __init__(self, run: str, start: int, before: str, after: str) -> None:
        self.mark, self.length = run[0], len(run)
        self.start, self.end = start, start + len(run)
        leans_right, leans_left = _flanks(after, before), _flanks(before, after)
        if self.mark == "_":  # snake_case is no emphasis
            self.can_open = leans_right and (not leans_left or _is_punctuation(before))
            self.can_close = leans_left and (not leans_right or _is_punctuation(after))
        else:
            self.can_open, self.can_close = leans_right, leans_left

    def is_closed_by(self, closer: Delimiter) -> bool:
        if self.mark != closer.mark:
            return False
        is_ambiguous = self.can_close or closer.can_open
        return not (is_ambiguous and (self.length + closer.length) % 3 == 0 and self.length % 3)


def paired_marks(delimiters: Iterable[Delimiter]) -> Iterator[tuple[int, int]]:
    """Yield the spans of the marks that are syntax, in no particular order."""
    openers: list[Delimiter] = []
    # For each kind of closer, the offset below which no opener suits it: this keeps the time linear.
    floors: dict[tuple[str, bool, int], int] = {}
    for run in delimiters:
        kind = run.mark, run.can_open, run.length % 3
        while run.can_close and run.start < run.end:
            index = _find_opener(openers, run, floors.get(kind, 0))
            if index is None:
                floors[kind] = run.start
                break
            opener = openers[index]
            used = min(opener.end - opener.start, run.end - run.start)
            yield opener.end - used, opener.end
            yield run.start, run.start + used
            opener.end -= used
            run.start += used
            del openers[index + (opener.start < opener.end) :]
        if run.can_open and run.start < run.end:
            openers.append(run)


def _find_opener(openers: list[Delimiter], closer: Delimiter, floor: int) -> int | None:
    for index in reversed(range(len(openers))):
        if openers[index].start < floor:
            break
        if openers[index].is_closed_by(closer):
            return index
    return None


def _flanks(inner: str, outer: str) -> bool:
    """Tell whether a run clings to the character `inner`, with `outer` on its other side."""
    if inner.isspace():
        return False
    # Beyond CommonMark, which fails on **this。**in scripts that have no spaces.
    is_unspaced = _is_wide(inner) or _is_wide(outer)
    return not _is_punctuation(inner) or outer.isspace() or _is_punctuation(outer) or is_unspaced


def _is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] in "PS"


def _is_wide(character: str) -> bool:
    return unicodedata.east_asian_width(character) in ("W", "F")
