"""Extracts a Word document as plain HTML: headings, paragraphs, list items, tables, and then its notes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import escape
from io import BytesIO
from itertools import groupby
from typing import Any
from zipfile import ZipFile

from punctum.extras import needs
from punctum.readers.documents.archive import Archive
from punctum.readers.errors import InputError

with needs("python-docx", extra="documents", purpose="reading DOCX"):
    import docx
    from docx.oxml import parse_xml

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_TEXTS = (f"{_W}t", f"{_MATH}t")
_CHARACTERS = {
    f"{_W}tab": "\t",
    f"{_W}ptab": "\t",
    f"{_W}br": "\n",
    f"{_W}cr": "\n",
    f"{_W}noBreakHyphen": "-",
}
# Properties, tracked deletions, readings above characters, and the copy of a shape for old readers.
_UNSHOWN = {
    *(f"{_W}{name}" for name in ("pPr", "rPr", "del", "moveFrom", "rt")),
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
}
_BLOCKS = (f"{_W}p", f"{_W}tbl")
_DEEPEST_HEADING = 6
_BODY_LEVEL = 9
_TITLE_LEVEL = -1


def extract_docx(archive: Archive) -> str:
    slim = _without_media(archive)
    try:
        document = docx.Document(slim)
        notes = [
            parse_xml(link.target_part.blob)
            for link in document.part.rels.values()
            if link.reltype.endswith(("/footnotes", "/endnotes"))
        ]
        body = document.element.body
        writer = _Writer(document.styles.element, body)
        text = "".join(writer.blocks(each) for each in (body, *notes))
    except (SyntaxError, KeyError, ValueError, AttributeError, TypeError) as error:
        advice = "open it in a word processor and save it as DOCX again"
        raise InputError(
            f"this DOCX file is damaged, or of a rare variety ({error!s:.100})", advice
        ) from None
    if not text and any(name.startswith("word/media/") for name in archive.names):
        raise InputError("this DOCX file holds images and no text, like a scanned one", "run OCR on it first")
    return text


def _without_media(archive: Archive) -> BytesIO:
    """python-docx loads every part, so it is given a copy in which all but the XML are empty."""
    wanted = {name for name in archive.names if name.lower().endswith((".xml", ".rels"))}
    archive.check_size(wanted)
    copy = BytesIO()
    with ZipFile(copy, "w") as slim:
        for name in archive.names:
            slim.writestr(name, archive.read(name) if name in wanted else b"")
    return copy


class _Writer:
    def __init__(self, styles: Any, body: Any) -> None:
        self._styles = {style.get(f"{_W}styleId"): style for style in styles.iterfind(f"{_W}style")}
        self._inherited: dict[str | None, tuple[int, bool]] = {}
        used = {style.get(f"{_W}val") for style in body.iter(f"{_W}pStyle")}
        # A title stands above the first level of headings.
        has_title = any(self._role_of_style(name)[0] == _TITLE_LEVEL for name in used)
        self._first_level = 2 if has_title else 1

    def blocks(self, parent: Any) -> str:
        written = []
        for tag, group in groupby(self._tagged(parent), lambda block: block[0]):
            lines = "".join(f"<{tag}>{content}</{tag}>\n" for _, content in group)
            written.append(f"<ul>\n{lines}</ul>\n" if tag == "li" else lines)
        return "".join(written)

    def _tagged(self, parent: Any) -> Iterator[tuple[str, str]]:
        for block in _outermost(parent, _BLOCKS):
            if block.tag == f"{_W}tbl":
                yield "table", "\n" + "".join(map(_row, _outermost(block, (f"{_W}tr",))))
                continue
            if text := _text(block):
                yield self._tag(block), text.replace("\n", "<br>")
            yield from self._tagged(block)  # its text boxes

    def _tag(self, paragraph: Any) -> str:
        level, is_item = _role(paragraph, self._role_of_style(_value(paragraph, "pPr", "pStyle")))
        if level < _BODY_LEVEL:
            return f"h{min(level + self._first_level, _DEEPEST_HEADING)}"
        return "li" if is_item else "p"

    def _role_of_style(self, name: str | None) -> tuple[int, bool]:
        if name not in self._inherited:
            self._inherited[name] = _BODY_LEVEL, False  # Styles may be based on each other in a circle.
            style = self._styles.get(name)
            if style is not None:
                self._inherited[name] = _role(style, self._role_of_style(_value(style, "basedOn")))
            # The names of built-in styles are stored in English, whatever the language of Word.
            label = (name if style is None else _value(style, "name")) or ""
            if match := re.fullmatch(r"heading ?([1-9])|title", label, re.I):
                self._inherited[name] = int(match[1]) - 1 if match[1] else _TITLE_LEVEL, False
        return self._inherited[name]


def _role(element: Any, inherited: tuple[int, bool]) -> tuple[int, bool]:
    """Return the outline level of a paragraph or style, from 0, and whether it is an item of a list."""
    level, list_id = _value(element, "pPr", "outlineLvl"), _value(element, "pPr", "numPr", "numId")
    return (
        int(level) if level and level.isdecimal() else inherited[0],
        inherited[1] if list_id is None else list_id != "0",
    )


def _value(element: Any, *path: str) -> str | None:
    for name in path:
        element = next(element.iterchildren(_W + name), None)
        if element is None:
            return None
    value: str | None = element.get(f"{_W}val")
    return value


def _outermost(parent: Any, tags: tuple[str, ...]) -> Iterator[Any]:
    """Yield the shown elements of these kinds, also from inside links, insertions and content controls."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif len(child) and child.tag not in _UNSHOWN:
            yield from _outermost(child, tags)


def _text(paragraph: Any) -> str:
    parts = _outermost(paragraph, (*_TEXTS, *_CHARACTERS, *_BLOCKS))
    text = "".join(part.text or "" if part.tag in _TEXTS else _CHARACTERS.get(part.tag, "") for part in parts)
    return escape(text.strip(), quote=False)


def _row(row: Any) -> str:
    cells = ("<br>".join(filter(None, _paragraphs(cell))) for cell in _outermost(row, (f"{_W}tc",)))
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells).replace("\n", "<br>") + "</tr>\n"


def _paragraphs(parent: Any) -> Iterator[str]:
    for paragraph in _outermost(parent, (f"{_W}p",)):
        yield _text(paragraph)
        yield from _paragraphs(paragraph)
