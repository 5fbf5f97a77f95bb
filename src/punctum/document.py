"""What a segmenter returns. All offsets count code points of the input."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

from punctum.kernel.results import Sentence, with_native_fields

if TYPE_CHECKING:
    from punctum.analysis import Analysis

__all__ = ["Decision", "Document", "Kind", "Sentence", "Token"]

_Value = TypeVar("_Value")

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


class lazy(Generic[_Value]):  # noqa: N801
    """`functools.cached_property` without the lock, which costs as much as splitting a paragraph."""

    def __init__(self, make: Callable[[Any], _Value]) -> None:
        self._make, self._name, self.__doc__ = make, make.__name__, make.__doc__

    def __get__(self, instance: Any, owner: object = None) -> _Value:
        if instance is None:
            return self  # type: ignore[return-value]
        value = self._make(instance)
        setattr(instance, self._name, value)
        return value

    if TYPE_CHECKING:

        def __set__(self, instance: object, value: _Value) -> None: ...


class Document:
    """An input `text` with its sentences and tokens.

    `rubbish` holds the runs that Galus's method takes for no sentence; other methods leave it empty.
    """

    _analysis: Analysis | None = None

    def __init__(self, text: str, runs: Iterable[Sentence]) -> None:
        self.text = text
        self._runs = list(runs)
        self.sentences = [run for run in self._runs if not run.is_rubbish]
        self.rubbish = [run for run in self._runs if run.is_rubbish]

    @lazy
    def sentences(self) -> list[Sentence]:
        """The sentences, in order."""
        assert self._analysis
        self._runs = runs = self._analysis.runs()
        return runs.copy()

    @lazy
    def tokens(self) -> list[Token]:
        """Every token in order, those of rubbish too."""
        if self._analysis:
            return self._analysis.token_objects()
        return [token for run in self._runs for token in run.tokens]

    @lazy
    def _runs(self) -> list[Sentence]:
        return self.sentences.copy()

    def __getstate__(self) -> dict[str, Any]:
        state = {"_runs": self._runs, **vars(self)}
        state.pop("_analysis", None)
        return state

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Document) and (self.text, self._runs) == (other.text, other._runs)

    def __repr__(self) -> str:
        return f"<Document of {len(self.text)} characters in {len(self.sentences)} sentences>"


def lazy_document(text: str, analysis: Analysis) -> Document:
    """Return a document without rubbish, whose sentences and tokens are made on first use."""
    document = Document.__new__(Document)
    document.text, document.rubbish, document._analysis = text, [], analysis
    return document


@dataclass(frozen=True, slots=True)
class Decision:
    """The verdict on one place where a sentence might end.

    `offset` is where that sentence would end, and `probability` the chance that it does.
    """

    offset: int
    is_boundary: bool
    reasons: tuple[str, ...]
    probability: float
