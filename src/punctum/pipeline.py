"""Runs text through text filters, a method and token filters, and keeps its offsets true."""

from __future__ import annotations

from punctum.checks import check_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    from punctum.document import Decision, Sentence, Token
    from punctum.filters.filtered import FilteredText
    from punctum.filters.hyphens import HyphenFilter
    from punctum.filters.protocols import TokenFilter
    from punctum.filters.rendering import Renderer
    from punctum.kernel.base import Spans
    from punctum.method import Method, Scanner, Segment
    from punctum.model.method import ModelMethod

AUTO = "auto"
MODEL_DEFAULTS = {"abbreviations": (), "newlines": "auto", "quotes": "split", "model": None}
DEFAULTS = {
    "method": "model",
    **MODEL_DEFAULTS,
    "markup": None,
    "unpunctuated": False,
    "dehyphenate": False,
    "clitics": False,
    "names": False,
    "filters": (),
}


class Analysis:
    """One text's sentences and tokens, as arrays of spans."""

    def __init__(self, pipeline: Pipeline, source: str) -> None:
        from punctum.filters.boundaries import place_cuts
        from punctum.kernel.base import spans_from
        from punctum.model.cuts import score_of

        self._pipeline = pipeline
        self.filtered = filtered = pipeline.filter(source)
        self.text = filtered.text
        if plain := pipeline.plain_method():
            self.sentences = self.source_sentences = plain.sentence_spans(source)
            return
        placed = list(place_cuts(filtered, _segments(pipeline.method, filtered.text_for_method())))
        self.sentences = spans_from(
            (each.start, each.end, score_of(each.confidence)) for each, _, _ in placed
        )
        self.source_sentences = spans_from(
            (start, end, score_of(each.confidence)) for each, start, end in placed
        )

    def tokens(self) -> Spans:
        """Return the spans in `text` of all tokens, after the built-in token filters."""
        from typing import get_args

        from punctum.document import Kind
        from punctum.filters.boundaries import place_cuts
        from punctum.kernel.base import spans_from

        kinds, pipeline = get_args(Kind), self._pipeline
        placed = place_cuts(self.filtered, _segments(pipeline.method, self.filtered.text_for_method()))
        return spans_from(
            (token.start, token.end, kinds.index(token.kind))
            for each, _, _ in placed
            for token in pipeline.sentence(self.text[each.start : each.end], each).tokens
        )


