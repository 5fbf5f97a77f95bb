from collections.abc import Callable, Collection, Iterable
from typing import final

from punctum.document import Kind
from punctum.kernel.base import Spans

def whole_text(text: str) -> Spans: ...
def name_kinds(tokens: Spans) -> list[tuple[int, int, Kind]]: ...
def split_unspaced(text: str, tokens: Spans, find_ends: Callable[[str], Iterable[int]]) -> Spans: ...

@final
class WordScorer:
    size: int
    def __new__(
        cls,
        alphabet: Collection[str],
        numerals: Collection[str],
        lexicon: Iterable[str],
        weights: bytes | None = None,
    ) -> WordScorer: ...
    def features(self, sentence: str) -> list[tuple[int, list[int], list[int], list[int]]]: ...

@final
class WordFilter:
    def __new__(
        cls, lists: dict[str, frozenset[str]], *, clitics: bool, names: bool, has_fast_path: bool = True
    ) -> WordFilter: ...
    def tag(self, sentence: str, tokens: Iterable[tuple[int, int, Kind]]) -> list[tuple[int, int, Kind]]: ...

@final
class Tokenizer:
    def __new__(
        cls,
        lists: dict[str, list[str]],
        patterns: Collection[tuple[str, bool, str, bool, str]],
        *,
        keeps_periods: bool = True,
        keeps_ordinals: bool = False,
        keeps_list_numbers: bool = False,
        groups_by_spaces: bool = False,
        longest_unlisted: int = 0,
        scorer: WordScorer | None = None,
        word_filter: WordFilter | None = None,
        leaves_unspaced: bool = False,
        has_fast_path: bool = True,
    ) -> Tokenizer: ...
    def tokens(self, text: str, sentences: Spans) -> list[str]: ...
    def spans(self, text: str, sentences: Spans) -> Spans: ...
    def tag(self, sentence: str) -> list[tuple[int, int, Kind]]: ...

def token_list(text: str, tokens: Spans) -> list[str]: ...
