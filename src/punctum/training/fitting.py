"""Fits the shipped model."""

from __future__ import annotations

import math
import struct
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence

from punctum.kernel.regression import Regression
from punctum.kernel.sentences import RULES, SCORE_SCALE, SLOT_COUNT, WORD_SLOTS
from punctum.model.file import pack_sections
from punctum.model.knowledge import NEUTRAL_LANGUAGES, pack_rule_scores
from punctum.training.examples import (
    FOLDS,
    Source,
    count_words,
    fold_examples,
    fold_lessons,
    keeps_singletons,
)

Progress = Callable[[float], object]

# The variances of the weights' priors, chosen by cross-validation.
SHARED_VARIANCE = 0.12
OWN_VARIANCE = 0.15
WORD_VARIANCE = 1.0
EPOCHS = 21
_SMALLEST_WEIGHT = 0.025


def train_shipped(
    sources: Mapping[str, Sequence[Source]], seed: int = 0, progress: Progress = lambda share: None
) -> bytes:
    """Return the model file for all of `sources`.

    A feature of a class is fitted twice over, once for all languages and once for its own, so a language
    with little data borrows from the rest. The shared half alone is the neutral model.
    """
    regression = Regression(WORD_SLOTS)
    outcomes: Counter[tuple[str, bool]] = Counter()
    sections = {}
    for number, (lang, own_sources) in enumerate(sources.items(), 1):
        *counts, sections[f"{lang}/words"] = count_words(own_sources, keeps_singletons(lang))
        for fold in range(FOLDS):
            for example in fold_examples(lang, fold_lessons(lang, own_sources, fold, seed), counts[fold]):
                if example.slots:
                    regression.add(example.slots, example.is_end, example.weight)
                else:
                    outcomes[example.rule, example.is_end] += 1
        regression.next_group()
        progress(0.8 * number / len(sources))
    fitted = regression.fit(prior_variance, EPOCHS, seed, lambda share: progress(0.8 + 0.2 * share))
    tables: dict[int, dict[int, float]] = defaultdict(dict)
    for (group, slot), weight in fitted.items():
        tables[group][slot] = weight
    for number, name in enumerate(["shared", *sources]):
        sections[f"{name}/weights"] = pack_weights(tables[number])
    with_gold = sorted(lang for lang, own in sources.items() if not all(source.is_news for source in own))
    sections["shared/gold"] = " ".join(with_gold).encode()
    sections["shared/rules"] = pack_rule_scores(_rule_scores(outcomes))
    return pack_sections(
        {name: sections[name] for name in sorted(sections) if name.partition("/")[0] not in NEUTRAL_LANGUAGES}
    )


def prior_variance(group: int, slot: int) -> float:
    if slot in WORD_SLOTS:
        return WORD_VARIANCE
    return OWN_VARIANCE if group else SHARED_VARIANCE


def pack_weights(weights: Mapping[int, float]) -> bytes:
    return b"".join(
        slot.to_bytes(3, "little") + struct.pack("<h", round(max(-100, min(100, weight)) * SCORE_SCALE))
        for slot, weight in sorted(weights.items())
        if abs(weight) >= _SMALLEST_WEIGHT and slot < SLOT_COUNT
    )


def _rule_scores(outcomes: Counter[tuple[str, bool]]) -> dict[str, int]:
    """The log-odds of a true end under each rule. Where a rule overrides the data's habit, they are even."""
    scores = {}
    for rule, splits in ((rule["name"], rule["splits"]) for rule in RULES[1:]):
        odds = (outcomes[rule, splits] + 10) / (outcomes[rule, not splits] + 0.5)
        scores[rule] = max(1, round(math.log(odds) * SCORE_SCALE)) * (1 if splits else -1)
    return scores
