"""Prints the decisions of one method or several: for a terminal, as JSON Lines, or as an HTML page."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from punctum.cli.printers.base import Origin, Printer, Text, in_batches
from punctum.pipeline import AUTO
from punctum.readers.pieces import whole_text
from punctum.segmenter import Segmenter, with_settings
from punctum.writers import jsonl, plain
from punctum.writers.decisions import list_decisions
from punctum.writers.offset_units import converter


@dataclass(frozen=True)
class _ComparingPrinter(Printer):
    segmenters: Mapping[str, Segmenter]

    def with_markup(self, markup: str) -> Printer:
        segmenters = {method: with_settings(each, markup=markup) for method, each in self.segmenters.items()}
        return replace(self, segmenters=segmenters)


@dataclass(frozen=True)
class ReasonPrinter(_ComparingPrinter):
    in_colour: bool

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        text = whole_text(text)
        decisions = {method: segmenter.explain(text) for method, segmenter in self.segmenters.items()}
        name = origin.place if origin.is_one_of_many or origin.line else ""
        for batch in in_batches(list_decisions(text, name, decisions, self.in_colour)):
            yield plain.to_utf8("".join(batch))


@dataclass(frozen=True)
class DecisionPrinter(_ComparingPrinter):
    unit: str

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        text = whole_text(text)
        convert = converter(self.unit, text)
        opening = origin.json_opening("method", "offset", "is_boundary", "probability", "reasons")
        for method, segmenter in self.segmenters.items():
            for batch in in_batches(segmenter.explain(text)):
                yield jsonl.lines(opening, [jsonl.decision_members(method, each, convert) for each in batch])


@dataclass(frozen=True)
class PagePrinter(_ComparingPrinter):
    with_tokens: bool = False

    def frame(self) -> tuple[bytes, bytes]:
        from punctum.writers import html_report

        head, tail = html_report.page_frame(list(self.segmenters), self.with_tokens)
        return head.encode(), tail.encode()

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        from punctum.writers import html_report

        text = whole_text(text)
        readings = [
            html_report.Reading(
                method,
                [end for _, end in segmenter.sentence_spans(text)],
                segmenter.explain(text),
                [end for _, end in segmenter.token_spans(text)] if self.with_tokens else [],
            )
            for method, segmenter in self.segmenters.items()
        ]
        lang = next(iter(self.segmenters.values())).lang
        for batch in in_batches(
            html_report.page_section(text, origin.place, "und" if lang == AUTO else lang, readings)
        ):
            yield plain.to_utf8("".join(batch))
