"""Finds the running heads, running feet and page numbers. A line goes only on the evidence of other pages."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from punctum.filters.pdf.labels import MARKED_HEADING, NAMED_LABEL, roman_value
from punctum.filters.pdf.lines import Line

_DEPTH = 5  # lines at each edge of a page
_LONGEST = 200  # characters, with single spaces
_LONGEST_TITLE = 90
_NEARBY = 2  # pages, since left and right pages may differ

_NUMBER = re.compile(r"(?<!\d)\d{1,6}(?!\d)")
_PAGE = r"(?:page|pg\.?|p\.|seite|s\.|p[aá]gina|p[aá]g\.|strona|str\.|sida|side|sivu|стр\.|страница|с\.|сторінка|第)"
_PAGE_NUMBER = re.compile(
    rf"(?P<before>[-–—−\[(|·•] ?|{_PAGE} ?)?(?P<number>\d{{1,5}}|[ivxl]{{1,7}})"
    r"(?P<total> ?(?:/|of|von|de|sur|di|van|av|z|из|з) ?\d{1,5})?(?: ?[-–—−\])|·•页頁]| ?\| ?p ?a ?g ?e)?",
    re.IGNORECASE,
)
_NUMBER_AT_AN_END = re.compile(r"\A\d{1,5}(?= |\Z)|(?<= )\d{1,5}\Z")


class _Candidate(NamedTuple):
    line: Line
    text: str  # with single spaces
    is_top: bool
    depth: int  # how many lines lie between it and the edge


def body_lines(pages: list[list[Line]]) -> list[Line]:
    """Return the lines that do not belong to the margins."""
    candidates = [candidate for page in pages for candidate in _candidates(page)]
    count = sum(map(bool, pages))
    numbers = _page_numbers(pages, candidates, count)
    repeated = _repeated(pages, candidates, count, numbers)
    dropped = {line.start for line in numbers.values()}
    dropped |= _peeled(pages, candidates, dropped, repeated)
    dropped.update(_numbered_heads(candidates, count, dropped, numbers))
    dropped.update(_between_columns(pages, count, dropped, numbers))
    return [line for page in pages for line in page if line.start not in dropped]


def _candidates(page: list[Line]) -> Iterator[_Candidate]:
    for is_top, lines in (True, page[:_DEPTH]), (False, page[: -_DEPTH - 1 : -1]):
        for depth, line in enumerate(lines):
            text = " ".join(line.text.split())
            if len(text) > _LONGEST or MARKED_HEADING.match(text):
                break
            yield _Candidate(line, text, is_top, depth)


def _page_number(text: str) -> int | None:
    match = _PAGE_NUMBER.fullmatch(text) if len(text) < 30 else None
    if not match:
        return None
    return int(match["number"]) if match["number"].isdigit() else roman_value(match["number"])


def _page_numbers(pages: list[list[Line]], candidates: list[_Candidate], count: int) -> dict[int, Line]:
    """Return, by page, the line that holds its number alone."""
    series: defaultdict[int, dict[int, Line]] = defaultdict(dict)  # by the difference of number and page
    found: dict[int, Line] = {}
    for line, text, _, depth in sorted(candidates, key=lambda candidate: candidate.depth):
        number = _page_number(text)
        if number is not None:
            series[number - line.page].setdefault(line.page, line)
            if depth == 0 and _is_plainly_a_page_number(pages, line, text, count):
                found[line.page] = line
    # Between two columns, a number is extracted in the middle of the page.
    inner = [(line, _page_number(line.text)) for page in pages for line in page[_DEPTH:-_DEPTH]]
    for line, number in inner:
        if number is not None and 3 * len(series.get(number - line.page, ())) >= max(count, 4):
            series[number - line.page].setdefault(line.page, line)
    outermost = {line.start for line, _, _, depth in candidates if depth == 0}
    for lines in sorted(series.values(), key=len):
        is_long = len(lines) >= max(3, count // 2)
        for page, line in lines.items():
            neighbours = sum(other in lines for other in _pages_near(page))
            if is_long or neighbours > 1 or (neighbours and (line.start in outermost or count <= 3)):
                found[page] = line
    return found


def _is_plainly_a_page_number(pages: list[list[Line]], line: Line, text: str, count: int) -> bool:
    """Tell a page number by its looks, or in a text too short to show a series, by standing apart."""
    match = _PAGE_NUMBER.fullmatch(text)
    assert match
    before = (match["before"] or "").strip()
    if before[:1].isalpha() or (before and text.endswith(before)):
        return True
    page = pages[line.page]
    if count > 2 or len(pages) == 1 or len(page) == 1 or not (text.isdigit() and len(text) <= 3):
        return False
    if line is page[0]:
        return line.page > 0 and page[1].text[0].islower()
    following = pages[line.page + 1] if line.page + 1 < len(pages) else []
    interrupts = bool(following) and following[0].text[0].islower()
    return (interrupts or line.blanks > 0) and not page[-2].text[-1].isdigit() and page[-2].text[-1] != ":"


def _pages_near(page: int) -> Iterator[int]:
    return (page + step for step in range(-_NEARBY, _NEARBY + 1) if step)


def _keys(line: Line, text: str, numbers: dict[int, Line]) -> Iterator[Hashable]:
    """Yield what a line shares with its fellows: its text, or that with a number that counts the pages."""
    yield text
    # "Article 2" on the second page is a heading.
    if line.page not in numbers and not NAMED_LABEL.fullmatch(text):
        for number in _NUMBER.finditer(text):
            yield text[: number.start()], int(number[0]) - line.page, text[number.end() :]


def _repeated(
    pages: list[list[Line]], candidates: list[_Candidate], count: int, numbers: dict[int, Line]
) -> dict[int, int]:
    """Return, by its start, each line that recurs at the same edge of other pages, with their number."""
    groups: defaultdict[Hashable, dict[int, _Candidate]] = defaultdict(dict)
    for candidate in candidates:
        has_words = any(map(str.isalpha, candidate.text))
        for key in _keys(candidate.line, candidate.text, numbers) if has_words else [candidate.text]:
            groups[candidate.is_top, key].setdefault(candidate.line.page, candidate)
    at_edges = {candidate.line.start for candidate in candidates}
    in_body = Counter(line.text for page in pages for line in page if line.start not in at_edges)
    repeated: dict[int, int] = {}
    for group in groups.values():
        for page, (line, text, _, _) in group.items():
            is_common = len(group) >= 3 and 3 * len(group) >= count
            if in_body[line.text] >= len(group) or not any(map(str.isalnum, text)):
                continue
            is_local = len(text) <= _LONGEST_TITLE and any(other in group for other in _pages_near(page))
            if is_common or (is_local and not _reads_as_prose(line)):
                repeated[line.start] = max(len(group), repeated.get(line.start, 0))
    return repeated


def _reads_as_prose(line: Line) -> bool:
    return line.is_terminated or line.text[-1] in ",:;" or line.text[0].islower()


def _peeled(
    pages: list[list[Line]], candidates: list[_Candidate], numbers: set[int], repeated: dict[int, int]
) -> set[int]:
    """Return the repeated lines that have nothing but their like between them and the edge."""
    edges: defaultdict[tuple[int, bool], list[Line]] = defaultdict(list)
    for line, _, is_top, depth in candidates:
        run = edges[line.page, is_top]
        if len(run) == depth and (line.start in repeated or line.start in numbers):
            run.append(line)
    count = sum(map(bool, pages))
    occupied = Counter((is_top, depth) for (_, is_top), run in edges.items() for depth in range(len(run)))
    peeled: set[int] = set()
    for (page, is_top), run in edges.items():
        # Where the repetition goes on and on, it is the page that is repeated.
        if len(run) < min(_DEPTH, len(pages[page])) or _are_distinct_margins(run, numbers):
            for depth, line in enumerate(run):
                # Two alike may be chance, unless most pages have such a line in this place.
                if repeated.get(line.start, 0) >= (2 if 2 * occupied[is_top, depth] > count else 3):
                    peeled.add(line.start)
    return peeled


def _are_distinct_margins(run: Iterable[Line], numbers: set[int]) -> bool:
    return not any(map(_reads_as_prose, run)) and any(line.start in numbers for line in run)


def _numbered_heads(
    candidates: list[_Candidate], count: int, dropped: set[int], numbers: dict[int, Line]
) -> Iterator[int]:
    """Yield the heads that change with the section, but begin or end with the page's number."""
    series: defaultdict[tuple[bool, int], dict[int, _Candidate]] = defaultdict(dict)
    for candidate in candidates:
        line, text, is_top, depth = candidate
        if (
            depth == 0
            and not NAMED_LABEL.fullmatch(text)
            and (line.start in dropped or not line.is_terminated)
        ):
            for number in _NUMBER_AT_AN_END.findall(text):
                series[is_top, int(number) - line.page][line.page] = candidate
    for group in series.values():
        # Numbered headings and footnotes may keep step with the pages too, but they have the number first.
        titles = Counter(text.lstrip("0123456789 ") for _, text, _, _ in group.values())
        heads = [
            (line, text)
            for line, text, _, _ in group.values()
            if text[-1].isdigit() or titles[text.lstrip("0123456789 ")] > 1
        ]
        if sum(not text.isdigit() for _, text in heads) >= max(3, count // 3):
            yield from (line.start for line, _ in heads if line.page not in numbers)


def _between_columns(
    pages: list[list[Line]], count: int, dropped: set[int], numbers: dict[int, Line]
) -> list[int]:
    """Return the heads and feet that were extracted after the first column, in the middle of their page."""
    groups: defaultdict[Hashable, list[tuple[Line, bool]]] = defaultdict(list)
    for page in pages:
        for index, line in enumerate(page):
            after = page[index + 1 : index + 2]
            if (line.blanks or not index) and (not after or after[0].blanks) and len(line.text) <= _LONGEST:
                interrupts = _interrupts_sentence(page, index)
                for key in _keys(line, line.text, numbers):
                    groups[key].append((line, interrupts))
    found: list[int] = []
    for group in groups.values():
        is_once_a_page = len({line.page for line, _ in group}) == len(group) >= max(3, count / 3)
        if is_once_a_page and sum(interrupts or line.start in dropped for line, interrupts in group) >= max(
            2, len(group) / 4
        ):
            found += (line.start for line, _ in group)
    return found


def _interrupts_sentence(page: list[Line], index: int) -> bool:
    """Tell whether a line that stands apart, perhaps with two more such, has one sentence round it."""
    apart = takewhile(lambda line: line.blanks, page[index + 1 : index + 4])
    return index > 0 and not page[index - 1].is_terminated and any(line.text[0].islower() for line in apart)
