"""Joins a corpus's sentences into running text, and keeps where each one lies."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

Document = dict[str, Any]
MOST_SENTENCES = 50
UNSPACED_LANGUAGES = ("zh", "ja", "yue", "zho", "jpn")


@dataclass
class Sentence:
    """`tokens` and `clitics` count from the start of `text`; `tokens` is None where they are unknown."""

    text: str
    tokens: list[tuple[int, int]] | None = None
    clitics: list[int] = field(default_factory=list)
    opens_document: bool = False
    opens_paragraph: bool = False
    has_space_after: bool = True


def divide(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Yield the sentences of each document; a long one becomes several."""
    part: list[Sentence] = []
    for sentence in sentences:
        if part and (sentence.opens_document or len(part) == MOST_SENTENCES):
            yield part
            part = []
        part.append(sentence)
    if part:
        yield part


def join(sentences: list[Sentence], language: str, always_spaced: bool = False) -> Document:
    """Return the text with its spans. It has tokens only if every sentence has."""
    space = "" if language in UNSPACED_LANGUAGES else " "
    text, gap, spans, tokens, clitics = "", "", [], [], []
    for sentence in sentences:
        text += "\n\n" if text and sentence.opens_paragraph else gap
        start = len(text)
        text += sentence.text
        spans.append([start, len(text)])
        tokens += [[start + first, start + last] for first, last in sentence.tokens or ()]
        clitics += [start + offset for offset in sentence.clitics]
        gap = space if always_spaced or sentence.has_space_after else ""
    document: Document = {"text": text, "sentences": spans}
    if all(sentence.tokens is not None for sentence in sentences):
        document |= {"tokens": tokens, "clitics": clitics}
    return document


def locate(pieces: Iterable[str], text: str) -> list[tuple[int, int]] | None:
    """Return the spans of `pieces` if they spell `text`, white space aside."""
    spans, position = [], 0
    for piece in pieces:
        start = text.find(piece, position)
        if start < 0 or text[position:start].strip():
            return None
        position = start + len(piece)
        spans.append((start, position))
    return None if text[position:].strip() else spans
