"""`clitics=True`: makes a token of each clitic, as in `do n't`, `l' addition` and `va -t-il`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate, pairwise

from punctum.document import Token
from punctum.filters.recut import Span, recut
from punctum.filters.words import APOSTROPHES, HYPHENS, WORD_CHARACTERS, WordLists, fold

_MOST_CLITICS = 6  # of one word
_LONGEST_CLITIC = 12
# Words are found in the text, not among the tokens, because some methods have already cut them up.
_WORD = re.compile(
    rf"[{WORD_CHARACTERS}]+(?:(?:\.?[{APOSTROPHES}]|[{HYPHENS}])[{WORD_CHARACTERS}]+)*[{APOSTROPHES}]?"
)
_UP_TO_APOSTROPHE = re.compile(rf"[^{APOSTROPHES}]*[{APOSTROPHES}]|")
_DECADE = re.compile(r"\d?\d?\d0's")


class CliticFilter:
    """Cuts clitics from their hosts, and mends those that the method has cut in the wrong place."""

    def __init__(self, lang: str) -> None:
        lists = WordLists(lang)
        self._whole = lists["whole"]
        self._proclitics = lists["proclitics"]
        self._contractions = dict(map(_spelling_and_cuts, lists["contractions"]))
        self._enclitics = dict(map(_spelling_and_cuts, lists["enclitics"]))

    def filter_tokens(self, sentence: str, tokens: list[Token]) -> list[Token]:
        units = [
            (word.start() + start, word.start() + end)
            for word in _WORD.finditer(sentence)
            for start, end in self._units(word[0])
        ]
        return recut(sentence, tokens, units) if units else tokens

    def _units(self, word: str) -> list[Span]:
        """Return the parts of `word` that must each be one token. A host stays as the method cut it."""
        folded = fold(word)
        if folded in self._contractions:
            return list(pairwise([0, *self._contractions[folded], len(word)]))
        if folded.isalnum() or _DECADE.fullmatch(folded):
            return []
        if folded.endswith("'") and folded not in self._proclitics and not self._enclitic_cuts(word):
            return self._units(word[:-1])  # a closing quote
        return sorted(self._peel(word))

    def _peel(self, word: str) -> Iterator[Span]:
        start, end = 0, len(word)
        for _ in range(_MOST_CLITICS):
            host = word[start:end]
            if fold(host) in self._whole:
                yield start, end
                return
            if length := self._proclitic_length(host):
                yield start, start + length
                start += length
            elif cuts := self._enclitic_cuts(host):
                yield from pairwise([*(start + cut for cut in cuts), end])
                end = start + cuts[0]
            else:
                return

    def _proclitic_length(self, word: str) -> int:
        match = _UP_TO_APOSTROPHE.match(word, 0, _LONGEST_CLITIC)
        return match.end() if match and fold(match[0]) in self._proclitics else 0

    def _enclitic_cuts(self, word: str) -> list[int]:
        for start in range(max(len(word) - _LONGEST_CLITIC, 0), len(word)):
            cuts = [start + cut for cut in self._enclitics.get(fold(word[start:]), ())]
            if cuts and cuts[0] > 0 and not _is_part_of_name(word, cuts[0]):
                return cuts
        return []


def _spelling_and_cuts(entry: str) -> tuple[str, list[int]]:
    """Read an entry such as "gon|na". With no bar, the cut is at its start."""
    parts = entry.split("|")
    return "".join(parts), list(accumulate(map(len, parts[:-1]))) or [0]


def _is_part_of_name(word: str, cut: int) -> bool:
    """Tell "Jean-Le" from "donne-le" and "DONNE-LE"."""
    return word[cut] in HYPHENS and word[cut + 1].isupper() and not word.isupper()
