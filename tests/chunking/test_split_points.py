import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import tricky_text

from punctum.chunking.split_points import split_point


@pytest.mark.parametrize(
    ("size", "marked"),
    [
        (30, "When it rained,| we sat in the old barn until dark."),
        (24, "We sat in the old| barn today."),
        (14, "We saw| Dr. Lee and his dogs."),
        (9, "他来了，|我们都很高兴。"),
        (4, "abcd|efgh"),
        (5, "e\u0301e\u0301|e\u0301e\u0301"),
        (22, 'We sat| down <break time="1s, or so"/> and ate.'),
        (21, "We sat| <emphasis> downstairs</emphasis> and ate."),
        (12, 'Wait|<break time="1s"/>now.'),
        (5, '<break time="1s"/>| Go on.'),
    ],
)
def test_the_best_place_is_a_clause_then_a_gap_then_a_grapheme_and_never_a_tag(size, marked):
    assert split_point(marked.replace("|", ""), size) == marked.index("|")


def test_a_tag_that_is_too_long_is_waited_for():
    assert split_point('<break time="1', 5) is None
    assert split_point('<break time="1', 5, is_whole=True) == 5


def test_the_minimum_splits_no_word_but_holds_where_there_are_no_spaces():
    assert split_point("Hi there Supercalifragilistic", 20, min_size=15) == 8
    assert split_point("好，我们明天早上在车站见面吧。", 10, min_size=5) == 10


def test_a_clause_below_the_minimum_is_passed_over():
    text = "Well, we sat in the old barn until dark."
    assert text[: split_point(text, 20)] == "Well,"
    assert text[: split_point(text, 20, min_size=10)] == "Well, we sat in"


def test_the_likeliest_gap_wins():
    text = "we sat down then it rained all day"
    assert split_point(text, 28, gap_scores=[(2, 0.1), (11, 0.4), (16, 0.2), (30, 0.9)]) == 11


@given(st.lists(tricky_text | st.sampled_from(["<b>", "</b>", "<a b='c d'/>"])).map("".join), st.data())
def test_later_text_changes_nothing(text, data):
    text = f"We{text.rstrip()}"
    size = data.draw(st.integers(1, len(text) - 1))
    end = split_point(text, size)
    assert 0 < end <= size and not text[end - 1].isspace()
    seen = len(text) - len(text[size:].lstrip()) + 1
    assert split_point(text[:seen], size) == end


@pytest.mark.parametrize(
    "formula", ["$f(x, y) = a + b + c$", r"\( a, b > 0, c < 1 \)", "$2 = a, b + c + d + e$"]
)
def test_a_formula_is_split_only_if_it_opens_the_piece(formula):
    assert split_point(f"We all know that {formula} holds", 32) == len("We all know that")
    assert 0 < split_point(f"{formula} holds", 15) <= 15


def test_prices_are_no_formula():
    assert split_point("It was $5 in May, and then it was $10 a day", 32) == len("It was $5 in May,")
