"""Scores punctum and the peers on the development sets, the Brown corpus and the short cases."""

from __future__ import annotations

import csv
import json
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

from benchmarks.harness.data import ROOT, data_path
from benchmarks.harness.peers import PEERS, STANZA, Cutter, Peer, Unit, has_stanza
from corpora.sources import read_sources
from punctum import Segmenter
from punctum.evaluation.gold import GoldDocument, read_gold
from punctum.evaluation.scores import PeriodScore, Score, score_periods, score_spans

Spans = Sequence[tuple[int, int]]
Finder = Callable[[str], Spans]

CACHE = ROOT / "build" / "peer-scores"
_PARAGRAPH_GAP = re.compile(r"\n\s*\n")
# NLTK rewrites double quotes.
_REWRITTEN = {"``": '"', "''": '"'}
_LONGEST_LOSS = 40


def dev_sets() -> dict[str, Path]:
    return {path.name.partition(".")[0]: path for path in sorted(data_path("gold", "dev").glob("*.jsonl.gz"))}


@cache
def documents(name: str) -> list[GoldDocument]:
    return list(read_gold(dev_sets()[name]))


def language(name: str) -> str:
    return name.partition("-")[0]


def is_treebank(name: str) -> bool:
    return documents(name)[0].tokens is not None


@cache
def group_of(name: str) -> str:
    """Return "treebanks", "more" or, for news, law and science, "domains"."""
    return next(
        (source.group for source in read_sources() if (source.name, source.role) == (name, "dev")), "domains"
    )


def is_trained_on(name: str) -> bool:
    """Tell whether other documents of this set's corpus are in the training data."""
    return any(
        source.role == "train" and f"{source.name}-".startswith(f"{name}-") for source in read_sources()
    )


def own_finder(unit: Unit, lang: str, **settings: Any) -> Finder:
    segmenter = Segmenter(lang, **settings)
    return segmenter.sentence_spans if unit == "sentences" else segmenter.token_spans


def peer_spans(cut: Cutter, text: str) -> Spans:
    """Give a peer one paragraph at a time, and find its pieces in the text."""
    edges = [0, *(edge for gap in _PARAGRAPH_GAP.finditer(text) for edge in gap.span()), len(text)]
    paragraphs = [(start, text[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    return [
        (origin + start, origin + end)
        for origin, paragraph in paragraphs
        if paragraph.strip()
        for start, end in locate(cut(paragraph), paragraph)
    ]


def locate(pieces: list[str], text: str) -> Iterator[tuple[int, int]]:
    """Yield the span of each piece, white space aside. One that was altered is placed by its length."""
    places = [place for place, character in enumerate(text) if not character.isspace()]
    dense, position = "".join(text.split()), 0
    for piece in filter(None, ("".join(piece.split()) for piece in pieces)):
        if not dense.startswith(piece, position):
            piece = _REWRITTEN.get(piece, piece)
            position = max(position, dense.find(piece, position, position + len(piece) + _LONGEST_LOSS))
        end = min(position + len(piece), len(dense))
        if position < end:
            yield places[position], places[end - 1] + 1
        position = end


def f1(unit: Unit, gold: Sequence[GoldDocument], find: Finder) -> float:
    """Return F1 in percent. Tokens get the better of their scores with clitics whole and split."""
    whole = split = Score()
    for document in gold:
        text, found = document.text, find(document.text)
        whole += score_spans(
            text, document.sentences if unit == "sentences" else document.tokens or (), found
        )
        if unit == "tokens":
            split += score_spans(text, document.words(), found)
    return round(100 * max(whole.f1, split.f1), 2)


def own_f1(unit: Unit, name: str) -> float:
    return f1(unit, documents(name), own_finder(unit, language(name)))


def brown_errors(find: Finder) -> float:
    """Return the percentage of the Brown corpus's periods that are classed wrongly."""
    gold = read_gold(data_path("gold", "brown", "en-brown.jsonl.gz"))
    scores = (score_periods(document.text, document.sentences, find(document.text)) for document in gold)
    return 100 * sum(scores, PeriodScore()).error_rate


def passes(case: dict[str, Any], unit: Unit, find: Finder) -> bool:
    found = ["".join(case["text"][start:end].split()) for start, end in find(case["text"])]
    return found == ["".join(piece.split()) for piece in case[unit]]


def peer_finder(peer: Peer, lang: str) -> Finder | None:
    cut = peer.load(lang)
    return cut and partial(peer_spans, cut)


def peer_passes(peer: Peer, unit: Unit, cases: Sequence[dict[str, Any]]) -> int:
    """Count the cases that a peer passes. Where the language is unknown or lacking, it tries its English."""
    langs = (case["lang"].replace("auto", "en") for case in cases)
    finders = (peer_finder(peer, lang) or peer_finder(peer, "en") for lang in langs)
    return sum(passes(case, unit, find) for case, find in zip(cases, finders, strict=True) if find)


def peer_score(peer: Peer, task: str, lang: str, score: Callable[[Finder], float]) -> float | None:
    """Return a peer's score, or `None` if it lacks the language. Some take minutes, so scores are kept."""
    path = CACHE / f"{peer.package}-{peer.version()}" / f"{task}.json"
    if not path.exists():
        if sys.stderr.isatty():
            print(f"\r{peer.name}: {task}\x1b[K\r", end="", file=sys.stderr)
        find = peer_finder(peer, lang)
        value = find and score(find)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(value))
    return json.loads(path.read_text())


def measured_scores(unit: Unit, name: str) -> dict[str, float]:
    score = partial(f1, unit, documents(name))
    scores = {peer.name: peer_score(peer, f"{unit}-{name}", language(name), score) for peer in PEERS[unit]}
    return {peer: value for peer, value in scores.items() if value is not None}


def stanza_f1(name: str) -> float | None:
    """Return the F1 of Stanza's sentences, or `None` if the set is not English or Stanza is not at hand."""
    if language(name) != "en" or not has_stanza():
        return None
    return peer_score(STANZA, f"sentences-{name}", "en", partial(f1, "sentences", documents(name)))


def published_scores(unit: Unit, name: str) -> dict[str, float]:
    with data_path("gold", f"peers-{unit}.tsv").open(encoding="utf-8") as file:
        row = next(row for row in csv.DictReader(file, delimiter="\t") if row["set"] == name)
    return {peer: float(value) for peer, value in row.items() if peer != "set" and value}
