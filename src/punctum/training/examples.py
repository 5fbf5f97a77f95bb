"""Reads the shipped model's training data, and turns it into examples with the kernel's own features."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import NamedTuple

from punctum.evaluation.gold import GoldDocument, read_gold
from punctum.kernel.sentences import Splitter
from punctum.languages.codes import canonical_code
from punctum.model.knowledge import Knowledge, word_lists
from punctum.training import augment
from punctum.training.word_counts import WordCounts

FOLDS = 3
_SENTENCES_IN_RUN = 12
_DRAWS = 3  # Many light draws leave less to chance than a few heavy ones.
_MARKS = frozenset(
    ["period", "question mark", "exclamation mark", "ellipsis", "spaced ellipsis", "four dots", "two dots"]
)
_SPACES = frozenset(["space"])
_BREAKS = frozenset(["line break"])


@dataclass(frozen=True)
class Source:
    """One file of gold. A news "sentence" is a line, which now and then holds two."""

    name: str
    lang: str
    documents: list[GoldDocument]
    is_news: bool = False


class Example(NamedTuple):
    rule: str
    is_end: bool
    weight: float
    score: int
    slots: list[int]
    is_natural: bool  # from a treebank as it stands


class _Recipe(NamedTuple):
    roughen: augment.Roughener
    sites: frozenset[str]
    share: float  # of the runs of sentences that get this treatment
    weight: float


_RECIPES = (
    _Recipe(augment.wrapped, _BREAKS, 0.2, 1),
    _Recipe(augment.snippets, _BREAKS, 0.1, 0.5),
    _Recipe(augment.one_a_line, _BREAKS, 0.15, 0.5),
    _Recipe(augment.listed, _BREAKS, 0.1, 1),
    _Recipe(augment.headed, _BREAKS, 0.08, 1),
    _Recipe(augment.lower_cased, _MARKS, 0.1, 0.3),
    _Recipe(augment.upper_cased, _MARKS, 0.03, 0.3),
    _Recipe(augment.glued, _MARKS, 0.05, 0.3),
    _Recipe(augment.requoted, _MARKS, 0.1, 0.3),
    _Recipe(augment.decorated, _MARKS, 0.05, 0.2),
    _Recipe(augment.unpunctuated, _SPACES, 0.6, 0.5),
    _Recipe(augment.with_emoji, _SPACES, 0.1, 0.3),
)


def read_sources(gold: Path) -> dict[str, list[Source]]:
    """Return the files of `train` and `news`, by language."""
    sources: dict[str, list[Source]] = {}
    for folder in ("train", "news"):
        paths = sorted((gold / folder).glob("*.jsonl.gz"))
        if not paths:
            raise ValueError(f"{gold / folder} holds no .jsonl.gz file")
        for path in paths:
            name = path.name.partition(".")[0]
            lang = canonical_code(name.partition("-")[0])
            sources.setdefault(lang, []).append(Source(name, lang, list(read_gold(path)), folder == "news"))
    return sources


def count_by_fold(sources: Sequence[Source]) -> list[WordCounts]:
    return [
        WordCounts(document for source in sources for document in source.documents[fold::FOLDS])
        for fold in range(FOLDS)
    ]


def merged(counts: Sequence[WordCounts]) -> WordCounts:
    total = WordCounts()
    for each in counts:
        total.include(each)
    return total


def language_examples(
    lang: str, sources: Sequence[Source], counts: Sequence[WordCounts], seed: int
) -> Iterator[Example]:
    """Yield the examples of one language.

    A document is read with the statistics of the other folds, as unseen text will be. A little is also read
    with no knowledge of the language, which is what the neutral model has.
    """
    random = Random(f"{seed} {lang}")
    lists = word_lists(lang)
    may_end = [entry for sections in lists for entry in sections.get("may", ())]
    last = [entry for sections in lists for entry in sections.get("last", ())]
    recipes = (*_RECIPES, _Recipe(augment.abbreviated(may_end, last), frozenset(["period"]), 0.1, 0.3))
    unlisted = [
        lists[0],
        {name: words for name, words in lists[-1].items() if name not in ("never", "number", "may")},
    ]
    neutral = Knowledge().splitter(lists[:1])
    for fold in range(FOLDS):
        knowledge = Knowledge(
            words=merged([*counts[:fold], *counts[fold + 1 :]]).packed(
                keeps_singletons=keeps_singletons(lang)
            )
        )
        splitter, without_lists = knowledge.splitter(lists), knowledge.splitter(unlisted)
        for source in sources:
            # The editions of the news in one language are nearly the same text.
            weight = 1 / sum(other.is_news for other in sources) if source.is_news else 1.0
            for document in source.documents[fold::FOLDS]:
                yield from examples_of(
                    splitter, document, weight, is_news=source.is_news, is_natural=not source.is_news
                )
                if source.is_news:
                    yield from examples_of(splitter, augment.run_together(document), weight, _SPACES)
                else:
                    yield from examples_of(without_lists, document, 0.2, _MARKS)
                if random.random() < 0.1:
                    yield from examples_of(neutral, document, 0.3 * weight, _MARKS, is_news=source.is_news)
            share = min(1.0, 3000 / max(1, sum(len(each.sentences) for each in source.documents)))
            for run in _runs(source.documents[fold::FOLDS]):
                for recipe in recipes * _DRAWS:
                    if random.random() < recipe.share * share * weight:
                        rough = recipe.roughen(run, random)
                        yield from examples_of(
                            splitter, rough, recipe.weight / _DRAWS, recipe.sites, is_news=source.is_news
                        )


def keeps_singletons(lang: str) -> bool:
    """Where a cut may need no mark, even one sight of a word in lower case is worth storing."""
    return "unmarked=capital" in word_lists(lang)[-1].get("settings", ())


def examples_of(
    splitter: Splitter,
    document: GoldDocument,
    weight: float = 1.0,
    sites: frozenset[str] | None = None,
    *,
    is_news: bool = False,
    is_natural: bool = False,
) -> Iterator[Example]:
    ends = [start + len(document.text[start:end].rstrip()) for start, end in document.sentences]
    for rule, site, is_end, score, slots in splitter.examples(document.text, ends):
        if sites is None or site in sites:
            doubt = 0.4 if is_news and not is_end and site in _MARKS else 1.0
            yield Example(rule, is_end, weight * doubt, score, slots, is_natural)


def _runs(documents: Sequence[GoldDocument]) -> Iterator[list[str]]:
    """Runs of sentences that end in a mark, each on one line."""
    sentences = [
        " ".join(document.text[start:end].split())
        for document in documents
        for start, end in document.sentences
    ]
    finished = [sentence for sentence in sentences if len(sentence) > 12 and not sentence[-1].isalnum()]
    if 2 * len(finished) < len(sentences):
        finished = sentences  # as in Thai
    for start in range(0, len(finished), _SENTENCES_IN_RUN):
        yield finished[start : start + _SENTENCES_IN_RUN]
