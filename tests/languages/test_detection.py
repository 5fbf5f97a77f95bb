import os
import unicodedata

import pytest

from punctum.languages import detection
from punctum.languages.codes import language_names
from punctum.languages.detection import DETECTOR_MODEL, load_detector, other_than_english

POLISH = "Wczoraj wieczorem poszliśmy z dziećmi na długi spacer wzdłuż rzeki. "


def test_the_model_is_small_and_names_known_languages():
    _, codes = load_detector()
    assert os.path.getsize(DETECTOR_MODEL) < 700_000
    assert codes[0] == "en" and len(codes) > 100 and set(codes) <= language_names().keys()


def test_composition_makes_no_difference():
    detector, codes = load_detector()
    _, scores = detector.scores(POLISH)
    assert codes[scores.index(0)] == "pl"
    assert detector.scores(unicodedata.normalize("NFD", POLISH))[1] == scores


@pytest.mark.parametrize("sample", [POLISH, POLISH * 30, "News of the day\n\n" + POLISH * 30])
def test_plainly_foreign_text_is_named(sample):
    assert other_than_english(sample) == "pl"


@pytest.mark.parametrize(
    "sample",
    [
        "",
        " \n",
        "Hola.",
        "1, 2, 3\n" * 50,
        "def parse(argv):\n    return argv[1:]\n" * 9,
        "Buy milk. Call Kowalski.",
    ],
)
def test_other_text_is_not(sample):
    assert other_than_english(sample) is None


def test_english_prose_loads_no_model(monkeypatch):
    monkeypatch.setattr(detection, "load_detector", None)
    assert other_than_english("The tide came in, and the boats rose with it.") is None


def test_training_is_seeded_and_learns(tmp_path, monkeypatch):
    pytest.importorskip("torch")
    from punctum.training.detection import fit_detector

    monkeypatch.setattr("punctum.training.detection._RUNS_IN_STEP", 64)
    texts = {"pl": POLISH * 9, "en": "Last night we took our children for a long walk by the river. " * 9}
    data = fit_detector(texts, 1, lambda _: None, steps=12)
    assert data == fit_detector(texts, 1, lambda _: None, steps=12)
    (tmp_path / "own.model").write_bytes(data)
    detector, codes = load_detector(str(tmp_path / "own.model"))
    assert [codes[detector.switches(text)[0][1]] for text in texts.values()] == list(texts)
