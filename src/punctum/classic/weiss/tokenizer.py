"""The book's `getNextToken` (figure 2.2)."""

from __future__ import annotations

import re

from punctum.classic.kinds import kind_of
from punctum.method import TokenSpan

DELIMITERS = "',.;:!?()<>+\""
# Beyond either end of the text stands a delimiter.
_NEXT_DELIMITER = re.compile(rf"[{DELIMITERS}\s]|\Z")
_QUOTING_APOSTROPHE = re.compile(rf"(?P<opens>(?<![^{DELIMITERS}\s])')|'(?![^{DELIMITERS}\s])")


def is_delimiter(text: str, position: int) -> bool:
    return not 0 <= position < len(text) or text[position] in DELIMITERS or text[position].isspace()


class Tokenizer:
    """The figure's variables, and its procedure."""

    def __init__(self, stream: str, internal_quote_flag: bool) -> None:
        self.stream = stream
        self.current_position = 0
        self.internal_quote_flag = internal_quote_flag

    def get_next_token(self) -> tuple[int, int] | None:
        """Return the start and end of the next token, or `None` at the end of the stream."""
        while self.current_position < len(self.stream):  # L1
            start = self.current_position
            cursor = self._next_delimiter(start)
            ch = self.stream[cursor : cursor + 1]
            self.current_position = cursor + 1
            if ch.isspace():
                if cursor > start:
                    return start, cursor
            elif ch == "'":
                if not is_delimiter(self.stream, cursor - 1):
                    closes_quote, self.internal_quote_flag = self.internal_quote_flag, False
                    return start, cursor if closes_quote else cursor + 1
                self.internal_quote_flag = True
            elif cursor == start:
                return start, cursor + 1
            else:
                self.current_position = cursor
                return start, cursor
        return None

    def _next_delimiter(self, cursor: int) -> int:
        """L2, to which an apostrophe inside a word comes back."""
        stream = self.stream
        while True:
            found = _NEXT_DELIMITER.search(stream, cursor)
            assert found is not None
            cursor = found.start()
            if found[0] != "'" or is_delimiter(stream, cursor - 1) or is_delimiter(stream, cursor + 1):
                return cursor
            cursor += 1


def tokenize(text: str, internal_quote_flag: bool) -> list[TokenSpan]:
    """Return the tokens of `text`, given the flag that the text before it left."""
    tokenizer = Tokenizer(text, internal_quote_flag)
    return [(start, end, kind_of(text[start:end])) for start, end in iter(tokenizer.get_next_token, None)]


def flag_after(text: str, internal_quote_flag: bool) -> bool:
    """Return the flag that tokenizing `text` would leave, without making its tokens."""
    if "'" in text:
        for apostrophe in _QUOTING_APOSTROPHE.finditer(text):
            internal_quote_flag = apostrophe["opens"] is not None
    return internal_quote_flag
