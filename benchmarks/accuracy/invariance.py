"""Changes real text in ways that must move no sentence boundary, and counts those that move."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from random import Random
from typing import NamedTuple

from punctum import Segmenter

# Returns the changed sentence, or the same one if there is nothing to change in it.
Change = Callable[[str, Random], str]

_NAMES = ("Halvorsen", "Okonkwo", "Brancusi", "Tamsin", "Quillfeather", "Nakashima")
_NAME = re.compile(r"(?<=[a-z] )[A-Z][a-z]{5,}(?=[ ,.])")
_NUMBER = re.compile(r"(?<=[a-z] )[1-9]\d*(?=[ ,.])")
_LABEL = re.compile(r"^\(?\d{1,2}(?=[.)] )")
_PLAIN_ENDS = re.compile(r"[^\W\d_][^\n*_<>\[\]]*[^\W\d_][.!?。]")


def _other_digits(match: re.Match[str], random: Random) -> str:
    return re.sub(r"\d", lambda _: random.choice("2345678"), match[0])


def _wrapper(opening: str, closing: str) -> Change:
    return lambda sentence, _: (
        f"{opening}{sentence}{closing}" if _PLAIN_ENDS.fullmatch(sentence) else sentence
    )


CHANGES: dict[str, Change] = {
    "another name": lambda sentence, random: _NAME.sub(lambda _: random.choice(_NAMES), sentence),
    "another number": lambda sentence, random: _NUMBER.sub(lambda at: _other_digits(at, random), sentence),
    "another label": lambda sentence, random: _LABEL.sub(lambda at: _other_digits(at, random), sentence),
    "in a tag": _wrapper("<emphasis>", "</emphasis>"),
    "in a link": _wrapper("[", "](https://example.org/a.html)"),
    "in bold": _wrapper("**", "**"),
}


class Trial(NamedTuple):
    expected: list[str]
    found: list[str]


def trials(segmenter: Segmenter, texts: Iterable[str], change: Change) -> Iterator[Trial]:
    """Change each sentence that has punctuation on both sides, and split it again between its neighbours."""
    random = Random(0)
    for text in texts:
        spans = list(segmenter.sentence_spans(text))
        for (first, gap), (start, end), (next_start, last) in zip(spans, spans[1:], spans[2:], strict=False):
            before, sentence, after = text[first:gap], text[start:end], text[next_start:last]
            if (
                before[-1] not in ".!?。"
                or sentence[-1] not in ".!?。"
                or (start == gap and before[-1] != "。")
            ):
                continue
            changed = change(sentence, random)
            if changed != sentence and segmenter.sentences(text[first:last]) == [before, sentence, after]:
                found = segmenter.sentences(f"{text[first:start]}{changed}{text[end:last]}")
                yield Trial([before, changed, after], found)
