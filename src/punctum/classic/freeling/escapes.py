"""The smallest parts of a pattern in Boost's dialect: escapes, anchors and bracketed sets."""

from __future__ import annotations

import sys
import unicodedata
from contextlib import suppress
from functools import cache

import regex

from punctum.classic.freeling.characters import SEPARATOR_SET
from punctum.classic.freeling.sets import WORD_SET, character_range, named_class, union
from punctum.classic.freeling.tree import Anchor, Characters, PatternError

# A pattern sees nothing before the cursor, which is where `\G` matches.
_AFTER_WORD = rf"(?!\G)(?<=[{WORD_SET}])"
_WORD_NEXT = f"(?=[{WORD_SET}])"
_WORD_START = f"(?!{_AFTER_WORD}){_WORD_NEXT}"
_WORD_END = f"{_AFTER_WORD}(?![{WORD_SET}])"
_NOT_IN_CRLF = r"(?!(?<=\r)\n)"
_LINE_END = rf"(?:\Z|(?=[{SEPARATOR_SET}]){_NOT_IN_CRLF})"
_LAST_LINES = rf"(?=[{SEPARATOR_SET}]*+\Z)"
_NEVER = "(?!)"

LINE_START = Anchor(rf"(?:\G|(?<=[{SEPARATOR_SET}]){_NOT_IN_CRLF})", "")
LINE_END = Anchor(_LINE_END, _LINE_END)
TEXT_START = Anchor(r"\G", "")
TEXT_END = Anchor(r"\Z", _NEVER)
ANCHORS = {
    **dict.fromkeys("`AG", TEXT_START),
    **dict.fromkeys("'z", TEXT_END),
    "Z": Anchor(_LAST_LINES, _LAST_LINES, looks_far=True),
    "<": Anchor(_WORD_START, _WORD_NEXT),
    ">": Anchor(_WORD_END, _NEVER),
    "b": Anchor(f"(?:{_WORD_START}|{_WORD_END})", _WORD_NEXT),
    "B": Anchor(rf"(?!\G|\Z|{_WORD_START}|{_WORD_END})", _NEVER),
}
_CONTROLS = {"a": "\a", "b": "\b", "e": "\x1b", "f": "\f", "n": "\n", "r": "\r", "t": "\t"}


class Reader:
    """A pattern, and how far it has been read."""

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.position = 0

    def at(self, *starts: str) -> bool:
        return self.pattern.startswith(starts, self.position)

    def at_end(self) -> bool:
        return self.position == len(self.pattern)

    def skip(self, start: str) -> bool:
        """Pass over `start` if it comes next."""
        found = self.at(start)
        self.position += len(start) * found
        return found

    def take(self, syntax: str) -> regex.Match[str] | None:
        """Pass over a match of `syntax` if one comes next."""
        found = _compiled(syntax).match(self.pattern, self.position)
        if found:
            self.position = found.end()
        return found

    def character(self, problem_at_end: str) -> str:
        if self.at_end():
            raise PatternError(problem_at_end)
        self.position += 1
        return self.pattern[self.position - 1]


@cache
def _compiled(syntax: str) -> regex.Pattern[str]:
    return regex.compile(syntax, regex.DOTALL)


def read_escape(reader: Reader, ignores_case: bool) -> Characters | str:
    """Read what follows a backslash: a class, or one character."""
    letter = reader.character("the pattern ends in a backslash")
    if letter in "dlsuwhvDLSUWHV":
        return named_class(letter, ignores_case, is_negated=letter.isupper())
    if letter in "pP":
        if not (name := reader.take(r"(?|\{([^}]*)\}|([^{]))")):
            raise PatternError(rf"\{letter} needs a class, as in \{letter}{{Lu}}")
        return named_class(name[1], ignores_case, is_negated=letter == "P")
    if letter == "x":
        digits = reader.take(r"(?|\{([0-9a-fA-F]{1,8})\}|([0-9a-fA-F]{1,2}))")
        if not digits or int(digits[1], 16) > sys.maxunicode:
            raise PatternError(r"\x needs a code point, as in \x20 or \x{20ac}")
        return chr(int(digits[1], 16))
    if letter == "0":
        digits = reader.take("[0-7]{1,3}")
        return chr(int(digits[0], 8)) if digits else "\0"
    if letter == "c":
        return chr(ord(reader.character(r"\c needs a letter")) % 32)
    if letter == "N":
        return _named_character(reader)
    return _CONTROLS.get(letter, letter)


def _named_character(reader: Reader) -> str:
    name = reader.take(r"\{([\w-]+)\}")
    with suppress(KeyError):
        if name and len(character := unicodedata.lookup(name[1].replace("_", " "))) == 1:
            return character
    raise PatternError(r"\N needs a character's name, as in \N{COMMA}")


def read_set(reader: Reader, ignores_case: bool) -> Characters:
    """Read what follows an opening square bracket."""
    is_negated = reader.skip("^")
    parts: list[Characters] = []
    while not (parts and reader.skip("]")):
        first = last = _read_member(reader, ignores_case)
        if _at_range(reader):
            reader.skip("-")
            last = _read_member(reader, ignores_case)
            if isinstance(first, Characters) or isinstance(last, Characters) or _at_range(reader):
                raise PatternError(r"a range in a set needs one character at each end; write \- for a hyphen")
        if isinstance(first, Characters):
            parts.append(first)
        else:
            parts.append(character_range(first, last, ignores_case))
    return union(parts, is_negated)


def _at_range(reader: Reader) -> bool:
    return reader.at("-") and not reader.at("-]")


def _read_member(reader: Reader, ignores_case: bool) -> Characters | str:
    if name := reader.take(r"\[:(\^?)([^:\]]{0,40}):\]"):
        return named_class(name[2], ignores_case, is_negated=bool(name[1]))
    if reader.take(r"\[([.=])[^\]]{1,40}\1\]"):
        raise PatternError("collating elements and equivalence classes are not supported")
    character = reader.character("a [ is never closed")
    return read_escape(reader, ignores_case) if character == "\\" else character
