import unicodedata
from pathlib import Path

import pytest

import punctum


def read_cases():
    for line in Path(__file__).with_name("sentences.txt").read_text(encoding="utf-8").splitlines():
        if line and line[0] not in "#[":
            lang, marked = line.split(" ", 1)
            yield pytest.param(lang, marked.replace("\\n", "\n"), id=line[:50])


every_case = pytest.mark.parametrize(("lang", "marked"), list(read_cases()))


def check(lang, marked):
    assert punctum.sentences(marked.replace("‖", ""), lang) == [part.strip() for part in marked.split("‖")]


@every_case
def test_boundaries_fall_where_marked(lang, marked):
    check(lang, marked)


@every_case
def test_other_spellings_of_the_same_text_are_split_alike(lang, marked):
    check(lang, unicodedata.normalize("NFD", marked))
    check(lang, marked.replace("\n", "\r\n"))
    check(lang, marked.replace("\n", "\r"))
    check(lang, marked.replace(" ", "\xa0"))


@every_case
def test_a_stream_of_single_characters_agrees(lang, marked):
    segmenter, text = punctum.Segmenter(lang), marked.replace("‖", "")
    assert list(segmenter.stream().iterate(text)) == segmenter.parse(text).sentences
