"""The protocol that every method fits, so that filters, formats, streams and evaluation serve them all."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from punctum.document import Decision, Kind

TokenSpan = tuple[int, int, Kind]
Tokenize = Callable[[str], Sequence[TokenSpan]]


class Cut(NamedTuple):
    """One sentence as a method finds it, trimmed of white space.

    `tokens` holds spans that count from the start of the whole text. A method whose tokens depend on the
    sentence alone gives instead a function of the sentence's text, which is called only on demand.
    """

    start: int
    end: int
    tokens: Sequence[TokenSpan] | Tokenize
    confidence: float = 1.0
    is_rubbish: bool = False


class Scanner(Protocol):
    """Finds the cuts of one text that arrives in pieces. Offsets count from the first piece's start."""

    def feed(self, piece: str) -> Iterable[Cut]:
        """Take more text, and return the cuts that no later text can change."""

    def close(self) -> Iterable[Cut]:
        """End the text, and return the remaining cuts."""


class Method(Protocol):
    """A way to cut text. It is immutable, and safe to share between threads."""

    def cut(self, text: str) -> Iterable[Cut]:
        """Return the cuts of a whole text, in order."""

    def explain(self, text: str) -> Iterable[Decision]:
        """Return a decision for each candidate, in order, from the code that `cut` runs."""

    def scanner(self) -> Scanner:
        """Return a scanner that agrees with `cut`; raise `ValueError` if the whole text is needed."""
