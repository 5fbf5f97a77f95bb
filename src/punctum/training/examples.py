"""Reads the shipped model's training data, and turns it into examples with the kernel's own features."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random
from typing import Literal, NamedTuple

from punctum.evaluation.gold import GoldDocument, read_gold
from punctum.kernel.sentences import LISTINGS, SITES, SLOT_COUNT, Splitter
from punctum.languages.codes import canonical_code
from punctum.model.knowledge import Knowledge, unmarked_setting, word_lists
from punctum.training import augment, families
from punctum.training.word_counts import WordCounts, pack_counts

FOLDS = 3
SPARE_SLOTS = (1 << 20) - SLOT_COUNT
_SENTENCES_IN_RUN = 12
_DRAWS = 2  # Many light draws leave less to chance than a few heavy ones.
_AUGMENTED_SENTENCES = 3000  # of one source
_LARGEST_SOURCE = 18_000  # sentences; a larger one is sampled, or its habits would be the language's
# Transcribers' dots, a storybook's quotations and the long lines of Thai news are no language's habits.
_OWN_CONVENTIONS = ("en-earnings22", "en-podcasts", "es-coser", "ko-littleprince", "tha")
_FAMILY_DRAWS = 25
_FAMILY_WEIGHT = 0.15
_MARKS = frozenset(
    ["period", "question mark", "exclamation mark", "ellipsis", "spaced ellipsis", "four dots", "two dots"]
)
_EMPHATIC = frozenset(["question mark", "exclamation mark"])
_SPACES = frozenset(["space"])
_BREAKS = frozenset(["line break"])
ALL_SITES = frozenset(SITES)


@dataclass(frozen=True)
class Source:
    """One file of gold. A news "sentence" is a line, which now and then holds two."""

    name: str
    lang: str
    documents: list[GoldDocument]
    is_news: bool = False


class Lesson(NamedTuple):
    """A document to take examples from, at the `sites` that it has something to teach about."""

    document: GoldDocument
    weight: float
    sites: frozenset[str]
    reader: Literal["informed", "without lists", "neutral"] = "informed"
    is_news: bool = False
    is_natural: bool = False  # gold data as it stands
    convention: int = 0  # numbers a source whose habits are its own


class Example(NamedTuple):
    rule: str
    is_end: bool
    weight: float
    score: int
    slots: list[int]
    is_natural: bool


class _Recipe(NamedTuple):
    augment: augment.Augmenter
    sites: frozenset[str]
    share: float  # of the runs of sentences that get this treatment
    weight: float


_RECIPES = (
    _Recipe(augment.wrapped, _BREAKS, 0.2, 1),
    _Recipe(augment.snippets, _BREAKS, 0.1, 0.5),
    _Recipe(augment.wrapped_at_capitals, _BREAKS, 0.08, 0.7),
    _Recipe(augment.one_a_line, _BREAKS, 0.15, 0.5),
    _Recipe(augment.listed, _BREAKS, 0.1, 1),
    _Recipe(augment.headed, _BREAKS, 0.08, 1),
    _Recipe(augment.exclaimed, _EMPHATIC, 0.08, 0.2),
    _Recipe(augment.lower_cased, _MARKS, 0.1, 0.3),
    _Recipe(augment.chat_log, _MARKS, 0.03, 0.3),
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


def count_words(sources: Sequence[Source], keeps_singletons: bool) -> list[bytes]:
    """Return the packed word counts without each fold in turn, and then with all."""
    folds = [
        WordCounts(document for source in sources for document in source.documents[fold::FOLDS])
        for fold in range(FOLDS)
    ]
    choices = [[*folds[:fold], *folds[fold + 1 :]] for fold in range(FOLDS + 1)]
    return [pack_counts(chosen, keeps_singletons) for chosen in choices]


def keeps_singletons(lang: str) -> bool:
    """Where a capital alone may show a boundary, even one sight of a word in lower case is worth storing."""
    return unmarked_setting(word_lists(lang)).startswith("capital")


def fold_lessons(lang: str, sources: Sequence[Source], fold: int, seed: int) -> Iterator[Lesson]:
    """Yield a fold's documents as they stand, augmented ones, and generated cases."""
    random = Random(f"{seed} {lang} {fold}")
    for case in families.generate(lang, "train", _FAMILY_DRAWS, seed * FOLDS + fold):
        yield Lesson(case.document(), _FAMILY_WEIGHT, ALL_SITES)
    for source in sources:
        # The editions of the news in one language are nearly the same text.
        weight = 1 / sum(other.is_news for other in sources) if source.is_news else 1.0
        size = max(1, sum(len(document.sentences) for document in source.documents))
        documents = source.documents[fold::FOLDS]
        convention = _OWN_CONVENTIONS.index(source.name) + 1 if source.name in _OWN_CONVENTIONS else 0
        for document in documents:
            if random.random() < _LARGEST_SOURCE / size:
                for lesson in _natural_lessons(document, weight, source.is_news, random):
                    yield lesson._replace(convention=convention)
        # Every language has the same news, so together they need few draws.
        draws = _DRAWS if not all(other.is_news for other in sources) else 1
        for run in _runs(documents):
            for recipe in _recipes(lang) * draws:
                if random.random() < recipe.share * weight * min(1.0, _AUGMENTED_SENTENCES / size):
                    augmented = recipe.augment(run, random)
                    yield Lesson(
                        augmented,
                        recipe.weight / draws,
                        recipe.sites,
                        is_news=source.is_news,
                        convention=convention,
                    )


