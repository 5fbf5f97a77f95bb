"""Tells headings from the other short paragraphs, and gives each its level."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Sequence

from punctum.filters.pdf.asides import is_contents_entry
from punctum.filters.pdf.labels import MAIN_SECTION, NAMED_LABEL
from punctum.filters.pdf.paragraphs import Paragraph
from punctum.filters.rendering import BlockKind

_LONGEST = 120  # characters
_LONGEST_UNNUMBERED = 80
_FRONT_MATTER = 600  # characters: the title and the authors
_LONGEST_JUMP = 3  # from one section's number to the next

_NUMBERED = re.compile(
    r"(?:(?P<digits>(?:\d{1,2}|[A-Z](?=\.\d))(?:\.\d{1,2}){0,5})\.?|(?P<roman>[IVX]{1,5})\.|[A-Z]\.)\s+"
)
_NOT_IN_A_TITLE = re.compile(r"[=@{}|;_\\]|//|\s\d+(?:\.\d+)?\s\d|\D[.!] [A-Z]\w+ [a-z]")
_ENTRY_WITH_PAGE = re.compile(r"\d[\d.]{0,12} .*\D \d{1,4}")

# A level is a place in this order. Only the ranks that a text uses are counted.
_PART, _CHAPTER, _ROMAN, _ARTICLE, _SECTION = range(5)
_LETTERED = _SECTION + 6
_CAPITALS, _PLAIN = _LETTERED + 1, _LETTERED + 2


def mark_headings(paragraphs: Sequence[Paragraph]) -> None:
    """Find the headings, unless the text came with its own. A title alone is not enough."""
    marked = [paragraph for paragraph in paragraphs if paragraph.kind == BlockKind.HEADING]
    if len(marked) > 1 and marked[-1].lines[0].start >= _FRONT_MATTER:
        return
    ranks = _in_sequence(paragraphs, _ranks(paragraphs))
    top = min((rank for rank in ranks.values() if rank > _PART), default=_PLAIN)
    for index in ranks:
        if MAIN_SECTION.fullmatch(_text(paragraphs[index])):
            ranks[index] = top
    levels = {rank: level for level, rank in enumerate(sorted(set(ranks.values())), 1 + bool(marked))}
    for index, rank in ranks.items():
        paragraphs[index].kind, paragraphs[index].level = BlockKind.HEADING, levels[rank]


def _ranks(paragraphs: Sequence[Paragraph]) -> dict[int, int]:
    """Return the rank of each paragraph that looks like a title, and stands where a heading would."""
    ranks: dict[int, int] = {}
    below = None
    for index in reversed(range(len(paragraphs) - 1)):
        rank = _rank(paragraphs[index])
        if rank is not None and not _is_out_of_place(paragraphs, index, rank):
            if index + 1 in ranks:
                is_heading = ranks[index + 1] > rank
            else:
                is_surely_numbered = rank < _LETTERED and rank not in (_SECTION, below)
                is_heading = is_surely_numbered or _is_prose(paragraphs[index + 1])
            if is_heading:
                ranks[index] = rank
        below = rank
    return dict(reversed(ranks.items()))


def _is_out_of_place(paragraphs: Sequence[Paragraph], index: int, rank: int) -> bool:
    if rank >= _LETTERED and index and not _may_precede_heading(paragraphs[index - 1]):
        return True
    return _is_in_contents(paragraphs[max(index - 1, 0) : index + 2])


def _is_in_contents(neighbours: Sequence[Paragraph]) -> bool:
    lines = [paragraph.lines[-1] for paragraph in neighbours]
    has_page = [bool(_ENTRY_WITH_PAGE.fullmatch(line.text)) for line in lines]
    return is_contents_entry(lines[-1]) or (has_page[-2] and sum(has_page) > 1)


def _rank(paragraph: Paragraph) -> int | None:
    if paragraph.is_aside or paragraph.kind in (BlockKind.ROW, BlockKind.HEADING) or len(paragraph.lines) > 3:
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
    if paragraph.label or len(text) > _LONGEST_UNNUMBERED:
        return None
    return _CAPITALS if text.isupper() else _PLAIN


def _ends_as_a_title(title: str, has_label: bool) -> bool:
    if title.endswith((".", "?")):
        return has_label and (title[-1] == "?" or title.isupper() or title.istitle())
    return not title or title[-1].isalnum() or title[-1] in ')”’"+'


def _in_sequence(paragraphs: Sequence[Paragraph], ranks: dict[int, int]) -> dict[int, int]:
    """Leave out the titles whose number breaks the numbering: list items, and rows of a table."""
    numbers, quantities = _section_numbers(paragraphs, ranks)
    subsections = [index for index in numbers if ranks[index] > _SECTION]
    kept, last = {}, None
    for index, rank in ranks.items():
        if rank < _SECTION:
            last = None  # Each chapter may count afresh.
        elif rank == _SECTION and index in numbers:
            position = bisect(subsections, index)
            coming = numbers[subsections[position]] if position < len(subsections) else None
            if not _continues(last, numbers[index], coming):
                continue
        if index not in quantities:
            kept[index], last = rank, numbers.get(index, last)
    return kept


def _section_numbers(
    paragraphs: Sequence[Paragraph], ranks: dict[int, int]
) -> tuple[dict[int, int], set[int]]:
    """Return the first number of each numbered title, but for those that jump so far as to be quantities."""
    numbers, quantities, highest = {}, set(), None
    for index, rank in ranks.items():
        match = re.match(r"\d+", paragraphs[index].lines[0].text)
        if not match or not _SECTION <= rank < _LETTERED:
            continue
        number = int(match[0])
        if highest is not None and number - highest > 3 * _LONGEST_JUMP:
            quantities.add(index)
        else:
            numbers[index], highest = number, max(number, highest or 0)
    return numbers, quantities


def _continues(last: int | None, number: int, of_next_subsection: int | None) -> bool:
    if of_next_subsection is not None and (last or 0) <= of_next_subsection < number:
        return False
    if last is None or last == number:
        return last is None
    return (
        number == of_next_subsection
        or (number == 1 and of_next_subsection is None)
        or 0 < number - last <= _LONGEST_JUMP
    )


def _text(paragraph: Paragraph) -> str:
    return " ".join(word for line in paragraph.lines for word in line.text.split())


def _is_wordy(title: str) -> bool:
    return sum(map(str.isalpha, title)) > max(len(title) // 2, 1)


def _is_prose(paragraph: Paragraph) -> bool:
    last = paragraph.lines[-1]
    if paragraph.is_aside or paragraph.kind == BlockKind.ROW:
        return False
    if len(paragraph.lines) > 1 and last.text.rsplit(None, 1)[-1].islower():
        return True  # It runs on after a footnote or a figure.
    return (
        last.is_terminated or last.text[-1] in ":;" or any(". " in line.text[4:] for line in paragraph.lines)
    )


def _may_precede_heading(paragraph: Paragraph) -> bool:
    """Tell the end of a section or of the front matter from a cell or a line of code."""
    if paragraph.lines[-1].is_terminated or paragraph.is_aside or paragraph.kind == BlockKind.ITEM:
        return True
    return paragraph.lines[0].start < _FRONT_MATTER or _rank(paragraph) not in (None, _PLAIN)
