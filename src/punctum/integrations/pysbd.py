"""pySBD's `Segmenter`, with its arguments and its results. pySBD is not needed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import punctum
from punctum.filters import Replace
from punctum.filters.html import element_ends_line
from punctum.languages.codes import checked_lang, language_names

__all__ = ["Segmenter", "TextSpan"]

_LINE_BREAK = re.compile(r"(?<!\s)\s*[\r\n]\s*")
_TAG_OR_WRAP = re.compile(r"</?(?P<tag>[A-Za-z][\w:-]*)(?:[\s/][^<>]*)?>|(?<!\s)[ \t]*\r?\n[ \t]*")


@dataclass
class TextSpan:
    """A sentence with the white space that follows it: `sent` is `text[start:end]`."""

    sent: str
    start: int
    end: int


class _Cleaner:
    """Drops tags and rejoins wrapped lines. Unlike `markup="html"`, it takes the text for a plain one."""

    def filter_text(self, text: str) -> Iterator[Replace]:
        for match in _TAG_OR_WRAP.finditer(text):
            if match["tag"]:
                ends_line = element_ends_line(match["tag"].lower())
                yield Replace(*match.span(), "\n\n" if ends_line else "")
            elif text[match.end() : match.end() + 1].islower():
                yield Replace(*match.span(), " ")


class Segmenter:
    """Splits text into sentences, as in pySBD at line breaks too, and not inside quotes or brackets.

    Args:
        language: a code, such as "en".
        clean: drop HTML tags, rejoin a line that starts in lower case, and strip the sentences.
        doc_type: "pdf" rejoins all wrapped lines and hyphenated words, and needs `clean`.
        char_span: return a `TextSpan` for each sentence.
    """

    def __init__(
        self, language: str = "en", clean: bool = False, doc_type: str | None = None, char_span: bool = False
    ) -> None:
        code = checked_lang(language)
        if code not in ("und", "auto") and code not in language_names():
            raise ValueError(
                f"unknown language {language!r}: pass an ISO 639-1 code such as 'en', "
                "or 'und' for the neutral model"
            )
        if clean and char_span:
            raise ValueError("char_span must be False if clean is True, since cleaning changes the text")
        if doc_type == "pdf" and not clean:
            raise ValueError("doc_type='pdf' changes the text, so it needs clean=True and char_span=False")
        self.language = language
        self.clean = clean
        self.doc_type = doc_type
        self.char_span = char_span
        self._segmenter = punctum.Segmenter(
            code,
            newlines="auto" if doc_type == "pdf" else "break",
            quotes="keep",
            dehyphenate=doc_type == "pdf",
            filters=[_Cleaner()] if clean else [],
        )

    def segment(self, text: str | None) -> list[str] | list[TextSpan]:
        """Return the sentences of `text`; unless cleaned, each keeps the white space that follows it."""
        if text is None:
            return []
        if self.clean:
            return [_LINE_BREAK.sub(" ", sentence) for sentence in self._segmenter.sentences(text)]
        spans = pairwise([*(start for start, _ in self._segmenter.sentence_spans(text)), len(text)])
        if self.char_span:
            return [TextSpan(text[start:end], start, end) for start, end in spans]
        return [text[start:end] for start, end in spans]
