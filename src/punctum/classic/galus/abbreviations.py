"""The paper's table of abbreviations, and its function `isabb`."""

from __future__ import annotations

from collections.abc import Reversible
from importlib.resources import files

from punctum.classic.galus.lexer import Lexeme
from punctum.classic.scanning import composed


def read_table() -> dict[str, int]:
    """Return each abbreviation with the length that the paper gives for it."""
    lines = (files("punctum.classic.galus") / "abbreviations.txt").read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {entry: int(length) for entry, length in rows}


_TABLE = read_table()
MAX_LENGTH = max(_TABLE.values())


def final_abbreviation(run: Reversible[Lexeme]) -> str | None:
    """Return an entry of the table with which `run` ends, if there is one.

    The suffix grows by whole lexemes, so no letter ever stands just before a match.
    """
    suffix, next_type = "", None
    for lexeme in reversed(run):
        gap = " " if lexeme.is_word_or_number and lexeme.type == next_type else ""
        suffix, next_type = composed(lexeme.text) + gap + suffix, lexeme.type
        if len(suffix) > MAX_LENGTH:
            break
        if suffix in _TABLE:
            return suffix
    return None
