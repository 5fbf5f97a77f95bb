"""Reads `splitter.dat`: settings, markers, and the forms that end and start sentences."""

from __future__ import annotations

from dataclasses import dataclass, field

import regex

from punctum.classic.freeling.source import Line, Source, quote, whole_lines

_NUMBER = regex.compile(r"\+?[0-9]{1,18}")
_NOT_ZERO = regex.compile(r"[-+]?0*[1-9]")


@dataclass
class SplitterRules:
    """`openers` and `closers` map a form to its pair's number, and `enders` to whether it is sure."""

    allows_between_markers: bool = True
    max_words: int = 0
    openers: dict[str, int] = field(default_factory=dict)
    closers: dict[str, int] = field(default_factory=dict)
    enders: dict[str, bool] = field(default_factory=dict)
    starters: frozenset[str] = frozenset()


def read_splitter(source: Source) -> SplitterRules:
    rules = SplitterRules()
    starters = []
    for section, line in source.entries(("General", "Markers", "SentenceEnd", "SentenceStart")):
        if section == "General":
            _read_setting(rules, line)
        elif section == "Markers":
            _read_markers(rules, line)
        elif section == "SentenceEnd":
            form, is_sure = _two_fields(line, "FORM 0 or FORM 1")
            rules.enders.setdefault(form, _is_on(is_sure))
        else:
            starters.append(line)
    rules.starters = whole_lines(starters)
    if rules.allows_between_markers:
        rules.openers.clear()
        rules.closers.clear()
    return rules


def _read_setting(rules: SplitterRules, line: Line) -> None:
    name, value = _two_fields(line, "NAME VALUE")
    if name == "AllowBetweenMarkers":
        rules.allows_between_markers = _is_on(value)
    elif name != "MaxWords":
        raise line.error(f"unknown setting {quote(name)}; the settings are AllowBetweenMarkers and MaxWords")
    elif _NUMBER.fullmatch(value):
        rules.max_words = int(value)
    else:
        raise line.error(f"MaxWords needs a number of words, or 0 for no limit, not {quote(value)}")


def _read_markers(rules: SplitterRules, line: Line) -> None:
    opener, closer = _two_fields(line, "OPEN CLOSE")
    new = {form for form in (opener, closer) if form not in rules.openers and form not in rules.closers}
    if opener in new:
        rules.openers[opener] = line.number
    if closer in new:
        rules.closers[closer] = line.number


def _two_fields(line: Line, shape: str) -> list[str]:
    fields = line.fields
    if len(fields) < 2:
        raise line.error(f"a line of this section reads {shape}, but there is only {quote(fields[0])}")
    return fields[:2]


def _is_on(value: str) -> bool:
    """Read a setting as C++ does: any number but 0 is on, and any word is off."""
    return bool(_NOT_ZERO.match(value))
