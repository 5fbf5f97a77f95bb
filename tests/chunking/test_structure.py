from functools import partial
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_covers, assert_ordered_and_trimmed, tricky_text

from punctum import Segmenter

MARKDOWN, HTML, PLAIN = Segmenter(markup="markdown"), Segmenter(markup="html"), Segmenter()


def texts(segmenter, text, *arguments, **keywords):
    return [chunk.text for chunk in segmenter.chunks(text, *arguments, **keywords)]


@pytest.mark.parametrize("segmenter", [MARKDOWN, PLAIN])
@pytest.mark.parametrize(
    ("size", "marked"),
    [
        pytest.param(30, "Rain.\n\n|## Later\n\nWe sat in the barn.", id="a heading goes with its text"),
        pytest.param(40, "Rain.\n\n|# A\n\n## B\n\nWe sat in the old barn then.", id="as do two"),
        pytest.param(30, "Rain.\n\n|Later\n=====\n\nWe sat inside.", id="and an underlined one"),
        pytest.param(30, "Rain.\n\n|Later on\n\nWe sat in the barn.", id="and an unmarked one"),
        pytest.param(
            30, "## Later\n\nWe sat,| and it rained all day long.", id="and a long sentence's start"
        ),
        pytest.param(
            20, "Rain.\n\n|## Later\n\n|We sat in the barn.", id="but a sentence that fits is whole"
        ),
        pytest.param(50, "It rained.\n\n|## Later\n\nWe sat.", id="a section starts a chunk"),
        pytest.param(51, "It rained.\n\n## Later\n\nWe sat.", id="unless the last is under a fifth"),
        pytest.param(50, "License MIT\n\n|## Later\n\nWe sat.", id="after a short line too"),
        pytest.param(30, "Run it.\n\n|```\none()\n\n# Two. Six.\n```", id="code that fits is whole"),
        pytest.param(22, "```\none(1, 2)\ntwo(3)\n|six(4, 5)\nten()\n```", id="long code splits at lines"),
        pytest.param(22, "# Use\n\n```\none(1)\n|two(3)\nsix(4, 5)\n```", id="and starts with its heading"),
    ],
)
def test_chunks_follow_the_structure(segmenter, size, marked):
    expected = [piece.strip() for piece in marked.split("|")]
    assert texts(segmenter, marked.replace("|", ""), size, keep_markup=True) == expected


@pytest.mark.parametrize("size", [14, 22, 31])
def test_no_chunk_ends_on_a_list_number(size):
    chunks = texts(
        PLAIN, "It rained.\n\n7.\n\nWe sat in the barn, and we left.\n\n8. Then it snowed again.", size
    )
    assert not any(chunk.endswith(("7.", "8.")) for chunk in chunks)


def test_overlap_reaches_into_no_other_section_and_splits_no_code():
    text = "We sat. We ate.\n\n## Use\n\nGo on. Run.\n\n```\none(1)\ntwo(3)\n```\n\nWe left. It was late."
    assert texts(PLAIN, text, 30, 20) == [
        "We sat. We ate.",
        "## Use\n\nGo on. Run.",
        "Run.\n\n```\none(1)\ntwo(3)\n```",
        "We left. It was late.",
    ]


TABLES = [
    (MARKDOWN, "| Day | Rain | Sun |\n|---|---|---|\n| Mon | | 4 |\n| | 2 | |\n| Wed | 1. Wet | 0 |\n"),
    (
        HTML,
        "<table><tr><th>Day<th>Rain<th>Sun</tr><tr><td>Mon<td><td>4</tr>"
        "<tr><td></td><td>2</td><td></td></tr><tr><td>Wed<td><p>1.<p>Wet<td>0</tr></table>",
    ),
]


@pytest.mark.parametrize(("segmenter", "table"), TABLES)
def test_a_row_reads_as_a_row_and_a_long_table_is_split_between_rows(segmenter, table):
    rows = ["Day | Rain | Sun", "Mon | | 4", "| 2 |", "Wed | 1. Wet | 0"]
    assert texts(segmenter, table, 99) == ["\n".join(rows)]
    first, second = segmenter.chunks(table, 30)
    assert (first.text, second.text) == ("\n".join(rows[:2]), "\n".join(rows[2:]))
    assert (table[first.start], table[first.end - 1], table[second.start], table[second.end - 1]) == tuple(
        "D420"
    )


def test_a_long_row_is_split_between_cells():
    assert texts(MARKDOWN, "| One, two | Six, ten |\n|-|-|\n", 15) == ["One, two |", "Six, ten"]


@pytest.mark.parametrize(
    ("segmenter", "size", "marked"),
    [
        (MARKDOWN, 22, "**It rained.**¦ [We](a.html) sat."),
        (MARKDOWN, 15, "> It rained.\n¦> We sat."),
        (MARKDOWN, 20, "It rained.\n\n¦<!-- a note -->\n\n¦- We sat."),
        (MARKDOWN, 24, "It rained.\n\n¦| A |\n|---|\n| 1 |\n¦| 2 and more |"),
        (HTML, 31, '<p><b>It rained.</b>¦ <a href="a">We sat.</a></p>'),
        (HTML, 20, "<p>It rained.</p>¦<p>We sat.</p>"),
        (HTML, 22, '<p>We sat in¦ <a href="a" id="b">a¦ barn</a>.</p>'),
    ],
)
def test_kept_markup_goes_with_its_words(segmenter, size, marked):
    expected = [piece.strip() for piece in marked.split("¦")]
    assert texts(segmenter, marked.replace("¦", ""), size, keep_markup=True) == expected


