"""Trains the model that finds Chinese and Japanese words, from treebanks and each language's words.txt."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from punctum.evaluation.gold import read_gold
from punctum.kernel.regression import Regression
from punctum.kernel.tokens import WordScorer
from punctum.languages.files import read_sections
from punctum.model.file import pack_sections

WEIGHT_BITS = {"zh": 19, "ja": 18}
_LONGEST_WORD = 6  # the kernel sees no further
_FOLDS = 10
_VARIANCE = 1.0
_STEPS_PER_UNIT = 16  # of log-odds, in a stored weight
# The forms of a Japanese word that stand before an auxiliary, by its class and its last kana.
_ENDINGS = {
    "godan": {
        "う": "う,わ,い,え,おう,っ",
        "く": "く,か,き,け,こう,い,っ",
        "ぐ": "ぐ,が,ぎ,げ,ごう,い",
        "す": "す,さ,し,せ,そう",
        "つ": "つ,た,ち,て,とう,っ",
        "ぬ": "ぬ,な,に,ね,のう,ん",
        "ぶ": "ぶ,ば,び,べ,ぼう,ん",
        "む": "む,ま,み,め,もう,ん",
        "る": "る,ら,り,れ,ろう,っ",
    },
    "ichidan": {"る": "る,,れ,よう"},
    "adjectives": {"い": "い,,く,かっ,けれ"},
}


class Example(NamedTuple):
    """A sentence, with the offsets at which its words start and end."""

    text: str
    edges: frozenset[int]


def train_words(gold_folder: Path) -> bytes:
    """Return the bytes of words.model, trained on `gold_folder`/train. The same data give the same bytes."""
    sections: dict[str, bytes] = {}
    for lang in WEIGHT_BITS:
        parts = train_language(lang, read_examples(gold_folder / "train", lang))
        sections |= {f"{lang}.{name}": data for name, data in parts.items()}
    return pack_sections(sections)


def read_examples(folder: Path, lang: str) -> list[Example]:
    examples = []
    for path in sorted(folder.glob(f"{lang}-*")):
        for document in read_gold(path):
            edges = {edge for token in document.tokens or () for edge in token}
            for start, end in document.sentences if edges else ():
                own = frozenset(edge - start for edge in range(start, end + 1) if edge in edges)
                examples.append(Example(document.text[start:end], own))
    if not examples:
        raise ValueError(f"{folder} holds no {lang}-* file with tokens")
    return examples


def train_language(lang: str, examples: Sequence[Example]) -> dict[str, bytes]:
    """Return one language's sections of the model."""
    lists = read_sections(lang, "words")
    numerals, variants = lists.get("numerals", []), lists.get("variants", [])
    blank = bytes(1 << WEIGHT_BITS[lang])
    regression = Regression()
    # A sentence never meets its own words in the lexicon, or the model would trust the lexicon blindly.
    for fold in range(_FOLDS):
        start, end = (len(examples) * edge // _FOLDS for edge in (fold, fold + 1))
        lexicon = _lexicon([*examples[:start], *examples[end:]], lists)
        scorer = WordScorer(blank, lexicon, numerals, variants)
        for text, edges in examples[start:end]:
            for gap, features in scorer.features(text):
                regression.add(features, gap in edges)
    words = {"lexicon": _lexicon(examples, lists), "numerals": numerals, "variants": variants}
    weights = _quantised(regression.fit(lambda _: _VARIANCE), len(blank))
    return {"weights": weights} | {name: " ".join(entries).encode() for name, entries in words.items()}


def _lexicon(examples: Sequence[Example], lists: dict[str, list[str]]) -> list[str]:
    words = {text[start:end] for text, edges in examples for start, end in pairwise(sorted(edges))}
    words.update(lists.get("words", ()), _japanese_forms(lists))
    readings = str.maketrans({pair[0]: pair[1] for pair in lists.get("variants", ())})
    return sorted({word.translate(readings) for word in words if _is_lexicon_word(word)})


def _japanese_forms(lists: dict[str, list[str]]) -> Iterator[str]:
    for section, endings in _ENDINGS.items():
        for word in lists.get(section, ()):
            yield from (word[:-1] + ending for ending in endings[word[-1]].split(","))


def _is_lexicon_word(word: str) -> bool:
    return len(word) <= _LONGEST_WORD and word.isalpha() and min(word) >= "\u3000"


def _quantised(weights: dict[int, float], size: int) -> bytes:
    table = bytearray(size)
    for index, weight in weights.items():
        table[index] = max(-127, min(127, round(weight * _STEPS_PER_UNIT))) % 256
    return bytes(table)
