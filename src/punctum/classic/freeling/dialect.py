"""Parses a pattern in Boost's Perl syntax, as FreeLing uses it."""

from __future__ import annotations

from punctum.classic.freeling.analysis import widths
from punctum.classic.freeling.characters import SEPARATOR_SET
from punctum.classic.freeling.escapes import (
    ANCHORS,
    LINE_END,
    LINE_START,
    TEXT_END,
    TEXT_START,
    Reader,
    read_escape,
    read_set,
)
from punctum.classic.freeling.limits import MOST_NESTING, MOST_REPEATS
from punctum.classic.freeling.sets import ANY, VERTICAL, character_range, named_class, union
from punctum.classic.freeling.tree import (
    Anchor,
    Atomic,
    Characters,
    Choice,
    Condition,
    Group,
    Look,
    Node,
    PatternError,
    Reference,
    Repeat,
    Series,
)

_QUANTIFIER = r"(?:([*+?])|\{([0-9]+)(,([0-9]*))?\})([?+]?)"
_BOUNDS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_REFERENCE = r"(?|([1-9])|g(-?[0-9]+)|[gk]\{(-?\w+)\}|[gk]<(-?\w+)>|[gk]'(-?\w+)')"
_NOT_SEPARATOR = Characters(SEPARATOR_SET, may_be_letter=True, is_negated=True)
_CRLF = Series((Characters(r"\r", may_be_letter=False), Characters(r"\n", may_be_letter=False)))
_MARK = named_class("M*", ignores_case=False)
_SHORTHANDS: dict[str, Node] = {
    **ANCHORS,
    "C": ANY,
    "R": Atomic(Choice((_CRLF, VERTICAL))),
    "X": Series((union([_MARK], is_negated=True), Repeat(_MARK, 0, None, "+"))),
}


def parse(pattern: str, ignores_case: bool) -> tuple[Node, int]:
    """Return the tree of `pattern` and its number of groups, or raise `PatternError`."""
    parser = _Parser(pattern, ignores_case)
    node = _choice(parser.branches())
    if not parser.reader.at_end():
        raise PatternError("a ) closes nothing")
    return node, parser.group_count


