"""Reads JSON Lines input: one field holds the text, and the others are kept exactly as they are written."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from io import IncrementalNewlineDecoder

from punctum.readers.sources import InputError

LONGEST_LINE = 50_000_000

# Numbers are passed on as written, so their values are never worked out.
_DECODER = json.JSONDecoder(parse_int=len, parse_float=len)
_OPENING = re.compile(r"[ \t\ufeff]*\{[ \t]*")
_COLON = re.compile(r"[ \t]*:[ \t]*")
_COMMA = re.compile(r'[ \t]*(?:,[ \t]*(?=")|(?=\}))')
_CLOSING = re.compile(r"\}[ \t]*\Z")


def whole_lines(pieces: Iterable[str], longest: int | None = None) -> Iterator[list[str]]:
    """Yield the lines that each piece completes. LF, CRLF and CR end a line."""
    newlines = IncrementalNewlineDecoder(None, translate=True)
    begun: list[str] = []
    number, length = 1, 0
    for piece in pieces:
        *lines, rest = newlines.decode(piece).split("\n")
        length += len(lines[0] if lines else rest)
        if longest and length > longest:
            raise InputError(f"line {number} is over the limit of {longest:,} characters")
        if lines:
            lines[0] = "".join([*begun, lines[0]])
            begun, number, length = [], number + len(lines), len(rest)
            yield lines
        begun.append(rest)
    if length:
        yield ["".join(begun)]


def parse_record(line: str, field: str) -> tuple[str, dict[str, str]]:
    """Return the text in `field`, empty if that is null, and the JSON of each other field."""
    try:
        members = list(_members(line))
    except json.JSONDecodeError as error:
        raise InputError(
            f"not a JSON object: {error.msg.removesuffix(' at')} at column {error.colno}"
        ) from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    values = {name: value for name, value, _ in members}
    if field not in values:
        raise InputError(f"there is no field {field!r} among {list(values)!r:.200}")
    others = {name: written for name, _, written in members}
    text, written = values[field], others.pop(field)
    if text is not None and not isinstance(text, str):
        raise InputError(f"the field {field!r} must be a string, not {written:.40}")
    return text or "", others


def _members(line: str) -> Iterator[tuple[str, object, str]]:
    position = _pass(_OPENING, line, 0, "'{'")
    while line.startswith('"', position):
        name, position = _DECODER.raw_decode(line, position)
        start = _pass(_COLON, line, position, "':'")
        value, position = _DECODER.raw_decode(line, start)
        yield name, value, line[start:position]
        position = _pass(_COMMA, line, position, "another field or '}'")
    _pass(_CLOSING, line, position, "a name in double quotes, or '}' and the end of the line")


def _pass(pattern: re.Pattern[str], line: str, position: int, expected: str) -> int:
    match = pattern.match(line, position)
    if not match:
        raise json.JSONDecodeError(f"Expecting {expected}", line, position)
    return match.end()
