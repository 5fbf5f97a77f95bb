"""The sizes of a stream: `min_size`, `max_size` and `first_size`."""

import re
import tracemalloc

import hypothesis
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_text, tricky_text

from punctum import Segmenter
from punctum.chunking.pieces import PATIENCE
from punctum.segmenter import pipeline_of

TAGS = ['<break time="0.5s"/>', "<emphasis>", "</emphasis>", '<sub alias="No. It is, or was">', "</sub>"]
WORDS = [
    "We",
    "sat",
    "down,",
    "and",
    "waited.",
    "Dr.",
    "Yes!",
    "---",
    "🎉",
    "Extraordinarily",
    "我们走吧。",
    "3.5",
]
SYNTAX = ["**", "`", "\n- ", "\n# ", "\n```\n", "\n\n", "$", "(", '"', "hy-\nphen", "&amp;", " " * 40]


def texts_of(parts):
    spaced = st.tuples(st.sampled_from(parts), st.sampled_from([" ", " ", " ", "", "\n"])).map("".join)
    return st.lists(spaced, min_size=5, max_size=40).map("".join)


texts = st.one_of(any_text, tricky_text, texts_of(WORDS), texts_of(WORDS + TAGS + SYNTAX))
steps = st.sampled_from([1, 3, 17])
SETTINGS = [
    {},
    {"method": "weiss"},
    {"markup": "markdown", "dehyphenate": True},
    {"lang": "auto"},
    {"unpunctuated": True},
]


@st.composite
def sizes(draw):
    longest = draw(st.integers(1, 60))
    return {
        "min_size": draw(st.integers(0, longest)),
        "max_size": draw(st.sampled_from([longest, longest, None])),
        "first_size": draw(st.none() | st.integers(1, longest)),
    }


def pieces(text, step=4, segmenter=None, **sizes):
    stream = (segmenter or Segmenter()).stream(**sizes)
    return list(stream.iterate(text[start : start + step] for start in range(0, len(text), step)))


def said(text, **sizes):
    return [piece.text for piece in pieces(text, **sizes)]


def visible(texts):
    return "".join("".join(texts).split())


@pytest.mark.parametrize("settings", SETTINGS, ids=str)
@hypothesis.settings(max_examples=40)
@given(texts, steps, sizes())
def test_pieces_fit_lose_nothing_and_ignore_the_division(settings, text, step, sizes):
    segmenter = Segmenter(**settings)
    found = pieces(text, step, segmenter, **sizes)
    assert found == pieces(text, len(text) + 1, segmenter, **sizes)
    assert visible(piece.text for piece in found) == visible(segmenter.sentences(text))
    end, limit = 0, sizes["first_size"] or sizes["max_size"]
    for piece in found:
        assert end <= piece.start < piece.end and piece.text == piece.text.strip()
        assert limit is None or len(piece.text) <= limit or re.fullmatch("<[^<>]*>", piece.text)
        assert all(piece.start <= token.start < token.end <= piece.end for token in piece.tokens)
        if not settings.keys() & {"dehyphenate", "markup"}:
            assert all(part.text == text[part.start : part.end] for part in (piece, *piece.tokens))
        end, limit = piece.end, sizes["max_size"]


@hypothesis.settings(max_examples=40)
@given(texts_of(WORDS), steps)
def test_sentences_that_just_fit_stay_whole(text, step):
    sentences = Segmenter().sentences(text)
    assert said(text, step=step, max_size=max(map(len, sentences))) == sentences


@hypothesis.settings(max_examples=40)
@given(texts_of(WORDS), steps, st.integers(1, 40))
def test_the_minimum_joins_whole_sentences_and_no_more_than_it_must(text, step, shortest):
    expected, start = [], None
    for first, end in Segmenter().sentence_spans(text):
        start = first if start is None else start
        if end - start >= shortest and any(map(str.isalnum, text[start:end])):
            expected.append(text[start:end])
            start = None
    expected += [] if start is None else [text[start:].rstrip()]
    assert said(text, step=step, min_size=shortest) == expected


