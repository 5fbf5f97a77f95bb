"""Moves a model towards a user's gold data: its weights, its abbreviations and its conventions."""

from __future__ import annotations

import math
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from punctum.evaluation.gold import GoldDocument
from punctum.kernel.regression import Regression
from punctum.kernel.sentences import RULES, SCORE_SCALE, Splitter
from punctum.languages.codes import canonical_code
from punctum.model.file import pack_sections
from punctum.model.knowledge import load_knowledge, sections_of, word_lists
from punctum.training.examples import ALL_SITES, Lesson, examples_of
from punctum.training.fitting import EPOCHS, Progress, pack_weights, prior_variance

_LAST_WORD = re.compile(r"(?<!\S)[^\W\d_]{2,30}\.$")
_PRIOR_CASES = 10  # What a convention's old score is worth against the user's cases.


def adapt(
    documents: Iterable[GoldDocument],
    lang: str,
    base: str | os.PathLike[str] | None = None,
    progress: Progress = lambda share: None,
) -> bytes:
    """Return a model file that stands alone: the shipped model, or `base`, adapted to `documents`."""
    lang, documents = canonical_code(lang), list(documents)
    knowledge, lists = load_knowledge(lang, base), word_lists(lang)
    for kind, entry in _missing_abbreviations(documents, knowledge.splitter(lists)):
        knowledge.learned.setdefault(kind, []).append(entry)
    knowledge.rule_scores |= _conventions(documents, knowledge.splitter(lists), knowledge.rule_scores)
    splitter, regression = knowledge.splitter(lists), Regression()
    for document in documents:
        for example in examples_of(splitter, Lesson(document, 1, ALL_SITES, is_natural=True)):
            if example.slots:
                regression.add(example.slots, example.is_end, offset=example.score / SCORE_SCALE)
    fitted = regression.fit(lambda _, slot: prior_variance(0, slot), EPOCHS, progress=progress)
    knowledge.weights += pack_weights({slot: weight for (_, slot), weight in fitted.items()})
    return pack_sections(sections_of(knowledge, lang))


def _missing_abbreviations(
    documents: Sequence[GoldDocument], splitter: Splitter
) -> Iterator[tuple[str, str]]:
    """Words after which the splitter cuts more often wrongly than rightly. Most never reach the scorer."""
    cuts: Counter[tuple[str, bool]] = Counter()
    for document in documents:
        true_ends = {end for _, end in document.sentences}
        for _, end in splitter.spans(document.text):
            if match := _LAST_WORD.search(document.text, max(end - 40, 0), end):
                cuts[match.group(), end in true_ends] += 1
    for word in sorted(word for word, is_right in cuts if not is_right):
        if cuts[word, False] > max(1, 2 * cuts[word, True]):
            yield "may" if cuts[word, True] else "firm", word


def _conventions(
    documents: Sequence[GoldDocument], splitter: Splitter, old: dict[str, int]
) -> dict[str, int]:
    outcomes = Counter(
        (example.rule, example.is_end)
        for document in documents
        for example in examples_of(splitter, Lesson(document, 1, ALL_SITES, is_natural=True))
    )
    return {
        rule["name"]: _convention_score(splits, joins, old.get(rule["name"], 1 if rule["splits"] else -1))
        for rule in RULES
        for splits, joins in [(outcomes[rule["name"], True], outcomes[rule["name"], False])]
        if rule["is_convention"] and splits + joins
    }


def _convention_score(splits: int, joins: int, old: int) -> int:
    """Return the log-odds of a split, or 0, which leaves it to the scorer, where the data has both habits."""
    if min(splits, joins) >= max(_PRIOR_CASES, (splits + joins) / 4):
        return 0
    prior = 0.9 if old > 0 else 0.1
    odds = (splits + _PRIOR_CASES * prior) / (joins + _PRIOR_CASES * (1 - prior))
    return round(math.log(odds) * SCORE_SCALE)