def _natural_lessons(
    document: GoldDocument, weight: float, is_news: bool, random: Random
) -> Iterator[Lesson]:
    yield Lesson(document, weight, ALL_SITES, is_news=is_news, is_natural=not is_news)
    if is_news:
        yield Lesson(augment.run_together(document), weight, _SPACES)
    elif random.random() < 0.5:
        yield Lesson(document, 0.4, _MARKS, "without lists")
    if random.random() < 0.1:
        yield Lesson(document, 0.3 * weight, _MARKS, "neutral", is_news)


@cache
def _recipes(lang: str) -> tuple[_Recipe, ...]:
    may_end, last = (
        [word for each in word_lists(lang) for word in each.get(name, ())] for name in ("may", "last")
    )
    return (*_RECIPES, _Recipe(augment.abbreviated(may_end, last), frozenset(["period"]), 0.25, 0.3))


def fold_examples(lang: str, lessons: Iterable[Lesson], counts: bytes) -> Iterator[Example]:
    """Yield the examples of a fold, read with the `counts` of the other folds, as unseen text will be.

    A little is also read with no knowledge of the language, which is what the neutral model has.
    """
    lists, knowledge = word_lists(lang), Knowledge(words=counts)
    unlisted = {name: words for name, words in lists[-1].items() if name not in LISTINGS}
    readers = {
        "informed": knowledge.splitter(lists),
        "without lists": knowledge.splitter([lists[0], unlisted]),
        "neutral": Knowledge().splitter(lists[:1]),
    }
    for lesson in lessons:
        yield from examples_of(readers[lesson.reader], lesson)


def examples_of(splitter: Splitter, lesson: Lesson) -> Iterator[Example]:
    text = lesson.document.text
    ends = [start + len(text[start:end].rstrip()) for start, end in lesson.document.sentences]
    for rule, site, is_end, score, slots in splitter.examples(text, ends):
        if site in lesson.sites and (slots or lesson.is_natural):
            if lesson.convention:  # A copy of each feature takes up the habit, and is not shipped.
                slots += [SLOT_COUNT + (slot + 7919 * lesson.convention) % SPARE_SLOTS for slot in slots]
            doubt = 0.4 if lesson.is_news and not is_end and site in _MARKS else 1.0
            yield Example(rule, is_end, lesson.weight * doubt, score, slots, lesson.is_natural)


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
