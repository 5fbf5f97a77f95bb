"""Asks the rule of `dehyphenate` about each broken word, after showing it how the whole text spells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from punctum.filters.hyphens import HyphenFilter
from punctum.filters.pdf.lines import Line
from punctum.filters.pdf.paragraphs import Paragraph
from punctum.filters.words import HYPHENS

_HYPHENS = HYPHENS + "\xad"


def broken_words(rule: HyphenFilter, paragraphs: Sequence[Paragraph]) -> dict[int, tuple[int, int]]:
    """Return, by the start of each line that completes a word, what to drop before it and at its start.

    Both are counts of characters: the hyphen, and its repetition in Polish and Portuguese.
    """
    breaks = [
        pair for paragraph in paragraphs for pair in pairwise(paragraph.lines) if _may_be_broken(pair[0])
    ]
    if not breaks:
        return {}
    pieces = [" ".join(_unbroken_text(paragraphs)), " . "]
    length = sum(map(len, pieces))
    line_at = {}  # by the offset of its line break
    for before, line in breaks:
        head, tail = before.text.rsplit(None, 1)[-1], line.text.split(None, 1)[0]
        line_at[length + len(head)] = line
        pieces.append(f"{head}\n{tail} . ")
        length += len(pieces[-1])
    deletions = rule.render("".join(pieces)).replacements
    joins = {}
    for start, end in zip(deletions[::4], deletions[1::4], strict=True):
        newline = start if start in line_at else start + 1
        if newline in line_at:
            joins[line_at[newline].start] = newline - start, end - newline - 1
    return joins


def _may_be_broken(line: Line) -> bool:
    return line.text[-1] in _HYPHENS


def _unbroken_text(paragraphs: Sequence[Paragraph]) -> Iterator[str]:
    """Yield each line without the parts of broken words."""
    for paragraph in paragraphs:
        is_broken = False
        for line in paragraph.lines:
            text = line.text.partition(" ")[2] if is_broken else line.text
            is_broken = _may_be_broken(line)
            yield text.rpartition(" ")[0] if is_broken else text
