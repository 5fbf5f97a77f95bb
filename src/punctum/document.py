"""What a segmenter returns. All offsets count code points of the input."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

Kind = Literal[
    "word", "abbreviation", "number", "date", "url", "email", "handle", "emoji", "punctuation", "symbol"
]


@dataclass(frozen=True, slots=True)
class Token:
    """A token. Without a text filter, `text` is `input[start:end]`."""

    text: str
    start: int
    end: int
    kind: Kind = "word"

    def __str__(self) -> str:
        return self.text


class Sentence:
    """A sentence. Without a text filter, `text` is `input[start:end]`.

    `confidence` is the probability that its end is a boundary; the classic methods give 1.
    """

    __slots__ = ("_tokens", "confidence", "end", "is_rubbish", "lang", "start", "text")

    def __init__(
        self,
        text: str,
        start: int,
        end: int,
        tokens: list[Token] | Callable[[], list[Token]],
        confidence: float = 1.0,
        is_rubbish: bool = False,
        lang: str = "und",
    ) -> None:
        self.lang = lang
        self.text = text
        self.start = start
        self.end = end
        self.confidence = confidence
        self.is_rubbish = is_rubbish
        self._tokens = tokens

    @property
    def tokens(self) -> list[Token]:
        """The sentence's tokens, found on first use."""
        tokens = self._tokens
        if callable(tokens):
            tokens = self._tokens = tokens()
        return tokens

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"Sentence({self.text!r}, start={self.start}, end={self.end})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sentence) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[object, ...]:
        return Sentence, (
            self.text,
            self.start,
            self.end,
            self.tokens,
            self.confidence,
            self.is_rubbish,
            self.lang,
        )

    def _identity(self) -> tuple[object, ...]:
        return self.text, self.start, self.end, self.confidence, self.is_rubbish


class Document:
    """An input `text` with its sentences and tokens.

    `rubbish` holds the runs that Galus's method takes for no sentence; other methods leave it empty.
    """

    def __init__(self, text: str, runs: Iterable[Sentence]) -> None:
        self.text = text
        self._runs = list(runs)
        self.sentences = [run for run in self._runs if not run.is_rubbish]
        self.rubbish = [run for run in self._runs if run.is_rubbish]

    @cached_property
    def tokens(self) -> list[Token]:
        """Every token in order, those of rubbish too."""
        return [token for run in self._runs for token in run.tokens]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Document) and (self.text, self._runs) == (other.text, other._runs)

    def __repr__(self) -> str:
        return f"<Document of {len(self.text)} characters in {len(self.sentences)} sentences>"


@dataclass(frozen=True, slots=True)
class Decision:
    """The verdict on one place where a sentence might end.

    `offset` is where that sentence would end, and `probability` the chance that it does.
    """

    offset: int
    is_boundary: bool
    reasons: tuple[str, ...]
    probability: float
