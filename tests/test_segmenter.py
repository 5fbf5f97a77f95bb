import pickle
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_text, assert_covers, read_jsonl, shared_path, tricky_text

import punctum
from punctum import Segmenter

TEXT = 'Dr. Okafor came at 9 a.m. on Monday. "Is it late?" she asked.\n\nIt was. 🙂 We left.'
UNITS = ("sentences", "tokens", "sentence_spans", "token_spans")


def assert_laws(segmenter, text):
    sentences, tokens = segmenter.sentence_spans(text), segmenter.token_spans(text)
    assert_covers(text, sentences)
    assert_covers(text, tokens)
    assert {end for _, end in sentences} <= {end for _, end in tokens}


@given(st.one_of(any_text, tricky_text), st.sampled_from(["en", "pl", "fr", "zh", "ja", "und"]))
def test_every_call_gives_one_answer(text, lang):
    segmenter = Segmenter(lang)
    assert_laws(segmenter, text)
    document = segmenter.parse(text)
    assert [(s.start, s.end) for s in document.sentences] == segmenter.sentence_spans(text)
    assert [(t.start, t.end) for t in document.tokens] == segmenter.token_spans(text)
    assert [s.text for s in document.sentences] == punctum.sentences(text, lang)
    assert [t.text for t in document.tokens] == punctum.tokens(text, lang)
    assert [d.offset for d in segmenter.explain(text) if d.is_boundary] == [s.end for s in document.sentences]


@pytest.mark.parametrize("folder", ["train", "dev", "news", "brown"])
def test_nothing_of_the_gold_data_is_lost(folder):
    paths = sorted(shared_path("gold", folder).glob("*.jsonl.gz"))
    assert paths
    for path in paths:
        segmenter = Segmenter(path.name.partition(".")[0].partition("-")[0])
        for document in read_jsonl(path):
            assert_laws(segmenter, document["text"])


@pytest.mark.parametrize("text", ["", " ", "\n\n\t\xa0"])
@pytest.mark.parametrize("unit", UNITS)
def test_blank_text_gives_nothing(text, unit):
    assert getattr(Segmenter(), unit)(text) == []


@pytest.mark.parametrize(
    ("text", "advice"), [(b"Hi.", "decode"), (None, "not None"), (["Hi."], "one string")]
)
@pytest.mark.parametrize("call", [*UNITS, "parse", "explain"])
@pytest.mark.parametrize("method", ["model", "weiss"])
def test_what_is_no_str_is_refused_with_advice(text, advice, call, method):
    with pytest.raises(TypeError, match=advice):
        getattr(Segmenter(method=method), call)(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lang": "en glish"}, "en-US"),
        ({"method": "punkt"}, "'weiss', 'galus'"),
        ({"method": punctum.Grefenstette}, "Grefenstette object"),
        ({"newlines": "never"}, "'auto', 'space', 'break'"),
        ({"quotes": True}, "'split', 'keep'"),
        ({"markup": "rst"}, "'html', 'markdown'"),
        ({"method": "weiss", "quotes": "keep"}, "cannot honour quotes"),
        ({"abbreviations": ["."]}, "needs a letter"),
        ({"model": ""}, "path of a file"),
    ],
)
def test_a_bad_setting_lists_the_choices(options, message):
    with pytest.raises(ValueError, match=message):
        Segmenter(**options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"abbreviations": "approx."}, "abbreviations must be a list of strings"),
        ({"abbreviations": Path("list.txt")}, "abbreviations must be a list of strings"),
        ({"filters": object()}, "filters must be a list"),
        ({"model": b"punctum model"}, "model must be the path of a file"),
    ],
)
def test_a_setting_of_the_wrong_type_is_named(options, message):
    with pytest.raises(TypeError, match=message):
        Segmenter(**options)


@pytest.mark.parametrize("entry", ["zorb", "zorb.", " zorb. "])
def test_users_abbreviations_hold_unless_an_opener_follows(entry):
    text = "Ask the zorb. Kellan about it. We saw the zorb. The rest hid."
    segmenter = Segmenter(abbreviations=[entry])
    assert segmenter.sentences(text) == [
        "Ask the zorb. Kellan about it.",
        "We saw the zorb.",
        "The rest hid.",
    ]
    assert segmenter.tokens(text).count("zorb.") == 2
    assert len(punctum.sentences(text)) == 4


@pytest.mark.parametrize("entry", ["w/out.", "loc. laud.", "Kto.-Inhaber."])
def test_users_abbreviations_may_hold_signs_and_spaces(entry):
    assert len(Segmenter(abbreviations=[entry]).sentences(f"It was sent {entry} Kellan today.")) == 1


def test_newlines():
    text = "apples\npears\n\nIt was a long\nwalk to the station."
    assert len(Segmenter(newlines="space").sentences(text)) == 2
    assert len(Segmenter(newlines="auto").sentences(text)) == 3
    assert len(Segmenter(newlines="break").sentences(text)) == 4


def test_newlines_break_holds_for_the_soft_breaks_of_markdown():
    text = "One *thing*\nanother thing"
    assert Segmenter(markup="markdown", newlines="break").sentences(text) == ["One thing", "another thing"]
    assert Segmenter(markup="markdown").sentences(text) == ["One thing another thing"]


