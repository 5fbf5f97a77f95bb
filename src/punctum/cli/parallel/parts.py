"""Divides a long text into parts that the default method cuts just as it cuts the whole.

It can at a blank line: that ends a sentence and every open quote, though not a block of fenced code.
"""

from __future__ import annotations

from collections.abc import Iterator

from punctum.readers.errors import InputError
from punctum.segmenter import Segmenter

_BLANK_LINES = ("\n\n", "\n\r\n")
_FENCE = "```"
# Further than the method looks for the end of a fence, and than its window reaches.
_FENCE_REACH = 8192
_WINDOW_REACH = 2048


class Divider:
    """Yields the parts of a text, each as pieces that must be used up before the next part is asked for."""

    def __init__(self, pieces: Iterator[str], segmenter: Segmenter, size: int) -> None:
        self._pieces = _at_least(2 * _FENCE_REACH, pieces)
        self._segmenter = segmenter
        self._size = size
        self._next_start: str | None = ""

    def __iter__(self) -> Iterator[Iterator[str]]:
        while self._next_start is not None:
            start, self._next_start = self._next_start, None
            yield self._part(start)

    def _part(self, start: str) -> Iterator[str]:
        yield start
        length = len(start)
        for piece in self._pieces:
            length += len(piece)
            if length >= self._size and (seam := find_seam(piece, self._segmenter)):
                self._next_start = piece[seam:]
                yield piece[:seam]
                return
            yield piece


def find_seam(text: str, segmenter: Segmenter) -> int | None:
    """Return an offset at which a text can be divided, wherever in that text `text` lies."""
    for blank_line in _BLANK_LINES:
        found = text.find(blank_line, _FENCE_REACH, -_WINDOW_REACH)
        if found >= 0 and text.find(_FENCE, found - _FENCE_REACH, found) < 0:
            seam = found + len(blank_line)
            if are_independent(
                text[seam - _WINDOW_REACH : seam], text[seam : seam + _WINDOW_REACH], segmenter
            ):
                return seam
    return None


def are_independent(before: str, after: str, segmenter: Segmenter) -> bool:
    """Tell whether no decision changes when the method cannot see from one text into the other."""
    first = segmenter.sentences(before)
    return bool(first) and first + segmenter.sentences(after) == segmenter.sentences(before + after)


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
