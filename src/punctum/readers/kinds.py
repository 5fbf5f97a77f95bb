"""Tells what kind of file an input is, by its first bytes or by its name."""

from __future__ import annotations

import os
import re

from punctum.readers.compression import ENDINGS
from punctum.readers.errors import InputError

# The kinds that a library reads, from a file that it can seek in.
SIGNATURES = {b"%PDF-": "PDF", b"PK\x03\x04": "ZIP", b"PK\x05\x06": "ZIP", b"PAR1\x15": "Parquet"}

JSON_ENDINGS = (".jsonl", ".ndjson", ".json")
TABLE_ENDINGS = (".csv", ".tsv", ".tab")

_KINDS_BY_ENDING = {".pdf": "PDF", ".docx": "DOCX", ".epub": "EPUB", ".parquet": "Parquet"}
_MARKUP_BY_ENDING = {
    **dict.fromkeys([".html", ".htm", ".xhtml", ".xml", ".sgml", ".sgm"], "html"),
    **dict.fromkeys([".md", ".markdown", ".mdown", ".mkd", ".mdx", ".qmd", ".rmd"], "markdown"),
    **dict.fromkeys([".srt", ".vtt"], "subtitles"),
}
# Viewers accept a PDF with some bytes before its header.
_LATE_PDF_HEADER = re.compile(rb"(?s).{0,1024}?%PDF-\d\.\d")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ENCRYPTED_OFFICE = "EncryptedPackage".encode("utf-16-le")
_UNREADABLE = {
    rb"(?:\xef\xbb\xbf)?\{\\rtf1": ("an RTF document", "save it as DOCX or as plain text"),
    _OLD_OFFICE: ("an old Office file, such as .doc", "save it as DOCX or as plain text"),
    rb"(?s).{257}ustar(?:\0|  \0)": ("a tar archive", "unpack it and give the folder"),
    rb"7z\xbc\xaf\x27\x1c|Rar!\x1a\x07": ("a 7z or RAR archive", "unpack it and give the folder"),
    rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a..*\0|II\*\0|MM\0\*": ("an image", "run OCR on it first"),
}


def ending_of(name: str) -> str:
    """Return the ending of a file's name in lower case, not counting that of a compression."""
    stem, ending = os.path.splitext(name.lower())
    return os.path.splitext(stem)[1] if ending in ENDINGS else ending


def markup_of(name: str) -> str | None:
    return _MARKUP_BY_ENDING.get(ending_of(name))


def is_document(name: str) -> bool:
    return ending_of(name) in _KINDS_BY_ENDING


def binary_kind(head: bytes, name: str) -> str | None:
    """Return "PDF", "ZIP" or "Parquet" for a file that starts with `head`; None for what may be text."""
    for signature, kind in SIGNATURES.items():
        if head.startswith(signature):
            return kind
    named = _KINDS_BY_ENDING.get(ending_of(name))
    if named == "PDF" and _LATE_PDF_HEADER.match(head):
        return named
    # Word keeps a DOCX with a password in the container of its old format.
    if head.startswith(_OLD_OFFICE) and (_ENCRYPTED_OFFICE in head or _is_encrypted_docx(head, named)):
        raise InputError("this Office document is encrypted", "save a copy without the password")
    if named and (b"\0" in head or not head):
        refuse_unreadable(head)
        raise InputError(f"this {named} file is {'damaged: it has no header' if head else 'empty'}")
    return None


def _is_encrypted_docx(head: bytes, named: str | None) -> bool:
    return named == "DOCX" and "WordDocument".encode("utf-16-le") not in head


def refuse_unreadable(head: bytes) -> None:
    """Name the files that people take for text, and for which another encoding is the wrong advice."""
    for pattern, (kind, advice) in _UNREADABLE.items():
        if re.match(pattern, head):
            raise InputError(f"this is {kind}, which punctum does not read", advice)
