"""Finds the headings of a PDF from its outline, or else from its fonts, and writes each as `## Title`."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

_MOST_LINES = 3
_LONGEST_LINE = 120
_DEEPEST_LEVEL = 6
_CLEARLY_LARGER = 1.08
# Lines at the top or foot of this many pages are running heads.
_PAGES_OF_RUNNING_HEAD = 3
_NUMBER = re.compile(r"(?:\d{1,3}|[A-Z](?=\.\d))(?:\.\d{1,3})*(?=\.?\s)")
# What a page or a bookmark may have before a title that the other lacks: "2.1", "IV.", "Appendix B:".
_LABEL = re.compile(r"(?:\w+ )??(?:\d+|[A-Z]|[IVXLC]+)(?:\.\d+)*\w?[.:)]?\s+")
_CONTENTS_ENTRY = re.compile(r"(?:\. ?){4}")
_WRAP_IN_UNSPACED = re.compile("(?<=[\u3000-\u9fff])\n(?=[\u3000-\u9fff])")
_SENTENCE_END = tuple('.!?:。”")')


class Font(NamedTuple):
    size: float
    is_bold: bool


class Line(NamedTuple):
    """`font` is the lesser of those at its two ends."""

    text: str
    font: Font


class Bookmark(NamedTuple):
    title: str
    level: int
    page: int


class _Heading(NamedTuple):
    page: int
    first: int
    end: int
    level: int


def mark_headings(pages: list[list[Line]], bookmarks: list[Bookmark]) -> Iterator[str]:
    """Yield the text of each page. A heading is one line, with a blank line on each side."""
    headings = _from_outline(pages, bookmarks)
    # An outline may be a stub, or hold only labels such as "Page 3".
    if len(headings) < max(2, len(bookmarks) / 2):
        headings = _from_fonts(pages)
    texts = [[f"{line.text}\n" for line in lines] for lines in pages]
    for page, first, end, level in headings:
        title = _WRAP_IN_UNSPACED.sub("", "\n".join(line.text for line in pages[page][first:end])).replace(
            "\n", " "
        )
        is_spaced = first == 0 or texts[page][first - 1].endswith("\n\n")
        marked = "\n" * (not is_spaced) + f"{'#' * min(level, _DEEPEST_LEVEL)} {title}\n\n"
        texts[page][first:end] = [""] * (end - first - 1) + [marked]
    return map("".join, texts)


def _from_outline(pages: list[list[Line]], bookmarks: list[Bookmark]) -> list[_Heading]:
    headings = []
    taken: set[tuple[int, int]] = set()
    places: dict[int, dict[str, list[range]]] = {}
    for title, level, page in bookmarks:
        if page not in places:
            places[page] = _places(pages[page])
        found = (span for key in _keys(title) for span in places[page].get(key, ()))
        free = [span for span in found if not any((page, index) in taken for index in span)]
        if free:
            # A running head may have the same words, in a smaller font.
            best = max(free, key=lambda span: (min(pages[page][index].font for index in span), len(span)))
            taken.update((page, index) for index in best)
            headings.append(_Heading(page, best.start, best.stop, level))
    return sorted(headings)


def _places(lines: list[Line]) -> dict[str, list[range]]:
    """Return the runs of a few lines, by the titles that they could be."""
    places: dict[str, list[range]] = {}
    for first in range(len(lines)):
        for end in range(first + 1, min(first + _MOST_LINES, len(lines)) + 1):
            for key in _keys(" ".join(line.text for line in lines[first:end])):
                places.setdefault(key, []).append(range(first, end))
    return places


def _keys(title: str) -> list[str]:
    label = _LABEL.match(title)
    forms = [title, title[label.end() :]] if label else [title]
    return [
        key
        for form in forms
        if (key := re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", form).casefold()))
    ]


def _from_fonts(pages: list[list[Line]]) -> list[_Heading]:
    fonts = Counter[Font]()
    for lines in pages:
        for line in lines:
            fonts[line.font] += len(line.text)
    body = max(fonts, key=fonts.__getitem__)
    edges = Counter(
        line for lines in pages for line in {_unnumbered(each, body) for each in lines[:2] + lines[-2:]}
    )
    found = [
        (page, span)
        for page, lines in enumerate(pages)
        for span in _runs_of_one_font(lines)
        if _is_heading(lines, span, body)
        and edges[_unnumbered(lines[span.start], body)] < _PAGES_OF_RUNNING_HEAD
    ]
    levels = _levels([pages[page][span.start] for page, span in found])
    return [
        _Heading(page, span.start, span.stop, level)
        for (page, span), level in zip(found, levels, strict=True)
    ]


def _unnumbered(line: Line, body: Font) -> str:
    """Running heads differ in their page numbers. So do "Chapter 1" and "Chapter 2", but they are large."""
    return line.text if line.font.size >= _CLEARLY_LARGER * body.size else re.sub(r"\d+", "", line.text)


def _levels(headings: list[Line]) -> Iterator[int]:
    """A heading is inside those before it that have a greater font, or the same and a shorter number."""
    depths = [number[0].count(".") if (number := _NUMBER.match(line.text)) else 0 for line in headings]
    # A word of code may give one subsection a lesser font than the others.
    counts = Counter((depth, line.font) for depth, line in zip(depths, headings, strict=True) if depth)
    usual_fonts = {depth: font for (depth, font), _ in reversed(counts.most_common())}
    outer: list[tuple[Font, int]] = []
    for depth, line in zip(depths, headings, strict=True):
        rank = usual_fonts.get(depth, line.font), -depth
        outer = [*(each for each in outer if each > rank), rank]
        yield len(outer)


def _runs_of_one_font(lines: list[Line]) -> Iterator[range]:
    first = 0
    for index in range(1, len(lines) + 1):
        if index == len(lines) or lines[index].font != lines[first].font or _NUMBER.match(lines[index].text):
            yield range(first, index)
            first = index


def _is_heading(lines: list[Line], span: range, body: Font) -> bool:
    font, title = lines[span.start].font, " ".join(lines[index].text for index in span)
    if font <= body or len(span) > _MOST_LINES or len(title) > _LONGEST_LINE * len(span):
        return False
    if sum(map(str.isalpha, title)) < max(2, len(title) / 3) or _CONTENTS_ENTRY.search(title):
        return False
    if title[0].islower() or title.endswith((",", ";")):
        return False
    if font.size >= _CLEARLY_LARGER * body.size:
        return not title.endswith(".") or len(span) == 1
    # Bold words in the middle of a sentence may fill a line.
    is_after_sentence = span.start == 0 or lines[span.start - 1].text.endswith(_SENTENCE_END)
    is_set_apart = is_after_sentence or lines[span.start - 1].font != body or bool(_NUMBER.match(title))
    is_continued = span.stop < len(lines) and lines[span.stop].text[0].islower()
    return font.is_bold and is_set_apart and not is_continued and not title.endswith(".")
