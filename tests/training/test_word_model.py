import json

import pytest

from punctum.model.file import ModelFile
from punctum.model.tokenizer import SCORER_PARTS, build_tokenizer, scorer_from_sections
from punctum.training.word_model import train_words

# No real language cuts like this, so only training can have taught it.
WORDS = ["山川", "木", "火水土", "金", "日月"]


def write_treebank(path):
    with path.open("w", encoding="utf-8") as file:
        for shift in range(20):
            text, tokens = "", []
            for step in range(8):
                word = WORDS[(shift + step * (1 + shift % 4)) % len(WORDS)]
                tokens.append([len(text), len(text) + len(word)])
                text += word
            print(json.dumps({"text": text, "sentences": [[0, len(text)]], "tokens": tokens}), file=file)


def test_training_learns_the_treebanks_words_and_repeats_itself(tmp_path):
    (tmp_path / "train").mkdir()
    for lang in ("zh", "ja"):
        write_treebank(tmp_path / "train" / f"{lang}-made.jsonl")
    trained = train_words(tmp_path)
    assert trained == train_words(tmp_path)
    (tmp_path / "words.model").write_bytes(trained)
    model = ModelFile(tmp_path / "words.model")
    scorer = scorer_from_sections({part: model.read(f"zh.{part}") for part in SCORER_PARTS})
    spans = build_tokenizer("zh", scorer=scorer).tag("金火水土木日月山川")
    assert [end for _, end, _ in spans] == [1, 4, 5, 7, 9]
    assert {"書か", "書い", "食べ", "高かっ"} <= set(model.read("ja.lexicon").decode().split())


def test_a_missing_treebank_is_named(tmp_path):
    with pytest.raises(ValueError, match=r"no zh-\* file"):
        train_words(tmp_path)
