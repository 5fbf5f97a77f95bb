"""Decodes character references by the rules of HTML."""

from __future__ import annotations

import re
from html import unescape
from html.entities import html5

_REFERENCE = re.compile(r"&(?:#([0-9]+);?|#[xX]([0-9a-fA-F]+);?|([A-Za-z][A-Za-z0-9]{0,31};?))")
_MOST_DIGITS = 8
_LONGEST_WITHOUT_SEMICOLON = 6


def decode_reference(text: str, start: int, limit: int) -> tuple[str, int] | None:
    """Return the characters that the "&" at `start` stands for and where it ends, if it is a reference."""
    match = _REFERENCE.match(text, start, limit)
    if not match:
        return None
    decimal, hexadecimal, name = match.groups()
    if not name:
        # Any longer number is out of range as well, and `int` refuses thousands of digits.
        digits = (decimal or hexadecimal).lstrip("0")[:_MOST_DIGITS] or "0"
        return unescape(f"&#{'' if decimal else 'x'}{digits};"), match.end()
    for length in (len(name), *range(min(len(name) - 1, _LONGEST_WITHOUT_SEMICOLON), 1, -1)):
        if name[:length] in html5:
            return html5[name[:length]], start + 1 + length
    return None
