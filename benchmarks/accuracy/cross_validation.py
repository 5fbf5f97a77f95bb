"""Scores the splitter on training documents that it has not seen. Features and settings are chosen here.

python -m benchmarks.accuracy.cross_validation [--folds N] [--keep FOLDER] [--errors SET...]
"""

from __future__ import annotations

import argparse
import tempfile
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from statistics import mean

from benchmarks.harness.data import data_path
from benchmarks.harness.tables import markdown_table
from punctum import Segmenter
from punctum.evaluation.scores import Score, list_mistakes, score_spans
from punctum.training.examples import Source, read_sources
from punctum.training.fitting import train_shipped

PARTS = 4


def split(source: Source, fold: int) -> tuple[Source, Source]:
    kept = [document for number, document in enumerate(source.documents) if number % PARTS != fold]
    return replace(source, documents=kept), replace(source, documents=source.documents[fold::PARTS])


def print_errors(segmenter: Segmenter, source: Source) -> None:
    for document in source.documents:
        text = document.text
        for offset, kind in list_mistakes(text, document.sentences, segmenter.sentence_spans(text)):
            before, after = text[max(offset - 40, 0) : offset], text[offset : offset + 30]
            print(f"{source.name} {kind:6} {before!r} {after!r}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folds", type=int, choices=range(1, PARTS + 1), default=1)
    parser.add_argument(
        "--errors", nargs="*", default=[], metavar="SET", help="list the errors on these sets"
    )
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave each fold's model here")
    arguments = parser.parse_args()
    sources = read_sources(data_path("gold"))
    scores: dict[str, Score] = defaultdict(Score)
    with tempfile.TemporaryDirectory() as folder:
        for fold in range(arguments.folds):
            model = Path(arguments.keep or folder, f"fold-{fold}.model")
            halves = {lang: [split(source, fold) for source in own] for lang, own in sources.items()}
            model.write_bytes(
                train_shipped({lang: [kept for kept, _ in own] for lang, own in halves.items()})
            )
            for lang, own in halves.items():
                segmenter = Segmenter(lang, model=model)
                for _, held_out in own:
                    for document in held_out.documents:
                        found = segmenter.sentence_spans(document.text)
                        name = "news" if held_out.is_news else held_out.name
                        scores[name] += score_spans(document.text, document.sentences, found)
                    if held_out.name in arguments.errors:
                        print_errors(segmenter, held_out)
    rows = [(name, f"{100 * score.f1:.2f}") for name, score in sorted(scores.items())]
    print(
        markdown_table(["Set", "F1"], [*rows, ("mean", f"{100 * mean(s.f1 for s in scores.values()):.2f}")])
    )


if __name__ == "__main__":
    main()
