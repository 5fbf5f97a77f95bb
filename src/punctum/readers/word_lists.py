"""Reads lists of words as people write them."""

from __future__ import annotations

import json
import re

from punctum.readers.errors import InputError

_COMMENT = re.compile(r"^\s*#.*|\s#.*")
# A space alone does not separate: an entry may be "et al." or "z. B.".
_SEPARATOR = re.compile(r"[,;\t，、；]")
_QUOTES = ('""', "''", "“”")


def parse_lines(text: str) -> list[str]:
    """Return the entries of a file that has one on each line, and comments after `#`."""
    return [entry for line in text.splitlines() if (entry := line.strip()) and not entry.startswith("#")]


def parse_abbreviations(text: str) -> list[str]:
    """Return the entries of a JSON list, or those between line breaks, commas, semicolons and tabs."""
    if text.lstrip().startswith(("[", "{")):
        entries = _json_list(text)
    else:
        lines = (_COMMENT.sub("", line) for line in text.splitlines())
        cells = (_unquoted(cell.strip()) for line in lines for cell in _SEPARATOR.split(line))
        entries = [entry for cell in cells if cell for entry in _apart(cell)]
    for entry in entries:
        if not any(map(str.isalnum, entry)):
            raise InputError(f"{entry!r} has no letter or digit, so it is no abbreviation")
    return entries


def _json_list(text: str) -> list[str]:
    advice = 'write a list such as ["approx.", "dept."], or one abbreviation a line'
    try:
        entries = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"not valid JSON: {error}", advice) from None
    if not isinstance(entries, list) or not all(isinstance(entry, str) for entry in entries):
        raise InputError("this JSON is not a list of strings", advice)
    return entries


def _unquoted(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] + cell[-1] in _QUOTES else cell


def _apart(cell: str) -> list[str]:
    """ "approx. dept." is two entries; "z. B.", whose parts are no abbreviations by themselves, is one."""
    words = cell.split()
    return words if all(word.endswith(".") and len(word) > 2 for word in words) else [cell]
