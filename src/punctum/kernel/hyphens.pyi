from collections.abc import Iterable
from typing import final

from punctum.filters.rendering import Rendering
from punctum.kernel.rendering import NativeFilter

LISTS: tuple[str, ...]

@final
class Dehyphenator(NativeFilter):
    def __new__(
        cls,
        lists: dict[str, Iterable[str]],
        *,
        by_paper: bool = False,
        gives_wraps: bool = False,
        most_words: int = 200_000,
    ) -> Dehyphenator: ...
    def renderer(self) -> HyphenRenderer: ...

@final
class HyphenRenderer:
    def __new__(cls, rule: Dehyphenator) -> HyphenRenderer: ...
    def feed(self, piece: str) -> Rendering: ...
    def close(self) -> Rendering: ...
