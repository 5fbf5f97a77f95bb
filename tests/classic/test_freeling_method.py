"""FreeLing through a `Segmenter`, with our own rules and with others."""

import pickle
import unicodedata
from itertools import pairwise

import pytest
from freeling_support import CATCH_ALL, make, parsed, section, streamed
from hypothesis import given
from hypothesis import strategies as st
from support import any_text, assert_covers, assert_ordered_and_trimmed, tricky_text

from punctum import Segmenter
from punctum.classic.freeling import default_rules, method

DEFAULT = Segmenter(method="freeling")
SPLITTER = (
    section("General", ["AllowBetweenMarkers 0", "MaxWords 4"])
    + section("Markers", ["( )", '" "'])
    + section("SentenceEnd", [". 0", "! 1", ") 1", "( 1", "\xa0 1"])
    + section("SentenceStart", ["¿"])
)
# Groups with gaps and overlaps, tokens with white space, and characters that nothing matches.
QUIRKY_RULES = make(
    r"GAP 2 (\w)\.(\w)",
    r"PAIR 0 \u\l+\s\u\l+",
    r"SPACED 2 (,)(\s)",
    r"LAST 0 \d+$",
    r"RUN 0 \l+",
    'MARK 0 [.!()"\xa0]',
    splitter=SPLITTER,
)
QUIRKY = Segmenter(method=QUIRKY_RULES)
both = pytest.mark.parametrize("segmenter", [DEFAULT, QUIRKY], ids=["default", "quirky"])


@pytest.mark.parametrize(
    "case",
    [
        "Dr. Ames met J. R. Obi in the U.S. Senate.|It rained.",
        "Is it 3.5?|Yes!|Wait... what?!|Fine.",
        "It works (see p. 3. Then stop) well.|“Good,” she said.",
        "Llegó.|¿Y tú?",
        "下雨了。|我们在家。",
    ],
)
@pytest.mark.parametrize("gap", [" ", "\xa0", "\r\n"])
def test_our_rules_find_sentences(case, gap):
    assert DEFAULT.sentences(case.replace("|", gap)) == case.split("|")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(http://x.org/a_(b)?c=1).", "( http://x.org/a_(b)?c=1 ) ."),
        ("www.x.org, a.b@c-d.org.", "www.x.org , a.b@c-d.org ."),
        ("$1,200.50 at 9:30, 2021-03-04.", "$ 1,200.50 at 9:30 , 2021-03-04 ."),
        ("don't re-use--e.g. AT&T's", "don't re-use -- e.g. AT&T's"),
        ("👍🏽🇳🇴🇸🇪👩\u200d🚀", "👍🏽 🇳🇴 🇸🇪 👩\u200d🚀"),
        ("नमस्ते 2019年春", "नमस्ते 2019 年 春"),
        ("É. Côté-Roy.", "É. Côté-Roy ."),
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_our_rules_find_tokens(text, expected, form):
    assert DEFAULT.tokens(unicodedata.normalize(form, text)) == unicodedata.normalize(form, expected).split()


def test_tokens_have_kinds():
    kinds = [token.kind for token in DEFAULT.parse("Yes. Dr. Wu paid 3.5 to a@b.org").tokens]
    assert kinds == ["word", "punctuation", "abbreviation", "word", "word", "number", "word", "email"]


@given(any_text | tricky_text)
def test_our_rules_lose_nothing(text):
    assert_covers(text, DEFAULT.token_spans(text))
    assert_covers(text, DEFAULT.sentence_spans(text))


@pytest.mark.parametrize(
    "unit",
    ["o", "k. ", "!", "a.", "1.", "a-", "a@", "http://", "(", "\0", "\ud800", "\u0301", "\u200d", "🧭"],
)
def test_our_rules_take_long_runs(unit):
    text = unit * 5_000
    assert_covers(text, DEFAULT.token_spans(text))


def test_our_rules_have_no_time_limit_even_after_pickling():
    assert pickle.loads(pickle.dumps(default_rules()))._tokenizer.timeout is None
    assert QUIRKY_RULES._tokenizer.timeout


def test_tokens_are_the_slices_that_the_cursor_passed_trimmed():
    text = "?? a.b, c\xa0"
    assert [(token.text, token.start) for token in QUIRKY.parse(text).tokens] == [
        ("a", 3),
        (".", 4),
        ("b", 5),
        (",", 6),
        ("c", 8),
    ]


@given(tricky_text)
def test_offsets_stay_true_with_any_rules(text):
    assert_ordered_and_trimmed(text, QUIRKY.token_spans(text))
    assert_ordered_and_trimmed(text, QUIRKY.sentence_spans(text))


@both
@given(text=tricky_text, cuts=st.lists(st.integers(0, 120)))
def test_a_stream_gives_the_batch_result(segmenter, text, cuts):
    pieces = [text[start:end] for start, end in pairwise([0, *sorted(cuts), None])]
    assert streamed(segmenter, pieces) == streamed(segmenter, text) == parsed(segmenter, text)


def test_a_stream_hands_over_a_sentence_once_the_next_word_is_complete():
    stream = DEFAULT.stream()
    assert stream.feed("It rained. We") == []
    assert [sentence.text for sentence in stream.feed(" ")] == ["It rained."]


def test_a_stream_waits_for_the_text_that_overlapping_groups_pass():
    segmenter = Segmenter(method=make("TWICE 2 ((abc))", *CATCH_ALL))
    assert streamed(segmenter, "abc  de f") == parsed(segmenter, "abc  de f")


@pytest.mark.parametrize("pattern", [r"a\s*b", "a(?=.*b)", r"a\Z", r"a(\s)\1", "<[^>]+>"])
def test_a_rule_that_looks_across_any_white_space_cannot_stream(pattern):
    with pytest.raises(ValueError, match=r"line 3: rule 'FAR' .*need the whole text"):
        Segmenter(method=make("NEAR 0 x", f"FAR 0 {pattern}")).stream()


@both
@given(text=tricky_text)
def test_explain_marks_the_ends_of_the_sentences(segmenter, text):
    decisions = segmenter.explain(text)
    ends = [end for _, end in segmenter.sentence_spans(text)]
    assert [decision.offset for decision in decisions if decision.is_boundary] == ends
    assert all(before.offset < after.offset for before, after in pairwise(decisions))


@pytest.mark.parametrize(
    ("text", "is_boundary", "reason"),
    [
        ("a! b", True, "'!' is a sure sentence ender"),
        ("a.", True, "no token follows"),
        ("a. ¿", True, "'¿' is listed as a sentence start"),
        ("a. B", True, "'B' starts with a capital"),
        ("a. b", False, "'b' has no capital"),
        ('"a! B', False, "after the marker '\"', which is still open"),
        ('"a b c d! B', True, "more than MaxWords"),
        ("(a) B", False, "'(' opens a pair of markers"),
        ("a b", True, "the text ends here"),
    ],
)
def test_explain_gives_the_reason(text, is_boundary, reason):
    decision = Segmenter(method=make(*CATCH_ALL, splitter=SPLITTER)).explain(text)[0]
    assert decision.is_boundary == is_boundary
    assert reason in " ".join(decision.reasons)


@both
def test_a_text_of_many_blocks_gives_what_a_stream_gives(segmenter):
    text = "Ann Lee ran (far), a.b then sat. " * 4_500
    assert len(text) > 2 * method._BLOCK
    assert segmenter.parse(text).sentences == list(segmenter.stream().iterate([text]))
