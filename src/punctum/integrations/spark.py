"""Cuts a column of a Spark DataFrame, by running `punctum.integrations.arrow` under `mapInArrow`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, Literal

from punctum.batch import count_jobs
from punctum.checks import check_choice
from punctum.extras import needs
from punctum.integrations._settings import segmenter_for
from punctum.segmenter import Segmenter

with needs("pyspark", extra="spark"):
    from pyspark.sql import DataFrame
    from pyspark.sql.types import ArrayType, LongType, StringType, StructField, StructType

with needs("pyarrow", extra="spark"):
    import pyarrow as pa

from punctum.integrations import arrow

__all__ = ["segment"]

_SPAN = StructType([StructField("start", LongType()), StructField("end", LongType())])
_PIECES = {"sentences": StringType(), "tokens": StringType(), "sentence_spans": _SPAN, "token_spans": _SPAN}


def segment(
    frame: DataFrame,
    column: str = "text",
    lang: str | Segmenter = "en",
    *,
    unit: Literal["sentences", "tokens", "sentence_spans", "token_spans"] = "sentences",
    output_column: str | None = None,
    jobs: int | None = 1,
    **options: Any,
) -> DataFrame:
    """Return `frame` with one more column, by default named as `unit`: an array for each text of `column`.

    Spans count code points. `jobs` is the threads of each task; Spark already runs a task on each core.
    `options` are the `Segmenter`'s, where `lang` is a language.
    """
    check_choice("unit", unit, tuple(_PIECES))
    check_choice("column", column, tuple(frame.columns))
    count_jobs(jobs)
    name, column_type = output_column or unit, frame.schema[column].dataType
    if not isinstance(column_type, StringType):
        raise TypeError(
            f"column {column!r} must hold strings, not {column_type.simpleString()}: cast it first"
        )
    if name.lower() in map(str.lower, frame.columns):
        raise ValueError(f"there is a column {name!r} already: drop it, or choose another output_column")
    cut = partial(getattr(arrow, unit), lang=segmenter_for(lang, options), jobs=jobs)
    schema = StructType([*frame.schema, StructField(name, ArrayType(_PIECES[unit]))])
    # mapInArrow cannot take a column whose name holds a dot.
    numbered = frame.toDF(*map(str, range(len(frame.columns))))
    return numbered.mapInArrow(partial(_extend, cut, frame.columns.index(column), schema.names), schema)


def _extend(
    cut: Callable[[pa.Array], pa.ChunkedArray],
    column: int,
    names: list[str],
    batches: Iterable[pa.RecordBatch],
) -> Iterator[pa.RecordBatch]:
    for batch in batches:
        lists = cut(batch[column])
        # Spark's arrays have 32-bit offsets, and its strings are as wide as those that it sent.
        piece = batch[column].type if lists.type.value_type == pa.large_string() else lists.type.value_type
        yield from pa.table([*batch.columns, lists.cast(pa.list_(piece))], names).to_batches()
