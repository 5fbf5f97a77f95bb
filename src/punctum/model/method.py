"""The default method: the kernel's splitter and tokenizer, set up for one language."""

from __future__ import annotations

from punctum.deferred import DeferredModule
from punctum.model.file import ModelFile
from punctum.model.knowledge import SHIPPED_MODEL, languages_in, load_knowledge, word_lists

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

    from punctum import method as _protocol
    from punctum.document import Decision
    from punctum.kernel.base import Spans
    from punctum.kernel.sentences import Splitter
    from punctum.method import Scanner, Segmentation, TokenSpan
else:
    _protocol = DeferredModule("punctum.method")

_MOST_CACHED = 32
# Splitters of the shipped model, so that making a Segmenter for every text costs little.
_splitters: dict[tuple[object, ...], Splitter] = {}


class ModelMethod:
    """Fits the `Method` protocol, and has shortcuts that make no object but the result."""

    def __init__(
        self,
        lang: str,
        abbreviations: tuple[str, ...],
        newlines: str,
        quotes: str,
        model: str | None,
        clitics: bool = False,
        names: bool = False,
    ) -> None:
        self._word_options = {"clitics": clitics, "names": names}
        self._lang = lang
        self._tokenizer: Any = None
        learned: tuple[str, ...] = ()
        if model is None:
            self.splitter = _shipped_splitter(lang, abbreviations, newlines, quotes)
        else:
            self.splitter, learned = _users_splitter(lang, abbreviations, newlines, quotes, model)
        self._abbreviations = (*abbreviations, *learned)
        self.sentences: Callable[[str], list[str]] = self.splitter.sentences
        self.sentence_spans: Callable[[str], Spans] = self.splitter.spans

    @property
    def tokenizer(self) -> Any:
        """Loaded on first use: many callers want only sentences."""
        if self._tokenizer is None:
            from punctum.model.tokenizer import load_tokenizer

            self._tokenizer = load_tokenizer(self._lang, self._abbreviations, **self._word_options)
        return self._tokenizer

    def tokens(self, text: str) -> list[str]:
        tokens: list[str] = self.tokenizer.tokens(text, self.splitter.spans(text))
        return tokens

    def token_spans(self, text: str) -> Spans:
        spans: Spans = self.tokenizer.spans(text, self.splitter.spans(text))
        return spans

    def split(self, text: str) -> Segmentation:
        return _protocol.Segmentation(text, self.splitter.spans(text), self.tokenize)

    def tokenize(self, text: str, sentences: Spans) -> Spans:
        spans: Spans = self.tokenizer.spans(text, sentences)
        return spans

    def scanner(self) -> Scanner:
        from punctum.model.scanner import ModelScanner

        return ModelScanner(self.splitter.scanner(), self._tag)

    def explain(self, text: str) -> Iterable[Decision]:
        from punctum.model.explanations import decisions

        return decisions(text, self.splitter.trace(text))

    def _tag(self, sentence: str) -> list[TokenSpan]:
        spans: list[TokenSpan] = self.tokenizer.tag(sentence)
        return spans


def shipped_languages() -> list[str]:
    """Return the codes of the languages that have a model of their own."""
    return languages_in(ModelFile(SHIPPED_MODEL))


def _shipped_splitter(lang: str, abbreviations: tuple[str, ...], newlines: str, quotes: str) -> Splitter:
    settings = (lang, abbreviations, newlines, quotes)
    splitter = _splitters.get(settings)
    if splitter is None:
        if len(_splitters) >= _MOST_CACHED:
            _splitters.clear()
        splitter = load_knowledge(lang).splitter(word_lists(lang), abbreviations, newlines, quotes)
        _splitters[settings] = splitter
    return splitter


def _users_splitter(
    lang: str, abbreviations: tuple[str, ...], newlines: str, quotes: str, path: str
) -> tuple[Splitter, tuple[str, ...]]:
    knowledge, lists = load_knowledge(lang, path), word_lists(lang)
    learned = tuple(entry for entries in knowledge.learned.values() for entry in entries)
    try:
        return knowledge.splitter(lists, abbreviations, newlines, quotes), learned
    except ValueError as error:
        raise ValueError(f"{path}: cannot use this model: {error}") from None
