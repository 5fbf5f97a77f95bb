import gzip
import json
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_covers

import punctum
from punctum import Segmenter
from punctum.kernel.regression import Regression
from punctum.model.file import ModelFile
from punctum.training import augment, learning
from punctum.training.augment import assemble
from punctum.training.examples import read_sources
from punctum.training.fine_tuning import adapt
from punctum.training.fitting import train_shipped
from punctum.training.learning import learn

SENTENCES = [
    "The boat left before the rain began.",
    "We asked Kellan about the tides, and he laughed.",
    'She said "keep the rope dry" and went below.',
    "Was the anchor ever found?",
    "It lay in 12 metres of water near Port Avel.",
]


@pytest.fixture
def saved(tmp_path):
    def save(data):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.model"
        path.write_bytes(data)
        return path

    return save


def gold(*sentences, times=20):
    return [assemble((sentence, " ") for sentence in sentences)] * times


def test_regression_finds_the_odds_and_respects_an_offset():
    regression = Regression()
    for number in range(4000):
        regression.add([7], number % 4 != 0)
        regression.add([9], number % 4 != 0, offset=1.0986)
    assert regression.fit(lambda *_: 1.0, epochs=60) == pytest.approx({(1, 7): 1.0986, (1, 9): 0}, abs=0.05)


def test_learning_finds_abbreviations_and_no_ordinary_words(saved):
    raw = (
        "Ask the harbm. about berths. See Cptn. Vey at the harbour. They left the harbour. It rained today. "
        * 30
    )
    learned = learn([raw], "en")
    assert learned.abbreviations == ["Cptn.", "harbm."]
    text = "We met the harbm. Quinn today."
    assert len(punctum.sentences(text)) == 2
    assert Segmenter(model=saved(learned.data)).sentences(text) == [text]


def test_learning_notes_how_the_corpus_uses_listed_abbreviations(saved):
    learned = learn(["It is settled. Id. The court agreed. See Ala. Practice Manual. " * 9], "en")
    assert learned.abbreviations == ["Ala.", "Id."]
    assert ModelFile(saved(learned.data)).read("abbreviations") == b"[firm]\nAla.\n[last]\nId.\n"


def test_learning_takes_no_word_of_lower_case_text_for_an_abbreviation():
    raw = "we walked home yesterday. home was far. we left home. it rained everywhere. " * 30
    assert learn([raw], "en").abbreviations == []


def test_learning_counts_each_word_once_however_the_text_is_cut(monkeypatch):
    monkeypatch.setattr(learning, "_BLOCK", 500)
    raw = "".join(f"Word{'s' * (number % 9)} harbm. number {number}. " for number in range(400))

    def words(pieces):
        return [match.groups() for block in learning._matches_by_block(pieces) for match in block]

    assert words(raw) == [match.groups() for match in learning._WORD.finditer(raw)]


def test_training_teaches_abbreviations_conventions_and_weights(saved):
    documents = gold("1.", "Ask the harbourm. Quinn today.", "Then note this:", "The tide turns at noon.")
    text = "2. Call the harbourm. Vey now. Then note this: The wind is up."
    taught = ["2.", "Call the harbourm. Vey now.", "Then note this:", "The wind is up."]
    assert not set(taught) & set(punctum.sentences(text))
    assert Segmenter(model=saved(adapt(documents, "en"))).sentences(text) == taught


def test_training_reverses_the_convention_for_items_and_for_labels_on_their_own_line(saved):
    documents = [assemble([("(1)", "\n"), ("The keys are:\na) the red;\nb) the blue.", "\n\n")])] * 20
    text = "(2)\nThe doors are:\na) the front;\nb) the back."
    assert len(punctum.sentences(text)) == 3
    assert Segmenter(model=saved(adapt(documents, "en"))).sentences(text) == text.split("\n", 1)


def test_models_build_on_each_other(saved):
    trained = saved(adapt(gold("1.", "The boat left."), "en"))
    both = saved(learn(["Ask the harbm. about it. " * 9], "en", trained).data)
    assert Segmenter(model=both).sentences("2. See the harbm. Quinn.") == ["2.", "See the harbm. Quinn."]


def test_the_shipped_recipe_is_seeded_and_learns(tmp_path, saved):
    document = assemble((sentence, " ") for sentence in SENTENCES * 4)
    line = json.dumps({"text": document.text, "sentences": document.sentences}) + "\n"
    for name in ("train/en-sample.jsonl.gz", "news/eng.jsonl.gz"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_bytes(gzip.compress(line.encode() * 30))
    model = train_shipped(read_sources(tmp_path), seed=1)
    assert (
        model
        == train_shipped(read_sources(tmp_path), seed=1)
        != train_shipped(read_sources(tmp_path), seed=2)
    )
    found = Segmenter(model=saved(model)).sentences("we left before the rain. the boat stayed.")
    assert found == ["we left before the rain.", "the boat stayed."]


@given(
    st.sampled_from(
        [
            "wrapped",
            "snippets",
            "chat_log",
            "one_a_line",
            "listed",
            "headed",
            "glued",
            "requoted",
            "decorated",
            "exclaimed",
        ]
    ),
    st.integers(0, 10_000),
)
def test_augmented_text_keeps_true_spans(name, seed):
    document = getattr(augment, name)(SENTENCES * 2, Random(seed))
    assert len(document.sentences) >= 10
    assert_covers(
        document.text,
        [(end - len(document.text[start:end].lstrip()), end) for start, end in document.sentences],
    )
