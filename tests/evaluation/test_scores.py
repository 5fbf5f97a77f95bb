import pytest
from hypothesis import given
from hypothesis import strategies as st

from punctum.evaluation.scores import PeriodScore, Score, list_mistakes, score_periods, score_spans


def spans(marked):
    """Return the spans between the bars of `marked`, in the text without its bars."""
    found, start = [], 0
    for piece in marked.split("|"):
        found.append((start, start + len(piece)))
        start += len(piece)
    return found


def compare(measure, gold, found):
    assert gold.replace("|", "") == found.replace("|", "")
    return measure(gold.replace("|", ""), spans(gold), spans(found))


def test_a_span_is_right_only_at_both_ends():
    score = compare(score_spans, "Dr. Ito came.| We ate.| Bye.", "Dr.| Ito came.| We ate.| Bye.")
    assert score == Score(right=2, found=4, gold=3)
    assert (score.precision, score.recall, score.f1) == pytest.approx((1 / 2, 2 / 3, 4 / 7))


def test_white_space_and_blank_spans_are_ignored():
    assert compare(score_spans, " A.| \n B.\xa0", " |A. \n| |B.|\xa0") == Score(2, 2, 2)


def test_a_repeated_span_is_right_once():
    assert score_spans("ab", [(0, 2)], [(0, 2), (0, 2)]) == Score(1, 2, 1)


def test_scores_add_up_and_an_empty_one_is_zero():
    assert Score(1, 2, 3) + Score(4, 5, 6) == Score(5, 7, 9)
    assert PeriodScore(1, 2) + PeriodScore(0, 2) == PeriodScore(1, 4)
    assert Score().f1 == PeriodScore().error_rate == 0


def test_only_words_that_end_in_a_period_count_as_periods():
    score = compare(score_periods, 'Mr. X paid 2.5 ("ok.")| Why?| So.', 'Mr.| X paid 2.5 ("ok.") Why? So.')
    assert score == PeriodScore(wrong=2, periods=3)


def test_mistakes_are_listed_in_order():
    assert compare(list_mistakes, "Dr. X.| Go!", "Dr. |X. Go!") == [(3, "extra"), (6, "missed")]


@given(st.text("ab. \n|"))
def test_gold_has_no_fault_against_itself(marked):
    score = compare(score_spans, marked, marked.replace(" |", "| "))
    assert score.right == score.found == score.gold
    assert compare(list_mistakes, marked, marked.replace(" |", "| ")) == []
