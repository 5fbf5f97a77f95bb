"""Finds the lines that hold nothing but the number of their page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from punctum.filters.pdf.labels import PAGE_NUMBER, roman_value
from punctum.filters.pdf.lines import Line

MARGIN_DEPTH = 5  # lines at each edge of a page
_NEARBY = 2  # pages, since left and right pages may differ
_LONGEST = 40  # characters


def page_numbers(pages: list[list[Line]]) -> dict[int, Line]:
    """Return, by page, the line with its number. Numbers count if they rise with the pages."""
    count = sum(map(bool, pages))
    found: dict[int, Line] = {}
    # By the difference of number and page: on each page, the line nearest to an edge, and how near.
    series: defaultdict[int, dict[int, tuple[Line, int]]] = defaultdict(dict)
    for depth, line, number in sorted(_numbers(pages), key=lambda each: each[0]):
        members = series[number - line.page]
        # Between two columns, a number is extracted in the middle of the page.
        if depth < MARGIN_DEPTH or 3 * len(members) >= max(count, 4):
            members.setdefault(line.page, (line, depth))
        if depth == 0 and (_is_labelled(line) or (count <= 2 and _stands_at_break(pages, line))):
            found[line.page] = line
    for members in sorted(series.values(), key=len):
        is_long = len(members) >= max(3, count // 2)
        for page, (line, depth) in members.items():
            neighbours = sum(other in members for other in pages_near(page))
            deepest = 2 if neighbours > 1 or count <= 3 else 0
            if is_long or (neighbours and depth <= deepest):
                found[page] = line
    return found


def pages_near(page: int) -> Iterator[int]:
    return (page + step for step in range(-_NEARBY, _NEARBY + 1) if step)


def _numbers(pages: list[list[Line]]) -> Iterator[tuple[int, Line, int]]:
    """Yield each line that looks like a page number, between its distance from the edge and its value."""
    for page in pages:
        for index, line in enumerate(page):
            match = len(line.text) <= _LONGEST and PAGE_NUMBER.fullmatch(" ".join(line.text.split()))
            if match:
                number = int(match["number"]) if match["number"].isdigit() else roman_value(match["number"])
                yield min(index, len(page) - 1 - index), line, number


def _is_labelled(line: Line) -> bool:
    """Tell "Page 3" and "- 3 -", which need no series, from "p. 3", which may end a citation."""
    match = PAGE_NUMBER.fullmatch(" ".join(line.text.split()))
    before = (match["before"] or "").strip() if match else ""
    return before.isalpha() or (bool(before) and line.text.endswith(before))


def _stands_at_break(pages: list[list[Line]], line: Line) -> bool:
    """In a text too short to show a series, tell whether a number stands apart or interrupts a sentence."""
    page = pages[line.page]
    if len(pages) == 1 or len(page) == 1 or not (line.text.isdigit() and len(line.text) <= 3):
        return False
    if line is page[0]:
        return line.page > 0 and page[1].text[0].islower()
    following = pages[line.page + 1] if line.page + 1 < len(pages) else []
    interrupts = bool(following) and following[0].text[0].islower()
    return (interrupts or line.blanks > 0) and not page[-2].text[-1].isdigit() and page[-2].text[-1] != ":"