class _Parser:
    def __init__(self, pattern: str, ignores_case: bool) -> None:
        self.reader = Reader(pattern)
        self.group_count = 0
        self._flags = frozenset("ims" if ignores_case else "ms")
        self._names: dict[str, int] = {}
        self._closed_groups: set[int] = set()
        self._depth = 0

    def branches(self) -> list[Node]:
        branches = [self._series()]
        while self.reader.skip("|"):
            branches.append(self._series())
        return branches

    def _series(self) -> Node:
        reader = self.reader
        items: list[Node] = []
        can_repeat = False
        while not (reader.at_end() or reader.at("|", ")")):
            if quantifier := reader.take(_QUANTIFIER):
                if not can_repeat:
                    raise PatternError(f"{quantifier[0][:20]} has nothing to repeat")
                items[-1] = Repeat(items[-1], *_bounds(*quantifier.groups()[:4]), quantifier[5])
                can_repeat = False
            elif flags := reader.take(r"\(\?([imsx]*)(?:-([imsx]*))?\)"):
                self._set_flags(flags[1], flags[2])
                can_repeat = False
            elif quoted := reader.take(r"\\Q(.*?)(?:\\E|\Z)"):
                items += map(self._literal, quoted[1])
                can_repeat = can_repeat or bool(quoted[1])
            elif not reader.take(r"\(\?#[^)]*\)|\\E" + "|#.*" * ("x" in self._flags)):
                is_group = reader.at("(")
                items.append(self._atom())
                can_repeat = is_group or not isinstance(items[-1], Anchor)
        return items[0] if len(items) == 1 else Series(tuple(items))

    def _atom(self) -> Node:
        match character := self.reader.character("the pattern ends too soon"):
            case "(":
                return self._bracketed()
            case "[":
                return read_set(self.reader, "i" in self._flags)
            case "\\":
                return self._escape()
            case ".":
                return ANY if "s" in self._flags else _NOT_SEPARATOR
            case "^":
                return LINE_START if "m" in self._flags else TEXT_START
            case "$":
                return LINE_END if "m" in self._flags else TEXT_END
            case _:
                return self._literal(character)

    def _literal(self, character: str) -> Characters:
        return character_range(character, character, "i" in self._flags)

    def _escape(self) -> Node:
        reader = self.reader
        if reference := reader.take(_REFERENCE):
            return Reference(self._group_called(reference[1]), "i" in self._flags)
        if reader.at("g", "k"):
            raise PatternError(r"a back-reference needs a group, as in \g{1} or \k<name>")
        if reader.at("K"):
            raise PatternError(r"\K is not supported")
        if reader.at(*_SHORTHANDS):
            return _SHORTHANDS[reader.character("")]
        escaped = read_escape(reader, "i" in self._flags)
        return self._literal(escaped) if isinstance(escaped, str) else escaped

    def _bracketed(self) -> Node:
        """Read from after an opening bracket to after its closing one."""
        self._depth += 1
        if self._depth > MOST_NESTING:
            raise PatternError(f"brackets may nest at most {MOST_NESTING} deep")
        flags = self._flags
        node = self._extension() if self.reader.skip("?") else self._group()
        if not self.reader.skip(")"):
            raise PatternError("a ( is never closed")
        self._flags = flags
        self._depth -= 1
        return node

    def _group(self, name: str | None = None) -> Group:
        self.group_count += 1
        number = self.group_count
        if name:
            self._names.setdefault(name, number)
        body = _choice(self.branches())
        self._closed_groups.add(number)
        return Group(body, number)

    def _extension(self) -> Node:
        reader = self.reader
        if flags := reader.take(r"([imsx]*)(?:-([imsx]*))?:"):
            self._set_flags(flags[1], flags[2])
            return _choice(self.branches())
        if reader.skip(">"):
            return Atomic(_choice(self.branches()))
        if look := reader.take("(<?)([=!])"):
            body = _choice(self.branches())
            return Look(body, look[2] == "!", _fixed_width(body) if look[1] else None)
        if name := reader.take(r"(?|<(\w+)>|'(\w+)')"):
            return self._group(name[1])
        if test := reader.take(r"\((?|([0-9]+)|<(\w+)>|'(\w+)')\)"):
            return self._conditional(self._group_called(test[1]))
        if reader.at("P<"):
            raise PatternError("a named group is written (?<name>...), without the P")
        raise PatternError(f"(?{reader.pattern[reader.position :][:1]} is not supported")

    def _conditional(self, number: int) -> Node:
        yes, *others = self.branches()
        if len(others) > 1:
            raise PatternError("a conditional has at most two branches")
        return Choice((Series((Condition(number, False), yes)), Series((Condition(number, True), *others))))

    def _group_called(self, name: str) -> int:
        number = self._names.get(name, 0)
        if name.isascii() and name.removeprefix("-").isdigit() and len(name) < 10:
            number = int(name) + (self.group_count + 1 if name[0] == "-" else 0)
        if number not in self._closed_groups:
            raise PatternError(f"it refers to group {name[:20]}, and no such group ends before that")
        return number

    def _set_flags(self, on: str, off: str | None) -> None:
        self._flags = self._flags.union(on).difference(off or "")


def _choice(branches: list[Node]) -> Node:
    """Join alternatives. Single characters become one set, lest `(a|[ab])*` take exponential time."""
    merged: list[Node] = []
    for branch in branches:
        if merged and isinstance(last := merged[-1], Characters) and isinstance(branch, Characters):
            merged[-1] = union([last, branch])
        else:
            merged.append(branch)
    return merged[0] if len(merged) == 1 else Choice(tuple(merged))


def _bounds(sign: str | None, least: str, comma: str | None, most: str) -> tuple[int, int | None]:
    if sign:
        return _BOUNDS[sign]
    if not comma:
        most = least
    if any(len(count) > 9 or int(count) > MOST_REPEATS for count in (least, most) if count):
        raise PatternError(f"a repeat may count to {MOST_REPEATS:,} at most")
    if most and int(most) < int(least):
        raise PatternError(f"the repeat {{{least},{most}}} counts backwards")
    return int(least), int(most) if most else None


def _fixed_width(node: Node) -> int:
    least, most = widths(node)
    if least > MOST_REPEATS:
        raise PatternError(f"a look-behind may be {MOST_REPEATS:,} characters long at most")
    if least != most:
        raise PatternError("a look-behind must have a fixed length")
    return int(least)