@pytest.mark.parametrize("keep_markup", [False, True])
@pytest.mark.parametrize(
    ("segmenter", "heading"),
    [
        (PLAIN, lambda level, title: f"{'#' * level} {title} #"),
        (MARKDOWN, lambda level, title: f"{'#' * level} *{title}*"),
        (HTML, lambda level, title: f"<h{level}>{title}</h{level}>"),
        (Segmenter(markup="pdf"), lambda level, title: f"{'#' * level} {title}"),
    ],
)
def test_each_chunk_has_the_titles_above_it(segmenter, heading, keep_markup):
    body = "It rained all day, and we sat in the barn."
    parts = [body, heading(1, "Year"), heading(2, "May"), body, body, heading(4, "Noon"), body]
    text = "\n\n".join([*parts, heading(2, "June"), body])
    assert [chunk.headings for chunk in segmenter.chunks(text, 80, keep_markup=keep_markup)] == [
        (),
        ("Year", "May"),
        ("Year", "May"),
        ("Year", "May", "Noon"),
        ("Year", "June"),
    ]


@pytest.mark.parametrize("text", ["#rain\n\nWe sat.", "```\n# rain\n```\n\nWe sat.", "We\nsat\n---\nHere."])
def test_what_only_looks_like_a_heading_in_plain_text(text):
    assert {chunk.headings for chunk in PLAIN.chunks(text, 8)} == {()}


@pytest.mark.parametrize("segmenter", [PLAIN, Segmenter(markup="pdf")])
def test_a_chunk_has_the_page_on_which_it_starts(segmenter):
    chunks = segmenter.chunks("It rained.\n\fWe sat here.\n\f\fWe left then.\n\f", 14)
    assert [chunk.page for chunk in chunks] == [1, 2, 4]
    assert segmenter.chunks("It rained.", 14)[0].page is None


PIECES = [
    *[
        "# A\n",
        "\n## B c\n\n",
        "\n```\n",
        "\n\n",
        "| a | |\n",
        "|-|-|\n",
        "1. ",
        "> ",
        "**",
        "[a](b c)",
        "===\n",
    ],
    *[
        "<h1>",
        "</h1>",
        "<table><tr>",
        "<td>",
        "<tr>",
        "<pre>",
        "</pre>",
        "<p>",
        "<!--",
        "-->",
        "&amp;",
        "We go. ",
    ],
    *["\f", "a   b   c\n", "1\n0:01.0 --> 0:02.0\n"],
]
DOCUMENTS = st.lists(st.sampled_from(PIECES) | tricky_text, max_size=14).map("".join)
OPTIONS = [
    *({"markup": name} for name in (None, "markdown", "html", "pdf", "subtitles")),
    {"dehyphenate": True},
]


def letters(pieces):
    return [letter for piece in pieces for letter in piece if not letter.isspace() and letter != "|"]


@pytest.mark.parametrize("options", OPTIONS)
@settings(max_examples=40)
@given(DOCUMENTS, st.integers(1, 60))
def test_chunks_fit_and_lose_nothing(options, text, size):
    segmenter = Segmenter(**options)
    kept = segmenter.chunks(text, size, keep_markup=True)
    assert_covers(text, [(chunk.start, chunk.end) for chunk in kept])
    assert all(chunk.text == text[chunk.start : chunk.end] for chunk in kept)
    clean = segmenter.chunks(text, size)
    assert_ordered_and_trimmed(text, [(chunk.start, chunk.end) for chunk in clean])
    assert letters(chunk.text for chunk in clean) == letters(segmenter.sentences(text))
    assert all(0 < len(chunk.text) <= size for chunk in kept + clean)


@pytest.mark.parametrize("markup", ["markdown", "html", "pdf"])
@settings(max_examples=40)
@given(DOCUMENTS, st.integers(20, 120), st.booleans())
def test_doing_without_sentences_changes_nothing(markup, text, size, keep_markup):
    chunks = partial(Segmenter(markup=markup).chunks, text, size, keep_markup=keep_markup)
    assert chunks(length=len) == chunks(length=str.__len__)


@settings(max_examples=40)
@given(DOCUMENTS, st.integers(2, 60), st.data())
def test_overlapping_chunks_advance_and_leave_nothing_out(text, size, data):
    overlap = data.draw(st.integers(1, size - 1))
    chunks = MARKDOWN.chunks(text, size, overlap, keep_markup=True)
    assert all(len(chunk.text) <= size for chunk in chunks)
    for before, after in pairwise(chunks):
        assert before.start < after.start and before.end < after.end
        assert before.end - after.start <= overlap and not text[before.end : after.start].strip()


@pytest.mark.parametrize(
    "unit", ["# A\n", "# A\n\nWe go.\n\n", "|a|\n|-|\n", "1.\n\n", "```\na\n```\n", "    a\n"]
)
@pytest.mark.parametrize("overlap", [0, 99])
def test_no_structure_makes_length_work_more_than_linear(unit, overlap):
    measured = []
    chunks = texts(MARKDOWN, unit * 2000, 100, overlap, lambda text: measured.append(len(text)) or len(text))
    assert sum(measured) <= 35 * sum(map(len, chunks))
