"""Finds the running heads, running feet and page numbers. A line goes only on the evidence of other pages."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from punctum.filters.pdf.labels import MARKED_HEADING, NAMED_LABEL
from punctum.filters.pdf.lines import Line
from punctum.filters.pdf.page_numbers import MARGIN_DEPTH, page_numbers, pages_near
from punctum.filters.pdf.section_heads import section_heads

_LONGEST = 200  # characters, with single spaces
_LONGEST_TITLE = 90

_NUMBER = re.compile(r"(?<!\d)\d{1,6}(?!\d)")
_IMPRINT = re.compile(r"[©|]|\A\d|\d{4}")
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
    numbers = page_numbers(pages)
    repeated = _repeated(pages, candidates, count, numbers)
    dropped = {line.start for line in numbers.values()}
    dropped |= _peeled(pages, candidates, dropped, repeated)
    dropped.update(_numbered_heads(candidates, count, dropped, numbers))
    dropped.update(_between_columns(pages, count, dropped, numbers))
    dropped.update(section_heads(pages, dropped))
    return [line for page in pages for line in page if line.start not in dropped]


def _candidates(page: list[Line]) -> Iterator[_Candidate]:
    for is_top, lines in (True, page[:MARGIN_DEPTH]), (False, page[: -MARGIN_DEPTH - 1 : -1]):
        for depth, line in enumerate(lines):
            text = " ".join(line.text.split())
            if len(text) > _LONGEST or MARKED_HEADING.match(text):
                break
            yield _Candidate(line, text, is_top, depth)


def _keys(line: Line, text: str, numbers: dict[int, Line]) -> Iterator[Hashable]:
    """Yield what a line shares with its fellows: its text, or that with a number that counts the pages."""
    yield text
    # On the second page, "Article 2" is a heading, and "We left on day 2." is a sentence.
    is_sentence = line.is_terminated and not _IMPRINT.search(text)
    if line.page not in numbers and not is_sentence and not NAMED_LABEL.fullmatch(text):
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
            if in_body[line.text] >= len(group) or not any(map(str.isalnum, text)):
                continue
            if _reads_as_prose(line):
                is_margin = len(group) >= 3 and 5 * len(group) > 2 * count
            else:
                is_local = len(text) <= _LONGEST_TITLE and any(other in group for other in pages_near(page))
                is_margin = is_local or len(group) >= max(3, count / 3)
            if is_margin:
                repeated[line.start] = max(len(group), repeated.get(line.start, 0))
    return repeated


def _reads_as_prose(line: Line) -> bool:
    if "©" in line.text or line.text.startswith(("www.", "http")):
        return False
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
        for depth, line in enumerate(_without_body(run, pages[page], is_top)):
            # Two alike may be chance, unless most pages have such a line in this place.
            if repeated.get(line.start, 0) >= (2 if 2 * occupied[is_top, depth] > count else 3):
                peeled.add(line.start)
    return peeled


def _without_body(run: list[Line], page: list[Line], is_top: bool) -> Iterable[Line]:
    """Where repeated lines go on and on, or finish a sentence, only the short outer ones are a margin."""
    finishes_sentence = not is_top and run and run[-1].text[0].islower() and run[-1].is_terminated
    if len(run) < min(MARGIN_DEPTH, len(page)) and not finishes_sentence:
        return run
    longest = max(len(line.text) for line in page)
    return takewhile(lambda line: not _reads_as_prose(line) and len(line.text) < 0.7 * longest, run)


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
        is_once_a_page = len({line.page for line, _ in group}) == len(group) >= max(min(count, 3), count / 3)
        signs = sum(interrupts or line.start in dropped for line, interrupts in group)
        if is_once_a_page and signs >= max(2, len(group) / 4):
            found += (line.start for line, _ in group)
    return found


def _interrupts_sentence(page: list[Line], index: int) -> bool:
    """Tell whether a line that stands apart, perhaps with two more such, has one sentence round it."""
    apart = takewhile(lambda line: line.blanks, page[index + 1 : index + 4])
    before = page[max(index - 3, 0) : index]
    while len(before) > 1 and before[-1].blanks:
        before.pop()
    is_open = index > 0 and not (page[index - 1].is_terminated and before[-1].is_terminated)
    return is_open and any(line.text[0].islower() for line in apart)
