"""Tells headings from the other short paragraphs, and gives each its level."""

from __future__ import annotations

import re
from collections.abc import Sequence

from punctum.filters.pdf.labels import NAMED_LABEL
from punctum.filters.pdf.paragraphs import Paragraph
from punctum.filters.rendering import BlockKind

_LONGEST = 120  # characters
_LONGEST_UNNUMBERED = 80
_SHORTEST_PROSE = 60
_LONGEST_JUMP = 3  # from one section's number to the next

_NUMBERED = re.compile(
    r"(?:(?P<digits>(?:\d{1,2}|[A-Z](?=\.\d))(?:\.\d{1,2}){0,5})\.?|(?P<roman>[IVX]{1,5})\.|[A-Z]\.)\s+"
)
_NOT_IN_A_TITLE = re.compile(r"[=@{}<>|;]|://|\s\d+(?:\.\d+)?\s\d|\D[.!] [A-Z]\w+ [a-z]")
# The sections that papers leave without a number.
_MAIN_SECTION = re.compile(
    r"abstract|acknowledge?ments?|references|bibliography|appendix|limitations|contents|index|preface",
    re.IGNORECASE,
)

# A level is a place in this order. Only the ranks that a text uses are counted.
_PART, _CHAPTER, _ROMAN, _ARTICLE, _SECTION = range(5)
_LETTERED = _SECTION + 6
_CAPITALS, _PLAIN = _LETTERED + 1, _LETTERED + 2


def mark_headings(paragraphs: Sequence[Paragraph]) -> None:
    """Find the headings, unless the text came with its own."""
    if any(paragraph.kind == BlockKind.HEADING for paragraph in paragraphs):
        return
    ranks = _in_sequence(paragraphs, _ranks(paragraphs))
    top = min((rank for rank in ranks.values() if rank > _PART), default=_PLAIN)
    for index in ranks:
        if _MAIN_SECTION.fullmatch(_text(paragraphs[index])):
            ranks[index] = top
    levels = {rank: level for level, rank in enumerate(sorted(set(ranks.values())), 1)}
    for index, rank in ranks.items():
        paragraphs[index].kind, paragraphs[index].level = BlockKind.HEADING, levels[rank]


def _ranks(paragraphs: Sequence[Paragraph]) -> dict[int, int]:
    """Return the rank of each paragraph that looks like a title, and has prose or a lesser title below it."""
    ranks: dict[int, int] = {}
    for index in reversed(range(len(paragraphs) - 1)):
        rank = _rank(paragraphs[index])
        if rank is None:
            continue
        following = paragraphs[index + 1]
        if rank >= _LETTERED and index and not _is_finished(paragraphs[index - 1]):
            continue
        is_introduction = rank < _LETTERED and (following.kind == BlockKind.ITEM) != (rank == _SECTION)
        if ranks[index + 1] > rank if index + 1 in ranks else _is_prose(following) or is_introduction:
            ranks[index] = rank
    return dict(reversed(ranks.items()))


def _rank(paragraph: Paragraph) -> int | None:
    if paragraph.is_aside or paragraph.kind == BlockKind.ROW or len(paragraph.lines) > 3:
        return None
    text = _text(paragraph)
    named, numbered = NAMED_LABEL.match(text), _NUMBERED.match(text)
    label = named or numbered
    title = text[label.end() :].lstrip(" -–—:") if label else text
    if len(text) > _LONGEST or _NOT_IN_A_TITLE.search(title) or not _ends_as_a_title(title, bool(label)):
        return None
    if named and not title[:1].islower():
        return _PART if named["part"] else _CHAPTER if named["chapter"] else _ARTICLE + (not named["article"])
    if numbered and numbered["digits"]:
        depth = numbered["digits"].count(".")
        return _SECTION + depth if _is_wordy(title) and (depth or not title[0].islower()) else None
    if not _is_wordy(title) or not title[0].isalpha() or title[0].islower():
        return None
    if numbered:
        return _ROMAN if numbered["roman"] else _LETTERED
    return (
        None
        if paragraph.label or len(text) > _LONGEST_UNNUMBERED
        else _CAPITALS
        if text.isupper()
        else _PLAIN
    )


def _ends_as_a_title(title: str, has_label: bool) -> bool:
    if title.endswith((".", "?")):
        return has_label and (title[-1] == "?" or title.isupper() or title.istitle())
    return not title or title[-1].isalnum() or title[-1] in ')”’"+'


def _in_sequence(paragraphs: Sequence[Paragraph], ranks: dict[int, int]) -> dict[int, int]:
    """Leave out the titles whose plain number continues no numbering, such as "20 Papers" in a table."""
    numbers = {}
    for index, rank in ranks.items():
        match = _NUMBERED.match(_text(paragraphs[index])) if _SECTION <= rank < _LETTERED else None
        if match and match[0][0].isdigit():
            numbers[index] = int(re.split(r"\D", match[0])[0])
    order = list(numbers.values())
    strays = {
        index
        for index, before, number, after in zip(numbers, [0, *order], order, [*order[1:], -1], strict=False)
        if not (0 <= number - before <= _LONGEST_JUMP or 0 <= after - number <= 1)
        and not paragraphs[index].label
    }
    return {index: rank for index, rank in ranks.items() if index not in strays}


def _text(paragraph: Paragraph) -> str:
    return " ".join(word for line in paragraph.lines for word in line.text.split())


def _is_wordy(title: str) -> bool:
    return sum(map(str.isalpha, title)) > max(len(title) // 2, 1)


def _is_prose(paragraph: Paragraph) -> bool:
    last = paragraph.lines[-1]
    if paragraph.is_aside or paragraph.kind == BlockKind.ROW:
        return False
    is_long = last.end - paragraph.lines[0].start >= _SHORTEST_PROSE
    return last.is_terminated or last.text[-1] == ":" or (is_long and len(paragraph.lines) > 1)


def _is_finished(paragraph: Paragraph) -> bool:
    """Tell whether a paragraph may come before a heading, as a cell or a line of code may not."""
    last = paragraph.lines[-1]
    return (
        last.is_terminated
        or len(paragraph.lines) > 1
        or paragraph.kind != BlockKind.PARAGRAPH
        or (_rank(paragraph) not in (None, _PLAIN) or paragraph.lines[0].start < 500)
    )
