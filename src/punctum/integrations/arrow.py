"""Splits a column of strings into a column of lists, for pyarrow, Polars, pandas and all that speaks Arrow.

The four functions take the same arguments:

    column: the strings. A null gives a null.
    lang: a language, or a `Segmenter`.
    jobs: the number of threads; by default one for each core.
    options: the `Segmenter`'s, where `lang` is a language.

A Polars or pandas `Series` gives a `Series`; any other column gives a `pyarrow.ChunkedArray`.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from threading import Thread
from typing import Any, NamedTuple

from punctum.batch import count_jobs
from punctum.extras import needs
from punctum.integrations._settings import segmenter_for
from punctum.kernel.base import Spans
from punctum.kernel.columns import Column, RowSplitter
from punctum.pipeline import Pipeline
from punctum.segmenter import Segmenter, pipeline_of

with needs("pyarrow", extra="arrow"):
    import pyarrow as pa

from punctum.integrations._series import in_kind, kernel_columns, to_arrow

__all__ = ["sentence_spans", "sentences", "token_spans", "tokens"]

# With 64 bits for every offset, one type serves a column of any size.
_STRINGS = pa.large_list(pa.large_string())
_SPANS = pa.large_list(pa.struct({"start": pa.int64(), "end": pa.int64()}))

# Bytes of text in a stretch, which is one task for a thread and one chunk of the result.
_SHORTEST_STRETCH = 1 << 17
_LONGEST_STRETCH = 1 << 19  # What is written stays in the cache until it is copied.
_STRETCHES_A_THREAD = 4


class _Stretch(NamedTuple):
    column: Column
    start: int
    stop: int


def sentences(column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any) -> Any:
    """Return the list of each row's sentences."""
    return _split(column, segmenter_for(lang, options), "sentences", jobs)


def tokens(column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any) -> Any:
    """Return the list of each row's tokens."""
    return _split(column, segmenter_for(lang, options), "tokens", jobs)


def sentence_spans(
    column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any
) -> Any:
    """Return the `start` and `end` of each row's sentences, in code points of the row, not in bytes."""
    return _split(column, segmenter_for(lang, options), "sentence_spans", jobs)


def token_spans(column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any) -> Any:
    """Return the `start` and `end` of each row's tokens, in code points of the row, not in bytes."""
    return _split(column, segmenter_for(lang, options), "token_spans", jobs)


def _split(column: Any, segmenter: Segmenter, unit: str, jobs: int | None) -> Any:
    threads, chunks = count_jobs(jobs), to_arrow(column)
    result_type = _SPANS if unit.endswith("spans") else _STRINGS
    stretches = list(_stretches(chunks, threads))
    pipeline = pipeline_of(segmenter)
    new_worker = pipeline.worker_maker(unit)
    if new_worker or not pipeline.settings["filters"]:
        threads = min(threads if new_worker or pipeline.is_mostly_native else 1, len(stretches) or 1)
        finders = (new_worker() if new_worker else partial(_find, pipeline, unit) for _ in range(threads))
        splitters = [RowSplitter(find, result_type is _SPANS) for find in finders]
        arrays = _split_in_threads(splitters, result_type, stretches)
    else:
        arrays = [_split_in_python(getattr(pipeline, unit), result_type, stretch) for stretch in stretches]
    return in_kind(pa.chunked_array(arrays, result_type), column)


def _stretches(chunks: pa.ChunkedArray, threads: int) -> Iterator[_Stretch]:
    share = chunks.get_total_buffer_size() // (threads * _STRETCHES_A_THREAD)
    size = min(max(share, _SHORTEST_STRETCH), _LONGEST_STRETCH)
    for column in kernel_columns(chunks):
        stop = 0
        while stop < len(column):
            start, stop = stop, column.end_of_stretch(stop, size)
            yield _Stretch(column, start, stop)


def _find(pipeline: Pipeline, unit: str, row: str) -> tuple[str, Spans]:
    analysis = pipeline.analyze(row)
    if unit.startswith("token"):
        return (analysis.text, analysis.tokens()) if unit == "tokens" else (row, analysis.source_tokens())
    if unit == "sentences":
        return analysis.text, analysis.without_rubbish(analysis.sentences)
    return row, analysis.sentence_spans()


def _split_in_threads(
    splitters: list[RowSplitter], result_type: pa.DataType, stretches: list[_Stretch]
) -> list[pa.Array]:
    """The caller works too. In a pool it would wake for each result, and take a core from a busy thread."""
    waiting = deque(enumerate(stretches))
    arrays: list[pa.Array] = [None] * len(stretches)
    errors: dict[int, Exception] = {}

    def work(splitter: RowSplitter) -> None:
        with suppress(IndexError):
            while not errors:
                index, stretch = waiting.popleft()
                try:
                    arrays[index] = _split_in_kernel(splitter, result_type, stretch)
                except Exception as error:
                    errors[index] = error

    helpers = [Thread(target=work, args=[splitter]) for splitter in splitters[1:]]
    try:
        for helper in helpers:
            helper.start()
        work(splitters[0])
    finally:
        waiting.clear()
        for helper in filter(Thread.is_alive, helpers):
            helper.join()
    if errors:
        raise errors[min(errors)]
    return arrays


def _split_in_kernel(splitter: RowSplitter, result_type: pa.DataType, stretch: _Stretch) -> pa.Array:
    # Any thread can free memory of Arrow's own pool without the GIL.
    count, validity, offsets, *parts = splitter.split(*stretch, pa.allocate_buffer)
    if result_type is _SPANS:
        fields = [pa.Array.from_buffers(pa.int64(), count, [None, part]) for part in parts]
        pieces = pa.Array.from_buffers(result_type.value_type, count, [None], children=fields)
    else:
        pieces = pa.Array.from_buffers(result_type.value_type, count, [None, *parts])
    rows = stretch.stop - stretch.start
    return pa.Array.from_buffers(result_type, rows, [validity, offsets], children=[pieces])


def _split_in_python(split: Callable[[str], Any], result_type: pa.DataType, stretch: _Stretch) -> pa.Array:
    """Users' filters may give any text, which no span stands for."""
    texts = map(stretch.column.text, range(stretch.start, stretch.stop))
    return pa.array([None if text is None else list(split(text)) for text in texts], result_type)
