"""From a text to its chunks: sentences and blocks give units, and the kernel packs those."""

from __future__ import annotations

from collections.abc import Callable

from punctum.chunking.long_units import LongUnitSplitter
from punctum.chunking.outline import Heading, heading_paths
from punctum.chunks import Chunk, check_sizes
from punctum.filters.offsets import trimmed
from punctum.filters.rendering import Rendering
from punctum.kernel.base import Spans
from punctum.kernel.blocks import headings_in, join_cells, plain_blocks
from punctum.kernel.filtered import FilteredText
from punctum.kernel.packing import new_chunks, pack
from punctum.kernel.units import find_units
from punctum.pipeline import Pipeline


# The text of which chunks are slices, its sentences, units and headings, and the steps back to the input.
_Content = tuple[str, Spans, Spans, list[Heading], list[FilteredText]]


def make_chunks(
    pipeline: Pipeline, source: str, size: int, overlap: int, length: Callable[[str], int], keep_markup: bool
) -> list[Chunk]:
    """Do the work of `Segmenter.chunks`."""
    check_sizes(size, overlap)
    if not callable(length):
        raise TypeError(f"length must be a function of a string, such as len, not {length!r}")
    read = _marked_up_content if pipeline.settings["markup"] else _plain_content
    text, sentences, units, headings, steps_back = read(pipeline, source, keep_markup)
    measure = None if length is len else _measure(text, length)
    split_long = LongUnitSplitter(pipeline, text, sentences, size, measure)
    spans = source_spans = pack(units, size, overlap, measure, split_long, pipeline.settings["unpunctuated"])
    for step in steps_back:
        source_spans = [trimmed(step.source, *step.source_span(*span)) for span in source_spans]
    paths = heading_paths(text, headings, spans) if headings else []
    chunks = new_chunks(Chunk, text, spans, source, source_spans, paths)
    if len(steps_back) > 1:
        # A size of next to nothing can leave the bar between two cells alone, which has no source.
        return [chunk for chunk in chunks if chunk.start < chunk.end]
    return chunks


def _plain_content(pipeline: Pipeline, text: str, keep_markup: bool) -> _Content:
    steps_back = []
    if method := pipeline.plain_method():
        sentences = method.sentence_spans(text)
    elif keep_markup or not pipeline.changes_text:
        sentences = pipeline.analyze(text).source_sentences
    else:
        analysis = pipeline.analyze(text)
        text, sentences, steps_back = analysis.text, analysis.sentences, [analysis.filtered]
    blocks = plain_blocks(text)
    units = find_units(text, sentences, blocks, True, False)
    return text, sentences, units, headings_in(text, blocks, True), steps_back


def _marked_up_content(pipeline: Pipeline, source: str, keep_markup: bool) -> _Content:
    analysis = pipeline.analyze(source)
    text, blocks = analysis.text, analysis.filtered.blocks
    if keep_markup:
        sentences = analysis.source_sentences
        units = find_units(source, sentences, blocks, True, True)
        return source, sentences, units, headings_in(text, blocks, True), []
    sentences, steps_back = analysis.sentences, [analysis.filtered]
    if joined := join_cells(text, blocks, sentences):
        steps_back.insert(0, FilteredText(text))
        text, replacements, blocks, sentences = joined
        steps_back[0].take(Rendering(text, replacements, replacements[:0], replacements[:0], blocks))
    units = find_units(text, sentences, blocks, False, False)
    return text, sentences, units, headings_in(text, blocks, False), steps_back


def _measure(text: str, length: Callable[[str], int]) -> Callable[[int, int], float]:
    def measure(start: int, end: int) -> float:
        measured = length(text[start:end])
        if not hasattr(measured, "__float__"):
            raise TypeError(
                f"length must return a number, not {type(measured).__name__}: "
                "for a tokenizer, pass lambda text: len(encode(text))"
            )
        return measured

    return measure
