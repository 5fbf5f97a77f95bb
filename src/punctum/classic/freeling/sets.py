"""Sets of characters: Boost's named classes, and what `CI` does to a set."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache

import regex

from punctum.classic.freeling.characters import SEPARATOR_SET, capitals, lowercase
from punctum.classic.freeling.tree import Characters, PatternError

Range = tuple[int, int]

WORD_SET = r"\p{L}\p{Mn}\p{Nd}_"
ANY = Characters(r"\x00-\U0010ffff", may_be_letter=True)
VERTICAL = Characters(SEPARATOR_SET + r"\v", may_be_letter=True)

_SPACE_SET = r"\p{Z}\t-\r\x1c-\x1f\x85"
_CLASSES = {
    "alpha": r"\p{L}",
    "alnum": r"\p{L}\p{Nd}",
    "upper": r"\p{Lu}",
    "lower": r"\p{Ll}",
    "digit": r"\p{Nd}",
    "xdigit": r"\p{Nd}A-Fa-f\uff21-\uff26\uff41-\uff46",
    "punct": r"\p{P}",
    "word": WORD_SET,
    "space": _SPACE_SET,
    "blank": r"\p{Zs}\t",
    "cntrl": r"\p{Cc}\p{Cf}\p{Zl}\p{Zp}",
    "graph": r"[^\p{Cc}\p{Cf}\p{Cs}\p{Cn}\p{Z}]",
    "print": r"\P{C}",
    "unicode": r"\u0100-\U0010ffff",
    "ascii": r"\x00-\x7f",
    "any": ANY.members,
    "assigned": r"\P{Cn}",
    "v": VERTICAL.members,
    "h": f"[[{_SPACE_SET}]--[{VERTICAL.members}]]",
}
_INITIALS = {"d": "digit", "l": "lower", "s": "space", "u": "upper", "w": "word"}
_WITHOUT_LETTERS = {"digit", "punct", "space", "blank", "cntrl", "h"}
# Unicode's general categories by their short names. A whole family is written `L*`.
_CATEGORY = regex.compile(r"c[*cfnos]|l[*lmotu]|m[*cen]|n[*dlo]|p[*cdefios]|s[*ckmo]|z[*lps]")
_LETTER = regex.compile(r"\p{L}")
_WIDEST_RANGE_SEARCHED = 128


def named_class(name: str, ignores_case: bool, is_negated: bool = False) -> Characters:
    """Return the class of `[[:name:]]` or `\\p{name}`."""
    key = _INITIALS.get(name.lower(), name.lower())
    if ignores_case and key in ("upper", "lower", "lu", "ll"):
        key = "alpha"
    if key in _CLASSES:
        members, has_letters = _CLASSES[key], key not in _WITHOUT_LETTERS
    elif _CATEGORY.fullmatch(key):
        members, has_letters = rf"\p{{{key.rstrip('*').title()}}}", key[0] == "l"
    else:
        hint = f"; the whole category is {key.upper()}*" if _CATEGORY.fullmatch(f"{key}*") else ""
        raise PatternError(f"unknown character class {name[:20]!r}{hint}")
    return Characters(members, has_letters or is_negated, is_negated)


@lru_cache(maxsize=1024)
def character_range(first: str, last: str, ignores_case: bool) -> Characters:
    """Return the set of the characters from `first` to `last`."""
    ends = lowercase(first + last) if ignores_case else first + last
    low, high = map(ord, ends)
    if low > high:
        raise PatternError(f"the range from {ends[0]!r} to {ends[1]!r} runs backwards")
    ranges = list(_in_any_case(low, high)) if ignores_case else [(low, high)]
    members = "".join(_escape(low) + f"-{_escape(high)}" * (high > low) for low, high in ranges)
    return Characters(members, any(_may_hold_letter(low, high) for low, high in ranges))


def union(sets: Iterable[Characters], is_negated: bool = False) -> Characters:
    """Return the set of the characters that are in any of `sets`, or else in none."""
    sets = list(sets)
    members = "".join(f"[^{part.members}]" if part.is_negated else part.members for part in sets)
    if is_negated and len(sets) == 1:
        members *= 2  # Older versions of `regex` take `[^a]|[^b]` for `[^ab]`, but not `[^aa]|[^bb]`.
    return Characters(members, is_negated or any(part.may_be_letter for part in sets), is_negated)


def _in_any_case(first: int, last: int) -> Iterator[Range]:
    """Yield the ranges of the code points whose lower case lies from `first` to `last`."""
    start = first
    for capital, small in capitals().items():
        is_inside, belongs = first <= capital <= last, first <= small <= last
        if belongs and not is_inside:
            yield capital, capital
        elif is_inside and not belongs:
            if start < capital:
                yield start, capital - 1
            start = capital + 1
    yield start, last


def _may_hold_letter(first: int, last: int) -> bool:
    if last - first > _WIDEST_RANGE_SEARCHED:
        return True
    return bool(_LETTER.search("".join(map(chr, range(first, last + 1)))))


def _escape(code: int) -> str:
    character = chr(code)
    return character if character.isalnum() else f"\\U{code:08x}"
