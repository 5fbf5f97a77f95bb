"""A parsed pattern, and how to write it for the `regex` package."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

import regex

FLAGS = regex.V1 | regex.DOTALL


class PatternError(ValueError):
    """A fault in a pattern. Whoever knows the file and the line adds them."""


@dataclass(frozen=True)
class Characters:
    """One character out of a set. `members` is written as the inside of a `regex` set."""

    members: str
    may_be_letter: bool
    is_negated: bool = False


@dataclass(frozen=True)
class Anchor:
    """A test that reads no text. `at_cursor` is its simpler form where nothing has been matched yet."""

    source: str
    at_cursor: str
    looks_far: bool = False


@dataclass(frozen=True)
class Series:
    items: tuple[Node, ...]


@dataclass(frozen=True)
class Choice:
    items: tuple[Node, ...]


@dataclass(frozen=True)
class Repeat:
    """`manner` is "" for a greedy repeat, "?" for a lazy one and "+" for a possessive one."""

    body: Node
    least: int
    most: int | None
    manner: str


@dataclass(frozen=True)
class Group:
    body: Node
    number: int


@dataclass(frozen=True)
class Atomic:
    body: Node


@dataclass(frozen=True)
class Look:
    """A look ahead, or else a look at the `behind` characters just passed."""

    body: Node
    is_negated: bool
    behind: int | None = None


@dataclass(frozen=True)
class Reference:
    """The text of a group, again."""

    number: int
    ignores_case: bool


@dataclass(frozen=True)
class Condition:
    """A test of whether a group has taken part."""

    number: int
    is_negated: bool


Node: TypeAlias = (
    Characters | Anchor | Series | Choice | Repeat | Group | Atomic | Look | Reference | Condition
)


def walk(node: Node) -> Iterator[Node]:
    """Yield `node` and everything in it."""
    yield node
    if isinstance(node, Series | Choice):
        for item in node.items:
            yield from walk(item)
    elif isinstance(node, Repeat | Group | Atomic | Look):
        yield from walk(node.body)


def write(node: Node, prefix: str | None, at_cursor: bool = True) -> str:
    """Return `node` in the syntax of `regex`, to be matched in place, with `\\G` at the cursor.

    Groups are named `prefix` and their number. With no prefix they capture nothing.
    """
    match node:
        case Characters(members, _, is_negated):
            return f"[{'^' * is_negated}{members}]"
        case Anchor():
            return node.at_cursor if at_cursor else node.source
        case Series(items):
            return "".join(write(item, prefix, at_cursor and not index) for index, item in enumerate(items))
        case Choice(items):
            return f"(?:{'|'.join(write(item, prefix, at_cursor) for item in items)})"
        case Repeat(body, least, most, manner):
            return f"(?:{write(body, prefix, False)}){{{least},{'' if most is None else most}}}{manner}"
        case Group(body, number):
            inside = write(body, prefix, at_cursor)
            return f"(?P<{prefix}{number}>{inside})" if prefix else inside
        case Atomic(body):
            return f"(?>{write(body, prefix, at_cursor)})"
        case Look():
            return _write_look(node, prefix)
        case Reference(number, ignores_case):
            return f"(?{'i-f:' if ignores_case else ':'}(?P={prefix}{number}))"
        case Condition(number, is_negated):
            return f"(?({prefix}{number}){'(?!)' if is_negated else '|(?!)'})"


def _write_look(look: Look, prefix: str | None) -> str:
    inside = write(look.body, prefix, False)
    if look.behind:
        # A pattern sees nothing before the cursor.
        inside = rf"(?<!\G.{{0,{look.behind - 1}}})(?<={inside})"
    return f"(?{'!' if look.is_negated else '='}{inside})"
