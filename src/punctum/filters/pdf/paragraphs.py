"""Decides at each line break whether the paragraph goes on."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from punctum.filters.pdf import labels
from punctum.filters.pdf.asides import footnotes, is_contents_entry, table_rows
from punctum.filters.pdf.labels import leading_label
from punctum.filters.pdf.lines import Line
from punctum.filters.pdf.vocabulary import LanguageWords, Vocabulary
from punctum.filters.pdf.widths import fullness, is_even
from punctum.filters.rendering import BlockKind
from punctum.filters.words import HYPHENS

# How much of the column a line fills; widths are estimates, and justified lines are stretched.
_EVENLY_FULL = 0.95
_FULL = 0.9
_NEARLY_FULL = 0.8
_SHORT = 0.7

# The word before it is too long for an abbreviation.
_SECTION_AFTER_SENTENCE = re.compile(r"[^\W\d_]{6}\.\d{0,2}\n\d{1,2} [A-Z]")
_PROSE = (BlockKind.PARAGRAPH, BlockKind.ITEM)
_JOINING = ",(/&=+，、" + HYPHENS + "\xad"


@dataclass(slots=True)
class Paragraph:
    lines: list[Line]
    kind: BlockKind = BlockKind.PARAGRAPH
    level: int = 0
    label: str = ""  # the bullet or number in front
    is_aside: bool = False  # a caption, a footnote or a line of the contents


def find_paragraphs(lines: Sequence[Line], language: LanguageWords) -> list[Paragraph]:
    return _Reader(lines, language).read()


class _Reader:
    """Asks its rules in order about each line; the first that knows decides whether it begins a paragraph."""

    def __init__(self, lines: Sequence[Line], language: LanguageWords) -> None:
        self._lines = lines
        self._fullness = fullness(lines)
        self._is_even = is_even(lines, self._fullness)
        self._words = Vocabulary(language, lines)
        self._rows = set(table_rows(lines))
        self._footnotes = set(footnotes(lines))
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
        if index in self._footnotes or labels.CAPTION.match(line.text) or is_contents_entry(line):
            return Paragraph([line], is_aside=True, label=leading_label(line.text))
        label = leading_label(line.text)
        if label:
            # The next clause is still awaited after a list within this one.
            clauses = {each for each in self._next_labels if each[0].isdigit() and not label[0].isdigit()}
            self._next_labels = clauses | labels.successors(label)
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
            self._by_plain_wrap,
            self._by_kind,
            self._by_bare_label,
            self._by_label,
            self._by_title,
            self._by_open_word,
            self._by_final_punctuation,
            self._by_continuation,
        )
        for rule in rules:
            verdict = rule(index)
            if verdict is not None:
                return verdict
        return self._by_width(index)

    def _by_plain_wrap(self, index: int) -> bool | None:
        """Most lines are full, and the next begins with a word in lower case."""
        paragraph, word = self._paragraphs[-1], self._lines[index].text[:7].partition(" ")[0]
        is_prose = paragraph.kind in _PROSE and not paragraph.is_aside and index not in self._rows
        is_wrap = self._fullness[index - 1] >= _FULL and word.isalpha() and word.islower()
        return False if is_prose and is_wrap else None

    def _by_kind(self, index: int) -> bool | None:
        """Headings, rows, captions and footnotes stand apart, even where they interrupt a sentence."""
        before, line, paragraph = self._lines[index - 1], self._lines[index], self._paragraphs[-1]
        if paragraph.kind in (BlockKind.HEADING, BlockKind.ROW) or is_contents_entry(before):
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
            # "Article 5" is a heading, of which the next line may be the title.
            return bool(labels.NAMED_LABEL.fullmatch(own)) and (
                bool(leading_label(text)) or not self._is_title(index)
            )
        return False if own.isdigit() and len(own) < 3 and (text[0].isupper() or paragraph.is_aside) else None

    def _by_label(self, index: int) -> bool | None:
        before, line = self._lines[index - 1], self._lines[index]
        label = leading_label(line.text)
        if not label:
            return None
        if labels.BULLET.match(label) and label[0] not in "-–—−*·":
            return True
        if self._words.leaves_open(before) and not before.text.endswith(("and", "or")) and label[-1] != ")":
            return label in self._next_labels
        may_open_list = labels.is_first(label) or self._paragraphs[-1].kind == BlockKind.ITEM
        if self._is_wrapped(index) and not (
            may_open_list and before.text.endswith((":", ";", "; and", "; or"))
        ):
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

    def _by_open_word(self, index: int) -> bool | None:
        if not self._words.leaves_open(self._lines[index - 1]):
            return None
        is_cell = self._is_apart(index) and self._is_title(index)
        return self._fullness[index - 1] < _SHORT and (
            is_cell or self._words.opens_sentence(self._lines[index])
        )

    def _by_final_punctuation(self, index: int) -> bool | None:
        """After a full line, it is left to the method to say whether the period ends a sentence."""
        before, line = self._lines[index - 1], self._lines[index]
        filled = self._fullness[index - 1]
        if not before.is_terminated and before.text[-1] not in ":：":
            return None
        if line.text[0].islower():
            return filled < (_FULL if self._is_apart(index) else _SHORT)
        if self._is_apart(index) or self._is_title(index):
            return True
        if not line.is_terminated and _SECTION_AFTER_SENTENCE.search(
            f"{before.text[-12:]}\n{line.text[:12]}"
        ):
            return True
        return filled < (_NEARLY_FULL if line.text[0].isdigit() else _FULL)

    def _by_continuation(self, index: int) -> bool | None:
        """Lower case, a comma or a hyphen carries a sentence on, even over a blank line or a page."""
        last, first = self._lines[index - 1].text[-1], self._lines[index].text[0]
        is_short = self._fullness[index - 1] < _SHORT
        if first.islower() or first in ",.;:)]":
            return is_short and self._is_apart(index) and self._is_listing(index)
        if last in _JOINING:
            return is_short and (last != "," or self._is_apart(index) or self._is_alone(index))
        return None

    def _by_width(self, index: int) -> bool:
        """Decide where there is neither punctuation nor lower case to go by."""
        before, line = self._lines[index - 1], self._lines[index]
        filled = self._fullness[index - 1]
        if labels.MAIN_SECTION.fullmatch(line.text) or (_is_numeric(before) and _is_numeric(line)):
            return True
        if before.text.count("(") > before.text.count(")"):
            return filled < _SHORT
        may_be_title = self._may_end_title(index)
        if self._words.opens_sentence(line) and not (_is_in_title_case(before) and _is_in_title_case(line)):
            return filled < 1 or may_be_title or self._is_apart(index)
        if may_be_title and before.text.isupper() != line.text.isupper():
            return filled < 1
        if self._is_even and filled < _EVENLY_FULL and len(self._paragraphs[-1].lines) > 1:
            return True
        return filled < (_FULL if may_be_title or self._is_apart(index) else _NEARLY_FULL)

    def _may_end_title(self, index: int) -> bool:
        """Tell whether the sentence so far fills one or two lines of its own."""
        lines = self._paragraphs[-1].lines[-3:]
        return ". " not in lines[-1].text[8:] and (
            len(lines) < 3 or any(line.is_terminated for line in lines)
        )

    def _is_title(self, index: int) -> bool:
        """Tell whether a line is short and has no final punctuation."""
        return self._fullness[index] < _SHORT and self._lines[index].text[-1].isalnum()

    def _is_alone(self, index: int) -> bool:
        """Tell whether a line, such as a greeting, follows a sentence and stands before prose."""
        lines = self._paragraphs[-1].lines
        is_first = len(lines) == 1 or lines[-2].is_terminated
        return is_first and self._fullness[index] >= _FULL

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


def _is_in_title_case(line: Line) -> bool:
    return not any(word.islower() and len(word) > 4 for word in line.text.split())


def _is_numeric(line: Line) -> bool:
    words = line.text.split()
    return 3 * sum(word[0].isdigit() for word in words) > len(words) and ", " not in f"{line.text} "
