"""What can be told about a pattern without running it."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import regex

from punctum.classic.freeling.characters import WHITE_SPACE
from punctum.classic.freeling.tree import (
    FLAGS,
    Anchor,
    Atomic,
    Characters,
    Choice,
    Condition,
    Group,
    Look,
    Node,
    Reference,
    Repeat,
    Series,
    walk,
    write,
)


def widths(node: Node) -> tuple[float, float]:
    """Return the least and the most characters that a match can have."""
    match node:
        case Characters():
            return 1, 1
        case Series(items):
            parts = [widths(item) for item in items]
            return sum(least for least, _ in parts), sum(most for _, most in parts)
        case Choice(items):
            parts = [widths(item) for item in items]
            return min(least for least, _ in parts), max(most for _, most in parts)
        case Repeat(body):
            least, most = widths(body)
            return least * node.least, _repeated(most, node)
        case Group(body) | Atomic(body):
            return widths(body)
        case Reference():
            return 0, math.inf
        case _:
            return 0, 0


def size(node: Node) -> int:
    """Count the elements of a pattern, with its counted repeats written out."""
    match node:
        case Characters(members=source) | Anchor(source=source):
            return 1 + len(source) // 16
        case Series(items) | Choice(items):
            return 1 + sum(map(size, items))
        case Repeat(body, least):
            return 1 + size(body) * (least + 1)
        case Group(body) | Atomic(body) | Look(body):
            return 1 + size(body)
        case _:
            return 1


def has_references(node: Node) -> bool:
    return any(isinstance(part, Reference | Condition) for part in walk(node))


def reach(node: Node) -> float:
    """Return how many characters of white space an attempt to match can pass, at most."""
    passed = _white_space_passed(node)
    # A reference can repeat white space only if something else can match it.
    return math.inf if passed and any(isinstance(part, Reference) for part in walk(node)) else passed


def _white_space_passed(node: Node) -> float:
    match node:
        case Characters():
            return _holds_any(node, WHITE_SPACE)
        case Anchor(looks_far=True):
            return math.inf
        case Series(items):
            return sum(map(_white_space_passed, items))
        case Choice(items):
            return max(map(_white_space_passed, items))
        case Repeat(body):
            return _repeated(_white_space_passed(body), node)
        case Group(body) | Atomic(body) | Look(body):
            return _white_space_passed(body)
        case _:
            return 0


class Setting(NamedTuple):
    """Text at the cursor: a run of `marks`, or else of letters, then one of `followers` or the text's end."""

    marks: str | None
    followers: str


def may_match(node: Node, setting: Setting) -> bool:
    """Tell whether a match is possible in `setting`. If in doubt, it is."""
    return any(_paths(node, setting))


class _Paths(NamedTuple):
    """How a pattern that starts within the run may go: by the run alone, or on through the follower."""

    stays: bool
    leaves: bool


def _paths(node: Node, setting: Setting) -> _Paths:
    match node:
        case Characters():
            stays = _holds_any(node, setting.marks) if setting.marks else node.may_be_letter
            return _Paths(stays, _holds_any(node, setting.followers))
        case Series(items):
            stays, leaves = True, False
            for item in items:
                paths = _paths(item, setting)
                stays, leaves = paths.stays, leaves or paths.leaves
                if not stays:
                    break
            return _Paths(stays, leaves)
        case Choice(items):
            return _Paths(*map(any, zip(*(_paths(item, setting) for item in items), strict=True)))
        case Repeat(body, least):
            paths = _paths(body, setting)
            return _Paths(paths.stays or not least, paths.leaves)
        case Group(body) | Atomic(body):
            return _paths(body, setting)
        case Reference():
            return _Paths(stays=True, leaves=True)
        case _:
            return _Paths(stays=True, leaves=False)


def _repeated(amount: float, repeat: Repeat) -> float:
    times = math.inf if repeat.most is None else float(repeat.most)
    return amount * times if amount and times else 0


def _holds_any(characters: Characters, candidates: str) -> bool:
    if len(characters.members) == 1 and not characters.is_negated:
        return characters.members in candidates
    return bool(_compiled(characters).search(candidates))


@lru_cache(maxsize=1024)
def _compiled(characters: Characters) -> regex.Pattern[str]:
    return regex.compile(write(characters, None), FLAGS, cache_pattern=False)
