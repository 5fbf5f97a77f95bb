"""The two kinds of filter, and the edits that a text filter can ask for."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, Protocol

from punctum.document import Token


class Replace(NamedTuple):
    """Put `text` in the place of `start:end`; by default, delete that range.

    Text of the same length keeps its offsets character by character. Any other stands as a whole for the
    whole range, so no sentence or token ends inside it.
    """

    start: int
    end: int
    text: str = ""


class Boundary(NamedTuple):
    """End a sentence at `offset`, whatever the method says, and in a protected range too."""

    offset: int


class Protect(NamedTuple):
    """Let no sentence end at any character of `start:end`."""

    start: int
    end: int


Edit = Replace | Boundary | Protect


class TextFilter(Protocol):
    """Changes the text before the method sees it. punctum keeps track of the offsets."""

    def filter_text(self, text: str, /) -> Iterable[Replace | Boundary | Protect]:
        """Return edits, with offsets into `text`. Replacements come in order and do not overlap."""


class TokenFilter(Protocol):
    """Splits, joins, drops or rewrites the tokens of one sentence."""

    def filter_tokens(self, sentence: str, tokens: list[Token], /) -> Iterable[Token]:
        """Return the new tokens, in order. Offsets count from the start of `sentence`, in and out."""
