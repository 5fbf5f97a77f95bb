"""Fits the word scorer's weights: an averaged structured perceptron with a margin."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

_EPOCHS = 10
_MARGIN = 10  # by which each true split or join must win
_CERTAIN = 1 << 20


class Unit(NamedTuple):
    """A character or a run of them, with the indexes of the weights that the kernel adds up."""

    starts_word: bool
    of_split: Sequence[int]  # for a split before it; empty if that is certain
    of_single: Sequence[int]  # for it as a word
    of_pair: Sequence[int]  # for it and the one before as a word


def fit_weights(sentences: Sequence[Sequence[Unit]], size: int) -> bytes:
    """Return `size` signed bytes. The same sentences give the same bytes."""
    weights = [0] * size
    timed_changes: defaultdict[int, int] = defaultdict(int)
    order, shuffle = list(sentences), random.Random(0).shuffle
    step = 0
    for _ in range(_EPOCHS):
        shuffle(order)
        for units in order:
            step += 1
            truth = {*pairwise([*(gap for gap, unit in enumerate(units) if unit.starts_word), len(units)])}
            for word in truth.symmetric_difference(_best_rival(units, weights)):
                change = 1 if word in truth else -1
                for index in _features(units, *word):
                    weights[index] += change
                    timed_changes[index] += step * change
    return _quantised({index: weights[index] - timed / step for index, timed in timed_changes.items()}, size)


def _quantised(weights: dict[int, float], size: int) -> bytes:
    table = bytearray(size)
    scale = 127 / (max(map(abs, weights.values()), default=0) or 1)
    for index, weight in weights.items():
        table[index] = round(weight * scale) % 256
    return bytes(table)


def _best_rival(units: Sequence[Unit], weights: list[int]) -> Iterator[tuple[int, int]]:
    """Choose words as the kernel does, but with the margin given to each wrong split or join."""
    weight_of = weights.__getitem__
    word_starts, best = [0], 0
    last = longer = (-_CERTAIN, 0)  # the score up to a gap, and that gap
    for gap, (starts_word, of_split, of_single, of_pair) in enumerate(units):
        handicap = -_MARGIN if starts_word else _MARGIN
        here = best + (sum(map(weight_of, of_split)) + handicap if of_split else _CERTAIN)
        single = (here + sum(map(weight_of, of_single)), gap)
        best, start = max(single, (last[0] + sum(map(weight_of, of_pair)), last[1]), longer)
        word_starts.append(start)
        last, longer = (here, gap), max(longer, last)
    end = len(units)
    while end:
        yield word_starts[end], end
        end = word_starts[end]


def _features(units: Sequence[Unit], start: int, end: int) -> list[int]:
    of_length = {1: units[start].of_single, 2: units[end - 1].of_pair}
    return [*units[start].of_split, *of_length.get(end - start, ())]
