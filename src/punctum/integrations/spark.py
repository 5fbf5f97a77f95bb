"""Splits a column of a Spark DataFrame, by running `punctum.integrations.arrow` as a vectorized UDF."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

from punctum.batch import count_jobs
from punctum.checks import check_choice
from punctum.extras import needs
from punctum.integrations._settings import segmenter_for
from punctum.segmenter import Segmenter

with needs("pyspark", extra="spark"):
    from pyspark.sql import Column, DataFrame, functions
    from pyspark.sql.types import ArrayType, LongType, StringType, StructField, StructType

with needs("pyarrow", extra="spark"):
    import pyarrow as pa

from punctum.integrations import arrow

__all__ = ["segment"]

_SPAN = StructType([StructField("start", LongType()), StructField("end", LongType())])
_PIECES = {"sentences": StringType(), "tokens": StringType(), "sentence_spans": _SPAN, "token_spans": _SPAN}


def segment(
    frame: DataFrame,
    column: str | Column = "text",
    lang: str | Segmenter = "en",
    *,
    unit: Literal["sentences", "tokens", "sentence_spans", "token_spans"] = "sentences",
    output_column: str | None = None,
    jobs: int | None = 1,
    **options: Any,
) -> DataFrame:
    """Return `frame` with one more column, by default named as `unit`: an array for each text of `column`.

    `column` is a name or an expression. Spans count code points. `jobs` is the threads of each task; Spark
    already runs a task on each core. `options` are the `Segmenter`'s, where `lang` is a language.
    """
    check_choice("unit", unit, tuple(_PIECES))
    count_jobs(jobs)
    texts, name = _text_column(frame, column), output_column or unit
    if name.lower() in map(str.lower, frame.columns):
        raise ValueError(f"there is a column {name!r} already: drop it, or choose another output_column")
    split = partial(getattr(arrow, unit), lang=segmenter_for(lang, options), jobs=jobs)
    # Otherwise Spark copies the call into the filter that `explode` implies, and splits each text twice.
    function = _udf(split, ArrayType(_PIECES[unit])).asNondeterministic()
    return frame.withColumn(name, function(texts))


def _text_column(frame: DataFrame, column: str | Column) -> Column:
    texts = column
    if not isinstance(column, Column):
        check_choice("column", column, tuple(frame.columns))
        texts = frame[f"`{column.replace('`', '``')}`"]
    field = frame.select(texts).schema[0]
    if not isinstance(field.dataType, StringType):
        found = field.dataType.simpleString()
        raise TypeError(f"column {field.name!r} must hold strings, not {found}: cast it first")
    return texts


def _udf(split: Callable[[pa.Array], pa.ChunkedArray], result_type: ArrayType) -> Any:
    def segment_arrow(texts):  # type: ignore[no-untyped-def]  # Spark would read the hints.
        lists = split(texts)
        # Spark's arrays have 32-bit offsets, and its strings are as wide as those that it sent.
        piece = texts.type if lists.type.value_type == pa.large_string() else lists.type.value_type
        return lists.cast(pa.list_(piece)).combine_chunks()

    if hasattr(functions, "arrow_udf"):
        return functions.arrow_udf(segment_arrow, result_type)
    # Spark 4.0 has only the way through pandas.
    return functions.pandas_udf(
        lambda texts: split(pa.array(texts, pa.large_string())).to_pandas(), result_type
    )
