"""Scores any spans against gold ones, as the CoNLL 2018 shared task does: white space is ignored."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Spans = Iterable[Sequence[int]]

_SPACE = re.compile(r"\s")
_FINAL_PERIOD = re.compile(r"""\.["'”’“‘»«›‹)\]}」』）]*(?!\S)""")


@dataclass(frozen=True)
class Score:
    """Counts of spans, which add up over documents. The shares run from 0 to 1."""

    right: int = 0
    found: int = 0
    gold: int = 0

    def __add__(self, other: Score) -> Score:
        return Score(self.right + other.right, self.found + other.found, self.gold + other.gold)

    @property
    def precision(self) -> float:
        return _share(self.right, self.found)

    @property
    def recall(self) -> float:
        return _share(self.right, self.gold)

    @property
    def f1(self) -> float:
        return _share(2 * self.right, self.found + self.gold)


@dataclass(frozen=True)
class PeriodScore:
    """Counts of the words that end in a period, which add up over documents."""

    wrong: int = 0
    periods: int = 0

    def __add__(self, other: PeriodScore) -> PeriodScore:
        return PeriodScore(self.wrong + other.wrong, self.periods + other.periods)

    @property
    def error_rate(self) -> float:
        return _share(self.wrong, self.periods)


class Mistake(NamedTuple):
    """A place where only the result ("extra") or only the gold ("missed") ends a span."""

    offset: int
    kind: Literal["extra", "missed"]


def score_spans(text: str, gold: Spans, found: Spans) -> Score:
    """Count the spans of `text`, sentences or tokens, that are right at both ends."""
    spaces = [match.start() for match in _SPACE.finditer(text)]
    expected, given = _without_spaces(gold, spaces), _without_spaces(found, spaces)
    return Score(len(set(expected) & set(given)), len(given), len(expected))


def score_periods(text: str, gold: Spans, found: Spans) -> PeriodScore:
    """Count the words that end in a period, closers aside, and those where just one side ends a sentence."""
    disputed = _ends(text, gold) ^ _ends(text, found)
    periods = [match.end() for match in _FINAL_PERIOD.finditer(text)]
    return PeriodScore(len(disputed.intersection(periods)), len(periods))


def list_mistakes(text: str, gold: Spans, found: Spans) -> list[Mistake]:
    """Return, in order, the places where just one side ends a span."""
    expected, given = _ends(text, gold), _ends(text, found)
    return [Mistake(end, "missed" if end in expected else "extra") for end in sorted(expected ^ given)]


def _without_spaces(spans: Spans, spaces: list[int]) -> list[tuple[int, int]]:
    moved = ((start - bisect_left(spaces, start), end - bisect_left(spaces, end)) for start, end in spans)
    return [(start, end) for start, end in moved if start < end]


def _ends(text: str, spans: Spans) -> set[int]:
    return {start + length for start, end in spans if (length := len(text[start:end].rstrip()))}


def _share(part: int, whole: int) -> float:
    return part / whole if whole else 0.0
