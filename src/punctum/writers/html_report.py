"""One self-contained HTML page: sentence boundaries and their reasons, a column for each method."""

from __future__ import annotations

import html
import os
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import Template
from typing import NamedTuple

from punctum.document import Decision
from punctum.writers.decisions import is_doubtful, verdict

# Sentences on which the methods agree share a row, until it is this long.
_ROW_LENGTH = 400
_TOKEN_LEGEND = '<span><span class="token-end"></span> token boundary</span>\n'
_DISPUTE_LEGEND = '<span class="disputed">the methods differ</span>\n'
_UNPRINTABLE = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


class Reading(NamedTuple):
    """What one method made of a text. `token_ends` is empty where tokens are not to be shown."""

    method: str
    sentence_ends: Sequence[int]
    decisions: Sequence[Decision]
    token_ends: Sequence[int] = ()


def page_frame(methods: Sequence[str], with_tokens: bool) -> tuple[str, str]:
    """Return what stands before the sections of a page, and what stands after them."""
    with open(os.path.join(os.path.dirname(__file__), "html_report.html"), encoding="utf-8") as file:
        template = Template(file.read())
    switches = "".join(
        f'<label><input type="checkbox" id="show-{name}" checked> {name}</label>' for name in methods
    )
    rules = "\n".join(f"body:has(#show-{name}:not(:checked)) .{name} {{ display: none }}" for name in methods)
    is_comparison = len(methods) > 1
    legend = _TOKEN_LEGEND * with_tokens + _DISPUTE_LEGEND * is_comparison
    page = template.substitute(switches=switches * is_comparison, switch_rules=rules, legend=legend)
    head, _, tail = page.partition("<!-- sections -->\n")
    return head, tail


def page_section(text: str, name: str, lang: str, readings: Sequence[Reading]) -> Iterator[str]:
    """Yield the HTML of one text. Its rows end where every method splits, so the columns stay level."""
    columns = [_Column(text, reading) for reading in readings]
    yield f'<section><h2>{_escaped(name)}</h2>\n<table lang="{lang}"><thead><tr>'
    for method, ends, *_ in readings:
        count = f"{len(ends):,} sentence{'s' * (len(ends) != 1)}"
        yield f'<th class="{method}">{method} <small>{count}</small></th>'
    yield "</tr></thead><tbody>\n"
    for start, end, is_disputed in _rows(len(text.rstrip()), readings):
        cells = "".join(column.cell(start, end) for column in columns)
        yield f'<tr class="{"disputed" if is_disputed else "agreed"}">{cells}</tr>\n'
    yield "</tbody></table></section>\n"


def _rows(length: int, readings: Sequence[Reading]) -> Iterator[tuple[int, int, bool]]:
    """Yield the start and end of each row, and whether the methods differ inside it."""
    ends = [set(reading.sentence_ends) for reading in readings]
    common = set.intersection(*ends)
    disputed = sorted(set.union(*ends) - common)
    start = 0
    for first, last in pairwise(sorted(common | {0, length})):
        if bisect_right(disputed, last) > bisect_right(disputed, first):
            if start < first:
                yield start, first, False
            yield first, last, True
            start = last
        elif last - start >= _ROW_LENGTH or last >= length:
            yield start, last, False
            start = last


class _Column:
    def __init__(self, text: str, reading: Reading) -> None:
        self._text = text
        self._method = reading.method
        self._marks = dict.fromkeys(reading.token_ends, '<span class="token-end"></span>')
        decisions = {decision.offset: decision for decision in reading.decisions}
        for end in reading.sentence_ends:
            if end not in decisions or not decisions[end].is_boundary:
                decisions[end] = Decision(end, True, ("nothing more belongs to this sentence",), 1.0)
        self._marks.update((offset, _mark(decision)) for offset, decision in decisions.items())
        self._offsets = sorted(self._marks)

    def cell(self, start: int, end: int) -> str:
        offsets = self._offsets[bisect_right(self._offsets, start) : bisect_right(self._offsets, end)]
        parts = []
        for offset in offsets:
            parts += [_escaped(self._text[start:offset]), self._marks[offset]]
            start = offset
        content = "".join(parts) + _escaped(self._text[start:end])
        return f'<td class="{self._method}" dir="auto">{content.strip()}</td>'


def _mark(decision: Decision) -> str:
    style = ("cut" if decision.is_boundary else "join") + " doubtful" * is_doubtful(decision)
    reasons = "".join(f"<span>{_escaped(reason)}</span>" for reason in decision.reasons)
    tip = f'<span role="tooltip" lang="en" dir="ltr"><b>{verdict(decision)}</b>{reasons}</span>'
    return f'<span class="mark {style}" tabindex="0" data-offset="{decision.offset}">{tip}</span>'


def _escaped(text: str) -> str:
    return html.escape(_UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text))
