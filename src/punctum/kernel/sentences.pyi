from collections.abc import Container, Iterable
from typing import Any, final

from punctum.kernel.base import Spans, WordTable

CUES: dict[str, int]
FACTS: dict[str, int]
FENCE_REACH: int
FIELDS: dict[str, int]
LISTINGS: dict[str, int]
RULES: list[dict[str, Any]]
SCAN_PATHS: tuple[str, ...]
SCORE_SCALE: int
SHAPES: tuple[str, ...]
SIGNS: tuple[str, ...]
SITES: tuple[str, ...]
SLOT_COUNT: int
TOPICS: tuple[str, ...]
WINDOW: int
WORD_SLOTS: range

@final
class Splitter:
    def __new__(
        cls,
        words: WordTable,
        cues: WordTable,
        weights: bytes,
        rule_scores: dict[str, int],
        *,
        switches: Container[str] = (),
        newlines: str = "auto",
        unmarked: str = "none",
        unmarked_threshold: int = 0,
        openers: Iterable[str] = (),
        scan_path: str | None = None,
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
    @property
    def decided(self) -> int: ...
    def feed(self, piece: str, is_last: bool = False) -> Spans: ...

def find_words(text: str) -> Spans: ...
def sentence_strings(text: str, sentences: Spans) -> list[str]: ...
