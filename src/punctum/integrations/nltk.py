"""NLTK's tokenizers under their own names. Neither NLTK nor a download is needed."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from punctum.kernel.tokens import whole_text
from punctum.kernel.treebank import TreebankTokenizer
from punctum.languages.codes import checked_lang
from punctum.segmenter import Segmenter, pipeline_of, with_settings

if TYPE_CHECKING:
    from punctum.kernel.base import Spans

__all__ = [
    "NLTKWordTokenizer",
    "PunktParameters",
    "PunktSentenceTokenizer",
    "PunktTokenizer",
    "TreebankWordTokenizer",
    "sent_tokenize",
    "word_tokenize",
]

_BRACKET_NAMES = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}
_TREEBANK = TreebankTokenizer(
    endings=[["'"], ["'s", "'m", "'d"], ["n't", "'ll", "'re", "'ve"]],
    fused=["can|not", "gon|na", "wan|na", "got|ta", "gim|me", "lem|me", "d|'ye", "more|'n"],
    after_apostrophe=["d", "m", "n", "s", "t", "ll", "re", "ve"],
)


def sent_tokenize(text: str, language: str = "english") -> list[str]:
    """Return the sentences of `text`."""
    return _segmenter(language).sentences(text)


def word_tokenize(text: str, language: str = "english", preserve_line: bool = False) -> list[str]:
    """Return the Treebank tokens of `text`, which `preserve_line` takes for a single sentence."""
    if preserve_line:
        return _TREEBANK.tokens(text, whole_text(text))
    return _TREEBANK.tokens(text, _sentence_finder(language)(text))


class _Tokenizer(ABC):
    """The methods of NLTK's `TokenizerI`."""

    @abstractmethod
    def tokenize(self, text: str) -> list[str]:
        """Return the pieces of `text`."""

    @abstractmethod
    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        """Yield the start and end of each piece."""

    def tokenize_sents(self, strings: Iterable[str]) -> list[list[str]]:
        """Return the pieces of each string."""
        return [self.tokenize(text) for text in strings]

    def span_tokenize_sents(self, strings: Iterable[str]) -> Iterator[list[tuple[int, int]]]:
        """Yield the spans of each string."""
        return (list(self.span_tokenize(text)) for text in strings)


class PunktParameters:
    """Holds your abbreviations in `abbrev_types`: in lower case, and without their last period."""

    def __init__(self) -> None:
        self.abbrev_types: set[str] = set()

    def clear_abbrevs(self) -> None:
        self.abbrev_types = set()


class PunktTokenizer(_Tokenizer):
    """Splits text into sentences. It takes a language, or `PunktParameters` for English."""

    def __init__(self, lang: str | PunktParameters = "english") -> None:
        has_parameters = hasattr(lang, "abbrev_types")  # NLTK's own class will do too.
        self._segmenter = _segmenter("english" if has_parameters else lang)
        # NLTK has no public way to add to a loaded language, so programs write to this name.
        self._params: Any = lang if has_parameters else PunktParameters()
        self._abbreviations: frozenset[str] = frozenset()

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_params": PunktParameters(), "_abbreviations": frozenset()} | state)

    def tokenize(self, text: str, realign_boundaries: bool = True) -> list[str]:
        return self._current_segmenter(realign_boundaries).sentences(text)

    def span_tokenize(self, text: str, realign_boundaries: bool = True) -> Iterator[tuple[int, int]]:
        return iter(self._current_segmenter(realign_boundaries).sentence_spans(text))

    def sentences_from_text(self, text: str, realign_boundaries: bool = True) -> list[str]:
        """Another name for `tokenize`."""
        return self.tokenize(text, realign_boundaries)

    def _current_segmenter(self, realign_boundaries: bool) -> Segmenter:
        if not realign_boundaries:
            raise ValueError("realign_boundaries=False is not supported: a sentence keeps its closing quotes")
        wanted = self._params.abbrev_types
        if wanted != self._abbreviations and _as_set(wanted) != self._abbreviations:
            self._segmenter = with_settings(self._segmenter, abbreviations=sorted(wanted))
            self._abbreviations = _as_set(wanted)
        return self._segmenter


def _as_set(abbreviations: Iterable[str]) -> frozenset[str]:
    if isinstance(abbreviations, str):
        raise TypeError(f"abbrev_types must be a set of abbreviations, not the str {abbreviations!r}")
    return frozenset(abbreviations)


class NLTKWordTokenizer(_Tokenizer):
    """Splits one sentence into Treebank tokens."""

    def tokenize(self, text: str, convert_parentheses: bool = False) -> list[str]:
        tokens = word_tokenize(text, preserve_line=True)
        return [_BRACKET_NAMES.get(token, token) for token in tokens] if convert_parentheses else tokens

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        return iter(_TREEBANK.spans(text, whole_text(text)))


PunktSentenceTokenizer = PunktTokenizer
TreebankWordTokenizer = NLTKWordTokenizer


class _UnknownLanguageError(LookupError, ValueError):
    """NLTK raises the one for an unknown name and the other for a malformed one."""


@lru_cache(maxsize=64)
def _segmenter(language: str) -> Segmenter:
    try:
        code = checked_lang(language)
    except ValueError as error:
        raise _UnknownLanguageError(*error.args) from None
    return Segmenter(code)


@lru_cache(maxsize=64)
def _sentence_finder(language: str) -> Callable[[str], Spans]:
    split = pipeline_of(_segmenter(language)).method.split
    return lambda text: split(text).sentences
