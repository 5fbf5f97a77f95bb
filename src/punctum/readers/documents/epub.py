"""Extracts an EPUB as HTML: the bodies of its chapters, in reading order."""

from __future__ import annotations

import posixpath
import re
from io import BytesIO
from urllib.parse import unquote
from xml.etree import ElementTree

from punctum.readers.decoding import decode
from punctum.readers.documents.archive import Archive
from punctum.readers.errors import InputError
from punctum.readers.sources import Blocks

_ENCRYPTION = "META-INF/encryption.xml"
_BODY_START = re.compile(r"<body\b[^<>]*>", re.I)
_BODY_END = re.compile(r"</body\s*>", re.I)
# XHTML may close any element in its start tag. HTML would take that for an element left open.
_SELF_CLOSED = re.compile(r"<(?!(?:br|hr|img|col|wbr|area|source)\b)([\w:-]+)(\s[^<>]*)?/>")
_TEXT = re.compile(r">\s*[^<\s]")


def extract_epub(archive: Archive) -> str:
    chapters = _chapters(archive)
    archive.check_size(chapters)
    if _encrypted(archive) & set(chapters):
        raise InputError("this EPUB is encrypted (DRM), so its text cannot be read")
    text = "".join(f"<section>\n{_body(archive, name)}\n</section>\n" for name in chapters)
    if not _TEXT.search(text) and re.search("<(?:img|image|svg)", text):
        raise InputError("this EPUB holds images and no text, like a scanned one", "run OCR on it first")
    return text


def _chapters(archive: Archive) -> list[str]:
    root = _parsed(archive, "META-INF/container.xml").find(".//{*}rootfile")
    if root is None:
        raise InputError("this EPUB is damaged: it names no package")
    path = root.get("full-path", "")
    package = _parsed(archive, path)
    items = {item.get("id"): item for item in package.iterfind(".//{*}manifest/{*}item")}
    chapters = []
    for reference in package.iterfind(".//{*}spine/{*}itemref"):
        item = items.get(reference.get("idref"))
        if item is None:
            raise InputError(f"this EPUB is damaged: it lacks the chapter {reference.get('idref')!r}")
        # The table of contents would only repeat the headings.
        if "nav" not in item.get("properties", "").split() and not item.get("media-type", "").startswith(
            "image/"
        ):
            link = unquote(item.get("href", "").partition("#")[0])
            chapters.append(posixpath.normpath(posixpath.join(posixpath.dirname(path), link)))
    if not chapters:
        raise InputError("this EPUB is damaged: it lists no chapters")
    return list(dict.fromkeys(chapters))


def _encrypted(archive: Archive) -> set[str]:
    """Return the names of the encrypted members. In many books these are only the fonts."""
    if _ENCRYPTION not in archive.names:
        return set()
    references = _parsed(archive, _ENCRYPTION).iterfind(".//{*}CipherReference")
    return {unquote(reference.get("URI", "")) for reference in references}


def _parsed(archive: Archive, name: str) -> ElementTree.Element:
    try:
        return ElementTree.fromstring(archive.read(name))
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"this EPUB is damaged: {name}: {error}") from None


def _body(archive: Archive, name: str) -> str:
    data = archive.read(name)
    try:
        page = "".join(
            decode(Blocks(BytesIO(data), may_be_compressed=False), None, "und", lambda guess: None)
        )
    except InputError as error:
        raise InputError(f"this EPUB is damaged or encrypted: {name}: {error.fact}") from None
    start = _BODY_START.search(page)
    body = _BODY_END.split(page[start.end() if start else 0 :], maxsplit=1)[0]
    return _SELF_CLOSED.sub(r"<\1\2></\1>", body).strip()
