"""What a corpus shows about the strings that end in a period."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import chain, pairwise
from typing import NamedTuple

from punctum.classic.grefenstette.tokenizer import ENGLISH, first_letter
from punctum.classic.scanning import composed

_MOST_TIMES_FOR_A_NAME = 2


class Corpus(NamedTuple):
    """Sets of strings, each without its final period."""

    # Seen with no period.
    bare: frozenset[str]
    # Seen with a period more than twice.
    frequent: frozenset[str]
    # Seen with a period, and then a token that `suggests_abbreviation`.
    likely: frozenset[str]
    # Seen with a period, and then a token that `proves_abbreviation`.
    known: frozenset[str]


def proves_abbreviation(following: str) -> bool:
    """Step 1: the token after the period is a comma or a semicolon, or begins in lower case."""
    return following[:1].islower() or following in (",", ";")


def suggests_abbreviation(following: str) -> bool:
    """The corpus filter's looser test of the token after the period."""
    first = following[:1]
    is_capitalized_with_period = first.isupper() and following.endswith(".")
    return proves_abbreviation(following) or first == "?" or first.isdecimal() or is_capitalized_with_period


def study(texts: Iterable[str]) -> Corpus:
    """Gather the facts from the texts of a corpus."""
    bare, likely, known = set(), set(), set()
    counts: Counter[str] = Counter()
    for text in texts:
        for token, after in pairwise(chain(ENGLISH.finditer(text), [None])):
            if token is None or not first_letter(token[0]):
                continue
            string = composed(token["string"] or token[0])
            if not token["period"]:
                bare.add(string)
                continue
            counts[string] += 1
            if after and suggests_abbreviation(after[0]):
                likely.add(string)
            if after and proves_abbreviation(after[0]):
                known.add(string)
    frequent = (string for string, count in counts.items() if count > _MOST_TIMES_FOR_A_NAME)
    return Corpus(frozenset(bare), frozenset(frequent), frozenset(likely), frozenset(known))
