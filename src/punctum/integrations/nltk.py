"""NLTK's tokenizers under their own names. Neither NLTK nor a download is needed."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from functools import lru_cache

from punctum.checks import check_text
from punctum.integrations._treebank import word_spans, words
from punctum.languages.codes import canonical_code
from punctum.segmenter import Segmenter

__all__ = [
    "NLTKWordTokenizer",
    "PunktSentenceTokenizer",
    "PunktTokenizer",
    "TreebankWordTokenizer",
    "sent_tokenize",
    "word_tokenize",
]

_BRACKET_NAMES = {"(": "-LRB-", ")": "-RRB-", "[": "-LSB-", "]": "-RSB-", "{": "-LCB-", "}": "-RCB-"}


def sent_tokenize(text: str, language: str = "english") -> list[str]:
    """Return the sentences of `text`."""
    return _segmenter(language).sentences(text)


def word_tokenize(text: str, language: str = "english", preserve_line: bool = False) -> list[str]:
    """Return the Treebank tokens of `text`, which `preserve_line` takes for a single sentence."""
    check_text(text)
    sentences = [text] if preserve_line else sent_tokenize(text, language)
    return [word for sentence in sentences for word in words(sentence)]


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


class PunktTokenizer(_Tokenizer):
    """Cuts text into sentences."""

    def __init__(self, lang: str = "english") -> None:
        self._segmenter = _segmenter(lang)

    def tokenize(self, text: str) -> list[str]:
        return self._segmenter.sentences(text)

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        return iter(self._segmenter.sentence_spans(text))


class NLTKWordTokenizer(_Tokenizer):
    """Cuts one sentence into Treebank tokens."""

    def tokenize(self, text: str, convert_parentheses: bool = False) -> list[str]:
        check_text(text)
        tokens = words(text)
        return [_BRACKET_NAMES.get(token, token) for token in tokens] if convert_parentheses else tokens

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        check_text(text)
        return word_spans(text)


PunktSentenceTokenizer = PunktTokenizer
TreebankWordTokenizer = NLTKWordTokenizer


class _UnknownLanguageError(LookupError, ValueError):
    """NLTK raises the one for an unknown name and the other for a malformed one."""


@lru_cache(maxsize=64)
def _segmenter(language: str) -> Segmenter:
    try:
        code = canonical_code(language)
    except ValueError as error:
        raise _UnknownLanguageError(*error.args) from None
    return Segmenter(code)
