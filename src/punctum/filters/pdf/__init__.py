"""`markup="pdf"`: the running text in what pdftotext, pypdf and PDFium extract."""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise

from punctum.filters.builder import RenderingBuilder, wrap_separator
from punctum.filters.hyphens import HyphenFilter
from punctum.filters.pdf.asides import CELL_GAP
from punctum.filters.pdf.headings import mark_headings
from punctum.filters.pdf.hyphens import broken_words
from punctum.filters.pdf.lines import Line, read_pages
from punctum.filters.pdf.margins import body_lines
from punctum.filters.pdf.paragraphs import Paragraph, find_paragraphs
from punctum.filters.pdf.vocabulary import LanguageWords
from punctum.filters.rendering import BlockKind, Rendering

# Runs of blanks, soft hyphens, ligatures, and the accents that TeX sets before their letter.
_UNTIDY = re.compile(r"\s{2,}|[\t\xad\ufb00-\ufb06]|[¨´ˆ˜](?<=[^\W\d_].)[aeiouıAEIOU]|˜n|ˇ[cenrszCSZ]|¸c")
_ACCENTS = dict(zip("¨´ˆ˜ˇ¸", "\u0308\u0301\u0302\u0303\u030c\u0327", strict=True))


class PdfFilter:
    """Drops what stands in the margins, and joins the lines of each paragraph."""

    def __init__(self, lang: str) -> None:
        self._hyphens = HyphenFilter(lang, by_paper=False)
        self._language = LanguageWords(lang)

    def render(self, text: str) -> Rendering:
        paragraphs = find_paragraphs(body_lines(read_pages(text)), self._language)
        mark_headings(paragraphs)
        joins = broken_words(self._hyphens, paragraphs)
        builder = RenderingBuilder(len(text))
        for paragraph in paragraphs:
            if paragraph.kind == BlockKind.ROW:
                _show_row(builder, paragraph.lines[0])
            else:
                _show_paragraph(builder, paragraph, joins)
        return builder.finish()


def _show_paragraph(
    builder: RenderingBuilder, paragraph: Paragraph, joins: dict[int, tuple[int, int]]
) -> None:
    lines = paragraph.lines
    builder.open_block(paragraph.kind, paragraph.level, lines[0].start)
    skipped = len(paragraph.label)
    if paragraph.label and not paragraph.label.startswith("#"):
        builder.show(lines[0].start, lines[0].start + skipped, paragraph.label)
        builder.protect_last(skipped)
    for line, following in pairwise(lines):
        join = joins.get(following.start)
        _show(builder, line, skipped, len(line.text) - (join[0] if join else 0))
        builder.separate("" if join else wrap_separator(line.text, following.text))
        skipped = join[1] if join else 0
    _show(builder, lines[-1], skipped, len(lines[-1].text))
    builder.close_block()


def _show_row(builder: RenderingBuilder, line: Line) -> None:
    edges = [0, *(edge for gap in CELL_GAP.finditer(line.text) for edge in gap.span()), len(line.text)]
    builder.open_block(BlockKind.ROW, len(edges) // 2, line.start)
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        builder.separate(" " if start else "")
        builder.open_block(BlockKind.CELL, 0, line.start + start)
        _show(builder, line, start, end)
        builder.close_block()
    builder.close_block()


def _show(builder: RenderingBuilder, line: Line, start: int, end: int) -> None:
    """Show a part of a line."""
    for match in _UNTIDY.finditer(line.text, start, end):
        builder.show(line.start + start, line.start + match.start(), line.text[start : match.start()])
        builder.show(line.start + match.start(), line.start + match.end(), _tidied(match[0]))
        start = match.end()
    if start < end:
        builder.show(line.start + start, line.start + end, line.text[start:end])


def _tidied(text: str) -> str:
    if text[0] in _ACCENTS:
        return unicodedata.normalize("NFC", text[1].replace("ı", "i") + _ACCENTS[text[0]])
    return " " if text.isspace() else unicodedata.normalize("NFKC", text.replace("\xad", ""))
