"""Takes each input through a printer, and reports what comes of it to a sink."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from punctum.cli.inputs import TEXT_ERRORS, Reader
from punctum.cli.output import Output
from punctum.cli.printers import Origin, Printer, Text
from punctum.cli.report import Bar, describe, say
from punctum.readers.records import LONGEST_LINE, parse_record, whole_lines
from punctum.readers.sources import Source, Watcher

_MOST_ERRORS_SHOWN = 10


class Sink(Watcher, ABC):
    """Takes what comes of the inputs, in order."""

    @abstractmethod
    def write(self, data: bytes) -> None: ...

    @abstractmethod
    def note(self, message: str) -> None: ...

    @abstractmethod
    def fail(self, message: str) -> None: ...

    @abstractmethod
    def end_input(self) -> None: ...

    def delegate(self, task: Callable[[Sink], None]) -> None:
        """Run a task that could as well run in another process."""
        task(self)


class FinalSink(Sink):
    """Writes to the output and to standard error. An output file keeps only the inputs that had no error."""

    def __init__(self, output: Output, bar: Bar, last_touch: Callable[[bytes], bytes]) -> None:
        self._output = output
        self._bar = bar
        self._last_touch = last_touch
        self._errors = 0
        self.good_inputs = 0
        self.bad_inputs = 0

    def advance(self, count: int) -> None:
        self._bar.advance(count)

    def write(self, data: bytes) -> None:
        if data:
            self._output.write(self._last_touch(data))

    def note(self, message: str) -> None:
        say(message)

    def fail(self, message: str) -> None:
        self._errors += 1
        if self._errors <= _MOST_ERRORS_SHOWN:
            say(message)

    def end_input(self) -> None:
        if self._errors > _MOST_ERRORS_SHOWN:
            say(f"and {self._errors - _MOST_ERRORS_SHOWN:,} more errors in that input")
        if self._errors:
            self.bad_inputs += 1
            if self._output.take_back():
                say(f"so all of that input is left out of {self._output.name}")
        else:
            self.good_inputs += 1
            self._output.keep()
        self._errors = 0


@dataclass(frozen=True)
class Job:
    """What to do with each input. With a `field`, inputs are JSON Lines."""

    reader: Reader
    printer: Printer
    field: str | None
    has_many_inputs: bool

    def run(self, sources: list[Source], sink: Sink) -> None:
        for source in sources:
            with self.reading(source, sink) as (pieces, origin):
                if self.field is None:
                    self.print(pieces, origin, sink)
                else:
                    self._delegate_records(pieces, self.field, origin, sink)

    @contextmanager
    def reading(self, source: Source, sink: Sink) -> Iterator[tuple[Iterator[str], Origin]]:
        with _reporting(source.name, sink):
            yield self.reader.pieces(source, sink, sink.note), Origin(source.name, self.has_many_inputs)
        sink.end_input()

    def print(self, text: Text, origin: Origin, sink: Sink) -> None:
        with _reporting(origin.name, sink):
            for data in self.printer.print(text, origin):
                sink.write(data)

    def _delegate_records(self, pieces: Iterator[str], field: str, origin: Origin, sink: Sink) -> None:
        number = 1
        for lines in whole_lines(pieces, LONGEST_LINE):
            sink.delegate(partial(self._print_records, lines, number, field, origin))
            number += len(lines)

    def _print_records(self, lines: list[str], first: int, field: str, origin: Origin, sink: Sink) -> None:
        results: list[bytes] = []
        for number, line in enumerate(lines, first):
            if line and not line.isspace():
                with _reporting(f"{origin.name}, line {number}", sink):
                    text, fields = parse_record(line, field)
                    results += self.printer.print(text, origin._replace(fields=fields, line=number))
        sink.write(b"".join(results))


@contextmanager
def _reporting(place: str, sink: Sink) -> Iterator[None]:
    try:
        yield
    except TEXT_ERRORS as error:
        sink.fail(f"{place}: {describe(error)}")
