import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

NAMES = ["Okafor", "Lindqvist", "Marsh", "Ito", "Duarte", "Novak", "Hale", "Brandt"]
SENTENCES = [
    sentence
    for name in NAMES
    for sentence in (f"The letter went to the hbm. {name} on Monday.", "We asked the hbm. about it.")
] * 5
TEXT = "Send it to the hbm. Quinn today."


def test_train_teaches_the_model(run, write):
    assert len(run("sentences", TEXT).lines) == 2
    result = run(f"train {write('gold', chr(10).join(SENTENCES))} --output mine")
    assert result.code == 0 and "80 sentences" in result.err
    assert run("sentences --model mine", TEXT).lines == [TEXT]


@pytest.mark.parametrize("flags", ["raw", "rows --field t", "gold.jsonl"])
def test_the_network_for_transcripts_is_trained_on_whole_texts(run, write, monkeypatch, flags):
    write("raw", "Ja, gut.\nNein.")
    write("rows", 'n,t\n1,"Ja, gut.\nNein."')
    write("gold.jsonl", json.dumps({"text": "Ja, gut.\nNein.", "sentences": [[0, 8], [9, 14]]}))
    trainer = SimpleNamespace(train_unpunctuated=lambda texts, lang, *_: f"{lang}:{'|'.join(texts)}".encode())
    monkeypatch.setitem(sys.modules, "punctum.training.unpunctuated", trainer)
    assert "--lang de --unpunctuated --model mine" in run(f"train {flags} -l de --unpunctuated -o mine").err
    assert Path("mine").read_text().strip() == "de:Ja, gut.\nNein."


@pytest.mark.parametrize("flags", ["raw", "records --field t"])
def test_learn_finds_abbreviations(run, write, flags):
    write("raw", " ".join(SENTENCES).encode("utf-16"))
    write("records", "\n".join(json.dumps({"t": sentence}) for sentence in SENTENCES))
    assert [line.rstrip(".") for line in run(f"learn {flags} --output mine").lines] == ["hbm"]
    assert run("sentences --model mine", TEXT).lines == [TEXT]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("train gone", "gone: No such file"),
        ("train bad.conllu", "bad.conllu, line 1"),
        ("train gold --model bad.conllu", "bad.conllu"),
        ("learn gold image", "image: this is a binary file"),
        ("learn gold --field t", "gold, line 1: not a JSON object"),
        ("learn gold --model gone", "gone"),
    ],
)
def test_bad_input_is_named_and_no_model_is_written(run, write, line, cause):
    inputs = {write("gold", "One.\nTwo."), write("bad.conllu", "1 x"), write("image", bytes(99))}
    result = run(f"{line} --output mine")
    assert result.code == 1 and cause in result.err
    assert set(os.listdir()) == inputs
