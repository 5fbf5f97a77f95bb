"""What the rules promise beyond single cases: their limits, timing and reasons, and who outranks them."""

import pytest

import punctum
from punctum import Segmenter


@pytest.mark.parametrize("fence", ["```", "~~~"])
def test_a_code_fence_holds_for_100_000_characters_and_no_further(fence):
    def text(size):
        return f"Run this:\n{fence}\n" + ("It ends. Go on.\n\n" * size)[:size] + f"\n{fence}\nThen stop."

    assert len(punctum.sentences(text(99_990))) == 3
    assert len(punctum.sentences(text(101_000))) > 10_000
    pieces = [text(99_990)[start : start + 999] for start in range(0, 100_100, 999)]
    assert len(list(Segmenter().stream().iterate(pieces))) == 3


def test_tildes_under_a_heading_open_no_fence():
    assert "Go on." in punctum.sentences("API\n~~~\nIt ends. Go on.\n\nFAQ\n~~~\nAsk us.")


@pytest.mark.parametrize(
    "formula",
    [
        r"$n! \cdot m!$",
        r"\( a. B \)",
        "\\[\nn! = A\n\\]",
        r"\begin{equation}\begin{aligned} a \end{aligned}. B \end{equation}",
    ],
)
def test_a_formula_holds_no_boundary(formula):
    assert punctum.sentences(f"We get {formula} at once. Check it.") == [
        f"We get {formula} at once.",
        "Check it.",
    ]


def test_a_period_that_ends_a_formula_ends_its_sentence():
    assert punctum.sentences("So $$y = 7.$$ Now go on.") == ["So $$y = 7.$$", "Now go on."]


def test_no_boundary_falls_inside_a_grapheme():
    assert "?\u094d\u0924" in "‖".join(punctum.sentences("Go. ?\u094d\u0924 End."))


@pytest.mark.parametrize(
    ("first", "enough"),
    [
        ("## Why bother?", "\n"),
        ("## Packing", "\n"),
        ("- warm socks", "\n- a t"),
        ("1. Warm socks", "\n2. G"),
        ("Try this:", "\n```python\n"),
        ("No stop here", "\n\n"),
        ("It costs $5.", " Nobody "),
    ],
)
def test_a_stream_needs_no_more_than_this(first, enough):
    assert [sentence.text for sentence in Segmenter().stream().feed(first + enough)] == [first]


@pytest.mark.parametrize(
    ("newlines", "text", "expected"),
    [
        ("break", "4.\nPay the rent,\nthen the\nbill.", ["4.", "Pay the rent,", "then the", "bill."]),
        ("space", "## Pack\n- socks\n- a torch", ["## Pack\n- socks\n- a torch"]),
        ("auto", "4.\n\nPay the\n\nrent.", ["4.", "Pay the", "rent."]),
        ("auto", "Pay the\n\frent.", ["Pay the\n\frent."]),
        ("auto", "Pay the\n\n\frent.", ["Pay the", "rent."]),
    ],
)
def test_newlines_and_blank_lines_outrank_the_rules_for_lines(newlines, text, expected):
    assert Segmenter(newlines=newlines).sentences(text) == expected


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("We counted to 12. The rest left.", "“12” is a number"),
        ("We fell back on a B. The rest left.", "“B” is a single letter"),
        ("We sell rope, etc. The rest is free.", "“etc” is an abbreviation"),
    ],
)
def test_the_reason_is_true_of_the_word(text, reason):
    assert reason in Segmenter().explain(text)[0].reasons[0]
