import importlib
import random
import sys

import pytest
from support import ROOT

from punctum import Segmenter
from punctum.model.file import ModelFile, pack_sections


@pytest.fixture
def training(monkeypatch):
    pytest.importorskip("torch")
    module = importlib.import_module("punctum.training.unpunctuated")
    monkeypatch.setattr(module, "_FEWEST_STEPS", 30)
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
