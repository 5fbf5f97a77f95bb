import re

import pytest
from filter_support import soup
from hypothesis import given, settings
from hypothesis import strategies as st
from markup_support import COMMONMARK, EXTRAS, assert_is_sound, groups

from punctum.filters.markdown import MarkdownFilter
from punctum.filters.rendering import Rendering

# A label that may be defined later, and a line that a later rule makes a table's header.
NEEDS_LATER_TEXT = re.compile(r"\]:|\]\[|\[\^|-\|-")


def joined(renderings):
    protected = []
    for start, end in groups([number for each in renderings for number in each.protected], 2):
        if protected and protected[-1] == start:
            protected[-1] = end
        else:
            protected += start, end
    replacements, boundaries, blocks = (
        [number for each in renderings for number in getattr(each, field)]
        for field in ("replacements", "boundaries", "blocks")
    )
    return Rendering("".join(each.text for each in renderings), replacements, boundaries, protected, blocks)


def fed(renderer, source, size):
    return [renderer.feed(source[start : start + size]) for start in range(0, len(source), size)]


def streamed(source, size):
    renderer = MarkdownFilter(keeps_wraps=True).renderer()
    return joined([*fed(renderer, source, size), renderer.close()])


def whole(source):
    return joined([MarkdownFilter(keeps_wraps=True).render(source)])


@settings(max_examples=500)
@given(soup(COMMONMARK + EXTRAS), st.integers(2, 200))
def test_a_stream_has_one_result_however_it_is_divided(source, size):
    rendering = streamed(source, 1)
    assert_is_sound(rendering, source)
    assert rendering == streamed(source, size)
    if not NEEDS_LATER_TEXT.search(source):
        assert rendering == whole(source)


def test_a_long_stream_equals_the_whole_text():
    image = f"![A map](data:{'A' * 30_000})"
    source = f"[a]: u\n\n{image}\n\n" + "> - **Tea** [a] `b`\r\n\n|c|é|\n|-|-|\n|🧭|\n\n~~~\nd\n~~~\n" * 400
    assert streamed(source, 7) == streamed(source, 5_000) == whole(source)


@pytest.mark.parametrize(
    ("start", "given_out"),
    [
        ("It is *hot*. Dri", "It is hot. Dri"),
        ("It is **hot. Dri", "It is"),
        ("See [the map](m.png) no", "See the map no"),
        ("It costs $5 at mo", "It costs $5 at mo"),
        ("So 5*3 is fi", "So 5*3 is fi"),
        ('Wait <break time="1', "Wait"),
        ("# Tea", "Tea"),
        ("# Tea\n", "Tea\n\n"),
        ("- tea\n", "tea"),
        ("- tea\n- ", "tea\n\n"),
        ("1. tea\n2. ", "tea\n\n"),
        ("Tea\n\n", "Tea\n\n"),
        ("| Tea | Mi", "Tea\n\nMi"),
        ("```\nx = 1", "x = 1"),
        ("<div>\nTea <b", "Tea"),
    ],
)
def test_gives_out_all_that_is_certain(start, given_out):
    rendering = joined(fed(MarkdownFilter().renderer(), start, 1))
    assert rendering.text == given_out
    assert len(rendering.boundaries) == given_out.count("\n\n")


def test_code_is_protected_as_it_is_given_out():
    renderer = MarkdownFilter().renderer()
    assert [list(renderer.feed(piece).protected) for piece in ("```\nab", "cd")] == [[0, 2], [2, 4]]


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("[The map][1] shows it.[^1]\n\n[1]: u\n[^1]: A note", "The map shows it.\n\nA note\n\n"),
        ("a[i][j] [1][2] [^a-z]", "a[i][j] [1][2] [^a-z]\n\n"),
        ("Name | Age\n-|-\nAda | 3", "Name\n\nAge\n\nAda\n\n3\n\n"),
    ],
)
def test_guesses_what_later_text_will_show(source, text):
    assert streamed(source, 1).text == whole(source).text == text


@pytest.mark.parametrize(
    ("source", "in_stream", "in_whole"),
    [
        ("[map]\n\n[map]: u", "[map]", "map"),
        ("[map][none]", "map", "[map][none]"),
        ("a[^1]", "a", "a[^1]"),
        ("Ages:\nName | Age\n-|-", "Ages: Name\n\nAge", "Ages:\n\nName\n\nAge"),
    ],
)
def test_the_documented_exceptions(source, in_stream, in_whole):
    assert (streamed(source, 1).text.strip(), whole(source).text.strip()) == (in_stream, in_whole)


@pytest.mark.parametrize(
    ("opener", "unit", "most_held"),
    [
        *[(opener, "word ", 13_000) for opener in ("*", "a `", "a [", "a | ", "# *", "| *", r"\(")],
        *[(opener, "word ", 270_000) for opener in ("[", "<!--", 'a <b c="', "[a](<", "---\na: b\n", "```")],
        ("", "*", 270_000),
    ],
)
def test_what_never_closes_is_not_held_for_ever(opener, unit, most_held):
    source = f"{opener}{unit * (most_held // len(unit))}\nlast "
    given_out = [joined(fed(MarkdownFilter().renderer(), source, size)) for size in (1_000, 77_777)]
    assert given_out[0] == given_out[1]
    assert given_out[0].text.rstrip().endswith("last")


def test_a_closed_renderer_takes_no_more():
    renderer = MarkdownFilter().renderer()
    renderer.close()
    assert renderer.close().text == ""
    with pytest.raises(ValueError, match="closed"):
        renderer.feed("a")
