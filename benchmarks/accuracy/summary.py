"""Sums up the scores of many sets against the best peer on each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean, median
from typing import NamedTuple

from benchmarks.accuracy.scores import documents, group_of, is_trained_on
from benchmarks.harness.tables import markdown_table

SMALL_SET = 400
ALLOWED_BOUNDARIES = 3


class Result(NamedTuple):
    """One set's F1, for punctum and for each peer that has its language."""

    name: str
    own: float
    peers: dict[str, float]

    @property
    def best(self) -> float:
        return max(self.peers.values())

    @property
    def margin(self) -> float:
        return self.own - self.best

    @property
    def sentences(self) -> int:
        return sum(len(document.sentences) for document in documents(self.name))

    @property
    def is_within_noise(self) -> bool:
        # A wrong boundary spoils three spans, on one side or the other, of the 2n that F1 counts.
        allowance = 100 * 3 * ALLOWED_BOUNDARIES / (2 * self.sentences)
        return self.sentences < SMALL_SET and -allowance <= self.margin < 0


def by_set(results: Sequence[Result], peers: Sequence[str]) -> str:
    rows = []
    for result in results:
        top = max(result.own, result.best)
        scores = [_cell(score, top) for score in (result.own, *map(result.peers.get, peers))]
        rows.append([result.name, f"{result.sentences:,}", f"{result.margin:+.2f}", *scores])
    return markdown_table(["Set", "Sentences", "Margin", "punctum", *peers], rows)


def summary(sentences: Sequence[Result], tokens: Sequence[Result]) -> str:
    titles = {"treebanks": "treebanks", "more": "further corpora", "domains": "news, law and science"}
    groups = {
        f"{unit}, {title}": [result for result in results if group_of(result.name) == group]
        for unit, results in (("Sentences", sentences), ("Tokens", tokens))
        for group, title in titles.items()
    }
    columns = {
        title: dict(_facts(results, title.startswith("Sentences")))
        for title, results in groups.items()
        if results
    }
    labels = next(iter(columns.values()))
    rows = [[label, *(facts[label] for facts in columns.values())] for label in labels]
    return markdown_table(["", *columns], rows)


def _facts(results: Sequence[Result], counts_boundaries: bool) -> Iterator[tuple[str, object]]:
    yield "Sets", len(results)
    yield "Mean F1", f"{fmean(result.own for result in results):.2f}"
    yield "Mean F1 of the best peer on each set", f"{fmean(result.best for result in results):.2f}"
    yield "Mean margin", f"{fmean(result.margin for result in results):+.2f}"
    for is_trained, label in ((True, "a corpus in the training data"), (False, "any other corpus")):
        margins = [result.margin for result in results if is_trained_on(result.name) == is_trained]
        yield (
            f"Mean margin on sets from {label}",
            f"{fmean(margins):+.2f} ({len(margins)} sets)" if margins else "–",
        )
    yield "Median F1", f"{median(result.own for result in results):.2f}"
    yield "Sets at or above the best peer", sum(result.margin >= 0 for result in results)
    behind = [result for result in results if result.margin < 0]
    clearly = [result for result in behind if not (counts_boundaries and result.is_within_noise)]
    label = f"Sets of under {SMALL_SET} sentences that are behind by {ALLOWED_BOUNDARIES} boundaries at most"
    yield label, len(behind) - len(clearly) if counts_boundaries else "–"
    yield "Other sets that are behind", len(clearly)
    worst = sorted(clearly, key=lambda result: result.margin)[:3]
    yield "The largest of those losses", ", ".join(f"{result.name} {result.margin:+.2f}" for result in worst)


def _cell(score: float | None, top: float) -> str:
    return "" if score is None else f"**{score:.2f}**" if score == top else f"{score:.2f}"
