"""Turns punctuated text into endless batches of words, with most of its punctuation and capitals removed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from punctum.kernel.unpunctuated import SHAPES, UNKNOWN_ROW, word_features

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

_CAPITAL, _PAUSE, _STOP = SHAPES["capitalised"], SHAPES["pause"], SHAPES["stop"]
_MOST_WORDS, _MOST_SUFFIXES = 12_000, 1_500
_HELD_OUT_EVERY = 30
# On average. Each run is read as a paragraph: joining two would make a boundary that is too easy to find.
_SENTENCES_IN_RUN = 20
_SENTENCES_IN_STYLE = 15
# Its share; the chance that a full stop and a comma are kept; whether names and first words keep capitals.
_STYLES = np.array(
    [
        (0.82, 0.0, 0.0, False, False),
        (0.03, 0.0, 0.0, True, False),
        (0.03, 0.0, 0.0, True, True),
        (0.09, 1.0, 1.0, True, True),
        (0.01, 0.3, 0.4, True, False),
        (0.02, 0.4, 0.4, False, False),
    ]
)


class Lesson(NamedTuple):
    """A punctuated text, where its sentences end, and how often it is read in one pass over all."""

    text: str
    ends: Sequence[int]
    weight: float = 1.0
    origin: int | None = None  # its place in the source, if another lesson is a variant of the same text


class Batch(NamedTuple):
    rows: Integers  # for each word: that of itself, of its suffix and of its shape
    paragraphs: Integers
    is_end: Flags
    is_pause: Flags


class Corpus:
    """All words in arrays. `keys` lists the known words and suffixes, those of `known` first."""

    def __init__(self, lessons: Sequence[Lesson], known: Sequence[int] = ()) -> None:
        tables = [_read(lesson) for lesson in lessons]
        words, suffixes, self._shapes, is_end = np.concatenate([np.empty((0, 4), np.int64), *tables]).T
        self._is_end = is_end.astype(bool)
        self._stops = np.flatnonzero(is_end) + 1
        self._starts = np.r_[0, self._stops][:-1]
        counts = [table[:, 3].sum() for table in tables]
        self._weights = np.repeat([lesson.weight for lesson in lessons], counts)
        self._is_held_out = _held_out(lessons, counts)
        self.sentence_count = len(self._stops)
        weights = np.repeat(self._weights * ~self._is_held_out, self._stops - self._starts)
        self.size = int(weights.sum())
        self.keys = _vocabulary(words, suffixes, weights, known)
        self.word_rows = _rows(self.keys, words, UNKNOWN_ROW)
        self._suffix_rows = _rows(self.keys, suffixes, UNKNOWN_ROW + 1)
        self.row_count = UNKNOWN_ROW + 2 + len(self.keys)
        self.frequencies = np.bincount(self.word_rows, weights, self.row_count)
        capitals = (self._shapes & _CAPITAL) * 2.0 - 1
        capitals[self._starts] = 0
        self._is_name = np.bincount(self.word_rows, capitals, self.row_count) > 0

    def batches(self, size: int, random: np.random.Generator) -> Iterator[Batch]:
        # Rare words are hidden more often, as another domain will have other ones.
        hiding = 0.02 + 0.4 * 30 / (30 + self.frequencies)
        while True:
            sentences = self._shuffled(random)
            styles = _STYLES[random.choice(len(_STYLES), len(sentences), p=_STYLES[:, 0])]
            styles = styles[_groups(len(sentences), _SENTENCES_IN_STYLE, random)]
            paragraphs = np.cumsum(np.diff(sentences, prepend=0) != 1)
            whole = self._batch(sentences, styles, paragraphs, random)
            whole.rows[random.random(len(whole.rows)) < hiding[whole.rows[:, 0]], 0] = UNKNOWN_ROW
            for start in range(0, len(whole.rows), size):
                yield Batch._make(column[start : start + size] for column in whole)

    def held_out(self) -> Batch:
        """Return the sentences that no batch has, with neither punctuation nor capitals."""
        sentences = np.flatnonzero(self._is_held_out)
        zeros = np.zeros_like(sentences)
        return self._batch(sentences, _STYLES[zeros], zeros, np.random.default_rng(0))

    def _shuffled(self, random: np.random.Generator) -> Integers:
        chosen, order = [], []
        for copy in range(int(np.ceil(self._weights.max()))):
            runs = _groups(self.sentence_count, _SENTENCES_IN_RUN, random)
            is_kept = (random.random(runs[-1] + 1)[runs] < self._weights - copy) & ~self._is_held_out
            chosen.append(np.flatnonzero(is_kept))
            order.append(random.random(runs[-1] + 1)[runs][is_kept])
        return np.concatenate(chosen)[np.argsort(np.concatenate(order), kind="stable")]

    def _batch(
        self,
        sentences: Integers,
        styles: NDArray[np.float64],
        paragraphs: Integers,
        random: np.random.Generator,
    ) -> Batch:
        lengths = (self._stops - self._starts)[sentences]
        words = ranges(self._starts[sentences], lengths)
        rows, shapes, is_end = self.word_rows[words], self._shapes[words], self._is_end[words]
        _, stops, pauses, names, firsts = np.repeat(styles, lengths, axis=0).T
        keeps_ending = random.random(len(words)) < np.where(is_end, stops, pauses)
        is_bare_first = np.roll(is_end & ~keeps_ending, 1) & (firsts == 0) & ~self._is_name[rows]
        removed = np.where(keeps_ending, 0, _PAUSE | _STOP) | np.where(
            is_bare_first | (names == 0), _CAPITAL, 0
        )
        return Batch(
            np.stack([rows, self._suffix_rows[words], shapes & ~removed], axis=1),
            np.repeat(paragraphs, lengths),
            is_end,
            (shapes & _PAUSE > 0) & ~is_end,
        )


def ranges(starts: Integers, lengths: Integers) -> Integers:
    """Return `lengths[0]` numbers from `starts[0]` on, then those of the next pair, and so on."""
    shifts: Integers = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
    return shifts + np.arange(len(shifts))


def _read(lesson: Lesson) -> Integers:
    """Return each word's key, suffix and shape, and whether it ends a sentence. Lone punctuation goes."""
    ends, keys, suffixes, shapes = np.frombuffer(word_features(lesson.text), np.int64).reshape(-1, 4).T
    is_word = keys != 0
    owners = np.cumsum(is_word) - 1
    table: Integers = np.stack([keys, suffixes, shapes, np.zeros_like(keys)], axis=1)[is_word]
    if len(table):
        lone = ~is_word & (owners >= 0) & (shapes & (_PAUSE | _STOP) > 0)
        table[owners[lone], 2] = table[owners[lone], 2] & _CAPITAL | shapes[lone] & (_PAUSE | _STOP)
        table[owners[np.searchsorted(ends, lesson.ends)], 3] = table[-1, 3] = 1
    return table


