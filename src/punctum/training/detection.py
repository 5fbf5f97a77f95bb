"""Trains the language detector on short runs of words, so that its scores hold for short text."""

from __future__ import annotations

import math
import re
import struct
from collections import Counter
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from punctum.extras import needs
from punctum.kernel.base import word_key
from punctum.kernel.detection import BUCKETS, SCORE_SCALE, VECTOR_WIDTH, word_features
from punctum.model.file import pack_sections
from punctum.training.examples import read_sources

with needs("torch", extra="train", purpose="training the language detector"):
    import numpy as np
    import torch
    from numpy.typing import NDArray
    from torch.nn import functional

    from punctum.training.unpunctuated_examples import Integers, ranges

_STEPS = 2500
_RUNS_IN_STEP = 2048
_MEAN_RUN = 4  # in words
_LONGEST_RUN = 20
_DROPOUT = 0.15
_LEARNING_RATE = 0.06
_WEIGHT_DECAY = 0.03
_SHARE_WITH_ENGLISH = 0.1  # Other languages borrow English words far more often than English theirs.
_MOST_OWNED = 60  # words of each language
_OWNERSHIP = 8  # An owned word is so many times as frequent as in any other language.
_UNSPACED_LETTER = re.compile("[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]")
_LEVELS_PER_DEVIATION = 4.8  # which keeps the packed file under 700 kB


class _Words(NamedTuple):
    """The words of all languages, English first."""

    buckets: NDArray[np.uint16]
    firsts: Integers  # each word's first place in `buckets`
    counts: Integers
    weights: NDArray[np.uint8]
    sizes: Integers  # the words of each language


def train_detector(gold: Path, seed: int = 0, progress: Callable[[float], None] = lambda _: None) -> bytes:
    """Return the shipped detector's file, trained on `train` and `news` in the folder `gold`."""
    texts = {
        lang: "\n".join(document.text for source in sources for document in source.documents)
        for lang, sources in read_sources(gold).items()
    }
    return fit_detector(texts, seed, progress)


def fit_detector(
    texts: Mapping[str, str], seed: int, progress: Callable[[float], None], steps: int = _STEPS
) -> bytes:
    """Return a detector's file for the languages of `texts`, of which English must be one."""
    languages = sorted(texts, key=lambda lang: (lang != "en", lang))
    words = _read_words([texts[lang] for lang in languages])
    random, generator = np.random.default_rng(seed), torch.Generator().manual_seed(seed)
    vectors = torch.zeros(BUCKETS, VECTOR_WIDTH, requires_grad=True)
    outputs = (0.3 * torch.randn(len(languages), VECTOR_WIDTH, generator=generator)).requires_grad_()
    optimizer = torch.optim.AdamW([vectors, outputs], eps=1e-6, weight_decay=_WEIGHT_DECAY, fused=True)
    shares = np.sqrt(words.sizes) / np.sqrt(words.sizes).sum()
    priors = torch.from_numpy(np.log(shares)).float()
    for step in range(steps):
        labels = random.choice(len(languages), _RUNS_IN_STEP, p=shares)
        buckets, starts, weights = map(torch.from_numpy, _draw_runs(words, labels, random))
        totals = functional.embedding_bag(buckets, vectors, starts, mode="sum", per_sample_weights=weights)
        loss = functional.cross_entropy(totals @ outputs.T / 4 + priors, torch.from_numpy(labels))
        optimizer.param_groups[0]["lr"] = _LEARNING_RATE * (1 - step / steps)
        optimizer.zero_grad()
        torch.autograd.backward(loss)
        optimizer.step()
        progress((step + 1) / steps)
    listing = "".join(
        f"{lang} {rarity}\n" for lang, rarity in zip(languages, _rarities(words.sizes), strict=True)
    )
    owners = _owned_words([texts[lang] for lang in languages])
    return pack_sections(
        {"languages": listing.encode(), "owners": owners, **_quantized(vectors.data, outputs.data / 4)}
    )


def _read_words(texts: list[str]) -> _Words:
    buckets, counts, weights = zip(*map(word_features, texts), strict=True)
    sizes = np.frombuffer(b"".join(counts), np.uint8).astype(np.int64)
    return _Words(
        np.frombuffer(b"".join(buckets), np.uint16),
        np.cumsum(sizes) - sizes,
        sizes,
        np.frombuffer(b"".join(weights), np.uint8),
        np.array([len(each) for each in counts]),
    )


def _draw_runs(
    words: _Words, labels: Integers, random: np.random.Generator
) -> tuple[Integers, Integers, NDArray[np.float32]]:
    """Return the features of a run of words for each label, where each run's begin, and their weights."""
    lengths = np.minimum(random.geometric(1 / _MEAN_RUN, len(labels)), _LONGEST_RUN)
    origins = (np.cumsum(words.sizes) - words.sizes)[labels]
    chosen = ranges(origins + random.integers(words.sizes[labels] - lengths), lengths)
    first_words = np.cumsum(lengths) - lengths
    borrowed = first_words[(random.random(len(labels)) < _SHARE_WITH_ENGLISH) & (lengths > 3)]
    chosen[borrowed] = random.integers(words.sizes[0], size=len(borrowed))
    counts = words.counts[chosen]
    weights = np.repeat(words.weights[chosen], counts) * (random.random(counts.sum()) > _DROPOUT)
    return (
        words.buckets[ranges(words.firsts[chosen], counts)].astype(np.int64),
        (np.cumsum(counts) - counts)[first_words],
        (weights / (1 - _DROPOUT)).astype(np.float32),
    )


def _rarities(sizes: Integers) -> list[int]:
    """English is the default, and a language that has little training text is taken to be met seldom."""
    return [0, *(round(SCORE_SCALE * (4.5 + max(math.log(sizes[0] / size), 0))) for size in sizes[1:])]


def _owned_words(texts: list[str]) -> bytes:
    """Return the commonest words that only one language has, as the kernel's word table reads them."""
    rates = [_word_rates(text) for text in texts]
    owned = [
        [
            word
            for word, rate in own.items()
            if sum(_OWNERSHIP * each.get(word, 0) > rate for each in rates) == 1
        ]
        for own in (dict(each.most_common(5 * _MOST_OWNED)) for each in rates)
    ]
    return b"".join(
        struct.pack("<IH", word_key(word), number)
        for number, words in enumerate(owned, 1)
        for word in words[:_MOST_OWNED]
    )


def _word_rates(text: str) -> Counter[str]:
    """In a million words. A letter of a script without spaces counts as a word."""
    counts = Counter(_UNSPACED_LETTER.sub(r" \g<0> ", text).split())
    plain = (word for word in counts if word == word.lower() and word[0].isalpha())
    total = counts.total()
    return Counter({word: 1_000_000 * counts[word] // total for word in plain})


def _quantized(vectors: torch.Tensor, outputs: torch.Tensor) -> dict[str, bytes]:
    outputs = outputs - outputs.mean(0)
    unit = 1 / (SCORE_SCALE * outputs.abs().amax(0))  # the step at which the largest output weight is 1
    step = (vectors.std(0) / _LEVELS_PER_DEVIATION).clamp(8 * unit, 127 * unit)
    return {
        "vectors": (vectors / step).round().clamp(-31, 31).to(torch.int8).numpy().tobytes(),
        "outputs": (outputs * step * SCORE_SCALE).round().to(torch.int8).numpy().tobytes(),
    }
