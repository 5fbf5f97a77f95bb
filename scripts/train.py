"""Trains the shipped models: `python scripts/train.py GOLD [--seed N] [--only sentences|words]`.

GOLD is the folder that holds `train/` and `news/`; nothing else in it is read.
"""

from __future__ import annotations

import argparse
from pathlib import Path

from rich.progress import Progress

from punctum.model.knowledge import SHIPPED_MODEL
from punctum.training.examples import read_sources
from punctum.training.fitting import train_shipped
from punctum.writers.atomic import replacing


def train_sentences(gold: Path, seed: int) -> bytes:
    with Progress(transient=True) as bar:
        task = bar.add_task("Training", total=1)
        return train_shipped(read_sources(gold), seed, lambda share: bar.update(task, completed=share))


def write(path: Path, data: bytes) -> None:
    with replacing(path) as file:
        file.write(data)
    print(f"{path}: {len(data):,} bytes")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", choices=["sentences", "words"])
    arguments = parser.parse_args()
    if arguments.only != "words":
        write(Path(SHIPPED_MODEL), train_sentences(arguments.gold, arguments.seed))
    if arguments.only != "sentences":
        from punctum.training.word_model import train_words

        write(Path(SHIPPED_MODEL).with_name("words.model"), train_words(arguments.gold))


if __name__ == "__main__":
    main()
