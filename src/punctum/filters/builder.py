"""Builds a `Rendering` from the parts of a source that are kept, for the filters written in Python."""

from __future__ import annotations

import re
from array import array

from punctum.filters.rendering import BLOCK_FIELDS, BlockKind, Rendering

# Chinese and Japanese, with their punctuation.
_UNSPACED = re.compile(r"[\u3001-\u30ff\u3400-\u9fff\uff01-\uff9f\U00020000-\U0003ffff]{2}")


def wrap_separator(line: str, following: str) -> str:
    """Return what stands for the line break between two lines of one paragraph."""
    return "" if _UNSPACED.match(line[-1] + following[0]) else " "


class RenderingBuilder:
    """Takes the visible parts of a source, in order. Whatever it is not given is dropped."""

    def __init__(self, source_length: int) -> None:
        self._source_length = source_length
        self._pieces: list[str] = []
        self._length = 0
        self._position = 0  # in the source
        self._separator = ""
        self._open_blocks: list[int] = []  # where each stands in `_blocks`
        self._replacements = array("q")
        self._boundaries = array("q")
        self._protected = array("q")
        self._blocks = array("q")

    def separate(self, separator: str) -> None:
        """Put `separator` in the place of whatever is dropped before the next part."""
        self._separator = separator

    def show(self, start: int, end: int, text: str) -> None:
        """Show `text` for the range `start:end` of the source."""
        self._skip_to(start)
        self._put(end, text)

    def protect_last(self, length: int) -> None:
        """Let no sentence end in the last `length` characters."""
        self._protected.extend((self._length - length, self._length))

    def open_block(self, kind: BlockKind, level: int, start: int) -> None:
        """Begin a block at `start` of the source. One that is not within another begins a sentence."""
        if self._length and not self._open_blocks:
            self._boundaries.append(self._length)
            self._separator = "\n\n"
        self._skip_to(start)
        self._open_blocks.append(len(self._blocks))
        self._blocks.extend((kind, level, self._length, self._length, start, start))

    def close_block(self) -> None:
        block = self._open_blocks.pop()
        self._blocks[block + 3], self._blocks[block + BLOCK_FIELDS - 1] = self._length, self._position

    def finish(self) -> Rendering:
        self._put(self._source_length, "")
        text = "".join(self._pieces)
        return Rendering(text, self._replacements, self._boundaries, self._protected, self._blocks)

    def _skip_to(self, start: int) -> None:
        if self._separator or start > self._position:
            self._put(start, self._separator)
            self._separator = ""

    def _put(self, end: int, text: str) -> None:
        length = self._length + len(text)
        if len(text) != end - self._position:
            self._replacements.extend((self._position, end, self._length, length))
        self._pieces.append(text)
        self._position, self._length = end, length
