"""Model-written chat answers with their true sentence boundaries. They are for measuring, never for training.

`answers/LANG.txt` holds them, with a line of `%%` between two. A sentence ends at each `¦` and at each line
break, unless `¬` precedes the break. At `◊` either reading is right, and so it is in tables and beside
rules, code blocks and display math. Each answer that has a layout also comes in other models' styles.
"""

from __future__ import annotations

import random
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_BOUNDARY, _EITHER, _JOINED = "¦", "◊", "¬"
_VARIANTS = 3
_CODE = re.compile(r"(?ms)^ *(```|~~~).*?^ *\1$")
_DISPLAY_MATH = re.compile(r"(?s)\$\$.*?\$\$|\\\[.*?\\\]")
_INLINE_MATH = re.compile(r"\\\(.*?\\\)|(?<![$\w])\$(?![\s$])[^$\n]*[^\s$]\$(?![\d$])")
_TABLE = re.compile(r"(?m)^\|.*(?:\n\|.*)*")
_RULE = re.compile(r"(?m)^[-*_]{3}$")

Span = tuple[int, int]


class Answer(NamedTuple):
    """`ends` holds the offset of each sentence's end but the last; `optional` those that may be one too."""

    lang: str
    text: str
    ends: list[int]
    optional: set[int]

    @property
    def math(self) -> list[Span]:
        return _spans(self.text, _DISPLAY_MATH, _INLINE_MATH)


def chat_answers() -> list[Answer]:
    """Return every answer, the same on each call."""
    answers = []
    for path in sorted(Path(__file__).with_name("answers").glob("*.txt")):
        for marked in path.read_text(encoding="utf-8").rstrip("\n").split("\n%%\n"):
            styles = dict.fromkeys([marked, *_restyled(marked)])
            answers += [_parse(path.stem, style) for style in styles]
    return answers


def _parse(lang: str, marked: str) -> Answer:
    text = ""
    marks: dict[str, set[int]] = {_BOUNDARY: set(), _EITHER: set(), _JOINED: set()}
    for part in re.split(f"([{''.join(marks)}])", marked):
        if part in marks:
            marks[part].add(len(text.rstrip()))
        else:
            text += part
    blocks = _spans(text, _CODE, _DISPLAY_MATH, _RULE)
    optional = marks[_EITHER] | {edge for start, end in blocks for edge in (len(text[:start].rstrip()), end)}
    optional.update(offset for span in _spans(text, _TABLE) for offset in range(*span))
    line_ends = {match.end() for match in re.finditer(r"\S(?= *\r?\n)", text)}
    outside = {end for end in line_ends if not any(first < end < last for first, last in blocks)}
    return Answer(lang, text, sorted((outside | marks[_BOUNDARY]) - optional - marks[_JOINED]), optional)


def _spans(text: str, *patterns: re.Pattern[str]) -> list[Span]:
    return [match.span() for pattern in patterns for match in pattern.finditer(text)]


def _restyled(marked: str) -> Iterator[str]:
    choices = random.Random(marked)
    for _ in range(_VARIANTS):
        text = marked
        for pattern, replacements in _STYLES:
            if choices.random() < 0.5:
                text = _outside_code(text, pattern, choices.choice(replacements))
        yield text


def _outside_code(text: str, pattern: str, replacement: str) -> str:
    code = _spans(text, _CODE)

    def replace(match: re.Match[str]) -> str:
        return (
            match[0]
            if any(start <= match.start() < end for start, end in code)
            else match.expand(replacement)
        )

    return re.sub(pattern, replace, text, flags=re.MULTILINE)


# What models differ in: a pattern, and the other ways to write it.
_STYLES = [
    (r"^( *)[-*+] ", [r"\1- ", r"\1* ", r"\1*   ", r"\1• "]),
    (r"^(\d)\. ", [r"\1) ", r"\1.  "]),
    (r"^#+ (.*)\n+", [r"### \1\n", r"## \1\n\n", r"**\1**\n\n", r"## 📌 \1\n", r"### **\1**\n"]),
    (r"(?<=[^\n¬])\n(?=\d[.)] |[-*•] )", [r"\n\n", r"  \n"]),
    (r"(?<=[:：])\n\n(?=\d[.)] |[-*•] )", [r"\n"]),
    (r"\n\n(?=#)(?<!---\n\n)", [r"\n\n---\n\n"]),
    (r"\*\*([^*\n]+?)( ?[:：])\*\*", [r"**\1**\2", r"\1\2", r"*\1\2*"]),
    (r"(?<![$\w])\$(?![\s$])([^$\n]*[^\s$])\$(?![\d$])", [r"\\(\1\\)", r"\\( \1 \\)"]),
    (r"(?<=\w)'(?=\w)", ["’"]),
    (r"^(?!\w+[.)] )(\w[^\n¦]*¦) (?!<)", [r"\1\n\n"]),
]