@pytest.mark.parametrize("method", ["model", "weiss"])
@hypothesis.settings(max_examples=40)
@given(texts_of(WORDS + TAGS), steps, sizes())
def test_no_piece_ends_inside_a_tag(method, text, step, sizes):
    found = said(
        text, step=step, segmenter=Segmenter(method=method), **{**sizes, "min_size": sizes["min_size"] or 1}
    )
    assert all(piece.count("<") == piece.count(">") for piece in found)


@pytest.mark.parametrize(
    ("text", "sizes", "expected"),
    [
        ("Hi. Yes. We are open now. Bye.", {"min_size": 10}, ["Hi. Yes. We are open now.", "Bye."]),
        ("It is over.\n\n---\n\nWe left.", {"min_size": 1}, ["It is over.", "---\n\nWe left."]),
        ('<break time="1s"/>\n\nWe left.', {"min_size": 1}, ['<break time="1s"/>\n\nWe left.']),
        ("If it rains, we stay in and read.", {"max_size": 25}, ["If it rains,", "we stay in and read."]),
        ("We stay in and read all day.", {"max_size": 25}, ["We stay in and read", "all day."]),
        (
            "Hi. We stay in and read all day.",
            {"min_size": 9, "max_size": 25},
            ["Hi. We stay in and", "read all day."],
        ),
        (
            "Hi there. Incomprehensibilities!",
            {"min_size": 15, "max_size": 25},
            ["Hi there.", "Incomprehensibilities!"],
        ),
        (
            "Well, we are open. Now, we are shut.",
            {"first_size": 12},
            ["Well,", "we are open.", "Now, we are shut."],
        ),
        (
            "Hi. We are open. Do come in.",
            {"min_size": 20, "first_size": 10},
            ["Hi.", "We are open. Do come in."],
        ),
        ('<sub alias="a b c d e">Go now', {"max_size": 10}, ['<sub alias="a b c d e">', "Go now"]),
        ("<so we are told here", {"max_size": 12}, ["<so we", "are", "told here"]),
    ],
)
def test_examples(text, sizes, expected):
    assert said(text, **sizes) == expected


def test_a_long_sentence_is_split_as_soon_as_it_is_too_long():
    stream = Segmenter().stream(max_size=30)
    assert stream.feed("If it rains, we stay in and re") == []
    assert [piece.text for piece in stream.feed("ad all ")] == ["If it rains,"]


def test_the_maximum_does_not_wait_for_a_code_fence_to_close():
    stream = Segmenter().stream(max_size=40)
    for character in "Run this:\n```\n" + "total = total + 1\n" * 50:
        stream.feed(character)
        assert len(stream.pending) < 80


def test_text_without_punctuation_is_split_at_the_likeliest_gap():
    segmenter = Segmenter(unpunctuated=True)
    text = "we drove along the coast for most of the day and then we found a small hotel near the harbour"
    scores = dict(pipeline_of(segmenter).method.gap_scores(text[: 70 + PATIENCE]))
    first = pieces(text, segmenter=segmenter, max_size=70)[0]
    assert first.end == max((end for end in scores if end < 60), key=scores.get)


def test_the_first_size_applies_again_after_a_flush():
    stream = Segmenter().stream(first_size=12)
    for start in (0, 19):
        found = stream.feed("Well, we are open. ") + stream.flush()
        assert [(piece.text, piece.start) for piece in found] == [
            ("Well,", start),
            ("we are open.", start + 6),
        ]


@pytest.mark.parametrize("settings", [{}, {"markup": "markdown"}], ids=str)
def test_an_endless_sentence_takes_bounded_memory(settings):
    stream = Segmenter(**settings).stream(max_size=1000)
    stream.feed("and so on " * 200)
    tracemalloc.start()
    for _ in range(300):
        stream.feed(" ".join(["and so on"] * 50) + " ")
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held < 75_000


@pytest.mark.parametrize(
    "sizes",
    [
        {"min_size": -1},
        {"max_size": 0},
        {"first_size": 0},
        {"min_size": 9, "max_size": 8},
        {"first_size": 9, "max_size": 8},
    ],
)
def test_impossible_sizes_are_refused(sizes):
    with pytest.raises(ValueError, match=next(iter(sizes))):
        Segmenter().stream(**sizes)


@pytest.mark.parametrize("size", ["20", 2.5, True])
def test_a_size_is_a_whole_number(size):
    with pytest.raises(TypeError, match="max_size"):
        Segmenter().stream(max_size=size)
