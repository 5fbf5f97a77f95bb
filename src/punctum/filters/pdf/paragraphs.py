"""Decides at each line break whether the paragraph goes on."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from punctum.filters.pdf import labels
from punctum.filters.pdf.lines import Line
from punctum.filters.pdf.widths import fullness
from punctum.filters.rendering import BlockKind
from punctum.filters.words import HYPHENS

# How much of the column a line fills; widths are estimates, and justified lines are stretched.
_FULL = 0.9
_SHORT = 0.7

CELL_GAP = re.compile(r"\s{3,}|\t+")
_LEADERS = re.compile(r"(?:\. ?){4}\s{0,20}\w{1,5}\Z")
_REFERENCE_MARK = re.compile(r"(?<=[^\s\d(\[-])(?<!\d[.,])(?:\d{1,3}(?!\w)|[*∗†‡¹²³⁰-⁹]+)|(?<=\. )\d{1,3}\Z")
_JOINING = ",(/&=+，、" + HYPHENS + "\xad"


@dataclass(slots=True)
class Paragraph:
    lines: list[Line]
    kind: BlockKind = BlockKind.PARAGRAPH
    level: int = 0
    label: str = ""  # the bullet or number in front
    is_aside: bool = False  # a caption, a footnote or a line of the contents


def find_paragraphs(lines: Sequence[Line]) -> list[Paragraph]:
    return _Reader(lines).read()


class _Reader:
    """Asks its rules in order about each line; the first that knows decides whether it begins a paragraph."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._lines = lines
        self._fullness = fullness(lines)
        self._words = Counter(" ".join(line.text for line in lines).split())
        self._often = max(3, self._words.total() // 1000)
        self._rows = set(_table_rows(lines))
        self._footnotes = set(_footnotes(lines))
        # In double-spaced text, one blank line means nothing.
        wraps = [line.blanks > 0 for line in lines if line.text[0].islower()]
        self._spacing = int(len(wraps) > 4 and 2 * sum(wraps) > len(wraps))
        self._next_labels: set[str] = set()
        self._paragraphs: list[Paragraph] = []

    def read(self) -> list[Paragraph]:
        for index, line in enumerate(self._lines):
            if index and not self._begins_paragraph(index):
                self._paragraphs[-1].lines.append(line)
            else:
                self._paragraphs.append(self._new_paragraph(index))
        return self._paragraphs

    def _new_paragraph(self, index: int) -> Paragraph:
        line = self._lines[index]
        if marked := self._marked_heading(index):
            return Paragraph([line], BlockKind.HEADING, len(marked[1]), marked[0])
        if index in self._rows:
            return Paragraph([line], BlockKind.ROW)
        if index in self._footnotes or labels.CAPTION.match(line.text) or _has_leaders(line):
            return Paragraph([line], is_aside=True, label=_label(line.text))
        label = _label(line.text)
        if label:
            self._next_labels = set(list(self._next_labels - {label})[:0]) | labels.successors(label)
        return Paragraph([line], BlockKind.ITEM if label else BlockKind.PARAGRAPH, label=label)

    def _marked_heading(self, index: int) -> re.Match[str] | None:
        line, after = self._lines[index], self._lines[index + 1 : index + 2]
        if line.text[0] != "#" or line.column:
            return None
        is_first = index == 0 or line.blanks or line.page != self._lines[index - 1].page
        is_last = not after or after[0].blanks or after[0].page != line.page
        return labels.MARKED_HEADING.match(line.text) if is_first and is_last else None

    def _begins_paragraph(self, index: int) -> bool:
        rules: tuple[Callable[[int], bool | None], ...] = (
            self._by_kind,
            self._by_bare_label,
            self._by_label,
            self._by_title,
            self._by_punctuation,
        )
        for rule in rules:
            verdict = rule(index)
            if verdict is not None:
                return verdict
        return self._by_width(index)

    def _by_kind(self, index: int) -> bool | None:
        """Headings, rows, captions and footnotes stand apart, even where they interrupt a sentence."""
        before, line, paragraph = self._lines[index - 1], self._lines[index], self._paragraphs[-1]
        if paragraph.kind in (BlockKind.HEADING, BlockKind.ROW) or _has_leaders(before):
            return True
        if index in self._rows or index in self._footnotes or self._marked_heading(index):
            return True
        caption = labels.CAPTION.match(line.text)
        if caption and (caption["colon"] or self._is_apart(index) or not self._is_wrapped(index)):
            return True
        if paragraph.is_aside and not before.text.isdigit():
            is_closed = (
                line.page != before.page or self._is_apart(index) or self._fullness[index - 1] < _SHORT
            )
            return True if is_closed and before.text[-1] not in _JOINING else None
        return None

    def _by_bare_label(self, index: int) -> bool | None:
        """A number on a line of its own belongs to what follows."""
        paragraph, text = self._paragraphs[-1], self._lines[index].text
        if len(paragraph.lines) > 1:
            return None
        own = paragraph.lines[0].text
        if own == paragraph.label:
            return False if not labels.NAMED_LABEL.fullmatch(own) or not _label(text) else None
        return False if own.isdigit() and len(own) < 3 and (text[0].isupper() or paragraph.is_aside) else None

    def _by_label(self, index: int) -> bool | None:
        before, line = self._lines[index - 1], self._lines[index]
        label = _label(line.text)
        if not label:
            return None
        if labels.BULLET.match(label) and label[0] not in "-–—−*·":
            return True
        if self._is_wrapped(index) and not before.text.endswith((":", ";", "; and", "; or")):
            # Mid-sentence, it is a reference or an inline list, unless a list is waiting for it.
            return label in self._next_labels or (self._is_apart(index) and line.text[-1] != ".")
        is_initial = len(label) == 2 and label[0].isalpha() and label[1] == "."
        if self._fullness[index - 1] < _FULL or self._is_apart(index) or label in self._next_labels:
            return True
        if is_initial or label[0] in "[–—":
            return None
        rest = line.text[len(label) :].lstrip()
        return not before.is_terminated or label[-1] == ")" or not rest[:1].islower()

    def _by_title(self, index: int) -> bool | None:
        """A numbered title is over at its short line, even before a word in lower case."""
        paragraph, before = self._paragraphs[-1], self._lines[index - 1]
        is_title = len(paragraph.lines) == 1 and paragraph.label[-1:].isdigit() and before.text[-1].isalnum()
        return True if is_title and self._fullness[index - 1] < _SHORT else None

    def _by_punctuation(self, index: int) -> bool | None:
        before, line = self._lines[index - 1], self._lines[index]
        filled = self._fullness[index - 1]
        if before.is_terminated or before.text[-1] in ":：":
            # After a full line, the method knows best whether the period ends a sentence.
            if line.text[0].islower() or line.text[0].isdigit():
                return filled < (_FULL if self._is_apart(index) else _SHORT)
            return filled < _FULL or self._is_apart(index) or self._is_title(index)
        if line.text[0].islower() or line.text[0] in ",.;:)]":
            return self._is_apart(index) and filled < _SHORT and self._is_listing(index)
        if before.text[-1] in _JOINING:
            return filled < _SHORT and (before.text[-1] != "," or self._is_apart(index))
        return None

    def _by_width(self, index: int) -> bool:
        """Decide where there is neither punctuation nor lower case to go by."""
        before, line = self._lines[index - 1], self._lines[index]
        filled = self._fullness[index - 1]
        last, first = before.text.rsplit(None, 1)[-1], line.text.split(None, 1)[0]
        if _is_numeric(before) and _is_numeric(line):
            return True
        if last.islower() and len(last) <= 4 and self._words[last] >= self._often:
            return filled < _SHORT and self._is_apart(index)
        if self._is_opener(first) and (
            filled < 1 or len(self._paragraphs[-1].lines) == 1 or self._is_apart(index)
        ):
            return True
        if before.text.isupper() != line.text.isupper() and len(self._paragraphs[-1].lines) == 1:
            return filled < 1
        return filled < _FULL

    def _is_opener(self, word: str) -> bool:
        """Tell whether a word has its capital only because it opens a sentence."""
        lower = self._words[word.lower()]
        return len(word) > 1 and word.istitle() and lower >= max(self._often, self._words[word])

    def _is_title(self, index: int) -> bool:
        """Tell whether a line is short and has no final punctuation."""
        return self._fullness[index] < _SHORT and self._lines[index].text[-1].isalnum()

    def _is_listing(self, index: int) -> bool:
        """Tell whether the lines round a break are no running text, but code or cells."""
        before = self._lines[index - 1]
        is_alone = len(self._paragraphs[-1].lines) == 1 and self._fullness[index - 1] < _SHORT / 2
        return is_alone or not before.text[-1].isalpha() or self._is_title(index)

    def _is_wrapped(self, index: int) -> bool:
        return self._fullness[index - 1] >= _FULL and not self._lines[index - 1].is_terminated

    def _is_apart(self, index: int) -> bool:
        line = self._lines[index]
        return line.blanks > self._spacing and line.page == self._lines[index - 1].page


def _label(text: str) -> str:
    match = labels.BULLET.match(text) or labels.NUMBERING.match(text) or labels.NAMED_LABEL.match(text)
    return match[0].rstrip() if match and not (text[0].islower() and len(match[0]) > 6) else ""


def _has_leaders(line: Line) -> bool:
    return ".." in line.text[-40:].replace(" ", "") and bool(_LEADERS.search(line.text[-40:]))


def _is_numeric(line: Line) -> bool:
    words = line.text.split()
    return 2 * sum(word[0].isdigit() for word in words) > len(words) and "," not in line.text[-1]


def _table_rows(lines: Sequence[Line]) -> Iterator[int]:
    """Yield the lines whose wide gaps line up with those of a neighbour."""
    earlier: set[int] = set()
    for index, line in enumerate(lines):
        edges: set[int] = set()
        if "   " in line.text or "\t" in line.text:
            gaps = CELL_GAP.finditer(line.text, len(_label(line.text)) + 1 if _label(line.text) else 0)
            gaps = (gap for gap in gaps if line.text[: gap.start()].rstrip() != _label(line.text))
            edges = {line.column + column for gap in gaps for column in range(*gap.span())}
        if len(edges & earlier) >= 2:
            yield from (index - 1, index)
        earlier = edges


def _footnotes(lines: Sequence[Line]) -> Iterator[int]:
    """Yield the lines that begin with a mark that clings to a word further up their page."""
    page, marks, read = -1, set(), 0
    for index, line in enumerate(lines):
        if line.page != page:
            page, marks, read = line.page, set(), index
        note = labels.FOOTNOTE.match(line.text)
        if not note:
            continue
        marks.update(mark for earlier in lines[read:index] for mark in _REFERENCE_MARK.findall(earlier.text))
        read = index
        rest = line.text[note.end() :]
        is_glued = note["space"] == "" and (not note[1].isdigit() or rest[:2].istitle() or rest[:4].isalpha())
        if is_glued and (note[1] in marks or rest[:3].istitle()):
            yield index
        elif note[1] in marks and _is_footnote_text(lines, index, rest):
            yield index


def _is_footnote_text(lines: Sequence[Line], index: int, rest: str) -> bool:
    """Tell a footnote from a numbered heading, and from a number that a wrap put first."""
    following = lines[index + 1 : index + 3]
    line = lines[index] if rest or not following else following[0]
    text = rest or line.text
    if text.startswith(("http", "www.")):
        return True
    return text[0].isupper() and (line.is_terminated or len(text) > 50) and len(text.split()) > 2
