"""The part of a text that output still refers to, and its offsets in other units."""

from __future__ import annotations

from collections.abc import Callable

from punctum.buffer import TextBuffer
from punctum.kernel.base import Spans
from punctum.kernel.json_lines import in_code_units

UNITS = ("chars", "utf8", "utf16")


def length_in(unit: str, text: str) -> int:
    if unit == "chars" or text.isascii():
        return len(text)
    if unit == "utf8":
        return len(text.encode("utf-8", "surrogatepass"))
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def spans_in(unit: str, text: str, spans: Spans) -> Spans:
    return (
        spans if unit == "chars" or text.isascii() else in_code_units(text, spans, 1 if unit == "utf8" else 2)
    )


def converter(unit: str, text: str) -> Callable[[int], int]:
    window = SourceWindow(unit)
    window.append(text)
    return window.convert


class SourceWindow:
    """Holds a text as it arrives. Converted offsets count in `unit`, from `origin`."""

    def __init__(self, unit: str = "chars", origin: int = 0) -> None:
        self._unit = unit
        self._text = TextBuffer()
        self._offset = 0
        self._converted = origin

    @property
    def end(self) -> int:
        return self._text.end

    def append(self, piece: str) -> None:
        self._text.append(piece)

    def between(self, start: int, end: int) -> str:
        return self._text.slice(start, end)

    def convert(self, offset: int) -> int:
        """Return `offset` in the unit. This takes as long as the way from the offset before."""
        if self._unit == "chars":
            return self._converted + offset
        if offset >= self._offset:
            self._converted += length_in(self._unit, self.between(self._offset, offset))
        else:
            self._converted -= length_in(self._unit, self.between(offset, self._offset))
        self._offset = offset
        return self._converted

    def forget(self, before: int) -> None:
        self.convert(before)
        self._text.take(before)
