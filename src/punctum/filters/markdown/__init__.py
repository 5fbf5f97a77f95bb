"""`markup="markdown"`: the text of CommonMark, with GitHub's tables, tasks, footnotes and struck text.

It is read here because the usual parsers keep no offsets within a line.
"""

from __future__ import annotations

from punctum.filters.html import HtmlReader
from punctum.filters.markdown.blocks import Block, Outline
from punctum.filters.markdown.inline import show_inline
from punctum.filters.page import Page
from punctum.filters.protocols import Edit


class MarkdownFilter:
    """Drops the syntax, ends a sentence at each block and table cell, and protects code."""

    def __init__(self, keeps_wraps: bool = False, keeps_lines: bool = False) -> None:
        self._keeps_wraps = keeps_wraps
        self._keeps_lines = keeps_lines

    def filter_text(self, text: str) -> list[Edit]:
        outline = Outline(text)
        page = Page(outline.unquoted_text(), self._keeps_wraps, self._keeps_lines)
        for block in outline.blocks:
            if block.lines:
                _show_block(page, block, outline.labels)
                page.end_block()
        return page.finish()


def _show_block(page: Page, block: Block, labels: set[str]) -> None:
    start, end = block.lines[0][0], block.lines[-1][1]
    if block.kind in ("prose", "cell"):
        show_inline(page, start, end, labels, in_table=block.kind == "cell")
    elif block.kind == "html":
        HtmlReader(page).read(start, end)
    else:
        page.begin_code()
        for line in block.lines:
            page.verbatim(*line)