def _held_out(lessons: Sequence[Lesson], counts: Sequence[int]) -> Flags:
    """Whole lessons where the caller has numbered them, and else stretches of sentences."""
    stretch = min(max(sum(counts) // (4 * _HELD_OUT_EVERY), 1), 50)
    numbers = np.repeat([-1 if lesson.origin is None else lesson.origin for lesson in lessons], counts)
    numbers = np.where(numbers < 0, np.arange(len(numbers)) // stretch, numbers)
    return np.asarray(numbers % _HELD_OUT_EVERY == 0)


def _groups(count: int, mean_size: int, random: np.random.Generator) -> Integers:
    is_first = random.random(count) < 1 / mean_size
    is_first[:1] = False
    return np.cumsum(is_first)


def _vocabulary(
    words: Integers, suffixes: Integers, weights: NDArray[np.float64], known: Sequence[int]
) -> Integers:
    distinct, firsts, places = np.unique(words, return_index=True, return_inverse=True)
    endings, ending_counts = np.unique(suffixes[firsts], return_counts=True)
    found = [
        *_commonest(distinct, np.bincount(places, weights), _MOST_WORDS),
        *_commonest(endings, ending_counts, _MOST_SUFFIXES),
    ]
    return np.array(list(dict.fromkeys([*known, *found])), np.int64)


def _commonest(keys: Integers, counts: NDArray[np.float64] | Integers, most: int) -> Integers:
    order = np.argsort(-counts, kind="stable")[:most]
    return keys[order[counts[order] >= 2]]


def _rows(keys: Integers, wanted: Integers, unknown: int) -> Integers:
    rows = dict(zip(keys.tolist(), range(UNKNOWN_ROW + 2, UNKNOWN_ROW + 2 + len(keys)), strict=True))
    return np.array([rows.get(key, unknown) for key in wanted.tolist()], np.int64)
