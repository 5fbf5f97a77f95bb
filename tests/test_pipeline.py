"""Options keep the laws in any combination, and every way to call them gives one answer."""

from functools import cache

import pytest
from filter_support import assert_laws, soup
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_covers, assert_ordered_and_trimmed, tricky_text

from punctum import Segmenter
from punctum.segmenter import pipeline_of

UNITS = ("sentences", "tokens", "sentence_spans", "token_spans")
CHOICES = {
    "lang": ["en", "auto"],
    "markup": [None, "html", "markdown", "pdf", "subtitles"],
    "unpunctuated": [False, True],
    "dehyphenate": [False, True, "paper"],
    "clitics": [False, True],
    "names": [False, True],
    "newlines": ["auto", "space", "break"],
    "quotes": ["split", "keep"],
}
FRAGMENTS = [
    *[
        "We didn't see New York. ",
        "so i said yes and then we left ",
        "the old light-\nhouse ",
        "ﬁne",
        "é",
        "🧭",
    ],
    *["\n\nJ'ai laissé la clé sur la table, et je n'ai rien dit à personne.\n\n", "\n\n我们回家了。他没来。"],
    *["<p>", "</p>", "<b>", "</b>", "<code>", "</code>", "<td>", "&amp;", "&#x1F9ED;", "<!--", "-->"],
    *["# ", "\n- ", "**", "`", "\n```\n", "|", "$", "](a)", "[", "\f", "\n7\n\f", "\ufffe"],
    *["\n\n2\n00:00:01,000 --> 00:00:02,000\n", ". ", "! ", '"', " ", "\n", "\n\n", "\r\n", "-\n"],
]
documents = soup(FRAGMENTS, max_size=20)


@cache
def segmenter_of(*values):
    return Segmenter(**dict(zip(CHOICES, values, strict=True)))


def segmenters(**fixed):
    return st.builds(segmenter_of, *map(st.sampled_from, (CHOICES | fixed).values()))


def facts(sentences):
    return [(sentence, sentence.lang, sentence.tokens) for sentence in sentences]


def spans_of(parts):
    return [(part.start, part.end) for part in parts]


@settings(max_examples=3 * settings().max_examples)
@given(segmenters(), documents | tricky_text)
def test_every_call_keeps_the_laws_and_gives_one_answer(segmenter, text):
    document = assert_laws(segmenter, text)
    assert document.tokens == [token for sentence in document.sentences for token in sentence.tokens]
    for unit, parts in (("sentence", document.sentences), ("token", document.tokens)):
        assert getattr(segmenter, f"{unit}s")(text) == [part.text for part in parts]
        assert getattr(segmenter, f"{unit}_spans")(text) == spans_of(parts)
        if not pipeline_of(segmenter).changes_text:
            assert_covers(text, spans_of(parts))


@pytest.mark.kernel
@given(segmenters(), st.lists(documents, max_size=4), st.sampled_from(UNITS))
def test_batches_and_columns_agree_with_single_calls(segmenter, texts, unit):
    expected = [list(getattr(segmenter, unit)(text)) for text in texts]
    assert list(map(list, segmenter.batch(texts, unit))) == expected
    pytest.importorskip("pyarrow", reason="needs the arrow extra")
    from punctum.integrations import arrow

    if unit.endswith("spans"):
        expected = [[{"start": start, "end": end} for start, end in row] for row in expected]
    assert getattr(arrow, unit)([*texts, None], segmenter).to_pylist() == [*expected, None]


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("markup", [None, "html", "markdown"])
def test_threads_run_the_built_in_filters_without_python(markup, unit):
    segmenter = Segmenter(markup=markup, dehyphenate=True, clitics=True, names=True)
    assert pipeline_of(segmenter).worker_maker(unit)
    texts = ["".join(FRAGMENTS[shift:] + FRAGMENTS[:shift]) * 10 for shift in range(len(FRAGMENTS))] * 2
    assert segmenter.batch(texts, unit, jobs=3) == list(map(getattr(segmenter, unit), texts))


@settings(max_examples=2 * settings().max_examples)
@given(segmenters(markup=[None, "markdown"]), documents, st.integers(1, 30))
def test_a_stream_agrees_with_the_batch(segmenter, text, size):
    pieces = [text[start : start + size] for start in range(0, len(text), size)]
    assert facts(segmenter.stream().iterate(pieces)) == facts(segmenter.parse(text).sentences)


@given(segmenters(), documents, st.integers(8, 80), st.booleans())
def test_chunks_keep_their_size_and_their_order(segmenter, text, size, keep_markup):
    chunks = segmenter.chunks(text, size, keep_markup=keep_markup)
    assert all(len(chunk.text) <= size for chunk in chunks)
    (assert_covers if keep_markup else assert_ordered_and_trimmed)(text, spans_of(chunks))


def test_word_filters_follow_the_detected_language():
    text = "We didn't find the key.\n\nJ'ai laissé la clé sur la table, et je n'ai rien dit à personne."
    english, french = Segmenter("auto", markup="markdown", clitics=True).parse(text).sentences
    assert (english.lang, english.tokens[2].text) == ("en", "n't")
    assert (french.lang, french.tokens[0].text) == ("fr", "J'")


@pytest.mark.parametrize("options", [{}, {"method": "weiss"}, {"markup": "html"}])
def test_a_sentence_names_the_language_that_was_given(options):
    assert Segmenter("german", **options).parse("Gut.").sentences[0].lang == "de"
