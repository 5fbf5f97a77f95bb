"""Holds the text of a stream until its sentences are known."""

from __future__ import annotations


class TextBuffer:
    """The text from offset `start` to `end` of a stream. Appending does not copy what is held."""

    def __init__(self) -> None:
        self.start = 0
        self.end = 0
        self._origin = 0  # the offset of `_text`, which may begin before `start`
        self._text = ""
        self._appended: list[str] = []

    def append(self, piece: str) -> None:
        self._appended.append(piece)
        self.end += len(piece)

    def slice(self, start: int, end: int) -> str:
        """Return what is held of the text from `start` to `end`."""
        start = max(start, self.start)
        end = max(start, end)
        if self._appended and end > self._origin + len(self._text):
            self._text = "".join([self._text[self.start - self._origin :], *self._appended])
            self._origin, self._appended = self.start, []
        return self._text[start - self._origin : end - self._origin]

    def peek(self) -> str:
        return self.slice(self.start, self.end)

    def take(self, end: int) -> str:
        """Remove and return the text before `end`."""
        text = self.slice(self.start, end)
        self.start += len(text)
        return text

    def drop(self, end: int) -> None:
        """Remove the text before `end`, without copying it."""
        self.slice(end, end)  # What was appended is joined from `start`.
        self.start = max(self.start, min(end, self.end))
