"""Tells a word's own hyphen from the typesetter's, by the text so far and the language's lists."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

from punctum.filters.protocols import Replace
from punctum.filters.words import HYPHENS, WORD_CHARACTERS, WordLists, fold

SOFT_HYPHEN = "\xad"
COMPOUND_CHARACTERS = f"{WORD_CHARACTERS}\\{HYPHENS}{SOFT_HYPHEN}"

_LONGEST_WORD = 64
_ADDRESS_REACH = 200
_MOST_WORDS = 200_000  # About 20 MB, so that a stream's memory has a bound.
_SHORTEST_FREE_PART = 3

# Polish and Portuguese typesetters repeat a word's own hyphen on the next line.
_BREAK = re.compile(
    rf"[{HYPHENS}{SOFT_HYPHEN}](?<=[{WORD_CHARACTERS}].)[ \t\xa0]*(?:\r\n?|\n)[ \t\xa0\f]*"
    rf"(?P<repeated>[{HYPHENS}])?(?=[^\W_])"
)
# An address up to the hyphen in question. It may have been broken before.
_ADDRESS = re.compile(r"(?:://|\bwww\.|\w@)(?:\S|(?<=-)\s+(?!\s))*\Z")
_COMPOUND = re.compile(rf"[{WORD_CHARACTERS}][{COMPOUND_CHARACTERS}]{{0,{_LONGEST_WORD}}}")


class HyphenLists:
    """A language's data on hyphens; `data/und/filters.txt` explains each list."""

    def __init__(self, lang: str) -> None:
        lists = WordLists(lang)
        self.compounds = lists["hyphenated"]
        self.solid = lists["solid"]
        self.first_parts = lists["first_parts"]
        self.last_parts = lists["last_parts"]
        self.prefixes = lists["prefixes"]
        self.name_prefixes = lists["name_prefixes"]
        self.endings = lists["endings"]
        self.conjunctions = lists["conjunctions"]


class InformedRule:
    """Reads one text in order, and remembers how it spells its words."""

    def __init__(self, lists: HyphenLists) -> None:
        self._lists = lists
        # Words, the parts of compounds, and each two neighbouring parts with their hyphen.
        self._seen: set[str] = set()
        self._tail = ""  # the end of the earlier stretches

    def deletions(self, text: str) -> Iterator[Replace]:
        learned = 0
        for gap in _BREAK.finditer(text):
            start, end = gap.span()
            before = _compound_at(text[max(start - _LONGEST_WORD, 0) : start][::-1])[::-1]
            after = _compound_at(text[end : end + _LONGEST_WORD])
            self._learn(text, learned, start - len(before))
            learned = end + len(after)
            if text[start] == SOFT_HYPHEN and not gap["repeated"]:
                yield Replace(start, end)
            elif gap["repeated"]:
                yield Replace(start, end - 1)
            elif self._is_in_address(text, start):
                yield Replace(start + 1, end)
            elif not self._is_suspended(fold(before), fold(after)):
                yield Replace(start + self._keeps_hyphen(before, after), end)
        self._learn(text, learned, len(text))
        self._tail = self._before(text, len(text))

    def _before(self, text: str, end: int) -> str:
        return (self._tail + text[max(end - _ADDRESS_REACH, 0) : end])[-_ADDRESS_REACH:]

    def _is_in_address(self, text: str, hyphen: int) -> bool:
        return bool(_ADDRESS.search(self._before(text, hyphen)))

    def _learn(self, text: str, start: int, end: int) -> None:
        seen = self._seen
        for match in _COMPOUND.finditer(text, start, end):
            if len(seen) >= _MOST_WORDS:
                return
            word = fold(match[0]).replace(SOFT_HYPHEN, "")
            if "-" in word:
                parts = word.split("-")
                seen.update(parts, map("-".join, pairwise(parts)))
            else:
                seen.add(word)

    def _is_suspended(self, left: str, right: str) -> bool:
        """Tell whether the hyphen waits for a later word, as in "pre- and post-war"."""
        lists = self._lists
        if right not in lists.conjunctions or left + right in self._seen or left + right in lists.solid:
            return False
        can_wait = left in lists.first_parts or left in lists.prefixes or left[-1].isdigit()
        return can_wait or right not in lists.endings

    def _keeps_hyphen(self, before: str, after: str) -> bool:
        """Ask the text so far, then the lists of whole words, then the capitals, then the two parts."""
        left, right = fold(before).rpartition("-")[2], fold(after).partition("-")[0]
        if left[-1].isdigit() or right[0].isdigit():
            return True
        for solid, hyphenated in (self._seen, self._seen), (self._lists.solid, self._lists.compounds):
            if left + right in solid:
                return False
            if f"{left}-{right}" in hyphenated:
                return True
        if after[0].isupper() and not before.isupper():
            return left not in self._lists.name_prefixes  # anti-Nazi, but McCoy
        if before.isupper() and after[0].islower():
            return True  # NATO-led
        return self._are_two_words(left, right, in_chain="-" in fold(before + after))

    def _are_two_words(self, left: str, right: str, in_chain: bool) -> bool:
        lists, seen = self._lists, self._seen
        if in_chain and left in seen and right in seen:
            return True
        if right in lists.endings:
            return False
        if left in lists.first_parts or right in lists.last_parts:
            return True
        are_long = min(len(left), len(right)) >= _SHORTEST_FREE_PART
        return are_long and left in seen and right in seen and left not in lists.prefixes


def _compound_at(text: str) -> str:
    match = _COMPOUND.match(text)
    assert match
    return match[0]
