import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.speech.chat_answers import chat_answers
from punctum import Segmenter

PARTS = [
    *[
        "We sat",
        "down.",
        " ",
        " ",
        " It ",
        "rained! ",
        "Dr. ",
        "好。",
        "&amp;",
        "&fjlig;",
        "\\*",
        "well-\nknown",
        "pa-\n",
    ],
    *[
        "\n",
        "\n\n",
        "\n# ",
        "\n- ",
        "\n1. ",
        "\n> ",
        "\n```\n",
        "**Bold.**",
        "`a. B.`",
        "``x`y``",
        "[It. Is](u)",
        "$n! A$",
    ],
    '<break time="1.5s"/>',
]
markdown = st.lists(st.sampled_from(PARTS), max_size=30).map("".join)


def streamed(segmenter, text, step):
    return list(segmenter.stream().iterate(text[start : start + step] for start in range(0, len(text), step)))


def assert_equals_batch(segmenter, text, step):
    found, whole = streamed(segmenter, text, step), segmenter.parse(text).sentences
    assert found == whole
    assert [(each.tokens, each.lang) for each in found] == [(each.tokens, each.lang) for each in whole]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"dehyphenate": True},
        {"method": "weiss"},
        {"newlines": "break", "clitics": True},
        {"lang": "auto"},
    ],
    ids=str,
)
@settings(max_examples=40)
@given(markdown, st.sampled_from([1, 4, 1000]))
def test_markdown_streams_as_the_whole_text_is_split(options, text, step):
    assert_equals_batch(Segmenter(markup="markdown", **options), text, step)


def test_chat_answers_stream_as_they_are_split():
    for answer in chat_answers()[::3]:
        assert_equals_batch(Segmenter(answer.lang, markup="markdown"), answer.text, 4)


@pytest.mark.parametrize("markup", [None, "markdown"])
@pytest.mark.parametrize(
    ("text", "sign", "last_word"),
    [
        ("## The old town", "\n", "town"),
        ("- Take the tram", "\n- See ", "tram"),
        ("We left early", "\n\n", "early"),
    ],
)
def test_a_block_comes_as_soon_as_it_is_over(markup, text, sign, last_word):
    stream = Segmenter(markup=markup).stream()
    assert stream.feed(text) == []
    (sentence,) = stream.feed(sign)
    assert sentence.text.endswith(last_word) and stream.pending == sign


def test_offsets_run_on_after_a_flush():
    stream, first, second = Segmenter(markup="markdown").stream(), "**One** moment\n", "# *Thank* you"
    sentences = stream.feed(first) + stream.flush() + stream.feed(second) + stream.close()
    tokens = [token for sentence in sentences for token in sentence.tokens]
    assert [(first + second)[token.start : token.end] for token in tokens] == [
        "One",
        "moment",
        "Thank",
        "you",
    ]
