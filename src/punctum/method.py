"""The protocol that every method fits, so that filters, writers, streams and evaluation serve them all."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from punctum.document import Decision, Kind
from punctum.kernel.base import Spans

TokenSpan = tuple[int, int, Kind]
Tokenize = Callable[[str], Sequence[TokenSpan]]


class Segment(NamedTuple):
    """One sentence as a scanner or a classic method finds it, trimmed of white space.

    `tokens` holds spans that count from the start of the whole text. A method whose tokens depend on the
    sentence alone gives instead a function of the sentence's text, which is called only on demand.
    `lang` is for a method that detects the language.
    """

    start: int
    end: int
    tokens: Sequence[TokenSpan] | Tokenize
    confidence: float = 1.0
    is_rubbish: bool = False
    lang: str | None = None

    def token_spans(self, sentence: str) -> Sequence[TokenSpan]:
        """Return the tokens of this segment, whose text is `sentence`, counted from its start."""
        if callable(self.tokens):
            return self.tokens(sentence)
        return [(start - self.start, end - self.start, kind) for start, end, kind in self.tokens]


class Segmentation(NamedTuple):
    """A whole text's sentences, in arrays.

    Attributes:
        sentences: each is tagged with the score of its end.
        tokenize: given `text` and `sentences`, returns the tokens, each tagged with the number of its kind.
        languages: each offset at which a language begins, with its code, if the method detects them.
    """

    text: str
    sentences: Spans
    tokenize: Callable[[str, Spans], Spans]
    languages: Sequence[tuple[int, str]] = ()


class Scanner(Protocol):
    """Finds the sentences of one text that arrives in pieces. Offsets count from the first piece's start."""

    def feed(self, piece: str) -> Iterable[Segment]:
        """Take more text, and return the sentences that no later text can change."""

    def close(self) -> Iterable[Segment]:
        """End the text, and return the remaining sentences."""


class Method(Protocol):
    """A way to split text. It is immutable, and safe to share between threads."""

    def split(self, text: str) -> Segmentation:
        """Return the sentences of a whole text."""

    def explain(self, text: str) -> Iterable[Decision]:
        """Return a decision for each candidate, in order, from the code that `split` runs."""

    def scanner(self) -> Scanner:
        """Return a scanner that agrees with `split`; raise `ValueError` if the whole text is needed."""


class SegmentingMethod(Protocol):
    """A method in plain Python, which `adapter.MethodAdapter` makes a `Method`."""

    def segment(self, text: str) -> Iterable[Segment]:
        """Return the sentences of a whole text, in order."""

    def explain(self, text: str) -> Iterable[Decision]: ...

    def scanner(self) -> Scanner: ...
