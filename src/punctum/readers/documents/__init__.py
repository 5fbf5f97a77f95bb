"""Extracts the text of PDF, DOCX and EPUB files, with their headings written into it."""

from __future__ import annotations

from collections.abc import Callable
from typing import IO

from punctum.readers.documents.archive import open_archive
from punctum.readers.errors import InputError

_SAVE_AS_TEXT = "save it as DOCX, PDF or plain text"
_SAVE_AS_CSV = "save it as CSV, and name the column of text with --field"
_OTHER_ARCHIVES = {
    "xl/workbook.xml": ("an Excel workbook", _SAVE_AS_CSV),
    "ppt/presentation.xml": ("a PowerPoint file", "save it as PDF"),
    "content.xml": ("an OpenDocument file", _SAVE_AS_TEXT),
}


def extract(file: IO[bytes], kind: str, note: Callable[[str], None]) -> tuple[str, str]:
    """Return the text of a "PDF" or "ZIP" file, and the markup that it is in."""
    if kind == "PDF":
        from punctum.readers.documents.pdf import extract_pdf

        return extract_pdf(file, note), "pdf"
    with open_archive(file) as archive:
        if "META-INF/container.xml" in archive.names:
            from punctum.readers.documents.epub import extract_epub

            return extract_epub(archive), "html"
        if any(name.startswith("word/") for name in archive.names):
            from punctum.readers.documents.docx import extract_docx

            return extract_docx(archive), "html"
        other = (found for name, found in _OTHER_ARCHIVES.items() if name in archive.names)
        what, advice = next(other, ("a ZIP archive", "unpack it and give the folder"))
    raise InputError(f"this is {what}, which punctum does not read", advice)
