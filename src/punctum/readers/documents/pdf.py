"""Extracts the text of a PDF with PDFium, with a form feed after each page."""

from __future__ import annotations

import ctypes
import math
import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from typing import IO, Any

from punctum.extras import needs
from punctum.readers.documents.pdf_headings import Bookmark, Font, Line, mark_headings
from punctum.readers.errors import InputError, check_size

with needs("pypdfium2", extra="documents", purpose="reading PDF"):
    import pypdfium2 as pdfium
    from pypdfium2 import raw

_BOLD_NAME = re.compile(rb"bold|black|heavy|demi|-medi|cmbx|sfbx|cmb10", re.I)
_LONGEST_FONT_NAME = 256
_MOST_PAGES_NAMED = 5
_BLOCK_SIZE = 1 << 20
_STREAM_START = re.compile(rb">>\s{0,8}stream\r?\n")
_UNREAD_STREAM = re.compile(rb"/Subtype\s*/Image|/EmbeddedFile")
_LONGEST_DICTIONARY = 2048


def extract_pdf(file: IO[bytes], note: Callable[[str], None]) -> str:
    _check_streams(file)
    try:
        with closing(pdfium.PdfDocument(file)) as document:
            pages, scanned = _read_pages(document)
            bookmarks = list(_bookmarks(document))
    except pdfium.PdfiumError as error:
        if getattr(error, "err_code", None) in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise InputError("this PDF is encrypted", "save a copy without the password") from None
        raise InputError(f"this PDF is damaged: {error}") from None
    if not any(pages):
        cause = "is scanned: it holds images and no text" if scanned else "holds no text, like a scanned one"
        raise InputError(f"this PDF {cause}", "run OCR on it first")
    if scanned:
        numbers = ", ".join(map(str, scanned[:_MOST_PAGES_NAMED])) + ", …" * (
            len(scanned) > _MOST_PAGES_NAMED
        )
        note(
            f"{len(scanned):,} of {len(pages):,} pages hold images and no text ({numbers}); OCR can read them"
        )
    return "".join(f"{page}\f" for page in mark_headings(pages, bookmarks))


def _read_pages(document: Any) -> tuple[list[list[Line]], list[int]]:
    """Return the lines of each page, and the numbers of the pages that seem scanned."""
    pages, scanned, length = [], [], 0
    for index in range(len(document)):
        with closing(document[index]) as page, closing(page.get_textpage()) as characters:
            pages.append(list(_lines(characters)))
            if not pages[-1] and any(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])):
                scanned.append(index + 1)
        length += sum(len(line.text) for line in pages[-1])
        check_size(length, "the text of this PDF is over the limit of {} characters")
    return pages, scanned


def _lines(characters: Any) -> Iterator[Line]:
    start = 0
    # A form feed among the characters would be counted as a page.
    for line in characters.get_text_range(errors="surrogatepass").replace("\f", " ").split("\r\n"):
        end = start + len(line.encode("utf-16-le", "surrogatepass")) // 2
        if text := line.strip():
            first = _font_at(characters, start + len(line) - len(line.lstrip()))
            last = _font_at(characters, end - 1 - len(line) + len(line.rstrip()))
            yield Line(text, min(first, last))
        start = end + 2


def _font_at(characters: Any, offset: int) -> Font:
    index = raw.FPDFText_GetCharIndexFromTextIndex(characters, offset)
    matrix, name = raw.FS_MATRIX(), ctypes.create_string_buffer(_LONGEST_FONT_NAME)
    raw.FPDFText_GetMatrix(characters, index, matrix)
    raw.FPDFText_GetFontInfo(characters, index, name, _LONGEST_FONT_NAME, None)
    size = abs(raw.FPDFText_GetFontSize(characters, index)) * math.hypot(matrix.c, matrix.d)
    return Font(round(size * 2) / 2 if math.isfinite(size) else 0, bool(_BOLD_NAME.search(name.value)))


def _bookmarks(document: Any) -> Iterator[Bookmark]:
    for entry in document.get_toc():
        target = entry.get_dest()
        page = target.get_index() if target else None
        if page is not None and page < len(document):
            with suppress(UnicodeError):
                yield Bookmark(entry.get_title(), entry.level + 1, page)


def _check_streams(file: IO[bytes]) -> None:
    """PDFium unpacks a page whole, and ends the process if memory runs out, so each is measured first."""
    position = 0
    while len(block := _read_at(file, position)) > 0:
        is_last = len(block) < _BLOCK_SIZE
        for match in _STREAM_START.finditer(block, _LONGEST_DICTIONARY // 2 if position else 0):
            dictionary = block[max(match.start() - _LONGEST_DICTIONARY, 0) : match.start()].rpartition(
                b" obj"
            )[2]
            if not _UNREAD_STREAM.search(dictionary):
                _check_stream(file, position + match.end())
        if is_last:
            break
        position += _BLOCK_SIZE - _LONGEST_DICTIONARY
    file.seek(0)


def _read_at(file: IO[bytes], position: int) -> bytes:
    file.seek(position)
    return file.read(_BLOCK_SIZE)


def _check_stream(file: IO[bytes], position: int) -> None:
    stream, size = zlib.decompressobj(), 0
    file.seek(position)
    with suppress(zlib.error):  # It is not compressed in this way.
        while not stream.eof and (block := stream.unconsumed_tail or file.read(4096)):
            size += len(stream.decompress(block, _BLOCK_SIZE))
            check_size(size, "a page of this PDF is over the limit of {} bytes, unpacked", "")
