"""A word and sentence tokenizer for datatrove."""

from __future__ import annotations

from typing import Any

from punctum.extras import needs
from punctum.segmenter import Segmenter

with needs("datatrove", extra="datatrove"):
    from datatrove.utils.word_tokenizers import WordTokenizer

__all__ = ["PunctumTokenizer"]


class PunctumTokenizer(WordTokenizer):
    """Pass it where a step takes `language`. `options` are the `Segmenter`'s."""

    def __init__(self, language: str = "en", **options: Any) -> None:
        super().__init__(language)
        self._segmenter = Segmenter(language, **options)

    def word_tokenize(self, text: str) -> list[str]:
        """Return the text of each token."""
        return self._segmenter.tokens(text)

    def sent_tokenize(self, text: str) -> list[str]:
        """Return the text of each sentence."""
        return self._segmenter.sentences(text)

    def span_tokenize(self, text: str) -> list[tuple[int, int]]:
        """Return the start and end of each sentence."""
        return list(self._segmenter.sentence_spans(text))

    def __repr__(self) -> str:
        # datatrove writes each step's settings into its logs.
        return repr(self._segmenter).replace("Segmenter", type(self).__name__, 1)
