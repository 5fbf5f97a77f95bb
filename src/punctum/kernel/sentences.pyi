from collections.abc import Iterable
from typing import Any, final

from punctum.kernel.base import Spans, WordTable

CUTTING_RULES: tuple[str, ...]
FACTS: dict[str, int]
RULES: tuple[str, ...]
SCAN_PATHS: tuple[str, ...]
SCORE_SCALE: int
SHAPES: tuple[str, ...]
SHARED_FEATURES: int
SIGNS: tuple[str, ...]
SITES: tuple[str, ...]
TEACHABLE_RULES: tuple[str, ...]
TOPICS: tuple[str, ...]
WINDOW: int

@final
class Splitter:
    def __new__(
        cls,
        words: WordTable,
        weights: bytes,
        rule_scores: dict[str, int],
        *,
        newlines: str = "auto",
        keeps_quotes: bool = False,
        unmarked: str = "none",
        openers: Iterable[str] = (),
        unmarked_threshold: int = 0,
        has_ordinals: bool = False,
        capitalises_nouns: bool = False,
        names_speaker_first: bool = False,
        knows_abbreviations: bool = False,
        terminators: str = "",
        has_user_abbreviations: bool = False,
        scan_path: str | None = None,
        is_language_of_code: bool = False,
    ) -> Splitter: ...
    def sentences(self, text: str) -> list[str]: ...
    def spans(self, text: str) -> Spans: ...
    def trace(self, text: str) -> list[dict[str, Any]]: ...
    def examples(
        self, text: str, true_ends: Iterable[int]
    ) -> list[tuple[str, str, bool, int, list[int]]]: ...
    def scanner(self) -> Scanner: ...

@final
class Scanner:
    def __new__(cls, splitter: Splitter) -> Scanner: ...
    def feed(self, piece: str, is_last: bool = False) -> Spans: ...

def find_words(text: str) -> Spans: ...
def sentence_strings(text: str, sentences: Spans) -> list[str]: ...
