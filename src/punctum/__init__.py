"""Sentence segmentation and tokenization: offline, with exact offsets, in any language."""

from __future__ import annotations

from punctum.segmenter import Segmenter
from punctum.segmenter import shared_segmenter as _segmenter

# Importing `typing` would take longer than the rest of the start together.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from punctum.chunks import Chunk
    from punctum.classic.freeling import FreeLing
    from punctum.classic.grefenstette import Grefenstette
    from punctum.document import Decision, Document, Sentence, Token
    from punctum.stream import Stream

__version__ = "0.1.0"

__all__ = [
    "Chunk",
    "Decision",
    "Document",
    "FreeLing",
    "Grefenstette",
    "Segmenter",
    "Sentence",
    "Stream",
    "Token",
    "sentences",
    "tokens",
]

_LAZY_MODULES = {
    "Chunk": "chunks",
    "Decision": "document",
    "Document": "document",
    "FreeLing": "classic.freeling",
    "Grefenstette": "classic.grefenstette",
    "Sentence": "document",
    "Stream": "stream",
    "Token": "document",
}


def sentences(text: str, lang: str = "en") -> list[str]:
    """Return the sentences of `text`.

    Examples:
        >>> sentences("Dr. Okafor is in. She can see you now.")
        ['Dr. Okafor is in.', 'She can see you now.']
    """
    return _segmenter(lang).sentences(text)


def tokens(text: str, lang: str = "en") -> list[str]:
    """Return the tokens of `text`.

    Examples:
        >>> tokens("Dr. Okafor is in.")
        ['Dr.', 'Okafor', 'is', 'in', '.']
    """
    return _segmenter(lang).tokens(text)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LAZY_MODULES:
            raise AttributeError(f"module 'punctum' has no attribute {name!r}")
        from importlib import import_module

        return getattr(import_module(f"punctum.{_LAZY_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY_MODULES})