class Pipeline:
    """A method with its filters, made from a `Segmenter`'s checked `settings`."""

    def __init__(self, settings: dict[str, Any]) -> None:
        self.settings = settings
        self.lang: str = settings["lang"]
        self.method = _method(settings)
        markup, dehyphenate = settings["markup"], settings["dehyphenate"]
        self._markup = _markup_filter(markup, self.lang, bool(dehyphenate), settings["newlines"] == "break")
        self._hyphens = _hyphen_filter(dehyphenate, self.lang)
        self._own_text_filters: list[Any] = []
        self._own_token_filters: list[Any] = []
        if settings["filters"]:
            from punctum.filters.checked import sort_filters

            self._own_text_filters, self._own_token_filters = sort_filters(settings["filters"])
        self._word_filters: dict[str, list[TokenFilter]] = {}
        self.changes_text = self._changes_text = bool(markup or dehyphenate or self._own_text_filters)
        self.changes_tokens = bool(settings["clitics"] or settings["names"] or self._own_token_filters)
        is_plain = settings["method"] == "model" and self.lang != AUTO and not settings["unpunctuated"]
        self._plain: Any = self.method if is_plain and not self.changes_text else None

    def __call__(self) -> Pipeline:
        return self  # for `segmenter._pipeline()`, until its users have switched

    def plain_method(self, with_tokens: bool = False) -> ModelMethod | None:
        """Return the default method, if its sentences, or its tokens too, are the result as they stand."""
        return None if with_tokens and self.changes_tokens else self._plain

    def sentences(self, text: str) -> list[str]:
        if self._plain:
            return self._plain.sentences(text)
        return [run.text for run in self.runs(text) if not run.is_rubbish]

    def sentence_spans(self, text: str) -> Sequence[tuple[int, int]]:
        if self._plain:
            return self._plain.sentence_spans(text)
        return [(run.start, run.end) for run in self.runs(text) if not run.is_rubbish]

    def tokens(self, text: str) -> list[str]:
        if self._plain and not self.changes_tokens:
            return self._plain.tokens(text)
        return [token.text for run in self.runs(text) for token in run.tokens]

    def token_spans(self, text: str) -> Sequence[tuple[int, int]]:
        if self._plain and not self.changes_tokens:
            return self._plain.token_spans(text)
        return [(token.start, token.end) for run in self.runs(text) for token in run.tokens]

    def analyze(self, text: str) -> Analysis:
        check_text(text)
        return Analysis(self, text)

    def renderers(self) -> list[Renderer]:
        """Return a new renderer for each text filter, or raise `ValueError` if one needs the whole text."""
        if self._own_text_filters or (self._markup and not hasattr(self._markup, "renderer")):
            option = (
                "a text filter in filters="
                if self._own_text_filters
                else f"markup={self.settings['markup']!r}"
            )
            raise ValueError(
                f"{option} needs the whole text, so it cannot stream; use parse() or sentences()"
            )
        return [each.renderer() for each in (self._markup, self._hyphens) if each]

    def runs(self, text: str) -> Iterator[Sentence]:
        """Yield the sentences of a whole text, and its runs of rubbish, in order."""
        from punctum.filters.boundaries import place_cuts

        check_text(text)
        if not self._changes_text:
            for cut in _segments(self.method, text):
                yield self.sentence(text[cut.start : cut.end], cut)
            return
        filtered = self.filter(text)
        for cut, start, end in place_cuts(filtered, _segments(self.method, filtered.text_for_method())):
            yield self._filtered_sentence(filtered, cut, start, end)

    def explain(self, text: str) -> list[Decision]:
        from punctum.filters.boundaries import place_decisions

        if not self._changes_text:
            return list(self.method.explain(text))
        filtered = self.filter(text)
        shown = filtered.text_for_method()
        return place_decisions(filtered, list(_segments(self.method, shown)), self.method.explain(shown))

    def scanner(self) -> Scanner:
        """Return the method's scanner, or raise `ValueError` if some part needs the whole text."""
        if self._markup or self._own_text_filters:
            option = f"markup={self.settings['markup']!r}" if self._markup else "a text filter in filters="
            raise ValueError(
                f"{option} needs the whole text, so it cannot stream; use parse() or sentences()"
            )
        if self._hyphens:
            return self._hyphens.scanner(self.method.scanner())
        return self.method.scanner()

    def sentence(self, text: str, cut: Segment, shift: int = 0) -> Sentence:
        """Make the sentence of `cut`, whose own text is `text`, with its offsets moved by `shift`."""
        from functools import partial

        from punctum.document import Sentence
        from punctum.filters.filtered import FilteredText, RejoinedCut

        start, end = cut.start + shift, cut.end + shift
        if isinstance(cut, RejoinedCut):
            filtered = FilteredText(text)
            filtered.apply(cut.deletions)
            return self._filtered_sentence(filtered, cut.inner, start, end, shift=start)
        tokens = partial(self._tokens, text, cut, start)
        return Sentence(text, start, end, tokens, cut.confidence, cut.is_rubbish, cut.lang or self.lang)

    def _filter(self, text: str) -> FilteredText:
        return self.filter(text)

    def filter(self, text: str) -> FilteredText:
        """Return `text` as the text filters leave it."""
        from punctum.filters.filtered import FilteredText

        filtered = FilteredText(text)
        if hasattr(self._markup, "render"):
            filtered.take(self._markup.render(text))
        elif self._markup:
            filtered.apply(self._markup.filter_text(text))
        if self._hyphens:
            deletions = self._hyphens.filter_text(filtered.text)
            filtered.apply(deletion for deletion in deletions if filtered.is_in_prose(deletion))
        for text_filter in self._own_text_filters:
            filtered.apply(text_filter.filter_text(filtered.text))
        return filtered

    def _filtered_sentence(
        self, filtered: FilteredText, cut: Segment, start: int, end: int, shift: int = 0
    ) -> Sentence:
        from functools import partial

        from punctum.document import Sentence

        text = filtered.text[cut.start : cut.end]
        tokens = partial(self._filtered_tokens, filtered, text, cut, shift)
        return Sentence(text, start, end, tokens, cut.confidence, cut.is_rubbish, cut.lang or self.lang)

    def _filtered_tokens(self, filtered: FilteredText, text: str, cut: Segment, shift: int) -> list[Token]:
        from punctum.document import Token

        return [
            Token(_joined_text(text, group), start + shift, end + shift, group[0].kind)
            for group, start, end in filtered.locate(self._tokens(text, cut, 0), cut.start)
        ]

    def _tokens(self, text: str, cut: Segment, offset: int) -> list[Token]:
        """Return the tokens of the sentence `text`, as if it stood at `offset`."""
        from punctum.document import Token

        if not self.changes_tokens:
            return _method_tokens(text, cut, offset)
        tokens = _method_tokens(text, cut, 0)
        lang = cut.lang or self.lang
        if lang not in self._word_filters:
            self._word_filters[lang] = list(
                _word_filters(lang, self.settings["clitics"], self.settings["names"])
            )
        for token_filter in (*self._word_filters[lang], *self._own_token_filters):
            tokens = list(token_filter.filter_tokens(text, tokens))
        if not offset:
            return tokens
        return [Token(token.text, token.start + offset, token.end + offset, token.kind) for token in tokens]


