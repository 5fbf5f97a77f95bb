"""Gives the kernel's scanner the form of the `Scanner` protocol."""

from __future__ import annotations

from punctum.kernel.base import Spans
from punctum.kernel.results import probability
from punctum.kernel.sentences import Scanner
from punctum.method import Segment, Tokenize


class ModelScanner:
    def __init__(self, scanner: Scanner, tokenize: Tokenize) -> None:
        self._scanner = scanner
        self._tokenize = tokenize

    @property
    def decided(self) -> int:
        """An offset up to which every sentence end has been returned."""
        return self._scanner.decided

    def feed(self, piece: str) -> list[Segment]:
        return self._segments(self._scanner.feed(piece))

    def close(self) -> list[Segment]:
        return self._segments(self._scanner.feed("", True))

    def _segments(self, spans: Spans) -> list[Segment]:
        return [
            Segment(start, end, self._tokenize, probability(score)) for start, end, score in spans.tagged()
        ]
