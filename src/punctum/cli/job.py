"""Takes each input through a printer, and reports what comes of it to a sink."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from punctum.cli import hints
from punctum.cli.inputs import TEXT_ERRORS, Reader
from punctum.cli.printers.base import Origin, Printer, Text
from punctum.cli.report import describe
from punctum.cli.sinks import Sink
from punctum.pipeline import AUTO
from punctum.readers.kinds import markup_of
from punctum.readers.pieces import whole_if_short
from punctum.readers.sources import Source

if TYPE_CHECKING:
    from punctum.readers.records.record import Record

PrintText = Callable[[Printer, Text, Origin, Sink], None]

# Shorter files are read whole where a stream is worse: it cannot know the links that Markdown defines further
# down, and it detects languages several times more slowly.
_LONGEST_FILE_HELD = 16_000_000


def print_text(printer: Printer, text: Text, origin: Origin, sink: Sink) -> None:
    with _reporting(origin.name, sink):
        for data in printer.print(text, origin):
            sink.write(data)


@dataclass(frozen=True)
class Job:
    """What to do with each input. With a `column`, inputs hold records. `markup` is the flag as typed."""

    reader: Reader
    printer: Printer
    column: str | None
    markup: str | None
    has_many_inputs: bool
    doubts_language: bool
    _printers: dict[str, Printer] = field(default_factory=dict, init=False)

    def run(self, sources: list[Source], sink: Sink, print_text: PrintText = print_text) -> None:
        for source in sources:
            origin = Origin(source.name, self.has_many_inputs)
            with _reporting(source.name, sink):
                if self.column is None:
                    self._run_text(source, origin, sink, print_text)
                else:
                    for records in self.reader.records(source, self.column, sink, sink.note):
                        sink.delegate(partial(self._print_records, records, origin))
            sink.end_input()

    def _run_text(self, source: Source, origin: Origin, sink: Sink, print_text: PrintText) -> None:
        with self.reader.open(source, sink, sink.note) as (pieces, own_markup):
            markup = own_markup or (markup_of(source.name) if self.markup == "auto" else self.markup)
            pieces = hints.sampled(pieces, partial(self._inspect, source.name, markup, sink))
            is_held = source.size is not None and (markup == "markdown" or self.reader.lang == AUTO)
            text = whole_if_short(pieces, _LONGEST_FILE_HELD) if is_held else pieces
            print_text(self._printer_for(markup), text, origin, sink)

    def _printer_for(self, markup: str | None) -> Printer:
        if markup is None or markup == self.markup:
            return self.printer
        if markup not in self._printers:
            self._printers[markup] = self.printer.with_markup(markup)
        return self._printers[markup]

    def _inspect(self, name: str, markup: str | None, sink: Sink, sample: str) -> None:
        hint = None if markup else hints.format_hint(sample, name)
        if not hint and self.doubts_language:
            hint = hints.language_hint(sample)
        if hint:
            sink.hint(name, hint)

    def _print_records(self, records: Iterable[Record], origin: Origin, sink: Sink) -> None:
        results: list[bytes] = []
        sample = ""
        for number, text, fields, problem, unit in records:
            if len(sample) < hints.SAMPLE_SIZE:
                sample += f"{text[: hints.SAMPLE_SIZE]}\n\n"
            try:
                if not problem:
                    results += self.printer.print(text, origin._replace(fields=fields, line=number))
            except TEXT_ERRORS as error:
                problem = describe(error)
            if problem:
                sink.fail(f"{origin.name}, {unit} {number}: {problem}")
        sink.write(b"".join(results))
        if self.doubts_language and (hint := hints.language_hint(sample)):
            sink.hint(origin.name, hint)


@contextmanager
def _reporting(place: str, sink: Sink) -> Iterator[None]:
    try:
        yield
    except (*TEXT_ERRORS, MemoryError) as error:
        sink.fail(f"{place}: {describe(error)}")
