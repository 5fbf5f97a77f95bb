import os
import subprocess
import sys

import pytest
from datasets import Dataset, List, Value, load_from_disk
from datasets.fingerprint import Hasher

import punctum
from punctum.integrations.datasets import Sentences, Tokens

TEXTS = [None, "", "Dr. Lee sat. We left.", "It rained."]
SENTENCES = [None, [], ["Dr. Lee sat.", "We left."], ["It rained."]]


@pytest.fixture
def dataset(tmp_path):
    Dataset.from_dict({"text": TEXTS}).save_to_disk(tmp_path / "texts")
    return load_from_disk(tmp_path / "texts")


@pytest.mark.parametrize(
    "arguments", [{}, {"batched": True, "batch_size": 1}, {"batched": True, "num_proc": 2}]
)
def test_map_adds_a_typed_column_though_it_starts_with_nothing(dataset, arguments):
    function = Sentences()
    mapped = dataset.map(function, features=function.features(dataset.features), **arguments)
    assert mapped.to_dict() == {"text": TEXTS, "sentences": SENTENCES}
    assert mapped.features["sentences"] == List(Value("string"))


@pytest.mark.parametrize("arguments", [{}, {"batched": True}, {"batched": True, "batch_size": 1}])
@pytest.mark.parametrize("kind", ["numpy", "arrow", "pandas", "polars"])
def test_a_formatted_dataset_keeps_its_nulls_and_its_other_columns(kind, arguments):
    columns = {"id": [1, 2, 3, 4], "text": TEXTS}
    dataset, function = Dataset.from_dict(columns).with_format(kind), Sentences()
    features = function.features(dataset.features) if kind == "numpy" else None
    assert dataset.map(function, features=features, **arguments).to_dict() == {
        **columns,
        "sentences": SENTENCES,
    }


@pytest.mark.parametrize("kind", ["arrow", "pandas", "polars"])
def test_tables_in_a_stream_and_with_a_column_replaced_or_missing(dataset, kind):
    stream = dataset.to_iterable_dataset().with_format(kind).map(Sentences(), batched=True)
    assert [row["sentences"] for row in stream.with_format(None)] == SENTENCES
    replaced = dataset.with_format(kind).map(Sentences(output_column="text"), batched=True)
    assert replaced.to_dict() == {"text": SENTENCES}
    with pytest.raises(KeyError, match=r"no column 'body'.*'text'"):
        dataset.with_format(kind).map(Sentences("body"), batched=True)


def test_a_streamed_dataset(dataset):
    rows = dataset.to_iterable_dataset().map(Sentences(), batched=True)
    assert [row["sentences"] for row in rows] == SENTENCES


def test_columns_and_options():
    dataset = Dataset.from_dict({"body": ["We don't."]})
    mapped = dataset.map(Tokens("body", output_column="words", clitics=True), batched=True)
    assert mapped[0]["words"] == ["We", "do", "n't", "."]
    with pytest.raises(KeyError, match=r"no column 'text'.*'body'"):
        dataset.map(Tokens(), batched=True)
    with pytest.raises(TypeError, match="must be a str"):
        Dataset.from_dict({"text": [7]}).map(Tokens(), batched=True)


def test_the_cache_is_reused_after_use_and_in_other_processes(dataset, tmp_path):
    function = Sentences(abbreviations={"aa", "bb", "cc", "dd"})
    files = dataset.map(function, batched=True).cache_files
    assert dataset.map(function, batched=True).cache_files == files
    program = """
import sys, datasets
from punctum.integrations.datasets import Sentences
function = Sentences(abbreviations={"aa", "bb", "cc", "dd"})
print(datasets.load_from_disk(sys.argv[1]).map(function, batched=True).cache_files)
"""
    command = [sys.executable, "-c", program, tmp_path / "texts"]
    output = subprocess.check_output(command, text=True, env={**os.environ, "PYTHONHASHSEED": "7"})
    assert output == f"{files}\n"


def test_the_key_follows_the_settings_and_the_version(monkeypatch):
    keys = set(map(Hasher.hash, [Sentences(), Tokens(), Sentences(language="de"), Sentences(quotes="keep")]))
    monkeypatch.setattr(punctum, "__version__", "99")
    assert len({*keys, Hasher.hash(Sentences())}) == 5


def test_the_key_follows_the_content_of_a_model_file(tmp_path):
    raw, model = tmp_path / "raw.txt", tmp_path / "own.model"
    keys = set()
    for word in ("zqx", "xqz"):
        raw.write_text(f"We saw the {word}. of the barn and sat there. " * 200)
        subprocess.run([sys.executable, "-m", "punctum", "learn", raw, "--output", model], check=True)
        keys.add(Hasher.hash(Sentences(model=model)))
    assert len(keys) == 2
