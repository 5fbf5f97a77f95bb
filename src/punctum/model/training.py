"""Fits the scorer's weights: the shipped model from nothing, or a user's on top of it."""

from __future__ import annotations

import math
import os
import struct
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from punctum.kernel.regression import Regression
from punctum.kernel.sentences import CUTTING_RULES, SCORE_SCALE, SHARED_FEATURES
from punctum.languages.codes import canonical_code
from punctum.model.corpus import (
    Source,
    count_by_fold,
    examples_of,
    keeps_singletons,
    language_examples,
    merged,
)
from punctum.model.file import pack_sections
from punctum.model.gold import GoldDocument
from punctum.model.knowledge import load_knowledge, pack_rule_scores, sections_of, word_lists

Progress = Callable[[float], object]

# The variances of the weights' priors, chosen by cross-validation.
SHARED_VARIANCE = 0.3
OWN_VARIANCE = 0.08
WORD_VARIANCE = 0.5
EPOCHS = 25
_SMALLEST_WEIGHT = 0.02
_SLOT_BITS = 20


def train_shipped(
    sources: Mapping[str, Sequence[Source]], seed: int = 0, progress: Progress = lambda share: None
) -> bytes:
    """Return the model file for all of `sources`.

    A feature of a class is fitted twice over, once for all languages and once for its own, so a language
    with little data borrows from the rest. The shared half alone is the neutral model.
    """
    regression = Regression()
    outcomes: Counter[tuple[str, bool]] = Counter()
    sections = {}
    for number, (lang, own_sources) in enumerate(sources.items(), 1):
        counts = count_by_fold(own_sources)
        sections[f"{lang}/words"] = merged(counts).packed(keeps_singletons=keeps_singletons(lang))
        own = number << _SLOT_BITS
        for example in language_examples(lang, own_sources, counts, seed):
            if example.slots:
                features = [slot for slot in example.slots if slot < SHARED_FEATURES]
                regression.add(
                    features + [own | slot for slot in example.slots], example.is_end, example.weight
                )
            elif example.is_natural:
                outcomes[example.rule, example.is_end] += 1
        progress(0.7 * number / len(sources))
    fitted = regression.fit(_variance, EPOCHS, seed, lambda share: progress(0.7 + 0.3 * share))
    tables: dict[int, dict[int, float]] = defaultdict(dict)
    for feature, weight in fitted.items():
        tables[feature >> _SLOT_BITS][feature % (1 << _SLOT_BITS)] = weight
    for number, name in enumerate(["shared", *sources]):
        sections[f"{name}/weights"] = _pack_weights(tables[number])
    sections["shared/rules"] = pack_rule_scores(_rule_scores(outcomes))
    return pack_sections(dict(sorted(sections.items())))


def adapt(
    documents: Iterable[GoldDocument],
    lang: str,
    base: str | os.PathLike[str] | None = None,
    progress: Progress = lambda share: None,
) -> bytes:
    """Return a model file that stands alone: the shipped model, or `base`, moved towards `documents`."""
    lang = canonical_code(lang)
    knowledge = load_knowledge(lang, base)
    splitter = knowledge.splitter(word_lists(lang))
    regression = Regression()
    for document in documents:
        for example in examples_of(splitter, document):
            if example.slots:
                regression.add(example.slots, example.is_end, offset=example.score / SCORE_SCALE)
    changes = regression.fit(_variance, EPOCHS, progress=progress)
    knowledge.weights += _pack_weights(changes)
    return pack_sections(sections_of(knowledge, lang))


def _variance(feature: int) -> float:
    if feature % (1 << _SLOT_BITS) >= SHARED_FEATURES:
        return WORD_VARIANCE
    return OWN_VARIANCE if feature >> _SLOT_BITS else SHARED_VARIANCE


def _pack_weights(weights: Mapping[int, float]) -> bytes:
    return b"".join(
        slot.to_bytes(3, "little") + struct.pack("<h", round(max(-100, min(100, weight)) * SCORE_SCALE))
        for slot, weight in sorted(weights.items())
        if abs(weight) >= _SMALLEST_WEIGHT
    )


def _rule_scores(outcomes: Counter[tuple[str, bool]]) -> dict[str, int]:
    """The log-odds of a true end under each rule. Where a rule overrides the data's habit, they are even."""
    scores = {}
    for rule in sorted({rule for rule, _ in outcomes}):
        cuts = rule in CUTTING_RULES
        odds = (outcomes[rule, cuts] + 10) / (outcomes[rule, not cuts] + 0.5)
        scores[rule] = max(1, round(math.log(odds) * SCORE_SCALE)) * (1 if cuts else -1)
    return scores
