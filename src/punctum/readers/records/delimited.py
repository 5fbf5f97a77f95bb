"""Reads CSV and TSV as spreadsheets and scripts save them. The header shows the delimiter."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import chain, islice
from json.encoder import encode_basestring
from typing import NamedTuple

from punctum.readers.pieces import LONGEST_LINE
from punctum.readers.records.record import Batches, Record, distinct_names, missing

_DELIMITERS = "\t,;|"
# With one column, a line is its cell. No text holds this noncharacter.
_NO_DELIMITER = "\uffff"
# A title or a note may stand above the header.
_LINES_TO_FIND_HEADER = 20
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?\s*')
_CHARACTERS_IN_BATCH = 1 << 17


class _Header(NamedTuple):
    line_count: int
    names: list[str]
    delimiter: str
    is_padded: bool

    @property
    def width(self) -> int:
        return sum(map(bool, self.names))

    def column(self, field: str) -> int | None:
        """Find `field`; in any case of letters, if it is not there as it was typed."""
        field = _tidied(field)
        alike = [index for index, name in enumerate(self.names) if name.casefold() == field.casefold()]
        return min(alike, key=lambda index: self.names[index] != field, default=None)


def read_table(batches: Iterator[list[str]], field: str) -> Batches:
    csv.field_size_limit(LONGEST_LINE)
    lines = _Lines(batches)
    header = _find_header(lines, field)
    column = header.column(field)
    if column is None:
        if header.width > 1:
            raise missing("column", field, filter(None, header.names))
        yield [Record(1, problem=f"not a JSON object, nor a header with the column {field!r}")]
        return
    batch: list[Record] = []
    length = 0
    for record in _records(lines, header, column):
        batch.append(record)
        length += sum(map(len, lines.of_row))
        # A pipe is answered as it delivers.
        if lines.is_drained or length > _CHARACTERS_IN_BATCH:
            yield batch
            batch, length = [], 0
    yield batch


class _Lines:
    """Hands out lines, and can take back all but the first of a row."""

    def __init__(self, batches: Iterator[list[str]]) -> None:
        self._batches = batches
        self._waiting: deque[str] = deque()
        self.of_row: list[str] = []
        self.row_number = 1

    def __iter__(self) -> _Lines:
        return self

    def __next__(self) -> str:
        if not self._waiting:
            self._waiting.extend(next(self._batches))
        self.of_row.append(self._waiting.popleft())
        return self.of_row[-1]

    @property
    def is_drained(self) -> bool:
        return not self._waiting

    def start_row(self) -> None:
        self.row_number += len(self.of_row)
        self.of_row = []

    def keep_only(self, count: int) -> None:
        self._waiting.extendleft(reversed(self.of_row[count:]))
        del self.of_row[count:]


def _find_header(lines: _Lines, field: str) -> _Header:
    """Return the header that has `field`, and leave `lines` after it. If none has, return the likeliest."""
    delimiters = _DELIMITERS
    above: dict[str, list[_Header]] = defaultdict(list)
    for line in lines:
        if declared := _DECLARED_DELIMITER.fullmatch(line):
            delimiters = declared[1]
        else:
            lines.keep_only(0)
            readings = [_read_header(lines, delimiter) for delimiter in (_NO_DELIMITER, *delimiters)]
            for header in sorted(readings, key=lambda header: -len(header.names)):
                # Below a row as full as itself, this is data that happens to hold the name.
                if header.column(field) is not None and all(
                    each.width < header.width for each in above[header.delimiter]
                ):
                    deque(islice(lines, header.line_count), maxlen=0)
                    return header
                above[header.delimiter].append(header)
            next(lines)
        lines.start_row()
        if lines.row_number > _LINES_TO_FIND_HEADER:
            break
    rows = max(above.values(), key=lambda rows: sum(len(row.names) for row in rows), default=[])
    return max(rows, key=lambda row: row.width, default=_Header(0, [], _NO_DELIMITER, False))


def _read_header(lines: _Lines, delimiter: str) -> _Header:
    """Read the next row as a header, and put its lines back."""
    try:
        names = next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        names = []
    is_padded = f"{delimiter} " in lines.of_row[0] and not re.search(
        rf"{re.escape(delimiter)}\S", lines.of_row[0]
    )
    header = _Header(len(lines.of_row), [_tidied(name) for name in names], delimiter, is_padded)
    lines.keep_only(0)
    return header


def _tidied(name: str) -> str:
    return unicodedata.normalize("NFC", name.strip().lstrip("\ufeff"))


def _records(lines: _Lines, header: _Header, column: int) -> Iterator[Record]:
    names = distinct_names(header.names)
    unnamed = {name for name, written in zip(names, header.names, strict=True) if not written}
    for cells in _rows(lines, header):
        if isinstance(cells, str):
            yield Record(lines.row_number, problem=cells)
        elif any(map(str.strip, cells[len(names) :])):
            problem = f"this row has {len(cells)} cells, and the header {len(names)}"
            yield Record(lines.row_number, problem=f"{problem}; quote a cell that holds {header.delimiter!r}")
        else:
            row = dict(zip(names, chain(cells, [""] * (len(names) - len(cells))), strict=False))
            text = row.pop(names[column])
            fields = {
                name: encode_basestring(cell) for name, cell in row.items() if cell or name not in unnamed
            }
            yield Record(lines.row_number, text, fields)


def _rows(lines: _Lines, header: _Header) -> Iterator[list[str] | str]:
    """Yield the cells of each row, or what is wrong with it."""
    reader = csv.reader(lines, delimiter=header.delimiter, skipinitialspace=header.is_padded, strict=True)
    while True:
        lines.start_row()
        try:
            yield next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            # One stray quote must not swallow the rows after it. Scripts write TSV with no quoting at all.
            lines.keep_only(1)
            if header.delimiter in ("\t", _NO_DELIMITER):
                yield lines.of_row[0].rstrip("\r\n").split(header.delimiter)
            else:
                yield _explained(str(error))


def _explained(error: str) -> str:
    if "field limit" in error:
        return f"a cell is over the limit of {LONGEST_LINE:,} characters, or its quote is never closed"
    if "NUL" in error:
        return "this row holds a NUL character"
    return 'a quoted cell does not end at its closing quote; write a quote inside a cell as ""'
