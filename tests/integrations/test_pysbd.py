import pytest
from hypothesis import given
from support import any_text, tricky_text

from punctum.integrations.pysbd import Segmenter, TextSpan

PYSBD_CODES = "am ar bg da de el en es fa fr hi hy it ja kk mr my nl pl ru sk ur zh"


def test_a_sentence_keeps_the_white_space_after_it():
    assert Segmenter().segment("  Dr. Lee sat.  We left.\n") == ["Dr. Lee sat.  ", "We left.\n"]


def test_a_line_break_ends_a_sentence():
    assert Segmenter().segment("We sat in the\nold barn.") == ["We sat in the\n", "old barn."]


def test_a_quotation_stays_whole():
    text = 'She wrote "We sat. We left" on the wall (It was wet. It ran) and went home.'
    assert Segmenter().segment(text) == [text]


@pytest.mark.parametrize("options", [{}, {"clean": True}, {"char_span": True}])
@pytest.mark.parametrize("text", [None, "", " \n "])
def test_nothing_gives_nothing(options, text):
    assert Segmenter(**options).segment(text) == []


def test_spans():
    spans = Segmenter(language="en", char_span=True).segment(" We go. We go. ")
    assert spans == [TextSpan("We go. ", 1, 8), TextSpan("We go. ", 8, 15)]
    assert repr(spans[0]) == "TextSpan(sent='We go. ', start=1, end=8)"


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("We sat in the \r\nold <b>barn</b>.  It rained. ", ["We sat in the old barn.", "It rained."]),
        ("Menu\nWe sat\n\nand left", ["Menu", "We sat", "and left"]),
        ('<h1 id="a">Menu</h1><p>We sat<br/>and left', ["Menu", "We sat", "and left"]),
        ("Mail <a@b.org> if x<y holds. We left.", ["Mail <a@b.org> if x<y holds.", "We left."]),
    ],
)
def test_cleaning(text, sentences):
    assert Segmenter(clean=True).segment(text) == sentences


def test_cleaning_a_pdf():
    text = "It was a won-\nderful day in the\nold barn. We sat."
    expected = ["It was a wonderful day in the old barn.", "We sat."]
    assert Segmenter(clean=True, doc_type="pdf").segment(text) == expected


@pytest.mark.parametrize("code", PYSBD_CODES.split())
def test_every_language_of_pysbd(code):
    assert Segmenter(code).segment("One\n\nTwo") == ["One\n\n", "Two"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"language": "xx"}, "unknown language 'xx'"),
        ({"language": ""}, "unknown language ''"),
        ({"clean": True, "char_span": True}, "char_span must be False"),
        ({"doc_type": "pdf"}, "needs clean=True"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(ValueError, match=message):
        Segmenter(**options)


@given(tricky_text | any_text)
def test_spans_tile_the_text(text):
    spans = Segmenter(char_span=True).segment(text)
    assert "".join(span.sent for span in spans) == text.lstrip()
    assert [text[span.start : span.end] for span in spans] == Segmenter().segment(text)