@pytest.mark.parametrize("pair", ['""', "“”", "„“", "«»", "»«", "''", "‘’", "()", "[]", "「」"])
def test_kept_quotes_are_not_cut(pair):
    first = f"He said {pair[0]}It's late. We should go.{pair[1]}"
    assert Segmenter(quotes="keep").sentences(f"{first} Then he left.") == [first, "Then he left."]
    assert len(punctum.sentences(f"{first} Then he left.")) == 3


@pytest.mark.parametrize("rest", ["", ' She said "Fine" to that.', '\n\nSo be it."'])
@pytest.mark.parametrize("opener", ['"', "(", "“", "`"])
def test_an_unclosed_opener_swallows_nothing(opener, rest):
    found = Segmenter(quotes="keep").sentences(
        f"He said {opener}It is late. We should go. Then he left.{rest}"
    )
    assert found[1:3] == ["We should go.", "Then he left."]


def test_confidence_is_lower_where_the_cut_is_in_doubt():
    plain, doubtful, _ = (
        Segmenter().parse("It rained all morning. We tried plan B. Nothing helped.").sentences
    )
    assert 0.5 < doubtful.confidence < plain.confidence < 1


def test_explain_gives_reasons_in_words():
    title, stop, _ = Segmenter().explain("Dr. Okafor left early. We stayed.")
    assert (title.offset, title.is_boundary, stop.offset, stop.is_boundary) == (3, False, 22, True)
    assert "“Dr” is an abbreviation" in title.reasons[0] and "“early”" in stop.reasons[0]


def test_a_segmenter_is_immutable_and_pickles_as_its_settings():
    segmenter = Segmenter("pt_BR", abbreviations={"b", "a."}, quotes="keep")
    before = pickle.dumps(segmenter)
    assert pickle.loads(before).parse(TEXT) == segmenter.parse(TEXT)
    assert pickle.loads(before) == segmenter and pickle.dumps(segmenter) == before and len(before) < 400
    assert repr(segmenter) == "Segmenter('pt', abbreviations=('a.', 'b.'), quotes='keep')"
    with pytest.raises(AttributeError, match="immutable"):
        segmenter.lang = "de"


def test_a_document_pickles_with_its_tokens():
    document = Segmenter().parse(TEXT)
    assert pickle.loads(pickle.dumps(document)).tokens == document.tokens


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("options", [{}, {"clitics": True}, {"method": "weiss"}])
def test_a_batch_keeps_the_order(unit, options):
    segmenter = Segmenter(**options)
    texts = [f"Text {number}. " + TEXT * (number % 7) + " " * 9000 for number in range(40)]
    assert segmenter.batch(iter(texts), unit, jobs=3) == [getattr(segmenter, unit)(text) for text in texts]


@given(st.lists(st.one_of(any_text, tricky_text, st.just(TEXT * 500)), max_size=8), st.sampled_from(UNITS))
def test_a_batch_agrees_with_one_text_at_a_time(texts, unit):
    segmenter = Segmenter()
    assert segmenter.batch(texts, unit, jobs=3) == [getattr(segmenter, unit)(text) for text in texts]


def test_a_batch_s_token_spans_are_a_sequence_like_any_other():
    (spans,) = Segmenter().batch(["It rained. We left."], "token_spans")
    expected = [(0, 2), (3, 9), (9, 10), (11, 13), (14, 18), (18, 19)]
    assert isinstance(spans, Sequence)
    assert (len(spans), spans[-1], spans[1::2], spans.index((9, 10))) == (6, (18, 19), expected[1::2], 2)
    assert pickle.loads(pickle.dumps(spans)) == spans == expected
    with pytest.raises(IndexError):
        spans[6]


def test_jobs_may_be_any_kind_of_integer():
    numpy = pytest.importorskip("numpy")
    assert Segmenter().batch(["Go. Stop."], jobs=numpy.int64(2)) == [["Go.", "Stop."]]


def test_a_batch_refuses_what_is_no_list_of_texts():
    with pytest.raises(TypeError, match="not one text"):
        Segmenter().batch("One text.")
    with pytest.raises(TypeError, match="not None"):
        Segmenter().batch(["Fine.", None])
    with pytest.raises(ValueError, match="jobs"):
        Segmenter().batch([], jobs=0)


def test_eight_threads_give_the_result_of_one():
    texts = [f"Text {number}. {TEXT * 200}" for number in range(64)]

    def split(segmenter, text):
        return segmenter.sentences(text), segmenter.tokens(text)

    expected = [split(Segmenter(), text) for text in texts]
    shared = Segmenter()
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda text: split(shared, text), texts)) == expected


def test_the_first_sentence_loads_no_heavy_module():
    program = (
        "import sys; before = set(sys.modules); import punctum; punctum.sentences('Hi there. Bye.');"
        "print(*set(sys.modules) - before)"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert "punctum.kernel.sentences" in loaded
    assert not loaded & {"typing", "re", "dataclasses", "pathlib", "click", "rich", "regex", "numpy"}
