"""Translates offsets between a text and its edited version."""

from __future__ import annotations

from array import array
from bisect import bisect_left, bisect_right


class OffsetMap:
    """Holds four integers for each replacement that changed the length, and nothing for the rest."""

    def __init__(self) -> None:
        self._old_starts = array("q")
        self._old_ends = array("q")
        self._new_starts = array("q")
        self._new_ends = array("q")
        self._growth = 0

    def add(self, start: int, end: int, length: int) -> None:
        """Note that `start:end`, which follows all earlier ranges, became `length` characters."""
        if length == end - start:
            return
        self._old_starts.append(start)
        self._old_ends.append(end)
        self._new_starts.append(start + self._growth)
        self._growth += length - (end - start)
        self._new_ends.append(end + self._growth)

    def old_start(self, start: int) -> int:
        """Return where the source of the character at `start` begins."""
        index = bisect_right(self._new_starts, start) - 1
        if index < 0:
            return start
        beyond = start - self._new_ends[index]
        return self._old_starts[index] if beyond < 0 else self._old_ends[index] + beyond

    def old_end(self, end: int) -> int:
        """Return where the source of the character before `end` ends."""
        index = bisect_left(self._new_starts, end) - 1
        if index < 0:
            return end
        return self._old_ends[index] + max(end - self._new_ends[index], 0)

    def new_offset(self, offset: int) -> int:
        """Return where an old offset has gone. One inside a replacement goes to its end."""
        index = bisect_left(self._old_starts, offset) - 1
        if index < 0:
            return offset
        return self._new_ends[index] + max(offset - self._old_ends[index], 0)


def trimmed(text: str, start: int, end: int) -> tuple[int, int]:
    """Return the span without white space at its ends; it is empty if nothing else is there."""
    while start < end and text[end - 1].isspace():
        end -= 1
    while start < end and text[start].isspace():
        start += 1
    return start, end
