"""Adds up a method's scores over a gold file, and prints them."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from punctum.evaluation.gold import GoldDocument
from punctum.evaluation.scores import PeriodScore, Score, list_mistakes, score_periods, score_spans
from punctum.segmenter import Segmenter
from punctum.writers import jsonl
from punctum.writers.plain import excerpt, to_utf8, visible

_HEADER = ("file", "method", "unit", "gold", "precision", "recall", "F1", "periods wrong")
_LEFT_ALIGNED_COLUMNS = 3


class _Error(NamedTuple):
    document: int
    offset: int
    kind: str
    before: str
    after: str


@dataclass
class Tally:
    """The scores of one method on one file. `errors` is None if they are not to be listed."""

    file: str
    method: str
    errors: list[_Error] | None = None
    scores: dict[str, Score] = field(default_factory=dict)
    periods: PeriodScore = field(default_factory=PeriodScore)

    def add(self, number: int, gold: GoldDocument, segmenter: Segmenter, splits_clitics: bool) -> None:
        text, found = gold.text, segmenter.sentence_spans(gold.text)
        self.count("sentences", score_spans(text, gold.sentences, found))
        self.periods += score_periods(text, gold.sentences, found)
        if gold.tokens is not None:
            tokens = gold.words() if splits_clitics else gold.tokens
            self.count("tokens", score_spans(text, tokens, segmenter.token_spans(text)))
        if self.errors is not None:
            mistakes = list_mistakes(text, gold.sentences, found)
            self.errors += [_Error(number, offset, kind, *excerpt(text, offset)) for offset, kind in mistakes]

    def count(self, unit: str, score: Score) -> None:
        self.scores[unit] = self.scores.get(unit, Score()) + score


def format_tallies(tallies: list[Tally], as_json: bool) -> bytes:
    """Return the errors and scores of each tally, and over several files their totals too."""
    totals = _totals(tallies)
    if len(tallies) > len(totals):
        tallies = [*tallies, *totals]
    if as_json:
        return jsonl.encoded("".join(f"{_json(tally)}\n" for tally in tallies))
    errors = [line for tally in tallies for line in _error_lines(tally, len(totals) > 1)]
    table = _aligned([_HEADER, *(row for tally in tallies for row in _rows(tally))])
    return to_utf8("".join(f"{line}\n" for line in [*errors, *[""] * bool(errors), *table]))


def _totals(tallies: list[Tally]) -> list[Tally]:
    totals: dict[str, Tally] = {}
    for tally in tallies:
        total = totals.setdefault(tally.method, Tally("total", tally.method))
        total.periods += tally.periods
        for unit, score in tally.scores.items():
            total.count(unit, score)
    return list(totals.values())


def _json(tally: Tally) -> str:
    record: dict[str, object] = {"file": tally.file, "method": tally.method}
    for unit, score in tally.scores.items():
        record[unit] = {"precision": score.precision, "recall": score.recall, "f1": score.f1, **asdict(score)}
    record["periods"] = asdict(tally.periods)
    if tally.errors is not None:
        record["errors"] = [error._asdict() for error in tally.errors]
    return json.dumps(record, ensure_ascii=False)


def _error_lines(tally: Tally, names_method: bool) -> Iterator[str]:
    label = visible(tally.file) + f", {tally.method}" * names_method
    for document, offset, kind, before, after in tally.errors or ():
        yield f"{label}, document {document}, offset {offset}: {kind} boundary: {before}‖{after}"


def _rows(tally: Tally) -> Iterator[tuple[str, ...]]:
    for unit, score in tally.scores.items():
        shares = (f"{100 * share:.2f}" for share in (score.precision, score.recall, score.f1))
        periods = f"{tally.periods.error_rate:.2%}" if unit == "sentences" else ""
        yield visible(tally.file), tally.method, unit, str(score.gold), *shares, periods


def _aligned(rows: list[tuple[str, ...]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if index < _LEFT_ALIGNED_COLUMNS else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  ".join(cells).rstrip()
