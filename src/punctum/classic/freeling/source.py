"""The syntax that both rule files share: encoding, lines, comments, tags and fields."""

from __future__ import annotations

import codecs
import logging
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import regex

from punctum.classic.freeling.characters import WHITE_SET, WHITE_SPACE
from punctum.classic.freeling.limits import MOST_BYTES

_FIELD = regex.compile(f"[^{WHITE_SET}]+")
# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
    b"": "UTF-8",
}
_LONGEST_QUOTE = 40


class RuleError(ValueError):
    """A fault in a rule file, found on loading it or on using one of its rules."""


class Line(NamedTuple):
    """A line of a rule file."""

    file: str
    number: int
    text: str

    @property
    def fields(self) -> list[str]:
        fields: list[str] = _FIELD.findall(self.text)
        return fields

    def error(self, cause: str) -> RuleError:
        return RuleError(f"{self.file}, line {self.number}: {cause}")


@dataclass(frozen=True)
class Source:
    """The text of a rule file. Its name is for messages, and plays no part in comparisons."""

    name: str = field(compare=False)
    text: str

    def entries(self, sections: tuple[str, ...]) -> Iterator[tuple[str, Line]]:
        """Yield each line that stands in one of `sections`, with that section's name."""
        section = None
        strays = []
        for number, text in enumerate(self.text.split("\n"), 1):
            trimmed = text.strip(WHITE_SPACE)
            if not trimmed or text.startswith("##"):
                continue
            line = Line(self.name, number, text)
            if _is_tag(text) or (_is_tag(trimmed) and _tag_name(trimmed) in sections):
                section = _section_after(line, trimmed, section, sections)
            elif section:
                yield section, line
            else:
                strays.append(line)
        _warn(strays, "text outside the sections is ignored")


def whole_lines(lines: Sequence[Line]) -> frozenset[str]:
    """Return the entries of a section in which the whole line counts, white space included."""
    padded = [line for line in lines if line.text != line.text.strip(WHITE_SPACE)]
    _warn(padded, "the white space round this entry is part of it, as in FreeLing, so it will hardly match")
    return frozenset(line.text for line in lines)


def read_source(path: str | os.PathLike[str]) -> Source:
    """Read a rule file, whatever its line ends, in UTF-8 or as its byte order mark says."""
    name = os.fsdecode(path)
    with open(name, "rb") as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise RuleError(f"{name}: a rule file may have at most {MOST_BYTES:,} bytes")
    text = _decode(data, name).lstrip("\ufeff")
    if "\n" not in text:
        return Source(name, text.replace("\r", "\n"))
    return Source(name, "\n".join(line.rstrip("\r") for line in text.split("\n")))


def quote(text: str) -> str:
    """Show the start of `text` in a message."""
    return repr(text[:_LONGEST_QUOTE]) + ("..." if len(text) > _LONGEST_QUOTE else "")


def _warn(lines: Sequence[Line], cause: str) -> None:
    if lines:
        others = f" (and {len(lines) - 1} more like it)" if len(lines) > 1 else ""
        logging.getLogger("punctum").warning("%s%s", lines[0].error(cause), others)


def _decode(data: bytes, name: str) -> str:
    encoding = next(encoding for mark, encoding in _MARKS.items() if data.startswith(mark))
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding)
        cause = f"byte 0x{data[error.start]:02x} is not valid {encoding}"
    else:
        before, found, _ = text.partition("\0")
        if not found:
            return text
        cause = "a NUL character, as in a binary file or in UTF-16 without a byte order mark"
    raise Line(name, before.count("\n") + 1, "").error(f"{cause}; save the file as UTF-8")


def _is_tag(text: str) -> bool:
    return len(text) >= 3 and text[0] == "<" and text[-1] == ">"


def _tag_name(tag: str) -> str:
    return tag[1:-1].removeprefix("/")


def _section_after(line: Line, tag: str, section: str | None, sections: tuple[str, ...]) -> str | None:
    name = _tag_name(tag)
    if name not in sections:
        known = ", ".join(f"<{known}>" for known in sections)
        raise line.error(f"unknown tag {quote(tag)}; the sections of this kind of file are {known}")
    if tag[1] != "/":
        if section:
            raise line.error(f"{tag} opens inside <{section}>; close that first with </{section}>")
        return name
    if name != section:
        raise line.error(
            f"{tag} does not match " + (f"the open <{section}>" if section else "an opening tag")
        )
    return None
