"""Finds the inputs that a command names, and reads their bytes in blocks."""

from __future__ import annotations

import errno
import os
import select
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BufferedIOBase
from itertools import chain
from typing import IO, NamedTuple, cast

from punctum.readers.compression import COMPRESSIONS
from punctum.readers.errors import InputError, check_size
from punctum.readers.kinds import SIGNATURES

# A block, its text and its output fit in the processor's cache together.
BLOCK_SIZE = 1 << 17

_PAUSE_SECONDS = 0.05
_LONGEST_WAIT_SECONDS = 1
_SIGNATURES = (*SIGNATURES, *(each for compression in COMPRESSIONS for each in compression.signatures))


class Source(NamedTuple):
    """An input. `path` is None for standard input, and `problem` says why it cannot be read."""

    name: str
    path: str | None
    status: os.stat_result | None = None
    problem: str | None = None

    @property
    def size(self) -> int | None:
        """The number of bytes, unless this is a pipe or a device."""
        if self.status is None:
            return 0 if self.problem else None
        return self.status.st_size if stat.S_ISREG(self.status.st_mode) else None

    def is_file(self, other: os.stat_result) -> bool:
        return self.size is not None and self.status is not None and os.path.samestat(self.status, other)


def find_sources(paths: Iterable[str]) -> list[Source]:
    """Return a source for each file, for each file under a folder, and for `-`."""
    sources: list[Source] = []
    for path in paths:
        if path == "-":
            sources.append(Source("standard input", None, status_of(sys.stdin)))
        else:
            sources += list(_walk(path, ())) or [Source(path, path, problem="this folder holds no files")]
    return sources


def status_of(stream: object) -> os.stat_result | None:
    """Return the status of a standard stream, unless it is closed or only imitates a file."""
    try:
        return os.fstat(cast(BufferedIOBase, stream).fileno())
    except (AttributeError, OSError, ValueError):
        return None


def _walk(path: str, parents: tuple[os.stat_result, ...]) -> Iterator[Source]:
    try:
        status = os.stat(path)
        names = sorted(os.listdir(path)) if stat.S_ISDIR(status.st_mode) else None
    except OSError as error:
        yield Source(path, path, problem=error.strerror)
        return
    if names is None:
        if not parents or stat.S_ISREG(status.st_mode):
            yield Source(path, path, status)
    elif not any(os.path.samestat(status, parent) for parent in parents):
        for name in names:
            if not name.startswith("."):
                yield from _walk(os.path.join(path, name), (*parents, status))


class Watcher:
    """Hears how reading goes. This one ignores it."""

    def advance(self, count: int) -> None:
        """So many more bytes of the file were read."""

    def pause(self) -> None:
        """A pipe has nothing to give for now."""


class Blocks:
    """The bytes of a file as they arrive, unpacked if they are compressed."""

    def __init__(
        self, file: BufferedIOBase, watcher: Watcher | None = None, *, may_be_compressed: bool = True
    ) -> None:
        self._file = file
        self._watcher = watcher or Watcher()
        self._bytes_read = 0
        self.head, self._blocks = _with_head(self._packed())
        matching = (each for each in COMPRESSIONS if self.head.startswith(each.signatures))
        self._compression = next(matching, None) if may_be_compressed else None
        if self._compression:
            self.head, self._blocks = _with_head(self._compression.unpack(self._blocks, BLOCK_SIZE))

    def __iter__(self) -> Iterator[bytes]:
        return self._blocks

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """Give all the bytes as a file to seek in: a temporary copy, if they are compressed or piped."""
        if not self._compression and self._file.seekable() and self._file.tell() == self._bytes_read:
            rest = self._file.seek(0, os.SEEK_END) - self._bytes_read
            self._file.seek(0)
            yield cast(IO[bytes], self._file)
            self._watcher.advance(rest)
            return
        import tempfile

        with tempfile.TemporaryFile() as copy:
            for block in self._blocks:
                copy.write(block)
                what = "a compressed or piped document is limited to {} bytes, and this is larger"
                check_size(copy.tell(), what, "save it unpacked, and name that file")
            copy.seek(0)
            yield copy

    def is_ready(self, seconds: float) -> bool:
        """Wait up to `seconds`, and tell whether reading would go on without waiting."""
        try:
            return bool(select.select([self._file], [], [], seconds)[0])
        except (OSError, ValueError):
            return True  # Windows can wait for sockets only.

    def _packed(self) -> Iterator[bytes]:
        while True:
            if not self.is_ready(_PAUSE_SECONDS):
                self._watcher.pause()
                # A pipe that is set not to block would seem to have ended. An endless wait would sleep
                # through a signal that comes just before it.
                while not self.is_ready(_LONGEST_WAIT_SECONDS):
                    pass
            try:
                block = self._file.read1(BLOCK_SIZE)
            except OSError as error:
                raise InputError(error.strerror or str(error)) from None
            if not block:
                return
            self._bytes_read += len(block)
            self._watcher.advance(len(block))
            yield block


def _with_head(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """Return the first bytes, enough to hold a signature if they begin like one, and all the blocks."""
    head = b""
    for block in blocks:
        head += block
        if not any(len(head) < len(each) and each.startswith(head) for each in _SIGNATURES):
            break
    return head, chain([head] if head else [], blocks)


@contextmanager
def open_blocks(source: Source, watcher: Watcher | None = None) -> Iterator[Blocks]:
    if source.problem:
        raise InputError(source.problem)
    if source.path is None:
        if sys.stdin is None:
            raise InputError(os.strerror(errno.EBADF))
        yield Blocks(cast(BufferedIOBase, sys.stdin.buffer), watcher)
        return
    try:
        file = open(source.path, "rb")  # noqa: SIM115 - errors of the caller's block are not this file's
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None
    with file:
        yield Blocks(file, watcher)
