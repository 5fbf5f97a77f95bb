"""Helpers for the tests of the HTML and Markdown filters."""

from itertools import pairwise

from punctum.filters.rendering import BLOCK_FIELDS, BlockKind

COMMONMARK = [
    *[
        "It",
        "ran.",
        " ",
        " ",
        "\n",
        "\n",
        "\n\n",
        "*",
        "**",
        "_",
        "__",
        "`",
        "```",
        "[",
        "]",
        "](u)",
        "(",
        ")",
    ],
    *["![", "> ", "- ", "* ", "1. ", "2) ", "# ", "---", "===", "\\", "&amp;", "<http://a.b>", '"'],
]
EXTRAS = [
    *[
        "    ",
        "\t",
        "\r",
        "~~",
        "|",
        "| ",
        "\n-|-\n",
        "[a]",
        "[a]: u\n",
        "[^1]",
        "[^1]: ",
        "[x] ",
        "<b>",
        "<p>",
    ],
    *[
        "<",
        "<!--",
        "-->",
        "<script>",
        "</script>",
        "<code>",
        "&nvlt;",
        "&#32;",
        "\xa0",
        "\ud800",
        "ex-",
        "n't",
    ],
    *["$", "$$", "x^2", r"\(", r"\)", "<break/>", "<speak>", ":", "•", "<td>", "http://a_b", "---\na: b\n"],
]


def groups(numbers, size):
    return [tuple(numbers[start : start + size]) for start in range(0, len(numbers), size)]


def blocks(text_filter, source):
    """Return the filtered text, split at its forced boundaries."""
    rendering = text_filter.render(source)
    edges = [0, *rendering.boundaries, len(rendering.text)]
    return [part for start, end in pairwise(edges) if (part := rendering.text[start:end].strip())]


def outline(text_filter, source):
    """Return the kind, level, text and source of each block."""
    rendering = text_filter.render(source)
    return [
        (BlockKind(kind).name, level, rendering.text[start:end], source[source_start:source_end])
        for kind, level, start, end, source_start, source_end in groups(rendering.blocks, BLOCK_FIELDS)
    ]


def assert_is_sound(rendering, source):
    """The replacements account for every character, and the blocks hold all the text, in order."""
    text, source_position, position = rendering.text, 0, 0
    for source_start, source_end, start, end in groups(rendering.replacements, 4):
        assert source_start - source_position == start - position >= 0
        source_position, position = source_end, end
    assert len(source) - source_position == len(text) - position
    source_position = position = cells_to_come = 0
    for kind, level, start, end, source_start, source_end in groups(rendering.blocks, BLOCK_FIELDS):
        assert (kind == BlockKind.CELL) == (cells_to_come > 0)
        assert position <= start <= end
        assert source_position <= source_start <= source_end <= len(source)
        assert not text[position:start].strip()
        assert text[start:end] == text[start:end].strip()
        assert start < end or kind == BlockKind.CELL
        if kind == BlockKind.ROW:
            source_position, position, cells_to_come = source_start, start, level
        else:
            source_position, position, cells_to_come = source_end, end, max(cells_to_come - 1, 0)
    assert not text[position:].strip()
