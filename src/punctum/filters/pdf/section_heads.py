"""Finds the running heads that change with the section, and so recur too seldom to be known by their text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile
from statistics import median

from punctum.filters.pdf.labels import CAPTION
from punctum.filters.pdf.lines import Line

_MOST_PAGES = 0.75
_SHORTEST_WRAP = 25  # characters
_WORD = re.compile(r"[^\W\d_]{5}")


def section_heads(pages: list[list[Line]], dropped: set[int]) -> list[int]:
    """Return the starts of such heads, given those of the other lines in the margins."""
    pages = [page for page in pages if any(line.start not in dropped for line in page)]
    return [line.start for is_top in (True, False) for line in _at_edge(pages, dropped, is_top)]


def _at_edge(pages: list[list[Line]], dropped: set[int], is_top: bool) -> Iterator[Line]:
    """Yield the titles that stand where most pages have a head or a title, if they cannot be headings."""
    bodies = [[line for line in page if line.start not in dropped] for page in pages]
    has_head = [_has_head(page if is_top else page[::-1], dropped) for page in pages]
    edge = 0 if is_top else -1
    titles = {
        index: body.pop(edge)
        for index, body in enumerate(bodies)
        if not has_head[index] and _is_title(body[edge], body)
    }
    if sum(has_head) + len(titles) < max(3, _MOST_PAGES * len(pages)):
        return
    runs_on = [_runs_on(body) for body in bodies[:-1]]
    is_prose = 4 * sum(runs_on) >= len(runs_on)  # Every slide has a title.
    headings = {line.text.casefold(): line.start for body in bodies[::-1] for line in body[::-1]}
    for index, title in titles.items():
        interrupts = 0 <= index - is_top < len(runs_on) and runs_on[index - is_top]
        repeats_heading = headings.get(title.text.casefold(), title.start) < title.start
        if is_prose and (interrupts or (is_top and repeats_heading)):
            yield title


def _has_head(from_edge: list[Line], dropped: set[int]) -> bool:
    return any(_WORD.search(line.text) for line in takewhile(lambda line: line.start in dropped, from_edge))


def _is_title(line: Line, body: list[Line]) -> bool:
    text = line.text
    if len(body) < 3 or not text[-1].isalnum() or line.is_terminated or not text[0].isupper():
        return False
    return len(text) <= 0.75 * _usual_length(body) and not CAPTION.match(text)


def _runs_on(body: list[Line]) -> bool:
    """Tell whether a page ends with a full line, in the middle of a sentence."""
    last = body[-1]
    is_full = len(last.text) >= max(_SHORTEST_WRAP, 0.85 * _usual_length(body))
    return is_full and not last.is_terminated and last.text[-1] != ":"


def _usual_length(body: list[Line]) -> float:
    return median(len(line.text) for line in body)
