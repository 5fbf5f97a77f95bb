"""The kernel's filter for clitics and names: its shortcuts change nothing, and it takes any spans."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_covers

from punctum import Segmenter
from punctum.filters.words import word_filter
from punctum.kernel.tokens import WordFilter, whole_text
from punctum.model.tokenizer import load_tokenizer

PIECES = [
    *"''’ʼ--\u2011   .\n\"(sltdé\u03017_@",
    *["do", "n't", "CANNOT", "gonna", "y'all", "1990's", "le", "-t-il", "-m'en", "qu'", "rendez-vous", "là"],
    *["New ", "York", "The ", "van ", "I ", "U.S.", "a long stretch of plain words "],
]
texts = st.lists(st.sampled_from(PIECES), max_size=20).map("".join)
tokenizer_for = cache(load_tokenizer)
filter_for = cache(word_filter)


@settings(max_examples=3 * settings().max_examples)
@given(st.sampled_from(["en", "fr", "it"]), texts, st.sampled_from(["", "ж", "🙂"]))
def test_the_tokenizers_filter_agrees_with_the_plain_path(lang, text, widest):
    text = f"{text} {widest}"
    plain = filter_for(lang, True, True, has_fast_path=False).tag(text, tokenizer_for(lang).tag(text))
    assert tokenizer_for(lang, clitics=True, names=True).tag(text) == plain
    assert_covers(text, [token[:2] for token in plain])


@given(st.lists(texts, max_size=4).map(". ".join))
def test_filtered_tokens_depend_on_their_sentence_alone(text):
    tokenizer, sentences = tokenizer_for("en", clitics=True, names=True), Segmenter().sentence_spans(text)
    alone = [(start + a, start + b) for start, end in sentences for a, b, _ in tokenizer.tag(text[start:end])]
    assert tokenizer.spans(text, sentences) == alone


@pytest.mark.parametrize(
    "unit", ["a'", "a.'", "'", "a-le", "l'", "gonna ", "A ", "A van ", "( A B x", "a\u0301'"]
)
@pytest.mark.parametrize("lang", ["en", "fr"])
def test_long_repeats_come_through_whole(lang, unit):
    # Were any of these quadratic, this would take hours.
    text = "x " + unit * (150_000 // len(unit))
    tokens = tokenizer_for(lang, clitics=True, names=True).tokens(text, whole_text(text))
    assert "".join(tokens).replace(" ", "") == text.replace(" ", "")


def test_a_sentence_longer_than_a_stretch_is_filtered_as_a_short_one():
    text = "in New York we can't " * 30_000
    tokens = tokenizer_for("en", clitics=True, names=True).tokens(text, whole_text(text))
    assert tokens == ["in", "New York", "we", "ca", "n't"] * 30_000


@pytest.mark.parametrize("tokens", [[(0, 9, "word")], [(1, 1, "word")], [(1, 2, "word"), (0, 1, "word")]])
def test_spans_that_are_no_tokens_are_refused(tokens):
    with pytest.raises(ValueError, match=r"empty|not of this text"):
        filter_for("en", True, True).tag("ab", tokens)


def test_a_malformed_clitic_is_named():
    sections = "proclitics whole particles not_names possessives starters before_capitals contractions"
    lists = dict.fromkeys(sections.split(), frozenset()) | {"enclitics": frozenset(["'s|"])}
    with pytest.raises(ValueError, match="ends in a bar"):
        WordFilter(lists, clitics=True, names=False)
