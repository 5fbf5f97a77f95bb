"""Reads Parquet a few rows at a time, and writes its other columns as JSON."""

from __future__ import annotations

import base64
import json
import math
from collections.abc import Iterator
from datetime import date, time
from decimal import Decimal
from json.encoder import encode_basestring
from typing import IO, Any

from punctum.extras import needs
from punctum.readers.errors import InputError, check_size
from punctum.readers.records.record import Batches, Record, distinct_names, missing

with needs("pyarrow", extra="documents", purpose="reading Parquet"):
    import pyarrow as pa
    from pyarrow import parquet

# Without a buffer, a whole row group is read at once, and a file may have only one.
_BUFFER_SIZE = 1 << 20
_BYTES_IN_BATCH = 1 << 18
# A dictionary hides how long its rows are.
_MOST_ROWS_READ = 64


def read_parquet(file: IO[bytes], field: str) -> Batches:
    try:
        table = parquet.ParquetFile(file, buffer_size=_BUFFER_SIZE, pre_buffer=False)
        names = distinct_names(table.schema_arrow.names)
        if field not in names:
            raise missing("column", field, names)
        _check_type(field, table.schema_arrow.types[names.index(field)])
        records: list[Record] = []
        number, size = 1, 0
        for rows in _rows(table):
            records += _records(dict(zip(names, rows.columns, strict=True)), field, number)
            number, size = number + rows.num_rows, size + rows.nbytes
            if size >= _BYTES_IN_BATCH:
                yield records
                records, size = [], 0
        yield records
    except MemoryError:
        raise
    except (pa.ArrowException, OSError, UnicodeDecodeError) as error:
        raise InputError(f"this Parquet file is damaged or encrypted: {error}") from None


def _check_type(field: str, kind: Any) -> None:
    values = kind.value_type if pa.types.is_dictionary(kind) else kind
    if str(values) not in ("string", "large_string", "string_view", "binary", "large_binary", "null"):
        raise InputError(f"the column {field!r} must hold strings, not {kind}")


def _rows(table: Any) -> Iterator[Any]:
    for index in range(table.num_row_groups):
        group = table.metadata.row_group(index)
        row_size = group.total_byte_size // max(group.num_rows, 1) + 1
        check_size(row_size, "a row is over the limit of {} bytes", "split its text into several rows")
        rows = min(_BYTES_IN_BATCH // row_size + 1, _MOST_ROWS_READ)
        yield from table.iter_batches(rows, row_groups=[index], use_threads=False)


def _records(columns: dict[str, Any], field: str, first: int) -> Iterator[Record]:
    texts = columns.pop(field).to_pylist()
    others = {name: [_json(value) for value in _values(column)] for name, column in columns.items()}
    for index, text in enumerate(texts):
        fields = {name: values[index] for name, values in others.items()}
        try:
            yield Record(
                first + index, text.decode() if isinstance(text, bytes) else text or "", fields, unit="row"
            )
        except UnicodeDecodeError:
            yield Record(first + index, problem=f"the column {field!r} is not UTF-8", unit="row")


def _values(column: Any) -> Any:
    try:
        return column.to_pylist()
    except (ValueError, OverflowError):
        # Python's times have no nanoseconds, and no year after 9999.
        return column.cast(pa.string()).to_pylist()


def _json(value: object) -> str:
    if isinstance(value, str):
        return encode_basestring(value)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_json(name)}: {_json(each)}" for name, each in value.items()) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(_json, value)) + "]"
    if isinstance(value, float) and not math.isfinite(value):
        return "null"
    if value is None or isinstance(value, (int, float)):
        return json.dumps(value)
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, bytes):
        return _json(base64.b64encode(value).decode())
    return _json(value.isoformat() if isinstance(value, (date, time)) else str(value))
