"""Finds the headings under which each chunk stands."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence

Heading = tuple[int, str, int, int]  # its level, title, start and end

_ONLY_TAGS = re.compile(r"\s*(?:<[^<>]{1,300}>\s*){0,20}")


def heading_paths(
    text: str, headings: Sequence[Heading], spans: Sequence[tuple[int, int]]
) -> list[tuple[str, ...]]:
    """Return the titles above the start of each span. Headings that open a span together all count."""
    paths: list[tuple[str, ...]] = [()]
    levels: list[int] = []
    for level, title, _, _ in headings:
        while levels and levels[-1] >= level:
            levels.pop()
        paths.append((*paths[-1][: len(levels)], title))
        levels.append(level)
    ends = [heading[3] for heading in headings]
    return [
        paths[_with_opening(text, headings, bisect_right(ends, start), start, end)] for start, end in spans
    ]


def _with_opening(text: str, headings: Sequence[Heading], count: int, position: int, stop: int) -> int:
    """Add to the `count` of headings before a span those, each deeper than the last, that open it."""
    outer = 0
    while count < len(headings):
        level, _, start, end = headings[count]
        if (
            level <= outer
            or start >= stop
            or (start > position and not _ONLY_TAGS.fullmatch(text, position, start))
        ):
            break
        count, position, outer = count + 1, end, level
    return count
