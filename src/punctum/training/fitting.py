"""Fits the shipped model."""

from __future__ import annotations

import math
import struct
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence

from punctum.kernel.regression import Regression
from punctum.kernel.sentences import CUTTING_RULES, SCORE_SCALE, SHARED_FEATURES
from punctum.model.file import pack_sections
from punctum.model.knowledge import pack_rule_scores
from punctum.training.examples import (
    Source,
    count_by_fold,
    keeps_singletons,
    language_examples,
    merged,
)

Progress = Callable[[float], object]

# The variances of the weights' priors, chosen by cross-validation.
SHARED_VARIANCE = 0.12
OWN_VARIANCE = 0.15
WORD_VARIANCE = 1.0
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
    fitted = regression.fit(prior_variance, EPOCHS, seed, lambda share: progress(0.7 + 0.3 * share))
    tables: dict[int, dict[int, float]] = defaultdict(dict)
    for feature, weight in fitted.items():
        tables[feature >> _SLOT_BITS][feature % (1 << _SLOT_BITS)] = weight
    for number, name in enumerate(["shared", *sources]):
        sections[f"{name}/weights"] = pack_weights(tables[number])
    sections["shared/rules"] = pack_rule_scores(_rule_scores(outcomes))
    return pack_sections(dict(sorted(sections.items())))


def prior_variance(feature: int) -> float:
    if feature % (1 << _SLOT_BITS) >= SHARED_FEATURES:
        return WORD_VARIANCE
    return OWN_VARIANCE if feature >> _SLOT_BITS else SHARED_VARIANCE


def pack_weights(weights: Mapping[int, float]) -> bytes:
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
