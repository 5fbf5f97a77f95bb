"""From a text to its chunks: sentences and blocks give units, and the kernel packs those."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from punctum.chunking.long_units import LongUnitSplitter
from punctum.chunking.outline import Heading, heading_paths, page_numbers
from punctum.chunks import Chunk, check_sizes
from punctum.filters.filtered import FilteredText
from punctum.filters.offsets import trimmed
from punctum.filters.rendering import Rendering
from punctum.kernel.base import Spans
from punctum.kernel.blocks import headings_in, join_cells, plain_blocks
from punctum.kernel.packing import pack
from punctum.kernel.units import find_units
from punctum.pipeline import Pipeline


class _Content(NamedTuple):
    """The `text` of which chunks are slices. `ways_back` lead from it to the input, one after another."""

    text: str
    sentences: Spans
    units: Spans
    headings: list[Heading]
    ways_back: Sequence[FilteredText]


def make_chunks(
    pipeline: Pipeline, text: str, size: int, overlap: int, length: Callable[[str], int], keep_markup: bool
) -> list[Chunk]:
    """Do the work of `Segmenter.chunks`."""
    check_sizes(size, overlap)
    if not callable(length):
        raise TypeError(f"length must be a function of a string, such as len, not {length!r}")
    content = _content(pipeline, text, keep_markup)
    measure = _measure(content.text, length)
    split_long = LongUnitSplitter(pipeline, content.text, content.sentences, size, measure)
    by_score = pipeline.settings["unpunctuated"]
    spans = pack(content.units, size, overlap, None if length is len else measure, split_long, by_score)
    texts = [content.text[start:end] for start, end in spans]
    paths = heading_paths(content.text, content.headings, [start for start, _ in spans])
    for filtered in content.ways_back:
        spans = [trimmed(filtered.source, *filtered.source_span(start, end)) for start, end in spans]
    starts, ends = [start for start, _ in spans], [end for _, end in spans]
    chunks = map(Chunk, texts, starts, ends, paths, page_numbers(text, starts))
    # A size of next to nothing can leave the bar between two cells alone, which has no source.
    return [chunk for chunk in chunks if chunk.start < chunk.end or chunk.text.strip("| ")]


def _content(pipeline: Pipeline, source: str, keep_markup: bool) -> _Content:
    analysis = pipeline.analyze(source)
    if keep_markup or not pipeline.changes_text:
        text, sentences, ways_back = source, analysis.source_sentences, []
    else:
        text, sentences, ways_back = analysis.text, analysis.sentences, [analysis.filtered]
    if not pipeline.settings["markup"]:
        blocks = plain_blocks(text)
        units = find_units(text, sentences, blocks, True, False)
        return _Content(text, sentences, units, _headings(text, blocks, True), ways_back)
    blocks = analysis.filtered.blocks
    if keep_markup:
        units = find_units(text, sentences, blocks, True, True)
        return _Content(text, sentences, units, _headings(analysis.text, blocks, True), ways_back)
    if joined := join_cells(text, blocks, sentences):
        ways_back.insert(0, FilteredText(text))
        text, replacements, blocks, sentences = joined
        ways_back[0].take(Rendering(text, replacements, replacements[:0], replacements[:0], blocks))
    units = find_units(text, sentences, blocks, False, False)
    return _Content(text, sentences, units, _headings(text, blocks, False), ways_back)


def _headings(text: str, blocks: Sequence[int], by_source: bool) -> list[Heading]:
    return [
        Heading(level, " ".join(text[start:end].split()), *(source if by_source else (start, end)))
        for level, start, end, *source in headings_in(blocks)
    ]


def _measure(text: str, length: Callable[[str], int]) -> Callable[[int, int], float]:
    if length is len:
        return lambda start, end: end - start

    def measure(start: int, end: int) -> float:
        measured = length(text[start:end])
        if not hasattr(measured, "__float__"):
            raise TypeError(
                f"length must return a number, not {type(measured).__name__}: "
                "for a tokenizer, pass lambda text: len(encode(text))"
            )
        return measured

    return measure
