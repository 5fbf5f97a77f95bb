"""Reads JSON Lines: one field holds the text, and the others are kept exactly as they are written."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from punctum.readers.errors import InputError
from punctum.readers.records.record import Batches, Record, missing

# Numbers are passed on as written, so their values are never worked out.
_DECODER = json.JSONDecoder(parse_int=len, parse_float=len)
_OPENING = re.compile(r"[ \t\ufeff]*\{[ \t]*")
_COLON = re.compile(r"[ \t]*:[ \t]*")
_COMMA = re.compile(r'[ \t]*(?:,[ \t]*(?=")|(?=\}))')
_CLOSING = re.compile(r"\}[ \t]*\Z")


def read_json_lines(batches: Iterable[list[str]], field: str) -> Batches:
    number = 1
    for lines in batches:
        yield _Lines(lines, number, field)
        number += len(lines)


@dataclass(frozen=True)
class _Lines:
    """Parsed late, by the process that segments them."""

    lines: list[str]
    first: int
    field: str

    def __iter__(self) -> Iterator[Record]:
        for number, line in enumerate(self.lines, self.first):
            if not line.isspace():
                try:
                    yield Record(number, *parse_record(line.rstrip("\r\n"), self.field))
                except InputError as error:
                    yield Record(number, problem=str(error))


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
        raise missing("field", field, values)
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
