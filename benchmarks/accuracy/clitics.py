"""Scores the tokens that `clitics=True` makes against the words of the treebanks, with every method.

scripts/benchmark clitics [--write]
"""

from __future__ import annotations

import argparse
from itertools import pairwise
from typing import Any

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.tables import markdown_table, replace_table
from punctum import Segmenter

METHODS = ("model", "weiss", "galus", "grefenstette", "freeling")
TREEBANKS = ("en-ewt", "en-gum", "fr-gsd", "fr-pud")


def gold_words(document: dict[str, Any]) -> set[tuple[int, int]]:
    """Return the surface tokens, split at their clitics."""
    clitics = set(document["clitics"])
    return {
        span
        for start, end in document["tokens"]
        for span in pairwise([start, *sorted(clitics.intersection(range(start + 1, end))), end])
    }


def word_f1(segmenter: Segmenter, documents: list[dict[str, Any]]) -> float:
    right = total = 0
    for document in documents:
        gold, found = gold_words(document), set(segmenter.token_spans(document["text"]))
        right += len(gold & found)
        total += len(gold) + len(found)
    return 200 * right / total


def _cell(treebank: str, method: str) -> str:
    documents = read_documents(data_path("gold", "dev", f"{treebank}.jsonl.gz"))
    segmenters = (Segmenter(treebank[:2], method, clitics=clitics) for clitics in (False, True))
    return " → ".join(f"{word_f1(segmenter, documents):.1f}" for segmenter in segmenters)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--write", action="store_true", help="put the table into docs/reference/tokens.md")
    arguments = parser.parse_args()
    rows = [[f"`{method}`", *(_cell(treebank, method) for treebank in TREEBANKS)] for method in METHODS]
    table = markdown_table(["Method", *TREEBANKS], rows)
    print(table)
    if arguments.write:
        replace_table("reference/tokens.md", "clitics", table)


if __name__ == "__main__":
    main()
