"""Brings the columns of pyarrow, Polars and pandas to one form, and a result back to theirs."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from punctum.kernel.columns import Column

_STRING_TYPES = (pa.string(), pa.large_string(), pa.string_view())


def to_arrow(column: Any) -> pa.ChunkedArray:
    """Return `column` with no copy of its text, unless that is held in Python objects."""
    if isinstance(column, (str, bytes)):
        raise TypeError("column must hold many strings, not be one; for a single text, use a Segmenter")
    if isinstance(column, (pa.Table, pa.RecordBatch)) or hasattr(column, "columns"):
        raise TypeError("column must be one column, such as table['text'], not a whole table")
    if _is_series(column, "pandas") or isinstance(column, (list, tuple)):
        column = pa.array(column)
    if isinstance(column, pa.ChunkedArray):
        chunks = column
    elif isinstance(column, pa.Array):
        chunks = pa.chunked_array([column])
    elif hasattr(column, "__arrow_c_stream__"):
        chunks = pa.chunked_array(column)
    elif hasattr(column, "__arrow_c_array__"):
        chunks = pa.chunked_array([pa.array(column)])
    else:
        raise TypeError(
            f"column must be an Arrow array or a Polars or pandas Series, not {type(column).__name__}"
        )
    values = chunks.type.value_type if pa.types.is_dictionary(chunks.type) else chunks.type
    if values not in _STRING_TYPES and values != pa.null():
        raise TypeError(f"column must hold strings, not {chunks.type}: cast it first")
    return chunks


def kernel_columns(chunks: pa.ChunkedArray) -> Iterator[Column]:
    first_row = 0
    for chunk in chunks.chunks:
        yield _kernel_column(chunk, first_row)
        first_row += len(chunk)


def in_kind(result: pa.ChunkedArray, column: Any) -> Any:
    """Return `result` as a Series like `column`, if that is one."""
    if _is_series(column, "polars"):
        return sys.modules["polars"].from_arrow(result, rechunk=False).alias(column.name)
    if _is_series(column, "pandas"):
        pandas = sys.modules["pandas"]
        return pandas.Series(pandas.arrays.ArrowExtensionArray(result), index=column.index, name=column.name)
    return result


def _is_series(column: Any, library: str) -> bool:
    return isinstance(column, getattr(sys.modules.get(library), "Series", ()))


def _kernel_column(array: pa.Array, first_row: int) -> Column:
    if pa.types.is_dictionary(array.type):
        indices, dictionary = array.indices.cast(pa.int64(), safe=False), _kernel_column(array.dictionary, 0)
        return Column("dictionary", indices.buffers(), indices.offset, len(indices), first_row, dictionary)
    if array.type == pa.null():
        array = pa.nulls(len(array), pa.string())
    return Column(str(array.type), array.buffers(), array.offset, len(array), first_row)
