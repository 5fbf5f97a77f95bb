"""Lays out what a markup reader finds as a browser would, and notes the edits that this takes."""

from __future__ import annotations

import re

from punctum.filters.protocols import Boundary, Edit, Protect, Replace

# What parts the text so far from the next; the strongest request wins.
_NOTHING, _GAP, _SPACE, _WRAP, _LINE, _BLOCK = range(6)
_SEPARATORS = ("", " ", " ", " ", "\n", "\n\n")

_BLANKS = " \t\n\r\f"
_UNTIDY_BLANKS = re.compile(r"[\t\n\r\f][ \t\n\r\f]*| [ \t\n\r\f]+")
_HYPHENS = "-\u2010\xad"


class Page:
    """Takes the visible parts of `source`, in order. Whatever it is not told of is dropped.

    With `keeps_wraps`, a line break after a word's hyphen stays, for dehyphenation to find. With
    `keeps_lines`, every line break stays.
    """

    def __init__(self, source: str, keeps_wraps: bool, keeps_lines: bool = False) -> None:
        self.source = source
        self._keeps_wraps = keeps_wraps
        self._keeps_lines = keeps_lines
        self._edits: list[Edit] = []
        self._position = 0
        self._pending = _NOTHING
        self._tail = ""  # the last two characters shown
        self._code_depth = 0
        self._code_start: int | None = None

    def flow(self, start: int, end: int) -> None:
        """Show running text, in which any run of blanks and line breaks is one space."""
        text = self.source[start:end]
        words = text.strip(_BLANKS)
        if not words:
            self._blanks(text)
            return
        lead = len(text) - len(text.lstrip(_BLANKS))
        self._blanks(text[:lead])
        start = position = start + lead
        for blanks in _UNTIDY_BLANKS.finditer(words):
            self.verbatim(position, start + blanks.start())
            self._blanks(blanks[0])
            position = start + blanks.end()
        self.verbatim(position, start + len(words))
        self._blanks(text[lead + len(words) :])

    def verbatim(self, start: int, end: int) -> None:
        """Show text as it stands."""
        if start < end:
            self._advance(start, end, self.source[start:end])

    def substitute(self, start: int, end: int, text: str, *, flows: bool = True) -> None:
        """Show `text` for an entity or an escape."""
        if flows and text in _BLANKS:
            self._blanks(text)
        elif text:
            self._advance(start, end, text)
            self._edits.append(Replace(start, end, text))

    def gap(self) -> None:
        """Keep the next word, if one follows at once, from being glued on."""
        self._pending = max(self._pending, _GAP)

    def line_break(self) -> None:
        """Start a new line. Two in a row leave a blank line, which ends a block."""
        self._pending = _BLOCK if self._pending >= _LINE else _LINE

    def end_block(self) -> None:
        """End the sentence, and any code that was left open."""
        self._pending = _BLOCK
        self._code_depth = 0
        self.end_code()

    def begin_code(self) -> None:
        self._code_depth += 1

    def end_code(self) -> None:
        self._code_depth = max(self._code_depth - 1, 0)
        if not self._code_depth and self._code_start is not None:
            self._edits.append(Protect(self._code_start, self._position))
            self._code_start = None

    def finish(self) -> list[Edit]:
        self.end_block()
        self._edits.append(Replace(self._position, len(self.source)))
        return self._edits

    def _blanks(self, blanks: str) -> None:
        if blanks:
            self._pending = max(self._pending, _WRAP if "\n" in blanks or "\r" in blanks else _SPACE)

    def _advance(self, start: int, end: int, shown: str) -> None:
        separator = self._separator(shown[0]) if self._pending and self._tail else ""
        if separator == _SEPARATORS[_BLOCK]:
            self._edits.append(Boundary(self._position))
        if self.source[self._position : start] != separator:
            self._edits.append(Replace(self._position, start, separator))
        if self._code_depth and self._code_start is None:
            self._code_start = start
        self._position, self._pending = end, _NOTHING
        self._tail = (self._tail + separator + shown[-2:])[-2:]

    def _separator(self, following: str) -> str:
        if self._pending == _GAP and not following.isalnum():
            return ""
        is_hyphenated = self._keeps_wraps and self._ends_in_hyphen() and following.isalnum()
        if self._pending == _WRAP and (self._keeps_lines or is_hyphenated):
            return "\n"
        return _SEPARATORS[self._pending]

    def _ends_in_hyphen(self) -> bool:
        return self._tail[-1] in _HYPHENS and self._tail[0] not in _HYPHENS + _BLANKS
