"""Gathers the pieces in which a text arrives into lines, or into the whole."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from io import IncrementalNewlineDecoder, StringIO
from itertools import chain

from punctum.readers.errors import InputError, check_size

LONGEST_LINE = 50_000_000


def whole_text(pieces: Iterable[str]) -> str:
    if isinstance(pieces, str):
        return pieces
    held, length = [], 0
    for piece in pieces:
        held.append(piece)
        length += len(piece)
        check_size(length, "this text must be held whole, and is over the limit of {} characters")
    return "".join(held)


def whole_if_short(pieces: Iterator[str], longest: int) -> str | Iterator[str]:
    """Return the text; but its pieces, if it is longer than `longest` or cannot be read to the end."""
    held, length = [], 0
    try:
        for piece in pieces:
            held.append(piece)
            length += len(piece)
            if length > longest:
                return chain(held, pieces)
    except InputError as error:
        return _failing_after(held, error)
    return "".join(held)


def _failing_after(pieces: list[str], error: InputError) -> Iterator[str]:
    yield from pieces
    raise error


def whole_lines(pieces: Iterable[str], longest: int = LONGEST_LINE) -> Iterator[list[str]]:
    """Yield the lines that each piece completes, with their endings: LF, CRLF or CR."""
    # This holds back a CR at the end of a piece, since an LF may follow.
    newlines = IncrementalNewlineDecoder(None, translate=False)
    begun: list[str] = []
    number, length = 1, 0
    for piece in pieces:
        lines = StringIO(newlines.decode(piece), newline="").readlines()
        rest = lines.pop() if lines and not lines[-1].endswith(("\n", "\r")) else ""
        length += len(lines[0] if lines else rest)
        if length > longest:
            raise InputError(f"line {number} is over the limit of {longest:,} characters")
        if lines:
            lines[0] = "".join([*begun, lines[0]])
            begun, number, length = [], number + len(lines), len(rest)
            yield lines
        begun.append(rest)
    if last := "".join(begun) + newlines.decode("", final=True):
        yield [last]
