"""What a segmenter returns. All offsets count code points of the input."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from punctum.kernel.results import Sentence, lazy, with_native_fields

__all__ = ["Decision", "Document", "Kind", "Sentence", "Token"]

Kind = Literal[
    "word", "abbreviation", "number", "date", "url", "email", "handle", "emoji", "punctuation", "symbol"
]


@with_native_fields
@dataclass(frozen=True, slots=True)
class Token:
    """A token. Without a text filter, `text` is `input[start:end]`."""

    text: str
    start: int
    end: int
    kind: Kind = "word"

    def __str__(self) -> str:
        return self.text


class Contents(Protocol):
    """What makes a document's objects when they are first asked for."""

    def runs(self) -> list[Sentence]: ...

    def token_objects(self) -> list[Token]: ...


class Document:
    """An input `text` with its sentences and tokens.

    `rubbish` holds the runs that Galus's method takes for no sentence; other methods leave it empty.
    """

    _contents: Contents | None = None

    def __init__(self, text: str, runs: Iterable[Sentence]) -> None:
        self.text = text
        self._runs = list(runs)
        self.sentences = [run for run in self._runs if not run.is_rubbish]
        self.rubbish = [run for run in self._runs if run.is_rubbish]

    @lazy
    def sentences(self) -> list[Sentence]:
        """The sentences, in order."""
        assert self._contents
        self._runs = runs = self._contents.runs()
        return runs.copy()

    @lazy
    def tokens(self) -> list[Token]:
        """Every token in order, those of rubbish too."""
        if self._contents:
            return self._contents.token_objects()
        return [token for run in self._runs for token in run.tokens]

    @lazy
    def _runs(self) -> list[Sentence]:
        return self.sentences.copy()

    def __getstate__(self) -> dict[str, Any]:
        state = {"_runs": self._runs, **vars(self)}
        state.pop("_contents", None)
        return state

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Document) and (self.text, self._runs) == (other.text, other._runs)

    def __repr__(self) -> str:
        return f"<Document of {len(self.text)} characters in {len(self.sentences)} sentences>"


def lazy_document(text: str, contents: Contents) -> Document:
    """Return a document without rubbish, whose sentences and tokens are made on first use."""
    document = Document.__new__(Document)
    document.text, document.rubbish, document._contents = text, [], contents
    return document


@dataclass(frozen=True, slots=True)
class Decision:
    """The decision on one candidate sentence boundary.

    `offset` is where the sentence would end, and `probability` the chance that it does.
    """

    offset: int
    is_boundary: bool
    reasons: tuple[str, ...]
    probability: float
