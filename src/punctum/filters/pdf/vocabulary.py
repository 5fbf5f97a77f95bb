"""What the words on both sides of a line break say about it, by the language's lists and the text itself."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from punctum.filters.pdf.lines import Line
from punctum.filters.words import WordLists, fold

_LONGEST_PARTICLE = 3  # letters


class LanguageWords:
    def __init__(self, lang: str) -> None:
        lists = WordLists(lang, "sentences")
        self.joiners, self.openers, self.abbreviations = lists["joiners"], lists["openers"], lists["never"]


class Vocabulary:
    def __init__(self, language: LanguageWords, lines: Sequence[Line]) -> None:
        self._language = language
        self._counts = Counter(" ".join(line.text for line in lines).split())
        self._often = max(3, self._counts.total() // 1000)

    def leaves_open(self, line: Line) -> bool:
        """Tell whether a line ends in a word that cannot end a sentence or a heading, such as "the"."""
        word = line.text.rsplit(None, 1)[-1]
        if word.endswith("."):
            return fold(word[:-1]) in self._language.abbreviations
        is_particle = len(word) <= _LONGEST_PARTICLE and self._counts[word] >= self._often
        return word.islower() and (
            word in self._language.joiners or (is_particle and not self._language.joiners)
        )

    def opens_sentence(self, line: Line) -> bool:
        """Tell whether a line's first word has its capital only because it begins a sentence."""
        word = line.text.split(None, 1)[0].rstrip(",")
        if len(word) < 2 or not word.istitle() or word.startswith(("I'", "I’")):
            return False
        is_common = self._counts[word.lower()] >= max(self._often, self._counts[word])
        return is_common or fold(word) in self._language.openers
