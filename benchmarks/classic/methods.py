"""Scores the classic methods beside the default one, on the English and Polish development sets."""

from __future__ import annotations

import argparse
from functools import cache
from pathlib import Path

from benchmarks.harness.data import data_path
from benchmarks.harness.tables import markdown_table, replace_table
from punctum import Segmenter
from punctum.evaluation.gold import read_gold
from punctum.evaluation.scores import Score, score_spans

LANGUAGES = {"weiss": ["en"], "galus": ["pl", "en"], "grefenstette": ["en"], "freeling": ["en"]}
TITLES = {"weiss": "Weiss", "galus": "Galus", "grefenstette": "Grefenstette", "freeling": "FreeLing"}


@cache
def scores(method: str, path: Path) -> tuple[str, str]:
    """Return sentence and token F1. Tokens get the better of their scores with clitics whole and split."""
    segmenter = Segmenter(path.name.partition("-")[0], method)
    sentences = whole = split = Score()
    for document in read_gold(path):
        text = document.text
        sentences += score_spans(text, document.sentences, segmenter.sentence_spans(text))
        if document.tokens is not None:
            tokens = segmenter.token_spans(text)
            whole += score_spans(text, document.tokens, tokens)
            split += score_spans(text, document.words(), tokens)
    return f"{100 * sentences.f1:.1f}", f"{100 * max(whole.f1, split.f1):.1f}" if whole.gold else ""


def table(method: str) -> str:
    rows = []
    for lang in LANGUAGES[method]:
        for path in sorted(data_path("gold", "dev").glob(f"{lang}-*.jsonl.gz")):
            own, default = scores(method, path), scores("model", path)
            rows.append([path.name.partition(".")[0], own[0], default[0], own[1], default[1]])
    columns = [f"{unit}, {name}" for unit in ("Sentences", "Tokens") for name in (TITLES[method], "default")]
    return markdown_table(["Set", *columns], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--method", choices=LANGUAGES, help="score this one alone")
    parser.add_argument("--write", action="store_true", help="also put each table into its method's page")
    arguments = parser.parse_args()
    for method in [arguments.method] if arguments.method else LANGUAGES:
        text = table(method)
        print(text, end="\n\n")
        if arguments.write:
            replace_table(f"reference/classic/{method}.md", f"{method}-scores", text)


if __name__ == "__main__":
    main()
