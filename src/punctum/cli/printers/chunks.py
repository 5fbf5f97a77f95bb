"""Prints chunks as text or JSON Lines."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from punctum.cli.printers.base import Origin, Printer, Text, in_batches
from punctum.readers.pieces import whole_text
from punctum.segmenter import Segmenter, pipeline_of, with_settings
from punctum.writers import jsonl, plain
from punctum.writers.offset_units import converter

if TYPE_CHECKING:
    from punctum.chunks import Chunk


@dataclass(frozen=True)
class ChunkPrinter(Printer):
    """Prints JSON with offsets in `unit`, or plain text if that is None."""

    segmenter: Segmenter
    size: int
    overlap: int
    keep_markup: bool
    unit: str | None

    def with_markup(self, markup: str) -> Printer:
        return replace(self, segmenter=with_settings(self.segmenter, markup=markup))

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        text = whole_text(text)
        chunks = self.segmenter.chunks(text, self.size, self.overlap, keep_markup=self.keep_markup)
        if self.unit is not None:
            return self._print_json(chunks, text, self.unit, origin)
        return (
            plain.to_utf8("".join(f"{plain.one_line(each.text)}\n" for each in batch))
            for batch in in_batches(chunks)
        )

    def _print_json(self, chunks: list[Chunk], text: str, unit: str, origin: Origin) -> Iterator[bytes]:
        markup = pipeline_of(self.segmenter).settings["markup"]
        times = jsonl.CueTimes(text) if markup == "subtitles" else None
        with_headings = bool(markup and not times) or any(chunk.headings for chunk in chunks)
        own = ["headings"] * with_headings + ["page"] * any(chunk.page for chunk in chunks)
        opening, convert = (
            origin.json_opening(*jsonl.SPAN, *own, *jsonl.TIMES * bool(times)),
            converter(unit, text),
        )
        for batch in in_batches(chunks):
            yield jsonl.lines(
                opening, [jsonl.chunk_members(each, convert, with_headings, times) for each in batch]
            )
