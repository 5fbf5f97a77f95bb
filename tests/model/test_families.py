"""The shipped model on generated cases whose frames and fillings it was not trained on."""

from collections import defaultdict
from functools import cache

import pytest

from punctum import Segmenter
from punctum.training.families import family_languages, generate


@cache
def cases_by_family():
    cases = defaultdict(list)
    for lang in family_languages():
        for case in generate(lang, "test", draws=12):
            cases[case.family].append(case)
    return cases


def is_right(case):
    document = case.document()
    return Segmenter(case.lang).sentence_spans(document.text) == document.sentences


@pytest.mark.parametrize("family", sorted(cases_by_family()))
def test_a_family_is_right_nineteen_times_in_twenty(family):
    cases = cases_by_family()[family]
    wrong = [case.marked for case in cases if not is_right(case)]
    assert len(wrong) <= len(cases) / 20, wrong[:5]


@pytest.mark.parametrize("lang", family_languages())
def test_a_stream_agrees_on_every_frame(lang):
    segmenter = Segmenter(lang)
    for case in generate(lang, "test", draws=1):
        text = case.document().text
        assert list(segmenter.stream().iterate(text)) == segmenter.parse(text).sentences


@pytest.mark.parametrize("lang", family_languages())
def test_no_test_case_is_a_training_case(lang):
    trained, tested = ({case.marked for case in generate(lang, part, draws=20)} for part in ("train", "test"))
    assert trained and tested and not trained & tested
    assert not [marked for marked in trained | tested if set(marked) & set("⟨⟩∅¶")]
