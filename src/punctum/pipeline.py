"""Runs text through text filters, a method and token filters, and keeps its offsets true."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from punctum.document import Decision, Sentence, Token
from punctum.filters.boundaries import place_cuts, place_decisions
from punctum.filters.checked import sort_filters
from punctum.filters.filtered import FilteredText, RejoinedCut
from punctum.filters.protocols import TextFilter, TokenFilter
from punctum.method import Cut, Method, Scanner

if TYPE_CHECKING:
    from punctum.filters.hyphens import HyphenFilter


class Pipeline:
    """A method with its filters. They run in the order of the arguments."""

    def __init__(
        self,
        method: Method,
        lang: str,
        *,
        newlines: str,
        markup: str | None,
        dehyphenate: bool | str,
        clitics: bool,
        names: bool,
        filters: tuple[object, ...],
    ) -> None:
        self.method = method
        self._markup_name = markup
        self._markup = _markup_filter(markup, keeps_wraps=bool(dehyphenate), keeps_lines=newlines == "break")
        self._hyphens = _hyphen_filter(dehyphenate, lang)
        self._own_text_filters, own_token_filters = sort_filters(filters)
        self._token_filters = [*_word_filters(lang, clitics, names), *own_token_filters]
        self._changes_text = bool(markup or dehyphenate or self._own_text_filters)

    def runs(self, text: str) -> Iterator[Sentence]:
        """Yield the sentences of a whole text, and its runs of rubbish, in order."""
        if not self._changes_text:
            for cut in self.method.cut(text):
                yield self.sentence(text[cut.start : cut.end], cut)
            return
        filtered = self._filter(text)
        for cut, start, end in place_cuts(filtered, self.method.cut(filtered.text_for_method())):
            yield self._filtered_sentence(filtered, cut, start, end)

    def explain(self, text: str) -> list[Decision]:
        if not self._changes_text:
            return list(self.method.explain(text))
        filtered = self._filter(text)
        shown = filtered.text_for_method()
        return place_decisions(filtered, list(self.method.cut(shown)), self.method.explain(shown))

    def scanner(self) -> Scanner:
        """Return the method's scanner, or raise `ValueError` if some part needs the whole text."""
        if self._markup or self._own_text_filters:
            option = f"markup={self._markup_name!r}" if self._markup else "a text filter in filters="
            raise ValueError(
                f"{option} needs the whole text, so it cannot stream; use parse() or sentences()"
            )
        if self._hyphens:
            return self._hyphens.scanner(self.method.scanner())
        return self.method.scanner()

    def sentence(self, text: str, cut: Cut, shift: int = 0) -> Sentence:
        """Make the sentence of `cut`, whose own text is `text`, with its offsets moved by `shift`."""
        start, end = cut.start + shift, cut.end + shift
        if isinstance(cut, RejoinedCut):
            filtered = FilteredText(text)
            filtered.apply(cut.deletions)
            return self._filtered_sentence(filtered, cut.inner, start, end, shift=start)
        tokens = partial(self._tokens, text, cut, start)
        return Sentence(text, start, end, tokens, cut.confidence, cut.is_rubbish)

    def _filter(self, text: str) -> FilteredText:
        filtered = FilteredText(text)
        if self._markup:
            filtered.apply(self._markup.filter_text(text))
        if self._hyphens:
            deletions = self._hyphens.filter_text(filtered.text)
            filtered.apply(deletion for deletion in deletions if filtered.is_in_prose(deletion))
        for text_filter in self._own_text_filters:
            filtered.apply(text_filter.filter_text(filtered.text))
        return filtered

    def _filtered_sentence(
        self, filtered: FilteredText, cut: Cut, start: int, end: int, shift: int = 0
    ) -> Sentence:
        text = filtered.text[cut.start : cut.end]
        tokens = partial(self._filtered_tokens, filtered, text, cut, shift)
        return Sentence(text, start, end, tokens, cut.confidence, cut.is_rubbish)

    def _filtered_tokens(self, filtered: FilteredText, text: str, cut: Cut, shift: int) -> list[Token]:
        return [
            Token(_joined_text(text, group), start + shift, end + shift, group[0].kind)
            for group, start, end in filtered.locate(self._tokens(text, cut, 0), cut.start)
        ]

    def _tokens(self, text: str, cut: Cut, offset: int) -> list[Token]:
        """Return the tokens of the sentence `text`, as if it stood at `offset`."""
        if not self._token_filters:
            return _method_tokens(text, cut, offset)
        tokens = _method_tokens(text, cut, 0)
        for token_filter in self._token_filters:
            tokens = list(token_filter.filter_tokens(text, tokens))
        if not offset:
            return tokens
        return [Token(token.text, token.start + offset, token.end + offset, token.kind) for token in tokens]


def _method_tokens(text: str, cut: Cut, offset: int) -> list[Token]:
    if callable(cut.tokens):
        spans, origin = cut.tokens(text), 0
    else:
        spans, origin = cut.tokens, cut.start
    shift = offset - origin
    return [
        Token(text[start - origin : end - origin], start + shift, end + shift, kind)
        for start, end, kind in spans
    ]


def _joined_text(sentence: str, tokens: list[Token]) -> str:
    return tokens[0].text if len(tokens) == 1 else sentence[tokens[0].start : tokens[-1].end]


# Each built-in filter is imported only when it is asked for.


def _markup_filter(markup: str | None, keeps_wraps: bool, keeps_lines: bool) -> TextFilter | None:
    if markup == "html":
        from punctum.filters.html import HtmlFilter

        return HtmlFilter(keeps_wraps)
    if markup == "markdown":
        from punctum.filters.markdown import MarkdownFilter

        return MarkdownFilter(keeps_wraps, keeps_lines)
    return None


def _hyphen_filter(dehyphenate: bool | str, lang: str) -> HyphenFilter | None:
    if not dehyphenate:
        return None
    from punctum.filters.hyphens import HyphenFilter

    return HyphenFilter(lang, by_paper=dehyphenate == "paper")


def _word_filters(lang: str, clitics: bool, names: bool) -> Iterator[TokenFilter]:
    if clitics:
        from punctum.filters.clitics import CliticFilter

        yield CliticFilter(lang)
    if names:
        from punctum.filters.names import NameFilter

        yield NameFilter(lang)
