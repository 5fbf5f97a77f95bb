"""Shows what NLTK, pySBD and punctum make of a few texts, for the README."""

from __future__ import annotations

import argparse
from collections.abc import Callable

import punkt
import pysbd

import punctum
from benchmarks.harness.report import show
from benchmarks.harness.tables import markdown_table

TEXTS = [
    "Add 2 tbsp. of oil. Stir.",
    "It opened in 1902.[3] It grew.",
    "Travel\n\nThe ferry left\nat noon.",
    "**Done.** Now run it.",
]


def shown(split: Callable[[str], list[str]], text: str) -> str:
    return "<br>".join("`" + sentence.strip().replace("\n", "\\n") + "`" for sentence in split(text))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--write", action="store_true", help="also put the table into README.md")
    splitters = {
        "NLTK (Punkt)": punkt.tokenizer_for("english").tokenize,
        "pySBD": pysbd.Segmenter("en", clean=False).segment,
        "punctum": punctum.sentences,
    }
    rows = ([shown(split, text) for split in splitters.values()] for text in TEXTS)
    show("README.md", "side-by-side", markdown_table(list(splitters), rows), parser.parse_args().write)


if __name__ == "__main__":
    main()
