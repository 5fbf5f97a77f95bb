"""Writes a benchmark's table into its page of the docs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.harness.data import ROOT

_FIGURE = re.compile(r"\**[-+−<>]?\d[\d,.]*\s?[\w%×/]{0,6}\**|[-–—]?")


def markdown_table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """Return a table, with no final line break. Columns of figures are aligned to the right."""
    body = [[_cell(value) for value in row] for row in rows]
    columns = list(zip(map(_cell, header), *body, strict=True))
    rule = ["--:" if all(map(_FIGURE.fullmatch, column[1:])) else "---" for column in columns]
    return "\n".join(f"| {' | '.join(row)} |" for row in ([column[0] for column in columns], rule, *body))


def replace_table(page: str | Path, name: str, table: str) -> None:
    """Put `table` between the lines `<!-- table: NAME -->` and `<!-- end -->` of `page`.

    `page` is a file in `docs/` ("guides/chunks.md"), or a path from the project's root ("README.md").
    """
    path = ROOT / page if (ROOT / page).exists() else ROOT / "docs" / page
    opening, closing = f"<!-- table: {name} -->", "<!-- end -->"
    before, _, rest = path.read_text(encoding="utf-8").partition(opening)
    old, found, after = rest.partition(closing)
    if not found or "<!-- table:" in old:
        raise SystemExit(f"{path} has no {opening} followed by {closing}")
    path.write_text(f"{before}{opening}\n{table.strip()}\n{closing}{after}", encoding="utf-8", newline="\n")


def _cell(value: object) -> str:
    return str(value).replace("|", "\\|")
