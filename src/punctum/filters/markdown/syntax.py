"""Syntax that both blocks and inline text have: links' parts, code spans and HTML tags."""

from __future__ import annotations

import re
from bisect import bisect_left

_DEEPEST_PARENTHESES = 8

_ATTRIBUTE = r"""\s+[A-Za-z_:][\w.:-]*(?:\s*=\s*(?:[^\s"'=<>`]+|'[^']*'|"[^"]*"))?"""
TAG = rf"<(?P<name>[A-Za-z][A-Za-z0-9-]*)(?:{_ATTRIBUTE})*\s*/?>|</[A-Za-z][A-Za-z0-9-]*\s*>"
LABEL = r"\[(?P<label>(?:[^\[\]\\]|\\[\s\S]){0,999})\]"
TITLE = r"""(?:"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'|\((?:[^()\\]|\\[\s\S])*\))"""


def _destination() -> str:
    plain = unit = r"[^\s()\\]|\\\S|\\(?!\S)"
    for _ in range(_DEEPEST_PARENTHESES):
        unit = rf"{plain}|\((?:{unit})*\)"
    return rf"(?:<(?:[^<>\r\n\\]|\\.)*>|(?!<)(?:{unit})+)"


DESTINATION = _destination()
_BACKTICKS = re.compile("`+")


def normal_label(label: str) -> str:
    return " ".join(label.split()).casefold()


class CodeSpans:
    """Finds the backticks that close a code span, without searching the text again for each opener."""

    def __init__(self, text: str, start: int, end: int) -> None:
        self._starts_by_length: dict[int, list[int]] = {}
        for run in _BACKTICKS.finditer(text, start, end):
            self._starts_by_length.setdefault(len(run[0]), []).append(run.start())

    def closer(self, start: int, end: int) -> int | None:
        """Return where the run begins that closes the one at `start:end`."""
        starts = self._starts_by_length.get(end - start, [])
        index = bisect_left(starts, end)
        return starts[index] if index < len(starts) else None
