"""Cuts a column of strings into a column of lists, for pyarrow, Polars, pandas and all that speaks Arrow.

The four functions take the same arguments:

    column: the strings. A null gives a null.
    lang: a language, or a `Segmenter`.
    jobs: the number of threads; by default one for each core.
    options: the `Segmenter`'s, where `lang` is a language.

A Polars or pandas `Series` gives a `Series`; any other column gives a `pyarrow.ChunkedArray`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, NamedTuple

from punctum.batch import count_jobs, kernel_of
from punctum.integrations._extras import needs
from punctum.integrations._settings import segmenter_for
from punctum.kernel.columns import Column, cut_rows
from punctum.kernel.sentences import Splitter
from punctum.kernel.tokens import Tokenizer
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
_LONGEST_STRETCH = 1 << 21
_STRETCHES_A_THREAD = 4


class _Stretch(NamedTuple):
    column: Column
    start: int
    stop: int


def sentences(column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any) -> Any:
    """Return the list of each row's sentences."""
    return _cut(column, segmenter_for(lang, options), "sentences", jobs)


def tokens(column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any) -> Any:
    """Return the list of each row's tokens."""
    return _cut(column, segmenter_for(lang, options), "tokens", jobs)


def sentence_spans(
    column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any
) -> Any:
    """Return the `start` and `end` of each row's sentences, in code points of the row, not in bytes."""
    return _cut(column, segmenter_for(lang, options), "sentence_spans", jobs)


def token_spans(column: Any, lang: str | Segmenter = "en", *, jobs: int | None = None, **options: Any) -> Any:
    """Return the `start` and `end` of each row's tokens, in code points of the row, not in bytes."""
    return _cut(column, segmenter_for(lang, options), "token_spans", jobs)


def _cut(column: Any, segmenter: Segmenter, unit: str, jobs: int | None) -> Any:
    threads, chunks = count_jobs(jobs), to_arrow(column)
    result_type = _SPANS if unit.endswith("spans") else _STRINGS
    stretches = list(_stretches(chunks, threads))
    kernel = kernel_of(pipeline_of(segmenter), unit)
    if kernel is None:
        # Python code holds the GIL, so more threads would gain nothing.
        work, threads = partial(_cut_in_python, getattr(segmenter, unit), result_type), 1
    else:
        work = partial(_cut_in_kernel, *kernel, result_type)
    if threads == 1 or len(stretches) < 2:
        arrays = list(map(work, stretches))
    else:
        with ThreadPoolExecutor(threads) as pool:
            arrays = list(pool.map(work, stretches))
    return in_kind(pa.chunked_array(arrays, result_type), column)


def _stretches(chunks: pa.ChunkedArray, threads: int) -> Iterator[_Stretch]:
    share = chunks.get_total_buffer_size() // (threads * _STRETCHES_A_THREAD)
    size = min(max(share, _SHORTEST_STRETCH), _LONGEST_STRETCH)
    for column in kernel_columns(chunks):
        stop = 0
        while stop < len(column):
            start, stop = stop, column.end_of_stretch(stop, size)
            yield _Stretch(column, start, stop)


def _cut_in_kernel(
    splitter: Splitter, tokenizer: Tokenizer | None, result_type: pa.DataType, stretch: _Stretch
) -> pa.Array:
    as_spans = result_type is _SPANS
    count, *buffers = cut_rows(*stretch, splitter, tokenizer, as_spans)
    validity, offsets, *parts = map(pa.py_buffer, buffers)
    if as_spans:
        fields = [pa.Array.from_buffers(pa.int64(), count, [None, part]) for part in parts]
        pieces = pa.Array.from_buffers(result_type.value_type, count, [None], children=fields)
    else:
        pieces = pa.Array.from_buffers(result_type.value_type, count, [None, *parts])
    rows = stretch.stop - stretch.start
    lists = pa.Array.from_buffers(result_type, rows, [validity, offsets], children=[pieces])
    # A copy in Arrow's own pool has no spare room, and any thread can free it without the GIL.
    return pa.concat_arrays([lists])


def _cut_in_python(cut: Callable[[str], Any], result_type: pa.DataType, stretch: _Stretch) -> pa.Array:
    texts = map(stretch.column.text, range(stretch.start, stretch.stop))
    return pa.array([None if text is None else list(cut(text)) for text in texts], result_type)
