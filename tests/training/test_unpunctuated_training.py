import gzip
import importlib
import json
import random
import sys
from itertools import pairwise, product

import pytest
from support import ROOT

from punctum import Segmenter
from punctum.kernel.unpunctuated import UNKNOWN_ROW
from punctum.model.file import ModelFile, pack_sections


@pytest.fixture
def training(monkeypatch):
    pytest.importorskip("torch")
    module = importlib.import_module("punctum.training.unpunctuated")
    monkeypatch.setattr(module, "_FEWEST_STEPS", 22)
    return module


def made_up(parts, count, joiner):
    chooser = random.Random(0)
    return [joiner.join(map(chooser.choice, parts)) for _ in range(count)]


@pytest.mark.parametrize(
    ("lang", "parts", "space", "stop"),
    [
        ("de", [["wir", "ihr", "sie"], ["sehen", "holen oft"], ["brot", "das wasser"]], " ", ". "),
        ("zh", [["我们", "你", "他"], ["看", "常常买"], ["书", "米饭"]], "", "。"),
    ],
)
def test_a_new_language_is_learned_from_punctuated_text(training, tmp_path, lang, parts, space, stop):
    sentences, path, shares = made_up(parts, 400, space), tmp_path / "own.model", []
    text = "".join(each.capitalize() + stop for each in sentences)
    path.write_bytes(training.train_unpunctuated([text, ""], lang, None, shares.append))
    segmenter = Segmenter(lang, unpunctuated=True, model=path)
    assert segmenter.sentences(space.join(sentences[:9])) == sentences[:9]
    assert shares[-1] == 1


def test_english_starts_from_the_shipped_network_and_the_base_is_kept(training, tmp_path, monkeypatch):
    base, path = tmp_path / "base.model", tmp_path / "own.model"
    base.write_bytes(pack_sections({"abbreviations": b"[firm]\nharbm.\n"}))
    monkeypatch.setattr(training, "_FEWEST_STEPS", 2)
    path.write_bytes(training.train_unpunctuated(["The ship came in. We unloaded it. " * 20], "en", base))
    talk = "thanks for coming today i want to tell you about my first job"
    assert Segmenter(unpunctuated=True, model=path).sentences(talk) == [talk[:23], talk[24:]]
    assert ModelFile(path).read("abbreviations") == b"[firm]\nharbm.\n"


@pytest.mark.parametrize("texts", [[], ["  "], ["no punctuation here " * 99]])
def test_too_few_sentences_are_refused(training, texts):
    with pytest.raises(ValueError, match="at least 20 sentences"):
        training.train_unpunctuated(texts, "de")


def test_weights_of_an_old_format_are_not_rewritten(training):
    with pytest.raises(ValueError, match="too old"):
        training.train_unpunctuated(["One. Two."], "en", ROOT / "tests/model/stored/trained-1.model")


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    monkeypatch.delitem(sys.modules, "punctum.training.unpunctuated", raising=False)
    with pytest.raises(ImportError, match=r"punctum\[train\]"):
        importlib.import_module("punctum.training.unpunctuated")


def test_training_never_shows_two_sentences_together_that_were_apart(training):
    numpy = pytest.importorskip("numpy")
    words = ["".join(letters) for letters in product("abcdefgh", repeat=3)]
    text = "".join(f"{word} {word}. " for word in words)
    corpus = training.Corpus([training.Lesson(text, range(8, len(text), 9), 2)])
    batch = next(corpus.batches(2048, numpy.random.default_rng(0)))
    rows = batch.rows[:, 0]
    neighbours = set(pairwise(corpus.word_rows))
    shown = [
        pair
        for pair, (one, other) in zip(pairwise(rows), pairwise(batch.paragraphs), strict=True)
        if one == other and UNKNOWN_ROW not in pair
    ]
    assert len(shown) > 300 and set(shown) <= neighbours


def test_the_shipped_network_reads_only_what_could_be_spoken(training, tmp_path, monkeypatch):
    sentences = ["A Heading", "Um, it it rose [12]; we left.", "Yeah.", "But the-"]
    text = " ".join(sentences)
    spans = [[text.index(each), text.index(each) + len(each)] for each in sentences]
    (tmp_path / "calls.jsonl.gz").write_bytes(
        gzip.compress(json.dumps({"id": "call", "text": text, "sentences": spans}).encode())
    )
    read = []
    monkeypatch.setattr(training, "_SHIPPED_WEIGHTS", {"calls": (1, 1)})
    monkeypatch.setattr(training, "fit_network", lambda lessons, *_: read.extend(lessons) or {})
    training.train_shipped_network(tmp_path, "Hello.\nSit down.\n\nThanks.\n")
    assert [(each.text, each.ends) for each in read] == [
        ("Um, it it rose; we left. Yeah.", [15, 24, 30]),
        ("it rose; we left.", [8, 17]),
        ("Hello. Sit down.", [6, 16]),
        ("Thanks.", [7]),
    ]
