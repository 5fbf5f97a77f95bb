"""Runs text through text filters, a method and token filters, and keeps its offsets true."""

from __future__ import annotations

from punctum.checks import check_text
from punctum.deferred import DeferredModule

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from punctum import analysis as _analysis
    from punctum.analysis import Analysis
    from punctum.document import Decision, Sentence
    from punctum.filters.checked import CheckedTextFilter, CheckedTokenFilter
    from punctum.filters.hyphens import HyphenFilter
    from punctum.filters.protocols import TokenFilter
    from punctum.filters.rendering import Renderer
    from punctum.kernel import filtered as _filtered
    from punctum.kernel.filtered import FilteredText
    from punctum.kernel.worker import Worker
    from punctum.method import Method, Segment
    from punctum.model.method import ModelMethod
else:
    _analysis, _filtered = DeferredModule("punctum.analysis"), DeferredModule("punctum.kernel.filtered")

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


class Pipeline:
    """A method with its filters, made from a `Segmenter`'s checked `settings`.

    Attributes:
        model: the method, if it is the default one for a fixed language.
        is_mostly_native: whether threads gain even where Python has a share in each text.
        token_filters: the user's. Clitics and names are the work of the method's tokenizer.
    """

    def __init__(self, settings: dict[str, Any]) -> None:
        self.settings = settings
        self.lang: str = settings["lang"]
        self.is_classic: bool = settings["method"] != "model"
        method: Any = _method(settings)
        self.method: Method = method
        is_default = not self.is_classic and self.lang != AUTO and not settings["unpunctuated"]
        self.model: ModelMethod | None = method if is_default else None
        self._markup = _markup_filter(settings)
        self._hyphens = _hyphen_filter(settings)
        self._native_markup = getattr(self._markup, "native", None)
        self._native_hyphens = self._hyphens.native if self._hyphens else None
        self.token_filters: Sequence[TokenFilter]
        self._text_filters, self.token_filters = _own_filters(settings["filters"])
        self.changes_text = bool(self._markup or self._hyphens or self._text_filters)
        self.is_mostly_native: bool = settings["unpunctuated"] and not settings["filters"]
        self._plain_sentences: ModelMethod | None = None if self.changes_text else self.model
        self._plain_tokens: ModelMethod | None = None if self.token_filters else self._plain_sentences
        self._detected_method: Callable[[str], ModelMethod | None] = _no_method
        if self.lang == AUTO and not (self.changes_text or self.token_filters or settings["unpunctuated"]):
            self._detected_method = method.sole_method
        # The plain calls go straight to the kernel: on a short text, one more call would cost a tenth.
        for plain, unit in (self._plain_sentences, "sentence"), (self._plain_tokens, "token"):
            for name in (f"{unit}s", f"{unit}_spans") if plain else ():
                setattr(self, name, getattr(plain, name))

    def plain_method(self, with_tokens: bool = False) -> ModelMethod | None:
        """Return the default method, if its sentences, or its tokens too, are the result as they stand."""
        return self._plain_tokens if with_tokens else self._plain_sentences

    def sentences(self, text: str) -> list[str]:
        if plain := self._detected_method(text):
            return plain.sentences(text)
        filtered = self.filter(text) if self.changes_text else None
        if self.model and filtered and filtered.is_unchanged:
            return self.model.sentences(text)
        return self.analyze(text, filtered).sentence_texts()

    def sentence_spans(self, text: str) -> Sequence[tuple[int, int]]:
        plain = self._detected_method(text)
        return plain.sentence_spans(text) if plain else self.analyze(text).sentence_spans()

    def tokens(self, text: str) -> list[str]:
        plain = self._detected_method(text)
        return plain.tokens(text) if plain else self.analyze(text).token_texts()

    def token_spans(self, text: str) -> Sequence[tuple[int, int]]:
        plain = self._detected_method(text)
        return plain.token_spans(text) if plain else self.analyze(text).token_spans()

    def analyze(self, text: str, filtered: FilteredText | None = None) -> Analysis:
        """Find the sentences of `text`. A caller that has called `filter` already passes what that gave."""
        if type(text) is not str:
            check_text(text)
        if filtered is None and self.changes_text:
            filtered = self.filter(text)
        return _analysis.Analysis(self, text, filtered)

    def runs(self, text: str) -> list[Sentence]:
        """Return the sentences of a whole text, and its runs of rubbish, in order."""
        return self.analyze(text).runs()

    def sentence(self, text: str, segment: Segment, shift: int = 0) -> Sentence:
        """Make the sentence of a scanner's `segment`, whose own text is `text`, moved by `shift`."""
        return _analysis.segment_sentence(self, text, segment, shift)

    def explain(self, text: str) -> list[Decision]:
        if not self.changes_text:
            return list(self.method.explain(text))
        from punctum.filters.decisions import place_decisions

        filtered = self.filter(text)
        shown = filtered.text_for_method()
        return place_decisions(filtered, self.method.split(shown).sentences, self.method.explain(shown))

    def filter(self, text: str) -> FilteredText:
        """Return `text` as the text filters leave it."""
        if self._native_markup or not self._markup:
            filtered = _filtered.FilteredText(text, self._native_markup, self._native_hyphens)
        else:
            filtered = _filtered.FilteredText(text)
            filtered.take(self._markup.render(text))
            filtered.rejoin(self._native_hyphens)
        for text_filter in self._text_filters:
            text_filter.apply(filtered)
        return filtered

    def renderers(self) -> list[Renderer]:
        """Return a new renderer for each text filter, or raise `ValueError` if one needs the whole text."""
        if self._text_filters:
            option = "a text filter in filters="
        elif self._markup and not hasattr(self._markup, "renderer"):
            option = f"markup={self.settings['markup']!r}"
        else:
            return [each.renderer() for each in (self._markup, self._hyphens) if each]
        raise ValueError(f"{option} needs the whole text, so it cannot stream; use parse() or sentences()")

    def worker_maker(self, unit: str) -> Callable[[], Worker] | None:
        """Return what makes a thread's native worker for `unit`, or None if Python has a share in it."""
        from punctum.kernel.tokens import Tokenizer
        from punctum.kernel.worker import Worker

        if not self.model or self._text_filters or (self._markup and not self._native_markup):
            return None
        tokenizer = self.model.tokenizer if unit.startswith("token") else None
        if tokenizer and (self.token_filters or not isinstance(tokenizer, Tokenizer)):
            return None
        parts = self.model.splitter, tokenizer, self._native_markup, self._native_hyphens
        return lambda: Worker(*parts, unit.endswith("spans"))