def _method_tokens(text: str, cut: Segment, offset: int) -> list[Token]:
    from punctum.document import Token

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


def changed_settings(settings: dict[str, Any], defaults: dict[str, Any]) -> list[str]:
    return [name for name, default in defaults.items() if settings[name] != default]


def _segments(method: Any, text: str) -> Any:
    if hasattr(method, "cut"):
        return method.cut(text)
    return method.segment(text) if hasattr(method, "segment") else method.split(text).segments()


def _method(settings: dict[str, Any]) -> Method:
    if settings["lang"] != AUTO:
        return _method_of_language(settings, settings["lang"])
    from punctum.model.auto import AutoMethod

    return AutoMethod(lambda lang: _method_of_language(settings, lang))


def _method_of_language(settings: dict[str, Any], lang: str) -> Method:
    if settings["method"] != "model":
        return _classic_method(settings, lang)
    from punctum.model.method import ModelMethod

    method = ModelMethod(lang, **{name: settings[name] for name in MODEL_DEFAULTS})
    if not settings["unpunctuated"]:
        return method
    from punctum.model.unpunctuated import UnpunctuatedMethod

    return UnpunctuatedMethod(method, lang, settings["model"])


def _classic_method(settings: dict[str, Any], lang: str) -> Method:
    from punctum.classic.lookup import classic_method

    method = classic_method(settings["method"], lang)
    for name in changed_settings(settings, {**MODEL_DEFAULTS, "unpunctuated": False}):
        raise ValueError(
            f"method {settings['method']!r} follows its source and cannot honour {name}; "
            f"the choices are {name}={DEFAULTS[name]!r}, or method='model'"
        )
    return method


def _markup_filter(markup: str | None, lang: str, keeps_wraps: bool, keeps_lines: bool) -> Any:
    if markup == "pdf":
        from punctum.filters.pdf import PdfFilter

        return PdfFilter(lang)
    if markup == "subtitles":
        from punctum.filters.subtitles import SubtitleFilter

        return SubtitleFilter()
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
