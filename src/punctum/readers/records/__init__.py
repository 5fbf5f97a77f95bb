"""Reads records, of which one field holds the text: JSON Lines, CSV, TSV and Parquet."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import chain

from punctum.readers.decoding import decode
from punctum.readers.errors import InputError
from punctum.readers.kinds import JSON_ENDINGS, TABLE_ENDINGS, binary_kind, ending_of
from punctum.readers.pieces import whole_lines
from punctum.readers.records.delimited import read_table
from punctum.readers.records.json_lines import read_json_lines
from punctum.readers.records.record import Batches
from punctum.readers.sources import Blocks

# After so many blank lines, no header is waited for.
_MOST_BLANK_LINES = 10_000
_LINES_LOOKED_AT = 20


def read_records(
    blocks: Blocks, name: str, field: str, encoding: str | None, lang: str, note: Callable[[str], None]
) -> Batches:
    """Yield the records of a file in batches. `note` hears of each guess at its encoding."""
    kind = binary_kind(blocks.head, name)
    if kind == "Parquet":
        from punctum.readers.records.parquet import read_parquet

        with blocks.seekable() as file:
            yield from read_parquet(file, field)
    elif kind:
        advice = "--field reads JSON Lines, CSV, TSV and Parquet; save a spreadsheet as CSV"
        raise InputError(f"this is a {kind} file", advice)
    else:
        yield from _read_text(whole_lines(decode(blocks, encoding, lang, note)), ending_of(name), field)


def _read_text(batches: Iterator[list[str]], ending: str, field: str) -> Batches:
    head: list[str] = []
    for lines in batches:
        head += lines
        if not all(map(str.isspace, lines)) or len(head) > _MOST_BLANK_LINES:
            batches = chain([head], batches)
            return read_json_lines(batches, field) if _is_json(head, ending) else read_table(batches, field)
    return iter(())


def _is_json(head: list[str], ending: str) -> bool:
    first = next((line.lstrip() for line in head if not line.isspace()), "{")
    if ending in TABLE_ENDINGS:
        return bool(re.match(r'\{\s*"', first))
    # A bad first line does not make a table of JSON Lines.
    return (
        ending in JSON_ENDINGS
        or first.startswith(("{", "["))
        or any(_is_object(line) for line in head[:_LINES_LOOKED_AT])
    )


def _is_object(line: str) -> bool:
    return line.startswith('{"') and line.rstrip().endswith("}")
