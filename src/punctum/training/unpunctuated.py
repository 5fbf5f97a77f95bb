"""Makes models for `unpunctuated=True` from punctuated text: a user's, and the shipped English one."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, count
from pathlib import Path

from punctum.evaluation.gold import GoldDocument, read_gold
from punctum.extras import needs
from punctum.languages.codes import canonical_code
from punctum.model.file import FORMAT_VERSION, ModelFile, pack_sections
from punctum.model.method import ModelMethod
from punctum.model.unpunctuated_network import file_with_network, load_network, section_names

with needs("torch", extra="train", purpose="training a model for unpunctuated text"):
    import numpy as np
    import torch

    from punctum.training.unpunctuated_examples import Corpus, Lesson
    from punctum.training.unpunctuated_network import WORDS_IN_BATCH, GapNetwork, calibrate, fit, pack, unpack

Progress = Callable[[float], object]

_FEWEST_SENTENCES = 20
_PASSES, _FEWEST_STEPS, _MOST_STEPS = 10, 100, 30_000
_ADAPTING = 0.25  # the share of the passes and of the learning rate, where training starts from a network
# Each round's share of the steps and of the learning rate, and how far adversarial training nudges a vector.
_ROUNDS = ((1, 1, 0), (0.8, 0.7, 0.012), (0.7, 0.6, 0.015))
# How often a pass reads each set: as it is, and with its disfluencies edited out.
_SHIPPED_WEIGHTS = {
    "train/en-earnings22": (0.4, 0.3),
    "train/en-podcasts": (0.2, 0.9),
    "train/en-ewt": (1.3, 0),
    "train/en-gum-open": (1.8, 0),
    "news/eng": (1.5, 0),
}
_TALKS_WEIGHT = 3.5
# Fillers, false starts and repeated words, which verbatim transcripts keep and most others drop.
_DISFLUENCY = re.compile(
    r"\b(?:uh|um|er|ah|mm|hmm),? |\b[\w']+- |(?:^|(?<=, ))you know, |\b([\w']+),? (?=\1\b(?!'))",
    re.IGNORECASE,
)
_BACKCHANNEL = re.compile(r"(?:(?:yeah|yep|uh|um|mm|hmm|huh|oh)\W+)+", re.IGNORECASE)
_BRACKETED = re.compile(r" ?\[[^\]]*\]")  # citations, mostly
_FINISHED = re.compile(r"""[.?!]["'”’)]*$""")  # unlike headings, signatures and interrupted speech


def train_unpunctuated(
    texts: Iterable[str],
    lang: str,
    model: str | os.PathLike[str] | None = None,
    progress: Progress = lambda _: None,
    seed: int = 0,
) -> bytes:
    """Return a model file for `lang`, trained on punctuated `texts`, which hold whole paragraphs each.

    It keeps all else that `model` holds, and starts from its network, or else from a shipped one.
    """
    lang, path = canonical_code(lang), None if model is None else os.fspath(model)
    splitter = ModelMethod(lang, (), "auto", "split", path).splitter
    lessons = [Lesson(text, [end for _, end in splitter.spans(text)]) for text in texts]
    base = None if path is None else ModelFile(path)
    if base and base.version < FORMAT_VERSION and "shared/weights" in base:
        raise base.error("its format is too old to be added to; train it again first")
    # With this section, empty as it is, the file lies on top of the shipped model of punctuation.
    sections = {name: base.read(name) for name in base.names()} if base else {"abbreviations": b""}
    return pack_sections(sections | fit_network(lessons, lang, file_with_network(lang, path), progress, seed))


def train_shipped_network(
    gold: Path, talks: str, seed: int = 0, progress: Progress = lambda _: None
) -> bytes:
    """Return the shipped English network's file, trained on `train` and `news` in `gold`, and on `talks`.

    `talks` has a sentence on each line, and a blank line between two talks.
    """
    return pack_sections(fit_network(list(_shipped_lessons(gold, talks)), "en", None, progress, seed))


def fit_network(
    lessons: Sequence[Lesson], lang: str, start: ModelFile | None, progress: Progress, seed: int
) -> dict[str, bytes]:
    """Return the sections of a network that is trained on `lessons`, from nothing or from that of `start`."""
    names = section_names(lang)
    if start:
        load_network(start, lang)  # which checks it
    corpus = Corpus(lessons, np.frombuffer(start.read(names[0]), "<u4").tolist() if start else ())
    if corpus.sentence_count < _FEWEST_SENTENCES:
        raise ValueError(
            f"training needs punctuated text of at least {_FEWEST_SENTENCES} sentences, and better 50,000; "
            f"this has {corpus.sentence_count}"
        )
    share = _ADAPTING if start else 1
    steps = min(max(round(share * _PASSES * corpus.size / WORDS_IN_BATCH), _FEWEST_STEPS), _MOST_STEPS)
    with torch.random.fork_rng([]):
        torch.default_generator.manual_seed(seed)
        network = GapNetwork(corpus)
        if start:
            unpack(network, start.read(names[1]), start.read(names[2]))
        lengths = [round(length * steps) for length, _, _ in _ROUNDS]
        done = count(1)
        for length, (_, rate, nudge) in zip(lengths, _ROUNDS, strict=True):
            fit(network, corpus, length, rate * share, lambda: progress(next(done) / sum(lengths)), nudge)
            torch.default_generator.manual_seed(seed)  # so that a round can be repeated from a checkpoint
    calibrate(network, corpus.held_out())
    return dict(zip(names, (corpus.keys.astype("<u4").tobytes(), *pack(network)), strict=True))


def _shipped_lessons(gold: Path, talks: str) -> Iterator[Lesson]:
    for name, (verbatim, edited) in _SHIPPED_WEIGHTS.items():
        documents = [_spoken_sentences(each) for each in read_gold(gold / f"{name}.jsonl.gz")]
        yield from _lessons(documents, verbatim)
        if edited:
            yield from _lessons(map(_fluent, documents), edited)
    yield from _lessons(map(str.splitlines, talks.split("\n\n")), _TALKS_WEIGHT)


def _lessons(documents: Iterable[list[str]], weight: float) -> Iterator[Lesson]:
    for number, sentences in enumerate(documents):
        ends = [end - 1 for end in accumulate(len(each) + 1 for each in sentences)]
        yield Lesson(" ".join(sentences), ends, weight, number)


def _spoken_sentences(document: GoldDocument) -> list[str]:
    """Return what could be read aloud. A semicolon sounds like a full stop, so it ends a sentence."""
    sentences = (_BRACKETED.sub("", document.text[start:end]).strip() for start, end in document.sentences)
    return [part for each in sentences if _FINISHED.search(each) for part in re.split("(?<=;) +", each)]


def _fluent(sentences: list[str]) -> list[str]:
    return [_DISFLUENCY.sub("", each) or each for each in sentences if not _BACKCHANNEL.fullmatch(each)]
