import pytest
from filter_support import assert_laws
from support import ROOT

from punctum import Segmenter

EVERY_FILTER = {"dehyphenate": True, "clitics": True, "names": True}


@pytest.fixture
def markup_shapes(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks.speed.markup import SHAPES

    return SHAPES


@pytest.mark.parametrize("markup", ["html", "markdown"])
def test_no_markup_is_refused(markup_shapes, markup):
    segmenter = Segmenter(markup=markup, **EVERY_FILTER)
    for shape in markup_shapes[markup].values():
        assert_laws(segmenter, shape(2_000))  # deeper than Python's stack


@pytest.mark.parametrize("unit", ["o", "O ", "l'", "'s", "a-", "-le", "A de ", "!", " ", "\u0301", "🧭"])
@pytest.mark.parametrize("lang", ["en", "fr"])
def test_long_repeats_lose_nothing(lang, unit):
    text = f"No{unit * 3_000}x"
    document = assert_laws(Segmenter(lang, markup="markdown", **EVERY_FILTER), text)
    assert "".join(token.text for token in document.tokens).replace(" ", "") == text.replace(" ", "")
