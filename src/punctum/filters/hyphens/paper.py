"""Grefenstette and Tapanainen's rule for words broken at the margin."""

from __future__ import annotations

import re
from collections.abc import Iterator

from punctum.filters.protocols import Replace

_BREAK = re.compile(r"([^\W\d_])[\u0300-\u036f]*(-[ \t]*(?:\r\n?|\n)[ \t]*)")


def paper_deletions(text: str) -> Iterator[Replace]:
    """Of a lower-case letter, a hyphen, blanks, a newline and blanks, keep only the letter."""
    for match in _BREAK.finditer(text):
        if match[1].islower():
            yield Replace(*match.span(2))
