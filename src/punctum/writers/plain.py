"""Plain text output: one sentence a line."""

from __future__ import annotations

import re
from collections.abc import Iterable

from punctum.document import Token

RUBBISH_MARK = "[rubbish] "

# Control characters, and those that turn the writing direction round.
_UNSAFE = re.compile(r"[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_SURROGATE = re.compile(rb"\xed[\xa0-\xbf].")


def one_line(text: str) -> str:
    """Return `text` with one space for each run of white space that holds a line break."""
    lines = text.splitlines()
    return lines[0] if len(lines) == 1 else " ".join(filter(None, map(str.strip, lines)))


def token_line(tokens: Iterable[Token]) -> str:
    """Return the tokens separated by spaces, with U+00A0 for the white space inside one."""
    return " ".join(["\xa0".join(token.text.split()) for token in tokens])


def visible(text: str) -> str:
    """Return `text` on one line, with nothing in it that a terminal would obey."""
    return _UNSAFE.sub(lambda match: "↵" if match[0] == "\n" else ascii(match[0])[1:-1], text)


def excerpt(text: str, offset: int, width: int = 30) -> tuple[str, str]:
    """Return the visible text on each side of `offset`."""
    before, after = text[max(offset - width, 0) : offset], text[offset : offset + width]
    before, after = (visible(re.sub(r"\r\n?", "\n", side)) for side in (before, after))
    return "…" * (offset > width) + before, after + "…" * (offset + width < len(text))


def to_utf8(text: str) -> bytes:
    """Encode `text`. UTF-8 has no room for a lone surrogate, so that is escaped as JSON escapes it."""
    return text.encode("utf-8", "backslashreplace")


def escape_surrogates(data: bytes) -> bytes:
    """Do as `to_utf8` for bytes in which surrogates were encoded like any other character."""
    if b"\xed" not in data:
        return data
    return _SURROGATE.sub(lambda match: to_utf8(match[0].decode("utf-8", "surrogatepass")), data)
