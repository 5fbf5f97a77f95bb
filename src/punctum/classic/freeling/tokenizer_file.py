"""Reads `tokenizer.dat`: macros, rules and abbreviations."""

from __future__ import annotations

from typing import NamedTuple

import regex

from punctum.classic.freeling.analysis import size
from punctum.classic.freeling.dialect import parse
from punctum.classic.freeling.limits import MOST_MACROS, MOST_PATTERN_SIZE, MOST_RULES
from punctum.classic.freeling.source import Line, RuleError, Source, quote, whole_lines
from punctum.classic.freeling.tree import FLAGS, Node, PatternError, write

_COUNT = regex.compile(r"\+?0*([0-9]+)")


class Rule(NamedTuple):
    """A line of `<RegExps>`. Its tokens are the whole match if `pieces` is 0, else the first groups."""

    name: str
    pieces: int
    tree: Node
    pattern: regex.Pattern[str]
    line: Line

    @property
    def needs_abbreviation(self) -> bool:
        return self.name.startswith("*")

    def error(self, cause: str) -> RuleError:
        return self.line.error(f"rule {quote(self.name)} {cause}")


class _Macro(NamedTuple):
    use: str
    value: str
    line: Line


def read_tokenizer(source: Source) -> tuple[list[Rule], frozenset[str]]:
    """Return the rules, in order, and the abbreviations."""
    reader = _RuleReader()
    abbreviations = []
    for section, line in source.entries(("Macros", "RegExps", "Abbreviations")):
        if section == "Macros":
            reader.add_macro(line)
        elif section == "RegExps":
            reader.add_rule(line)
        else:
            abbreviations.append(line)
    if not reader.rules:
        raise RuleError(
            f"{source.name}: no rules; a tokenizer file needs a <RegExps> section with at least one"
        )
    return reader.rules, whole_lines(abbreviations)


class _RuleReader:
    def __init__(self) -> None:
        self.rules: list[Rule] = []
        self._macros: list[_Macro] = []
        self._pieces: dict[str, int] = {}
        self._characters_left = self._elements_left = MOST_PATTERN_SIZE

    def add_macro(self, line: Line) -> None:
        if self.rules:
            raise line.error("a macro comes after a rule; move <Macros> above <RegExps>")
        if len(self._macros) == MOST_MACROS:
            raise line.error(f"a file may have at most {MOST_MACROS} macros")
        name, value, *_ = *line.fields, ""
        self._macros.append(_Macro(f"{{{name}}}", value, line))

    def add_rule(self, line: Line) -> None:
        if len(self.rules) == MOST_RULES:
            raise line.error(f"a file may have at most {MOST_RULES} rules")
        name, count, pattern, flag = _rule_fields(line)
        pieces = self._pieces.setdefault(name, count)
        try:
            tree, groups = parse(self._expand(pattern, line), ignores_case=flag == "CI")
            compiled = self._compile(tree)
        except (PatternError, regex.error) as error:
            raise line.error(f"rule {quote(name)} has an invalid pattern: {error}") from None
        rule = Rule(name, pieces, tree, compiled, line)
        if pieces > groups:
            origin = "" if pieces == count else ", as the first rule of that name has,"
            raise rule.error(f"has the count {pieces}{origin} but its pattern has {groups} group(s)")
        self.rules.append(rule)

    def _expand(self, pattern: str, line: Line) -> str:
        """Apply each macro once, in file order, as plain text."""
        self._check_length(len(pattern), line)
        for use, value, definition in self._macros:
            if uses := pattern.count(use):
                if use in value:
                    raise definition.error(
                        f"the macro {quote(use)} contains itself; line {line.number} uses it"
                    )
                self._check_length(len(pattern) + uses * (len(value) - len(use)), line)
                pattern = pattern.replace(use, value)
        self._characters_left -= len(pattern)
        return pattern

    def _check_length(self, length: int, line: Line) -> None:
        if length > self._characters_left:
            raise line.error(
                f"with macros expanded, all the patterns may have at most {MOST_PATTERN_SIZE:,} characters"
            )

    def _compile(self, tree: Node) -> regex.Pattern[str]:
        self._elements_left -= size(tree)
        if self._elements_left < 0:
            raise PatternError(
                f"with repeats written out, all the patterns may have at most {MOST_PATTERN_SIZE:,} elements"
            )
        # Without the idle branch, `regex` searches all the remaining text for a literal in the pattern.
        return regex.compile(write(tree, "g") + "|(?!)", FLAGS, cache_pattern=False)


def _rule_fields(line: Line) -> tuple[str, int, str, str]:
    fields = line.fields
    count = _COUNT.fullmatch(fields[1]) if len(fields) > 2 else None
    if not count:
        hint = "; a comment needs ## in the first column" if fields[0].startswith("#") else ""
        cause = f"the count {quote(fields[1])} is not a number" if len(fields) > 2 else "there is no pattern"
        raise line.error(f"a rule reads NAME COUNT PATTERN [CI], but {cause}{hint}")
    if len(count[1]) > 1:
        raise line.error(f"the count may be 9 at most, not {quote(fields[1])}")
    return fields[0], int(count[1]), fields[2], "".join(fields[3:4])
