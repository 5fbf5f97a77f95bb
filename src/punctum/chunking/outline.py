"""Where a chunk stands in its document: under which headings, and on which page."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from typing import NamedTuple

_ONLY_MARKUP = re.compile(r"\s*(?:<[^<>]{1,300}>\s*){0,20}")


class Heading(NamedTuple):
    level: int
    title: str
    start: int
    end: int


def heading_paths(text: str, headings: Sequence[Heading], starts: Sequence[int]) -> Iterable[tuple[str, ...]]:
    """Return the titles above each of `starts`. Headings that open a chunk together all count."""
    if not headings:
        return repeat(())
    paths: list[tuple[str, ...]] = [()]
    levels: list[int] = []
    for level, title, _, _ in headings:
        while levels and levels[-1] >= level:
            levels.pop()
        paths.append((*paths[-1][: len(levels)], title))
        levels.append(level)
    ends = [heading.end for heading in headings]
    return [paths[_headings_up_to(text, headings, bisect_right(ends, start), start)] for start in starts]


def _headings_up_to(text: str, headings: Sequence[Heading], count: int, position: int) -> int:
    """Add to the `count` of headings before `position` those, each deeper than the last, that begin there."""
    outer = 0
    while count < len(headings):
        level, _, start, end = headings[count]
        if level <= outer or (start > position and not _ONLY_MARKUP.fullmatch(text, position, start)):
            break
        count, position, outer = count + 1, end, level
    return count


def page_numbers(text: str, starts: Iterable[int]) -> Iterator[int | None]:
    """Yield the page of each of `starts`, which are in order. Form feeds stand between pages."""
    if "\f" not in text:
        return repeat(None)
    return _counted_pages(text, starts)


def _counted_pages(text: str, starts: Iterable[int]) -> Iterator[int]:
    page, position = 1, 0
    for start in starts:
        page += text.count("\f", position, start)
        position = start
        yield page
