"""FreeLing's ideas of white space, line separators and lower case, none of which is Python's."""

from __future__ import annotations

from functools import cache

WHITE_SPACE = (
    " \t\n\v\f\r\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000"
)
# Boost looks at the low 16 bits only, so every plane has its three.
SEPARATORS = "\n\f\r" + "".join(
    chr(plane << 16 | low) for plane in range(17) for low in (0x85, 0x2028, 0x2029)
)

# The same as the insides of a set in a `regex` pattern.
WHITE_SET = r"\x20\t-\r\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000"
SEPARATOR_SET = SEPARATORS

_LAST_PLANE_WITH_CASE = 1


def lowercase(text: str) -> str:
    """Lower each character alone, so that the length stays."""
    return text.replace("İ", "i").replace("Σ", "σ").lower()


@cache
def capitals() -> dict[int, int]:
    """Map each code point that `lowercase` changes to what it becomes."""
    changes = {}
    for first in range(0, (_LAST_PLANE_WITH_CASE + 1) << 16, 256):
        block = "".join(map(chr, range(first, first + 256)))
        if (lowered := lowercase(block)) != block:
            changes.update(
                {ord(old): ord(new) for old, new in zip(block, lowered, strict=True) if old != new}
            )
    return changes
