"""Counts how a corpus uses each word, and sorts the counts into the classes that the kernel reads."""

from __future__ import annotations

import struct
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import repeat
from typing import NamedTuple

from punctum.evaluation.gold import GoldDocument
from punctum.kernel.base import word_key
from punctum.kernel.sentences import FIELDS, find_words

_LONGEST_SINGLETON = 5
_OPENING_SIGNS = frozenset('.!?…:"“„«»‘(-–—\n')


class Usage(NamedTuple):
    total: int
    lower: int
    capitalised_within: int  # a capital that no sentence start or opening sign accounts for
    first: int
    last: int
    with_period: int
    with_inner_period: int


class WordCounts:
    """A counter of word keys for each field of `Usage`."""

    def __init__(self, documents: Iterable[GoldDocument] = ()) -> None:
        self.counters: list[Counter[int]] = [Counter() for _ in Usage._fields]
        self.short: set[int] = set()
        self.caseless: set[int] = set()
        for document in documents:
            for start, end in document.sentences:
                self._count(document.text[start:end])

    def _count(self, sentence: str) -> None:
        total, lower, capitalised_within, first, last, with_period, with_inner_period = self.counters
        spans = list(find_words(sentence))
        for start, end in spans:
            initial = sentence[start]
            # Pairs of Han or kana are no words, and their counts would only fill the cache.
            if not initial.isalpha() or "\u3040" <= initial <= "\u9fff":
                continue
            key = word_key(sentence[start:end])
            total[key] += 1
            if end - start <= _LONGEST_SINGLETON:
                self.short.add(key)
            if not initial.isupper() and not initial.islower():
                self.caseless.add(key)
            if start == spans[0][0]:
                first[key] += not initial.islower()
            elif initial.islower():
                lower[key] += 1
            elif initial.isupper() and _OPENING_SIGNS.isdisjoint(sentence[max(start - 2, 0) : start]):
                capitalised_within[key] += 1
            is_last = end == spans[-1][1]
            last[key] += is_last
            if sentence[end : end + 1] == "." and sentence[end : end + 2] != "..":
                with_period[key] += 1
                # Some gold "sentences" hold two, so a long word before a capital proves nothing.
                may_be_end = end - start > 4 and not sentence[end + 1 : end + 3].islower()
                with_inner_period[key] += not is_last and not may_be_end


def pack_counts(parts: Sequence[WordCounts], keeps_singletons: bool) -> bytes:
    """Return the sum of `parts`, as the records that `WordTable.add_packed` reads."""
    totals: Counter[int] = Counter()
    for part in parts:
        totals.update(part.counters[0])
    short = set().union(*(part.short for part in parts))
    caseless = set().union(*(part.caseless for part in parts))
    keys = sorted(key for key, total in totals.items() if total > 1 or keeps_singletons or key in short)
    columns = [
        map(sum, zip(*(map(counter.get, keys, repeat(0)) for counter in counters), strict=True))
        for counters in zip(*(part.counters for part in parts), strict=True)
    ]
    facts = map(_facts, zip(*columns, strict=True), map(caseless.__contains__, keys))
    return b"".join(map(struct.Struct("<IH").pack, keys, facts))


@cache
def _facts(counts: tuple[int, ...], is_caseless: bool) -> int:
    usage = Usage(*counts)
    return (
        _period_class(usage) << FIELDS["period"]
        | _case_class(usage) << FIELDS["case"]
        | _start_class(usage, is_caseless) << FIELDS["start"]
        | _end_class(usage) << FIELDS["end"]
    )


def _period_class(usage: Usage) -> int:
    """1 a common word, 2 a rare one, 3 seen only at ends, 4 sometimes an abbreviation, 5 and 6 mostly so."""
    bare = usage.total - usage.with_period
    if usage.with_inner_period and usage.with_period > bare:
        return 6 if usage.with_inner_period >= 3 else 5
    if 12 * usage.with_inner_period > usage.total:
        return 4
    return 1 if bare >= 3 else 2 if bare else 3


def _case_class(usage: Usage) -> int:
    """1 and 2 a name, 3 either, 4 to 6 a word in lower case; the higher of a kind has more evidence."""
    lower, capitalised = usage.lower, usage.capitalised_within
    if not lower and not capitalised:
        return 0
    if 5 * lower < capitalised:
        return 2 if capitalised >= 3 else 1
    if lower < 3 * capitalised:
        return 3
    return 6 if lower >= 20 and lower > 20 * capitalised else 5 if lower >= 3 else 4


def _start_class(usage: Usage, is_caseless: bool) -> int:
    """0 never first; 1 to 6, the more surely its capital, or without case the word itself, marks a start."""
    if not usage.first:
        return 0
    share = usage.first / (usage.first + usage.capitalised_within)
    if is_caseless:
        share = min(1.0, 2.5 * usage.first / usage.total)
    if share < 0.7:
        return 1 if share < 0.3 else 2
    if usage.first >= 15 and share > 0.95:
        return 6
    return 5 if usage.first >= 5 and share > 0.8 else 4 if usage.first >= 2 else 3


def _end_class(usage: Usage) -> int:
    """0 too rare to tell; 1 to 6, the more often it stands last."""
    if usage.total >= 40 and usage.last < 0.005 * usage.total:
        return 1
    if not usage.last:
        return 2 if usage.total >= 8 else 0
    share = usage.last / usage.total
    return 3 if share < 0.04 else 4 if share < 0.15 else 5 if share < 0.5 or usage.total < 3 else 6
