"""Divides a long text into parts that the default method splits just as it splits the whole.

It can at a blank line: that ends a sentence and every open quote, formula and tag, though not fenced code.
"""

from __future__ import annotations

from collections.abc import Iterator

from punctum.kernel.sentences import FENCE_REACH, WINDOW
from punctum.pipeline import Pipeline
from punctum.readers.errors import InputError

_BLANK_LINES = ("\n\n", "\n\r\n")
_FENCES = ("```", "~~~")
# The decisions within a window of the division are compared, and each sees a window further.
_MARGIN = 3 * WINDOW
_SHORTEST_PIECE = 8 * _MARGIN


class Divider:
    """Yields the parts of a text, each as pieces that must be used up before the next part is asked for."""

    def __init__(self, pieces: Iterator[str], pipeline: Pipeline, size: int) -> None:
        self._pieces = _with_fence_reach(_at_least(_SHORTEST_PIECE, pieces))
        self._pipeline = pipeline
        self._size = size
        self._next_start: str | None = ""

    def __iter__(self) -> Iterator[Iterator[str]]:
        while self._next_start is not None:
            start, self._next_start = self._next_start, None
            yield self._part(start)

    def _part(self, start: str) -> Iterator[str]:
        yield start
        length = len(start)
        for piece, reach in self._pieces:
            length += len(piece)
            if length >= self._size and (offset := self._find_division(piece, reach)):
                self._next_start = piece[offset:]
                yield piece[:offset]
                return
            yield piece

    def _find_division(self, piece: str, reach: int) -> int | None:
        for blank_line in _BLANK_LINES:
            found = piece.find(blank_line, max(reach, 0) + _MARGIN, -_MARGIN)
            if found >= 0 and all(piece.find(fence, 0, found) < 0 for fence in _FENCES):
                offset = found + len(blank_line)
                before, after = piece[offset - _MARGIN : offset], piece[offset : offset + _MARGIN]
                if are_independent(before, after, self._pipeline):
                    return offset
        return None


def are_independent(before: str, after: str, pipeline: Pipeline) -> bool:
    """Tell whether no decision changes when the method cannot see from one text into the other."""
    first = pipeline.sentences(before)
    return bool(first) and first + pipeline.sentences(after) == pipeline.sentences(before + after)


def _with_fence_reach(pieces: Iterator[str]) -> Iterator[tuple[str, int]]:
    """Yield each piece, and how far into it a fence that began before it might hold."""
    reach, tail = 0, ""
    for piece in pieces:
        if any(fence in tail + piece[: len(fence) - 1] for fence in _FENCES):
            reach = FENCE_REACH
        yield piece, reach
        # Looking for one character is far faster than looking for three.
        last = max((piece.rfind(fence) for fence in _FENCES if fence[0] in piece), default=-1)
        reach = (reach if last < 0 else last + FENCE_REACH) - len(piece)
        tail = piece[-2:]


def _at_least(length: int, pieces: Iterator[str]) -> Iterator[str]:
    held = ""
    try:
        for piece in pieces:
            held += piece
            if len(held) >= length:
                yield held
                held = ""
    except InputError:
        yield held  # One core prints what comes before an error, too.
        raise
    yield held
