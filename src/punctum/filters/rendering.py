"""What a built-in text filter makes of a text: flat arrays, so that no stage needs an object per edit."""

from __future__ import annotations

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple, Protocol


class BlockKind(IntEnum):
    PARAGRAPH = 0
    HEADING = 1  # its level is 1 for the outermost
    ITEM = 2  # the first paragraph of a list item
    CODE = 3
    ROW = 4  # of a table; its level is its number of cells, and the CELL blocks follow it
    CELL = 5  # an empty one has no width


BLOCK_FIELDS = 6


class Rendering(NamedTuple):
    """The filtered `text`, and how it relates to its source. Each sequence is an ordered `array("q")`.

    Attributes:
        replacements: source start, source end, start and end, for each range whose length changed.
        boundaries: the offsets in `text` at which a sentence must end.
        protected: start and end of each range of `text` in which none may.
        blocks: kind, level, start, end, source start and source end of each block, syntax included.
        wraps: the offsets of spaces in `text` that stand for line breaks, as the method is to see them.
    """

    text: str
    replacements: Sequence[int]
    boundaries: Sequence[int]
    protected: Sequence[int]
    blocks: Sequence[int]
    wraps: Sequence[int] = ()


class Renderer(Protocol):
    """Filters a text that arrives in pieces.

    Each call returns the next stretch that no later text can change; joined, these are the rendering of the
    whole. Offsets count from the start of the stream. A boundary is reported as soon as it is known, and a
    protected range no later than the text that it covers, in touching parts if need be.
    """

    def feed(self, piece: str) -> Rendering: ...

    def close(self) -> Rendering: ...