def _no_method(_text: str) -> None:
    return None


def changed_settings(settings: dict[str, Any], defaults: dict[str, Any]) -> list[str]:
    return [name for name, default in defaults.items() if settings[name] != default]


# Each method and filter is imported only when it is asked for.


def _method(settings: dict[str, Any]) -> Method:
    if settings["lang"] != AUTO:
        return _method_of_language(settings, settings["lang"])
    from punctum.model.auto import AutoMethod, settings_for

    return AutoMethod(lambda lang: _method_of_language(settings_for(lang, settings), lang))


def _method_of_language(settings: dict[str, Any], lang: str) -> Method:
    if settings["method"] != "model":
        return _classic_method(settings, lang)
    from punctum.model.method import ModelMethod

    method = ModelMethod(lang, **{name: settings[name] for name in (*MODEL_DEFAULTS, "clitics", "names")})
    if not settings["unpunctuated"]:
        return method
    from punctum.model.unpunctuated import UnpunctuatedMethod

    return UnpunctuatedMethod(method, lang, settings["model"])


def _classic_method(settings: dict[str, Any], lang: str) -> Method:
    from punctum.adapter import MethodAdapter
    from punctum.classic.lookup import classic_method
    from punctum.filters.words import word_filter

    method = classic_method(settings["method"], lang)
    for name in changed_settings(settings, {**MODEL_DEFAULTS, "unpunctuated": False}):
        raise ValueError(
            f"method {settings['method']!r} follows its source and cannot honour {name}; "
            f"the choices are {name}={DEFAULTS[name]!r}, or method='model'"
        )
    return MethodAdapter(method, word_filter(lang, settings["clitics"], settings["names"]))


def _markup_filter(settings: dict[str, Any]) -> Any:
    markup, keeps_wraps = settings["markup"], bool(settings["dehyphenate"])
    if markup == "html":
        from punctum.filters.html import HtmlFilter

        return HtmlFilter(keeps_wraps)
    if markup == "markdown":
        from punctum.filters.markdown import MarkdownFilter

        return MarkdownFilter(keeps_wraps, settings["newlines"] == "break")
    if markup == "pdf":
        from punctum.filters.pdf import PdfFilter

        return PdfFilter(settings["lang"])
    if markup == "subtitles":
        from punctum.filters.subtitles import SubtitleFilter

        return SubtitleFilter()
    return None


def _hyphen_filter(settings: dict[str, Any]) -> HyphenFilter | None:
    if not settings["dehyphenate"]:
        return None
    from punctum.filters.hyphens import HyphenFilter

    reads_layout = settings["method"] == "model" and settings["newlines"] == "auto" and not settings["markup"]
    return HyphenFilter(settings["lang"], settings["dehyphenate"] == "paper", gives_wraps=reads_layout)


def _own_filters(filters: tuple[object, ...]) -> tuple[list[CheckedTextFilter], list[CheckedTokenFilter]]:
    if not filters:
        return [], []
    from punctum.filters.checked import sort_filters

    return sort_filters(filters)
