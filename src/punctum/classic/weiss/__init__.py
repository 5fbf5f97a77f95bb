"""The tokenizer and sentence rules of Weiss, Indurkhya, Zhang and Damerau, *Text Mining*."""

from __future__ import annotations

from collections.abc import Iterable

from punctum.classic.weiss.scanner import WeissScanner
from punctum.document import Decision
from punctum.method import Cut


class Weiss:
    """The method `"weiss"`. It is the same for every language."""

    def cut(self, text: str) -> Iterable[Cut]:
        return self.scanner().scan(text)

    def explain(self, text: str) -> Iterable[Decision]:
        return self.scanner().explain(text)

    def scanner(self) -> WeissScanner:
        return WeissScanner()
