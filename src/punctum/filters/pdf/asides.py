"""Finds the lines that are no running text: table rows, footnotes and entries in a table of contents."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from punctum.filters.pdf.labels import leading_label
from punctum.filters.pdf.lines import Line

CELL_GAP = re.compile(r"\s{3,}|\s*\t\s*")
_LEADERS = re.compile(r"(?:\. ?){4}\s{0,20}\w{1,5}\Z")
_FOOTNOTE = re.compile(r"(\d{1,3}|[¹²³⁰-⁹]{1,3}|[*∗†‡])(?:\Z|( *)(?=[^\W\d_]|[“\"]))")
_REFERENCE_MARK = re.compile(
    r"(?<=[^\s\d(\[-])(?<!\d[.,])(?:\d{1,3}(?!\w)|[¹²³⁰-⁹]+|[*∗†‡])|(?<=\. )\d{1,3}\Z"
)
_WORD = re.compile(r"[A-Z][a-z]|[AI] (?!and|or|to)|[^\W\d_]{4}|[“\"]")
_ADDRESS = ("http", "www.")
_SHORTEST_NOTE = 50  # characters, if it has no final punctuation


def is_contents_entry(line: Line) -> bool:
    return line.text[-1].isalnum() and line.text.count(".") > 3 and bool(_LEADERS.search(line.text[-40:]))


def table_rows(lines: Sequence[Line]) -> Iterator[int]:
    """Yield the lines whose wide gaps line up with those of a neighbour."""
    earlier: set[int] = set()
    for index, line in enumerate(lines):
        columns: set[int] = set()
        if "   " in line.text or "\t" in line.text:
            label = len(leading_label(line.text))
            gaps = (gap.span() for gap in CELL_GAP.finditer(line.text) if gap.start() > label)
            columns = {line.column + column for gap in gaps for column in range(*gap)}
        if len(columns & earlier) >= 2:
            yield from (index - 1, index)
        earlier = columns


def footnotes(lines: Sequence[Line]) -> Iterator[int]:
    """Yield the lines that begin with a mark that clings to a word further up their page."""
    marks: set[str] = set()
    page = read = -1
    for index, line in enumerate(lines):
        if line.page != page:
            page, marks, read = line.page, set(), index
        note = _FOOTNOTE.match(line.text)
        if not note:
            continue
        marks.update(mark for earlier in lines[read:index] for mark in _REFERENCE_MARK.findall(earlier.text))
        read = index
        if _is_footnote(note, note[1] in marks, lines[index : index + 2]):
            yield index


def _is_footnote(note: re.Match[str], is_referred_to: bool, lines: Sequence[Line]) -> bool:
    """Tell a footnote from a numbered heading, and from a number that a wrap put first."""
    rest = lines[0].text[note.end() :]
    line = lines[0] if rest else lines[-1]
    text = rest or line.text
    if text.startswith(_ADDRESS):
        return True
    if note[2] == "":
        return bool(_WORD.match(text)) and (is_referred_to or (text[:3].isalpha() and text[:3].istitle()))
    if not note[1].isdigit():
        return is_referred_to and text[0].isalpha() and (not rest or not text[0].islower() or note[1] == "∗")
    is_sentence = text[0].isupper() and (line.is_terminated or len(text) > _SHORTEST_NOTE)
    return is_referred_to and is_sentence and len(text.split()) > 2
