"""Finds the sentences of a text as objects. This serves every method and option."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from punctum.cli.printers.base import Text, in_batches
from punctum.document import Sentence
from punctum.pipeline import Pipeline
from punctum.readers.errors import check_size
from punctum.readers.pieces import whole_text
from punctum.stream import Stream
from punctum.writers.offset_units import SourceWindow

Sizes = Mapping[str, int]


def sentence_batches(
    pipeline: Pipeline, text: Text, sizes: Sizes, window: SourceWindow | None = None
) -> Iterator[list[Sentence]]:
    """Yield sentences and rubbish. `window` holds each batch's text until the next is asked for."""
    if not sizes and (isinstance(text, str) or not can_stream(pipeline)):
        text = whole_text(text)
        if window:
            window.append(text)
        yield from in_batches(pipeline.runs(text))
        return
    stream = open_stream(pipeline, sizes)
    length = end = 0
    for piece in [text] if isinstance(text, str) else text:
        if window:
            window.append(piece)
        batch = stream.feed(piece)
        length, end = length + len(piece), batch[-1].end if batch else end
        check_pending(length - end)
        yield batch
        if window and batch:
            window.forget(end)
    yield stream.close()


def open_stream(pipeline: Pipeline, sizes: Sizes) -> Stream:
    """Raise a `ValueError` that speaks of flags, if the sizes are impossible, or cannot be applied."""
    if sizes and not can_stream(pipeline):
        raise ValueError(
            "--min-size, --max-size and --first-size need input that streams, such as text or Markdown; "
            "to limit the size of anything else, use `punctum chunks --size`"
        )
    try:
        return Stream(pipeline, with_rubbish=True, **sizes)
    except ValueError as error:
        raise ValueError(re.sub(r"\b(min|max|first)_size\b", r"--\1-size", str(error))) from None


def can_stream(pipeline: Pipeline) -> bool:
    try:
        Stream(pipeline)
    except ValueError:
        return False
    return True


def check_pending(length: int) -> None:
    check_size(length, "a sentence is over the limit of {} characters", "")
