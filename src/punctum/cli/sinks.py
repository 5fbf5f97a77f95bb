"""Sinks take what comes of the inputs: output, notes and errors."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

from punctum.cli.hints import Hint
from punctum.cli.output import Output
from punctum.cli.report import Bar, say
from punctum.readers.sources import Watcher

_MOST_ERRORS_SHOWN = 10


class Sink(Watcher, ABC):
    """Takes what comes of the inputs, in order."""

    @abstractmethod
    def write(self, data: bytes) -> None: ...

    @abstractmethod
    def note(self, message: str) -> None: ...

    @abstractmethod
    def hint(self, name: str, hint: Hint) -> None:
        """Give `hint`, unless one about the same flag was given before."""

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
        self._hints: set[str] = set()
        self.good_inputs = 0
        self.bad_inputs = 0

    def advance(self, count: int) -> None:
        self._bar.advance(count)

    def write(self, data: bytes) -> None:
        if data:
            self._output.write(self._last_touch(data))

    def note(self, message: str) -> None:
        say(message)

    def hint(self, name: str, hint: Hint) -> None:
        if hint.flag not in self._hints:
            self._hints.add(hint.flag)
            say(f"{name}: {hint.message}")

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
