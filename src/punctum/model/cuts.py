"""Turns the kernel's scored spans into the cuts of the `Method` protocol."""

from __future__ import annotations

import math

from punctum.kernel.base import Spans
from punctum.kernel.sentences import SCORE_SCALE, Scanner
from punctum.method import Cut, Tokenize


def probability(score: int) -> float:
    return 1 / (1 + math.exp(min(-score / SCORE_SCALE, 700)))


def score_of(confidence: float) -> int:
    return (
        2**31 - 1
        if confidence >= 1
        else round(SCORE_SCALE * math.log(max(confidence, 1e-300) / (1 - confidence)))
    )


def cuts_of(spans: Spans, tokenize: Tokenize) -> list[Cut]:
    return [Cut(start, end, tokenize, probability(score)) for start, end, score in spans.tagged()]


class CutScanner:
    def __init__(self, scanner: Scanner, tokenize: Tokenize) -> None:
        self._scanner = scanner
        self._tokenize = tokenize

    def feed(self, piece: str) -> list[Cut]:
        return cuts_of(self._scanner.feed(piece), self._tokenize)

    def close(self) -> list[Cut]:
        return cuts_of(self._scanner.feed("", True), self._tokenize)
