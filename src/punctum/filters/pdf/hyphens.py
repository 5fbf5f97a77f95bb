"""Asks the rule of `dehyphenate` about the words that the margin broke, with the whole text as its witness."""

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
    pieces = [" ".join(dict.fromkeys(_whole_words(paragraphs))), " . "]
    length = sum(map(len, pieces))
    line_at = {}  # by the offset of its line break
    for before, line in breaks:
        head, tail = before.text.rsplit(None, 1)[-1], line.text.split(None, 1)[0]
        line_at[length + len(head)] = line
        pieces.append(f"{head}\n{tail} . ")
        length += len(pieces[-1])
    deletions = [(edit.start, edit.end) for edit in rule.filter_text("".join(pieces))]
    joins = {}
    for start, end in deletions:
        newline = start if start in line_at else start + 1
        if newline in line_at:
            joins[line_at[newline].start] = newline - start, end - newline - 1
    return joins


def _may_be_broken(line: Line) -> bool:
    return line.text[-1] in _HYPHENS


def _whole_words(paragraphs: Sequence[Paragraph]) -> Iterator[str]:
    for paragraph in paragraphs:
        skips_first = False
        for line in paragraph.lines:
            words, is_broken = line.text.split(), _may_be_broken(line)
            yield from words[skips_first : len(words) - is_broken]
            skips_first = is_broken
