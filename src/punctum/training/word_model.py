"""Trains the model that finds Chinese and Japanese words, on the sources that each words.txt names."""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from operator import eq
from pathlib import Path
from typing import NamedTuple

from punctum.evaluation.gold import read_gold
from punctum.kernel.tokens import WordScorer
from punctum.languages.files import read_sections
from punctum.model.file import pack_sections
from punctum.model.tokenizer import SCORED_LANGUAGES
from punctum.training.word_perceptron import Unit, fit_weights

Lists = dict[str, list[str]]

_LONGEST_WORD = 6  # The kernel looks up no longer one.
_FOLDS = 10
_FIRST_UNSPACED = "\u3000"


class Example(NamedTuple):
    """A sentence, with the offsets at which its words start and end."""

    text: str
    edges: frozenset[int]


def train_words(gold_folder: Path) -> bytes:
    """Return the bytes of words.model, trained on `gold_folder`/train. The same data give the same bytes."""
    sections: dict[str, bytes] = {}
    for lang in SCORED_LANGUAGES:
        lists = read_sections(lang, "words")
        examples, vocabularies, respellings = (
            read_examples(gold_folder / "train", lists.get(role, ()))
            for role in ("treebanks", "vocabularies", "respellings")
        )
        lists["words"] = [*lists["words"], *_inflected_forms(lists), *_words_of(vocabularies)]
        lists["variants"] = [*_variants(examples, respellings), *lists.get("variants", ())]
        sections |= {f"{lang}.{name}": data for name, data in train_language(examples, lists).items()}
    return pack_sections(sections)


def read_examples(folder: Path, names: Iterable[str]) -> list[Example]:
    examples = []
    for name in names:
        path = min(folder.glob(f"{name}.*"), default=None)
        if path is None:
            raise ValueError(f"{folder} lacks the treebank {name}")
        for document in read_gold(path):
            edges = {edge for token in document.tokens or () for edge in token}
            if not edges:
                raise ValueError(f"{path}: a document has no tokens")
            for start, end in document.sentences:
                own = frozenset(edge - start for edge in range(start, end + 1) if edge in edges)
                examples.append(Example(document.text[start:end], own))
    return examples


def train_language(examples: Sequence[Example], lists: Lists) -> dict[str, bytes]:
    """Return one language's sections of the model."""
    readings = {ord(variant): reading for variant, reading in map(tuple, lists["variants"])}
    examples = [Example(text.translate(readings), edges) for text, edges in examples]
    listed = {word.translate(readings) for word in lists["words"] if _is_lexicon_word(word)}
    numerals = lists["numerals"]
    alphabet = _alphabet([*(text for text, _ in examples), *sorted(listed), *numerals], readings)
    sentences = []
    # A sentence never meets its own words in the lexicon, or the model would trust the lexicon blindly.
    for fold in range(_FOLDS):
        start, end = (len(examples) * edge // _FOLDS for edge in (fold, fold + 1))
        scorer = WordScorer(alphabet, numerals, listed | _words_of([*examples[:start], *examples[end:]]))
        sentences += [_units(scorer, example) for example in examples[start:end]]
    words = {"alphabet": alphabet, "numerals": numerals, "lexicon": sorted(listed | _words_of(examples))}
    weights = fit_weights(sentences, scorer.size)
    return {"weights": weights} | {name: " ".join(entries).encode() for name, entries in words.items()}


def _units(scorer: WordScorer, example: Example) -> list[Unit]:
    return [
        Unit(offset in example.edges or not of_split, *(array("i", each) for each in (of_split, *of_words)))
        for offset, of_split, *of_words in scorer.features(example.text)
    ]


def _alphabet(texts: Iterable[str], readings: dict[int, str]) -> list[str]:
    """Return each character with its variants, the commonest first, so that their weights lie together."""
    entries = {character: character for character, _ in Counter("".join(texts)).most_common()}
    for variant, reading in readings.items():
        if reading in entries and chr(variant) not in entries:
            entries[reading] += chr(variant)
    return [entry for entry in entries.values() if not entry.isspace()]


def _variants(examples: Sequence[Example], respellings: Sequence[Example]) -> list[str]:
    """Pair the characters that only the respellings have with those that most often stand in their place."""
    originals = defaultdict(list)
    for text, edges in examples:
        originals[edges].append(text)
    known = set("".join(text for text, _ in examples))
    pairs = Counter(
        variant + reading
        for text, edges in respellings
        for variant, reading in zip(text, _most_alike(text, originals[edges]), strict=False)
        if variant not in known and min(variant, reading) > _FIRST_UNSPACED
    )
    return [pair for pair, _ in reversed(pairs.most_common())]  # A later pair overrides an earlier one.


def _most_alike(text: str, others: Iterable[str]) -> str:
    return max(others, key=lambda other: sum(map(eq, text, other)), default="")


def _words_of(examples: Iterable[Example]) -> set[str]:
    words = {text[start:end] for text, edges in examples for start, end in pairwise(sorted(edges))}
    return set(filter(_is_lexicon_word, words))


def _inflected_forms(lists: Lists) -> Iterator[str]:
    endings = dict(entry.split("=") for entry in lists.get("inflections", ()))
    for section in {name.partition(":")[0] for name in endings}:
        for word in lists[section]:
            yield from (word[:-1] + ending for ending in endings[f"{section}:{word[-1]}"].split(","))


def _is_lexicon_word(word: str) -> bool:
    return 1 < len(word) <= _LONGEST_WORD and word.isalpha() and min(word) > _FIRST_UNSPACED
