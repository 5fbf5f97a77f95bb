"""Where results go: standard output, or a file that appears only when it is whole."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import BinaryIO

from punctum.cli.report import FAILED, Stop, is_terminal
from punctum.readers.sources import Source, status_of
from punctum.writers.atomic import replacing

_STANDARD_OUTPUT = (None, "-", "/dev/stdout")


class Output:
    """Takes results. In a file, those since the last `keep` can be taken back."""

    def __init__(self, file: BinaryIO, name: str, *, is_draft: bool) -> None:
        self._file = file
        self.name = name
        self._kept = 0
        self.is_draft = is_draft
        self.is_terminal = is_terminal(file)

    def write(self, data: bytes) -> None:
        try:
            # An unbuffered standard output may take only a part.
            rest = memoryview(data)
            while rest:
                rest = rest[self._file.write(rest) :]
            self._file.flush()
        except OSError as error:
            error.filename = self.name
            raise

    def keep(self) -> None:
        if self.is_draft:
            self._kept = self._file.tell()

    def take_back(self) -> bool:
        """Return whether there was anything to take back."""
        if not self.is_draft or self._file.tell() == self._kept:
            return False
        self._file.seek(self._kept)
        self._file.truncate()
        return True


def is_standard_output(path: str | None) -> bool:
    return path in _STANDARD_OUTPUT


@contextmanager
def open_output(path: str | None, inputs: Iterable[Source], *, sync: bool = False) -> Iterator[Output]:
    """Open `path`, or standard output, unless that is one of `inputs`."""
    if path is None or is_standard_output(path):
        if sys.stdout is None:
            raise Stop("standard output is closed", FAILED)
        _refuse_inputs(status_of(sys.stdout), inputs)
        yield Output(sys.stdout.buffer, "standard output", is_draft=False)
        return
    if not os.path.basename(path):
        raise Stop(f"--output must name a file, not {path!r}")
    status = os.stat(path) if os.path.exists(path) else None
    _refuse_inputs(status, inputs)
    try:
        with replacing(path, sync=sync) as file:
            yield Output(file, path, is_draft=status is None or stat.S_ISREG(status.st_mode))
    except OSError as error:
        error.filename = error.filename or path
        raise


def _refuse_inputs(output: os.stat_result | None, inputs: Iterable[Source]) -> None:
    for source in inputs:
        if output is not None and source.is_file(output):
            raise Stop(f"{source.name}: this input is the output too; write to another file")
