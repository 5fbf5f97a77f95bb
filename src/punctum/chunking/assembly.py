"""From a text to its chunks: sentences and blocks give units, and the kernel packs those."""

from __future__ import annotations

from collections.abc import Callable

from punctum.chunking.long_units import LongUnitSplitter
from punctum.chunks import Chunk, check_sizes
from punctum.filters.rendering import Rendering
from punctum.kernel.base import Spans, spans_from
from punctum.kernel.blocks import join_cells, plain_blocks
from punctum.kernel.chunk_objects import Outline, make_chunk_objects
from punctum.kernel.filtered import FilteredText
from punctum.kernel.packing import pack
from punctum.kernel.units import find_units, longest_stretch
from punctum.pipeline import Pipeline

# The text of which chunks are slices, its sentences, units and headings, and the steps back to the input.
_Content = tuple[str, Spans, Spans, Outline, list[FilteredText]]

_NO_SENTENCES = spans_from(())


def make_chunks(
    pipeline: Pipeline, source: str, size: int, overlap: int, length: Callable[[str], int], keep_markup: bool
) -> list[Chunk]:
    """Do the work of `Segmenter.chunks`."""
    check_sizes(size, overlap)
    if not callable(length):
        raise TypeError(f"length must be a function of a string, such as len, not {length!r}")
    if pipeline.settings["markup"]:
        block_size = size if length is len and not overlap else None
        text, sentences, units, outline, steps_back = _marked_up_content(
            pipeline, source, keep_markup, block_size
        )
    else:
        text, sentences, units, outline, steps_back = _plain_content(pipeline, source, keep_markup)
    measure = None if length is len else _measure(text, length)
    split_long = LongUnitSplitter(pipeline, text, sentences, size, measure)
    spans = pack(units, size, overlap, measure, split_long, pipeline.settings["unpunctuated"])
    return make_chunk_objects(text, spans, steps_back, outline)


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
    return (
        text,
        sentences,
        find_units(text, sentences, blocks, True, False),
        Outline(text, blocks, True),
        steps_back,
    )


def _marked_up_content(
    pipeline: Pipeline, source: str, keep_markup: bool, block_size: int | None
) -> _Content:
    """If no block has more than `block_size` characters, none is split, so no sentence need be found."""
    filtered = pipeline.filter(source)
    if block_size:
        content = _content_of_blocks(filtered, _NO_SENTENCES, keep_markup)
        if longest_stretch(content[2]) <= block_size:
            return content
    analysis = pipeline.analyze(source, filtered)
    return _content_of_blocks(
        filtered, analysis.source_sentences if keep_markup else analysis.sentences, keep_markup
    )


def _content_of_blocks(filtered: FilteredText, sentences: Spans, keep_markup: bool) -> _Content:
    text, blocks = filtered.text, filtered.blocks
    if keep_markup:
        units = find_units(filtered.source, sentences, blocks, True, True)
        return filtered.source, sentences, units, Outline(text, blocks, True), []
    steps_back = [filtered]
    if joined := join_cells(text, blocks, sentences):
        steps_back.insert(0, FilteredText(text))
        text, replacements, blocks, sentences = joined
        steps_back[0].take(Rendering(text, replacements, replacements[:0], replacements[:0], blocks))
    return (
        text,
        sentences,
        find_units(text, sentences, blocks, False, False),
        Outline(text, blocks, False),
        steps_back,
    )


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
