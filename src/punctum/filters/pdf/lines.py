"""The lines of extracted text, and an estimate of how wide each was on the page."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

# What PDFium writes for a hyphen and the line break after it.
PDFIUM_HYPHEN = "\ufffe"

_OLD_PDFIUM_HYPHEN = re.compile(r"\x02(?<=[^\W\d_].)(?=[^\W\d_])")
_OTHER_LINE_BREAK = re.compile(r"[\r\v\x85\u2028\u2029]")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\ufeff\uffff]")
_LINE = re.compile(rf"(\s*)([^\n{PDFIUM_HYPHEN}]*{PDFIUM_HYPHEN}?)")
# pdftotext takes the end of "I meant --" for a hyphen, and joins the next line to what is left.
_LINE_OF_DIALOGUE = re.compile(r"(\s*)([^\n]*?[a-zI,] -(?=[A-Z][a-z]|I[ '’])|[^\n]*)")
_SENTENCE_END = re.compile(
    r"[.!?…。！？؟۔।॥።։][\"'’”“»«)\]）」』]{0,3}"
    r"(?: ?\[[\d,–\- ]{1,20}\]|(?<=\D.)\d{1,2}|[*∗†‡¹²³⁰-⁹]{1,2})?\Z"
)


@dataclass(slots=True)
class Line:
    """A line without the white space round it."""

    text: str
    start: int
    page: int  # from 0
    column: int  # the indentation, which `pdftotext -layout` keeps
    blanks: int  # the blank lines before it
    is_terminated: bool  # by punctuation that may end a sentence

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def read_pages(text: str) -> list[list[Line]]:
    """Return the lines of each page."""
    # Every substitute is as long as what it replaces, so offsets stay true.
    text = _OTHER_LINE_BREAK.sub("\n", text.replace("\r\n", " \n"))
    text = _CONTROL.sub(" ", _OLD_PDFIUM_HYPHEN.sub(PDFIUM_HYPHEN, text))
    is_dialogue = text.count(" -- ") > 2 and not re.search(rf"--[a-z]|-- ?\n|{PDFIUM_HYPHEN}", text)
    pages, start = [], 0
    for number, page in enumerate(text.split("\f")):
        pages.append(list(_lines(page, start, number, _LINE_OF_DIALOGUE if is_dialogue else _LINE)))
        start += len(page) + 1
    return pages


def _lines(page: str, start: int, number: int, pattern: re.Pattern[str]) -> Iterator[Line]:
    for gap, whole in pattern.findall(page):
        start += len(gap)
        if whole:
            text = whole.rstrip().replace(PDFIUM_HYPHEN, "-")
            is_terminated = not text[-1].isalpha() and bool(
                _SENTENCE_END.search(text, max(len(text) - 30, 0))
            )
            column, blanks = len(gap) - gap.rfind("\n") - 1, max(gap.count("\n") - 1, 0)
            yield Line(text, start, number, column, blanks, is_terminated)
            start += len(whole)


def _byte_widths() -> bytes:
    """Return the width, in a common proportional font, of the character that each byte of UTF-8 begins."""
    widths = bytearray([10] * 256)
    for width, members in (
        (0, [*range(0x80, 0xC0), 0xCC, 0xCD]),  # the later bytes of a character, and accents
        (5, b" ijl.,;:'|"),
        (7, b"ftrI!()[]-/"),
        (9, b"acesz"),
        (14, b"ABCDEFGHKLNOPQRTUVXYZw&"),
        (17, b"mMW%@"),
        (20, [*range(0xE3, 0xEE), 0xF0]),  # Chinese, Japanese and Korean
    ):
        for member in members:
            widths[member] = width
    return bytes(widths)


_BYTE_WIDTHS = _byte_widths()
LETTER_WIDTH = 9


def proportional_width(text: str) -> int:
    return sum(text.encode("utf-8", "replace").translate(_BYTE_WIDTHS))


def fixed_width(text: str) -> int:
    return LETTER_WIDTH * len(text)
