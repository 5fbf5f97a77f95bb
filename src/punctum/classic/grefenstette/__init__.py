"""Grefenstette and Tapanainen's *What is a word, what is a sentence?* (1994)."""

from __future__ import annotations

import json
from typing import Literal

from punctum.checks import check_choice
from punctum.classic.grefenstette.arguments import Texts, Words, corpus_texts, word_set
from punctum.classic.grefenstette.corpus import Corpus, study
from punctum.classic.grefenstette.method import GrefenstetteMethod, Knowledge

_LEVELS = ("structure", "corpus", "lexicon", "abbreviations")
_LEVELS_THAT_USE = {
    "corpus": ("corpus", "lexicon"),
    "lexicon": ("lexicon",),
    "abbreviations": ("abbreviations",),
}


class Grefenstette:
    """One of the paper's four levels of knowledge, to pass as a `Segmenter`'s `method`.

    It is immutable and compares by value. Files are read at once, so a pickle does not need them.

    Args:
        level: "structure", "corpus", "lexicon" or "abbreviations".
        corpus: for the levels "corpus" and "lexicon": a file, a text, or an iterable of texts and paths.
            Without one, each text is its own corpus, and so cannot be streamed.
        lexicon: for the level "lexicon": ordinary words, as an iterable or a file. Without one, it is the
            words that the corpus has without a period.
        abbreviations: for the level "abbreviations": an iterable or a file, with or without the periods.
            It replaces the built-in English list.

    An argument that the level does not use is a `ValueError`.
    """

    __slots__ = ("_knowledge",)
    _knowledge: Knowledge

    def __init__(
        self,
        level: Literal["structure", "corpus", "lexicon", "abbreviations"] = "structure",
        corpus: Texts | None = None,
        lexicon: Words | None = None,
        abbreviations: Words | None = None,
    ) -> None:
        check_choice("level", level, _LEVELS)
        _check_used(level, corpus=corpus, lexicon=lexicon, abbreviations=abbreviations)
        knowledge = Knowledge(
            level,
            None if corpus is None else study(corpus_texts(corpus)),
            None if lexicon is None else word_set("lexicon", lexicon),
            None if abbreviations is None else _without_periods(word_set("abbreviations", abbreviations)),
        )
        super().__setattr__("_knowledge", knowledge)

    @property
    def level(self) -> str:
        """The level's name."""
        return self._knowledge.level

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Grefenstette is immutable; make a new one with other settings")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __getstate__(self) -> str:
        # Sorted, so that caches which key on the pickle get the same bytes in every process.
        return json.dumps(self._knowledge, default=sorted)

    def __setstate__(self, state: str) -> None:
        level, corpus, *lists = json.loads(state)
        sets = (None if words is None else frozenset(words) for words in lists)
        knowledge = Knowledge(level, None if corpus is None else Corpus(*map(frozenset, corpus)), *sets)
        super().__setattr__("_knowledge", knowledge)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grefenstette) and self._knowledge == other._knowledge

    def __hash__(self) -> int:
        return hash(self._knowledge)

    def __repr__(self) -> str:
        level, corpus, lexicon, abbreviations = self._knowledge
        lists = {"lexicon": lexicon, "abbreviations": abbreviations}
        sizes = "" if corpus is None else f", corpus=<{_count(corpus.bare)} without a period>"
        sizes += "".join(f", {name}=<{_count(words)}>" for name, words in lists.items() if words is not None)
        return f"Grefenstette({level!r}{sizes})"


def method_of(settings: Grefenstette, lang: str) -> GrefenstetteMethod:
    return GrefenstetteMethod(settings._knowledge, is_french=lang == "fr")


def _check_used(level: str, **arguments: object) -> None:
    for name, value in arguments.items():
        if value is not None and level not in _LEVELS_THAT_USE[name]:
            choices = " or ".join(map(repr, _LEVELS_THAT_USE[name]))
            raise ValueError(
                f"the level {level!r} uses no {name}: leave it out, or choose the level {choices}"
            )


def _without_periods(entries: frozenset[str]) -> frozenset[str]:
    return frozenset(entry.removesuffix(".") for entry in entries)


def _count(words: frozenset[str]) -> str:
    return "1 word" if len(words) == 1 else f"{len(words):,} words"
