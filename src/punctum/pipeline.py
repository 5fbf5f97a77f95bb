"""Runs text through text filters, a method and token filters, and keeps its offsets true."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from punctum.document import Decision, Sentence, Token
from punctum.method import Cut, Method, Scanner


class Pipeline:
    """A method with its filters."""

    def __init__(
        self,
        method: Method,
        lang: str,
        *,
        markup: str | None,
        dehyphenate: bool | str,
        clitics: bool,
        names: bool,
        filters: tuple[object, ...],
    ) -> None:
        self.method = method

    def runs(self, text: str) -> Iterator[Sentence]:
        """Yield the sentences of a whole text, and its runs of rubbish, in order."""
        for cut in self.method.cut(text):
            yield self.sentence(text[cut.start : cut.end], cut)

    def explain(self, text: str) -> list[Decision]:
        return list(self.method.explain(text))

    def scanner(self) -> Scanner:
        """Return the method's scanner, or raise `ValueError` if some part needs the whole text."""
        return self.method.scanner()

    def sentence(self, text: str, cut: Cut, shift: int = 0) -> Sentence:
        """Make the sentence of `cut`, whose own text is `text`, with its offsets moved by `shift`."""
        tokens = partial(self._tokens, text, cut, shift)
        return Sentence(text, cut.start + shift, cut.end + shift, tokens, cut.confidence, cut.is_rubbish)

    def _tokens(self, text: str, cut: Cut, shift: int) -> list[Token]:
        if callable(cut.tokens):
            spans, origin = cut.tokens(text), 0
        else:
            spans, origin = cut.tokens, cut.start
        shift += cut.start - origin
        return [
            Token(text[start - origin : end - origin], start + shift, end + shift, kind)
            for start, end, kind in spans
        ]
