"""Holds the unsettled text of a stream."""

from __future__ import annotations


class Backlog:
    """The text of a stream that is in no settled sentence yet, joined only when a sentence needs it."""

    def __init__(self) -> None:
        self.start = 0
        self.end = 0
        self._pieces: list[str] = []

    def append(self, piece: str) -> None:
        self._pieces.append(piece)
        self.end += len(piece)

    def peek(self) -> str:
        text = "".join(self._pieces)
        self._pieces = [text]
        return text

    def take(self, end: int) -> str:
        """Return all the text held, which begins at `start`, and keep only what follows `end`."""
        text = self.peek()
        self._pieces = [text[end - self.start :]]
        self.start = end
        return text
