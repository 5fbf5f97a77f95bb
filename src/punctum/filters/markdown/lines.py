"""A cursor over the start of one line, where Markdown counts columns and tabs reach to a multiple of four."""

from __future__ import annotations

import re
from collections.abc import Iterator

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n)?")
_TAB = 4


class Line:
    """`position` is the next character that is not blank, and `indent` the unused columns before it."""

    __slots__ = ("_column", "_text", "end", "indent", "next_start", "position")

    def __init__(self, text: str, start: int, end: int, next_start: int) -> None:
        self._text = text
        self._column = 0
        self.position = start
        self.end = end
        self.next_start = next_start
        self.indent = 0
        self.advance(0)

    @property
    def is_blank(self) -> bool:
        return self.position == self.end

    @property
    def first(self) -> str:
        return "" if self.position == self.end else self._text[self.position]

    def match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self._text, self.position, self.end)

    def advance(self, length: int) -> None:
        """Pass a marker of `length` characters, and measure the indent after it."""
        text, position = self._text, self.position + length
        column = marker_end = self._column + length
        while position < self.end and text[position] in " \t":
            column += 1 if text[position] == " " else _TAB - column % _TAB
            position += 1
        self.position, self._column, self.indent = position, column, column - marker_end

    def outdent(self, columns: int) -> None:
        self.indent = max(self.indent - columns, 0)

    def indented_start(self) -> int:
        """Return where the line begins if its unused indent is kept."""
        start, columns = self.position, self.indent
        while columns > 0 and start and self._text[start - 1] in " \t":
            start -= 1
            columns -= 1 if self._text[start] == " " else _TAB
        return start


def read_lines(text: str, start: int) -> Iterator[Line]:
    for match in _LINE.finditer(text, start):
        if match[0]:
            yield Line(text, match.start(), match.end(1), match.end())
