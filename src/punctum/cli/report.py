"""What the command says on standard error: notes, errors and progress."""

from __future__ import annotations

import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from punctum.cli.signals import signals_held_back
from punctum.readers.sources import Watcher
from punctum.writers.plain import visible

if TYPE_CHECKING:
    from rich.progress import Progress

FAILED = 1
MISUSED = 2

_SECONDS_BEFORE_BAR = 0.5


class Stop(Exception):
    """Ends the command with one line."""

    def __init__(self, message: str, exit_code: int = MISUSED) -> None:
        super().__init__(message)
        self.exit_code = exit_code


def describe(error: BaseException) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return "out of memory" if isinstance(error, MemoryError) else str(error)


def say(message: str) -> None:
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"punctum: {visible(message)}", file=sys.stderr, flush=True)


@contextmanager
def warnings_on_one_line() -> Iterator[None]:
    """Say each warning of the library once, without the source line that Python adds."""
    said: set[str] = set()

    def show(message: Warning | str, *place: object, **more: object) -> None:
        if str(message) not in said:
            said.add(str(message))
            say(str(message))

    with warnings.catch_warnings():
        warnings.showwarning = show
        yield


def is_terminal(stream: object) -> bool:
    return stream is not None and bool(getattr(stream, "isatty", bool)())


class Bar(Watcher):
    """A progress bar on a terminal. It appears only once the work has lasted, so short runs never load rich.

    `total` counts bytes, or is 1 for a share, or None if it is unknown.
    """

    def __init__(self, title: str, total: int | None, *, is_wanted: bool = True) -> None:
        self._title = title
        self._total = total
        self._done = 0.0
        self._progress: Progress | None = None
        self._timer = threading.Timer(_SECONDS_BEFORE_BAR, self._show)
        self._is_wanted = is_wanted and is_terminal(sys.stderr)

    def __enter__(self) -> Bar:
        if self._is_wanted:
            with signals_held_back():
                self._timer.start()
        return self

    def __exit__(self, *exception: object) -> None:
        if self._is_wanted:
            self._timer.cancel()
            self._timer.join()
        if self._progress is not None:
            self._progress.stop()

    def advance(self, count: int) -> None:
        self.reach(self._done + count)

    def reach(self, done: float) -> None:
        self._done = done
        if self._progress is not None:
            self._progress.update(self._progress.task_ids[0], completed=done)

    def _show(self) -> None:
        from rich import progress
        from rich.console import Console

        columns: list[str | progress.ProgressColumn] = [
            self._title,
            progress.BarColumn(),
            progress.TaskProgressColumn(),
        ]
        if self._total != 1:
            columns += [progress.DownloadColumn(), progress.TransferSpeedColumn()]
        columns.append(progress.TimeElapsedColumn())
        # While it runs, rich takes over `sys.stderr`, and prints what is said there above the bar.
        bar = progress.Progress(
            *columns, console=Console(stderr=True, soft_wrap=True), transient=True, redirect_stdout=False
        )
        bar.add_task("", total=self._total, completed=int(self._done))
        self._progress = bar
        bar.start()
