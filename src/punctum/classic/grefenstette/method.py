"""A level, with its knowledge and a language, as a method."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from punctum.classic.grefenstette import levels
from punctum.classic.grefenstette.corpus import Corpus, study
from punctum.classic.grefenstette.scanner import GrefenstetteScanner
from punctum.classic.scanning import ScanningMethod


class Knowledge(NamedTuple):
    """A level, and what the user gave it."""

    level: str
    corpus: Corpus | None
    lexicon: frozenset[str] | None
    abbreviations: frozenset[str] | None


@dataclass(frozen=True)
class GrefenstetteMethod(ScanningMethod):
    knowledge: Knowledge
    is_french: bool

    def scanner(self) -> GrefenstetteScanner:
        return self.scanner_for(None)

    def scanner_for(self, text: str | None) -> GrefenstetteScanner:
        return GrefenstetteScanner(self._judge(text), self.is_french)

    def _judge(self, text: str | None) -> levels.Judge:
        level, corpus, lexicon, abbreviations = self.knowledge
        if level == "structure":
            return levels.by_structure
        if level == "abbreviations":
            return partial(levels.by_abbreviations, abbreviations)
        if corpus is None:
            if text is None:
                raise ValueError(
                    f"Grefenstette's level {level!r} needs the whole text, which is its corpus, and so "
                    "cannot stream: give it a corpus, or choose the level 'structure' or 'abbreviations'"
                )
            corpus = study([text])
        if level == "corpus":
            return partial(levels.by_corpus, corpus)
        return partial(levels.by_lexicon, corpus, corpus.bare if lexicon is None else lexicon, set())
