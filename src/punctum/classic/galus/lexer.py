"""The lexical analyser, and the sets of section 2."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import regex

from punctum.classic.kinds import kind_of
from punctum.classic.scanning import SPACE
from punctum.method import TokenSpan

# A lexeme's type is one of these, or else its one character.
WORD, NUMBER, DOTS, FULL_STOP = "word", "number", "…", "."
FINAL_MARKS = frozenset({FULL_STOP, "?", "!", DOTS})
# What may not begin a sentence.
Z = FINAL_MARKS | frozenset(";,:)]}>”»’-\u2010\u2011")

_LEXEME = regex.compile(rf"(?P<word>\p{{L}}[\p{{L}}\p{{M}}]*)|(?P<number>\d+)|\.\.\.|[^{SPACE}]")
_LAST_SURE_END = regex.compile(r"[^\p{L}\p{M}\d.]|\.(?=[^.])", regex.REVERSE)


class Lexeme(NamedTuple):
    type: str
    text: str
    start: int
    end: int

    @property
    def is_word_or_number(self) -> bool:
        return self.type in (WORD, NUMBER)

    @property
    def is_capitalized(self) -> bool:
        return self.type == WORD and self.text[0].isupper()


class Lexer:
    """Reads the lexemes of one text, a block at a time."""

    def __init__(self) -> None:
        self._last_end: int | None = None

    def lexemes(self, block: str, offset: int) -> Iterator[Lexeme]:
        for found in _LEXEME.finditer(block):
            text, start = found[0], offset + found.start()
            type_ = found.lastgroup or self._type_of_sign(text, start)
            self._last_end = start + len(text)
            yield Lexeme(type_, text, start, self._last_end)

    def _type_of_sign(self, sign: str, start: int) -> str:
        if sign == '"':
            return "”" if start == self._last_end else "„"
        return DOTS if sign == "..." else sign


def whole_length(piece: str) -> int:
    """Return the last place in `piece` where a lexeme ends whatever follows, or 0."""
    return found.end() if (found := _LAST_SURE_END.search(piece)) else 0


def tokenize(text: str) -> list[TokenSpan]:
    """Return the lexemes of `text` as tokens."""
    return [(found.start(), found.end(), kind_of(found[0])) for found in _LEXEME.finditer(text)]
