"""Finds the abbreviations of raw text, without labels.

As in Kiss and Strunk (2006), an abbreviation is a short word that is tied to its period. What follows the
period then shows whether it also ends sentences.
"""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from punctum.kernel.base import WordTable
from punctum.kernel.sentences import FIELDS
from punctum.languages.codes import canonical_code
from punctum.model.file import ModelFile, pack_sections
from punctum.model.knowledge import load_knowledge, pack_learned, sections_of, word_lists

# A word with its inner periods; its own period, if single; and the word or sign after that.
_WORD = re.compile(
    r"(?<![\w'’.@/])([^\W\d_]{1,14}(?:[.'’][^\W\d_]{1,4}){0,5})(?![\w@])"
    r"(?:(\.)(?![.\w])(?=(\s{0,40})([^\W\d_]{1,30}\.?|.?)))?"
)
_COMMON_WORD = 1  # see statistics.py
_BLOCK = 1 << 20
_CONTEXT = 100
_MOST_WORDS = 1_000_000


class Learned(NamedTuple):
    abbreviations: list[str]
    data: bytes


class _Evidence:
    """For each word: how often it stands bare, with a period, and with a period before what."""

    def __init__(self, openers: set[str], words: bytes) -> None:
        self.openers = openers
        self.known = WordTable()
        self.known.add_packed(words)
        self.bare: Counter[str] = Counter()
        self.dotted: Counter[str] = Counter()
        self.going_on: Counter[str] = Counter()  # lower case, a digit or a comma follows
        self.ending: Counter[str] = Counter()  # an opener or a new paragraph follows

    def count(self, matches: Iterable[re.Match[str]]) -> None:
        for match in matches:
            word, period, gap, following = match.groups()
            if not period:
                self.bare[word] += 1
                continue
            self.dotted[word] += 1
            if gap.count("\n") > 1 or not following:
                self.ending[word] += 1
            elif following[0].islower() or following[0].isdigit() or following in ",;:§¶":
                self.going_on[word] += "\n" not in gap
            elif following.lower() in self.openers:
                self.ending[word] += 1
        # A large corpus has endless rare words; forgetting those seen least bounds the memory.
        if len(self.bare) + len(self.dotted) > _MOST_WORDS:
            for counter in (self.bare, self.dotted, self.going_on, self.ending):
                kept = counter.most_common(_MOST_WORDS // 4)
                counter.clear()
                counter.update(dict(kept))

    def usual_going_on(self) -> float:
        """How often text seems to go on after an ordinary word's period: always, if it has no capitals."""
        words = [
            word for word, dotted in self.dotted.items() if self.bare[word] > dotted or self.is_known(word)
        ]
        return sum(self.going_on[word] for word in words) / (sum(self.dotted[word] for word in words) + 5)

    def is_known(self, word: str) -> bool:
        """Whether the model has often seen this word without a period."""
        return self.known.facts(word) >> FIELDS["period"] & 7 == _COMMON_WORD

    def classify(self, word: str, usual_going_on: float) -> str | None:
        """Return "firm" for an abbreviation that ends no sentence, "may" for one that does, else nothing."""
        dotted, going_on = self.dotted[word], self.going_on[word]
        bare = self.bare[word] + (self.bare[word.capitalize()] if word.islower() else 0)
        letters = len(word.replace(".", ""))
        if dotted < 2 or dotted < 3 * bare or (word.isupper() and (letters == 1 or "." in word)):
            return None  # Initials are known by their shape.
        goes_on = going_on >= 2 and going_on / dotted > max(0.3, 1.5 * usual_going_on)
        leads_names = self.never_ends(word) and 2 * going_on < dotted and letters <= min(dotted, 8)
        if not goes_on and not (
            leads_names and (word.istitle() or (word.islower() and not self.is_known(word)))
        ):
            return None
        return "firm" if self.never_ends(word) and "." not in word else "may"

    def reclassify(self, word: str) -> str | None:
        """Return how this corpus uses a listed abbreviation before a capital, if that is clear."""
        before_capital = self.dotted[word] - self.going_on[word]
        if before_capital < 4 or self.dotted[word] < 3 * self.bare[word] or "." in word:
            return None
        if 10 * self.ending[word] < before_capital:
            return "firm"
        return "last" if 2 * self.ending[word] > before_capital else None

    def never_ends(self, word: str) -> bool:
        return self.dotted[word] >= 4 and 10 * self.ending[word] < self.dotted[word]


def learn(pieces: Iterable[str], lang: str, base: str | os.PathLike[str] | None = None) -> Learned:
    """Return the abbreviations that the lists of `lang` lack or leave in doubt, and a model file of them."""
    lang = canonical_code(lang)
    knowledge, lists = load_knowledge(lang, base), word_lists(lang)
    listed = {
        entry: name
        for sections in lists
        for name in ("number", "may", "never")
        for entry in sections.get(name, ())
    }
    evidence = _Evidence(
        {word for sections in lists for word in sections.get("openers", ())}, knowledge.words
    )
    for matches in _matches_by_block(pieces):
        evidence.count(matches)
    usual = evidence.usual_going_on()
    found = []
    for word in sorted(evidence.dotted):
        entry = word + "."
        bare_entry = re.split("['’]", entry)[-1]  # the "art." of "l'art."
        listing = listed.get(entry) or listed.get(entry.lower()) or listed.get(bare_entry)
        if kind := (
            listing == "may" and evidence.reclassify(word) if listing else evidence.classify(word, usual)
        ):
            knowledge.learned.setdefault(kind, []).append(entry)
            found.append(entry)
    if base is not None and "shared/weights" in ModelFile(base):
        return Learned(found, pack_sections(sections_of(knowledge, lang)))
    return Learned(found, pack_sections({"abbreviations": pack_learned(knowledge.learned)}))


def _matches_by_block(pieces: Iterable[str]) -> Iterator[Iterator[re.Match[str]]]:
    """Each word is matched once, with the text to both sides of it, however the pieces are cut."""
    held: list[str] = []
    size = start = 0
    for piece in pieces:
        held.append(piece)
        size += len(piece)
        if size >= _BLOCK:
            text = "".join(held)
            yield _matches_between(text, start, len(text) - 2 * _CONTEXT)
            held, size, start = [text[-3 * _CONTEXT :]], 0, _CONTEXT
    text = "".join(held)
    yield _matches_between(text, start, len(text))


def _matches_between(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    return (match for match in _WORD.finditer(text) if start <= match.start() < end)
