"""The rows and cells of a table."""

from __future__ import annotations

import re
from collections.abc import Iterator

from punctum.filters.markdown.syntax import CodeSpans

_RULE_CELL = re.compile(r":?-+:?")
_CELL_MARK = re.compile(r"\\.|`+|\|")


def is_header_rule(line: str) -> bool:
    """Tell whether `line` is one like `|---|:-:|`, which stands under a table's header."""
    if "|" not in line:
        return False
    cells = line.strip().removeprefix("|").removesuffix("|").split("|")
    return all(_RULE_CELL.fullmatch(cell.strip()) for cell in cells)


def cell_spans(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    """Yield the cells of a row. Unlike on GitHub, a bar in a code span parts nothing."""
    code_spans = CodeSpans(text, start, end)
    position = start
    while mark := _CELL_MARK.search(text, position, end):
        position = mark.end()
        if mark[0] == "|":
            yield start, mark.start()
            start = position
        elif mark[0][0] == "`" and (closer := code_spans.closer(*mark.span())) is not None:
            position = closer + len(mark[0])
    yield start, end
