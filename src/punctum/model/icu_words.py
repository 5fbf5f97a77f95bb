"""Words of Thai, Lao, Khmer and Burmese, which ICU finds with its dictionaries."""

from __future__ import annotations

from collections.abc import Callable
from itertools import accumulate
from typing import TYPE_CHECKING

from punctum.kernel.tokens import Tokenizer, name_kinds, split_unspaced, whole_text

if TYPE_CHECKING:
    from punctum.document import Kind
    from punctum.kernel.base import Spans


class IcuTokenizer:
    """The kernel's tokenizer, with each run of unspaced letters split further by ICU."""

    def __init__(self, lang: str, tokenizer: Tokenizer) -> None:
        self._lang = lang
        self._tokenizer = tokenizer

    def tokens(self, text: str, sentences: Spans) -> list[str]:
        return [text[start:end] for start, end in self.spans(text, sentences)]

    def spans(self, text: str, sentences: Spans) -> Spans:
        return split_unspaced(text, self._tokenizer.spans(text, sentences), _word_finder(self._lang))

    def tag(self, sentence: str) -> list[tuple[int, int, Kind]]:
        return name_kinds(self.spans(sentence, whole_text(sentence)))


def _word_finder(lang: str) -> Callable[[str], list[int]]:
    try:
        from icu4py.breakers import WordBreaker
    except ImportError as error:
        raise ImportError(
            f"tokens in {lang!r} need ICU: run `pip install icu4py`, or install punctum with its icu extra, "
            "as in `pip install 'path/to/punctum[icu]'`"
        ) from error

    def find_ends(run: str) -> list[int]:
        # ICU's own offsets count UTF-16 units. A run holds letters and marks only, so no surrogate.
        return list(accumulate(map(len, WordBreaker(run, lang))))

    return find_ends
