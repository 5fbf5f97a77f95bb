import json

import pytest

from punctum.languages.files import read_sections
from punctum.model.file import ModelFile
from punctum.model.tokenizer import SCORED_LANGUAGES, build_tokenizer, load_scorer
from punctum.training.word_model import train_words

# No real language splits like this, so only training can have taught it.
WORDS = ["山川", "木", "火水土", "金", "日月"]
SOURCES = {
    name: role
    for lang in SCORED_LANGUAGES
    for role in ("treebanks", "vocabularies", "respellings")
    for name in read_sections(lang, "words").get(role, ())
}
WORDS_BY_ROLE = {
    "treebanks": WORDS,
    "vocabularies": ["甲乙丙", "山", "川"],
    "respellings": [word.replace("木", "朩") for word in WORDS],
}


def write_treebank(path, words):
    with path.open("w", encoding="utf-8") as file:
        for shift in range(20):
            text, tokens = "", []
            for step in range(8):
                word = words[(shift + step * (1 + shift % 4)) % len(words)]
                tokens.append([len(text), len(text) + len(word)])
                text += word
            print(json.dumps({"text": text, "sentences": [[0, len(text)]], "tokens": tokens}), file=file)


def test_training_learns_the_treebanks_words_and_repeats_itself(tmp_path):
    (tmp_path / "train").mkdir()
    for name, role in SOURCES.items():
        write_treebank(tmp_path / "train" / f"{name}.jsonl", WORDS_BY_ROLE[role])
    trained = train_words(tmp_path)
    assert trained == train_words(tmp_path)
    path = tmp_path / "words.model"
    path.write_bytes(trained)
    spans = build_tokenizer("zh", scorer=load_scorer("zh", path)).tag("金火水土木日月山川")
    assert [end for _, end, _ in spans] == [1, 4, 5, 7, 9]
    model = ModelFile(path)
    assert {"書か", "書い", "食べ", "高かっ"} <= set(model.read("ja.lexicon").decode().split())
    assert "甲乙丙" in model.read("zh.lexicon").decode().split()
    assert "木朩" in model.read("zh.alphabet").decode().split()


def test_a_missing_treebank_is_named(tmp_path):
    with pytest.raises(ValueError, match="lacks the treebank zh-gsdsimp"):
        train_words(tmp_path)
