from unicodedata import normalize

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import tricky_text

from punctum import Segmenter

WEISS = Segmenter(method="weiss")
MANY = settings(max_examples=max(400, settings().max_examples))


def figure_tokens(stream):
    """Figure 2.2 step for step, its jumps included."""

    def char_at(position):
        return stream[position] if 0 <= position < len(stream) else None

    def delimits(ch):
        return ch is None or ch in "',.;:!?()<>+\"" or ch.isspace()

    tokens, current, flag, label = [], 0, False, "L1"
    while True:
        if label == "L1":
            cursor = current
            ch = char_at(cursor)
            if ch is None:
                return tokens
        label = "L1"
        while not delimits(ch):
            cursor += 1
            ch = char_at(cursor)
        if ch is None and cursor == current:
            return tokens
        if ch is not None and ch.isspace():
            if current == cursor:
                current += 1
                continue
            tokens.append((current, cursor))
            current = cursor + 1
            continue
        if ch == "'":
            if delimits(char_at(cursor - 1)):
                flag = True
                current += 1
                continue
            if not delimits(char_at(cursor + 1)):
                cursor += 1
                ch = char_at(cursor)
                label = "L2"
                continue
            if flag:
                tokens.append((current, cursor))
                flag = False
            else:
                tokens.append((current, cursor + 1))
            current = cursor + 1
            continue
        if cursor == current:
            tokens.append((cursor, cursor + 1))
            current = cursor + 1
        else:
            tokens.append((current, cursor))
            current = cursor


def figure_marks_end(text, at):
    before, after = text[:at], text[at + 1 :]
    token = before.split()[-1] if before[-1:].strip() else ""
    following = after.lstrip()[:1]
    rules = [
        (text[at] in "?!", True),
        (before[-1:] in ('"', "'"), True),
        (not after[:1].isspace(), False),
        (before[-1:] in (")", "}", "]"), True),
        (token[:1].isupper() and len(token) < 5 and following.isupper(), False),
        ("." in token, False),
        (token[:1].islower() and following.isupper(), True),
        (len(token) < 2, False),
        (following in tuple("$({[\"'"), True),
        (True, False),
    ]
    return next(is_end for fits, is_end in rules if fits)


def figure_sentences(text):
    sentences, start, at = [], 0, 0
    while at < len(text):
        at += 1
        if text[at - 1] in ".?!" and figure_marks_end(text, at - 1):
            at = len(text) - len(text[at:].lstrip(".?!\"')]}>"))
            sentences.append(text[start:at].strip())
            start = at
    return [*sentences, text[start:].strip()] if text[start:].strip() else sentences


@MANY
@given(st.text("aB1 \n\r\t'''',.;:!?()<>+\"]}”") | tricky_text)
def test_tokens_are_those_of_the_figure(text):
    assert list(WEISS.token_spans(text)) == figure_tokens(text)


@MANY
@given(
    st.lists(
        st.sampled_from(["a", "B", "1", "Long", "x" * 30, ". ", ". ", "] ", "}.", *" \n...?!\"'()[{$"]),
        max_size=40,
    ).map("".join)
)
def test_sentences_are_those_of_the_figure(text):
    assert WEISS.sentences(text) == figure_sentences(text)


@pytest.mark.parametrize(
    ("marked", "rule", "is_boundary"),
    [
        ("Who?| me", 1, True),
        ('He said "no".|then left', 2, True),
        ("It is 3.|5 long", 3, False),
        ("It was (so).| then", 4, True),
        ("Ask Prof.| Lee", 5, False),
        ("at 5 p.m.| Then", 6, False),
        ("It rained.| We left", 7, True),
        ("plan B.| (See)", 8, False),
        ("in London.| $5 each", 9, True),
        ("in London.| We left", 10, False),
    ],
)
def test_each_rule_decides_and_is_named(marked, rule, is_boundary):
    text = marked.replace("|", "")
    (decision,) = [d for d in WEISS.explain(text) if d.offset == marked.index("|")]
    assert decision.is_boundary == is_boundary
    assert decision.reasons[0].startswith(f"rule {rule}:")
    assert len(WEISS.sentences(text)) == 1 + is_boundary


def test_quoting_apostrophes_go_and_others_stay():
    assert WEISS.tokens("the dogs' 'old bone' isn't") == ["the", "dogs'", "old", "bone", "isn't"]


def test_the_quote_flag_outlives_a_sentence():
    assert WEISS.tokens("'Stop! Go home' he said") == ["Stop", "!", "Go", "home", "he", "said"]


def test_marks_and_closers_stay_with_their_sentence():
    assert WEISS.sentences("(“Really?!”) Yes") == ["(“Really?!”)", "Yes"]


def test_no_cut_falls_inside_a_token():
    assert WEISS.sentences("[why?]s") == ["[why?", "]s"]


def test_length_counts_letters_however_their_accents_are_stored():
    text = normalize("NFD", "Ask Émé. Lee")
    assert WEISS.explain(text)[0].reasons[0].startswith("rule 5:")
    assert WEISS.explain(normalize("NFD", "plan É. (See)"))[0].reasons[0].startswith("rule 8:")


def test_a_period_deep_inside_a_long_token_counts():
    assert len(WEISS.sentences("a" * 99 + "." + "b" * 99 + ". Then")) == 1
    assert len(WEISS.sentences("a" * 99 + "," + "b" * 99 + ". Then")) == 2
