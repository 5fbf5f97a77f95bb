"""Trains the shipped models: `python scripts/train.py GOLD [MODEL...] [--seed N]`.

GOLD is the folder that holds `train/` and `news/`; nothing else in it is read. The models `detection` and
`unpunctuated` need the extra `train`; the latter also learns from the model-written `talks.txt` beside this.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from pathlib import Path

from rich.progress import Progress

from punctum.writers.atomic import replacing

Report = Callable[[float], object]


def sentences(gold: Path, seed: int, report: Report) -> tuple[str, bytes]:
    from punctum.model.knowledge import SHIPPED_MODEL
    from punctum.training.examples import read_sources
    from punctum.training.fitting import train_shipped

    return SHIPPED_MODEL, train_shipped(read_sources(gold), seed, report)


def words(gold: Path, seed: int, report: Report) -> tuple[str, bytes]:
    from punctum.model.tokenizer import WORDS_MODEL
    from punctum.training.word_model import train_words

    return WORDS_MODEL, train_words(gold)


def detection(gold: Path, seed: int, report: Report) -> tuple[str, bytes]:
    from punctum.languages.detection import DETECTOR_MODEL
    from punctum.training.detection import train_detector

    return DETECTOR_MODEL, train_detector(gold, seed, report)


def unpunctuated(gold: Path, seed: int, report: Report) -> tuple[str, bytes]:
    from punctum.model.unpunctuated_network import SHIPPED_NETWORKS
    from punctum.training.unpunctuated import train_shipped_network

    talks = Path(__file__).with_name("talks.txt").read_text(encoding="utf-8")
    return SHIPPED_NETWORKS, train_shipped_network(gold, talks, seed, report)


TRAINERS = {trainer.__name__: trainer for trainer in (sentences, words, detection, unpunctuated)}


def train(name: str, gold: Path, seed: int) -> None:
    with Progress(transient=True) as bar:
        task = bar.add_task(f"Training {name}", total=1)
        path, data = TRAINERS[name](gold, seed, lambda share: bar.update(task, completed=share))
    with replacing(Path(path)) as file:
        file.write(data)
    print(f"{path}: {len(data):,} bytes")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gold", type=Path)
    parser.add_argument("models", nargs="*", help=f"any of: {' '.join(TRAINERS)}; by default, all")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    for name in set(arguments.models) - TRAINERS.keys():
        parser.error(f"no model is called {name!r}; the choices are {', '.join(TRAINERS)}")
    for name in arguments.models or TRAINERS:
        train(name, arguments.gold, arguments.seed)


if __name__ == "__main__":
    main()
