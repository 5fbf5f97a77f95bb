from collections.abc import Callable, Iterable
from typing import Any, final

from punctum.kernel.base import Spans
from punctum.kernel.sentences import Splitter
from punctum.kernel.tokens import Tokenizer

@final
class Batch:
    def __new__(
        cls, texts: Iterable[str], splitter: Splitter, tokenizer: Tokenizer | None = None
    ) -> Batch: ...
    @property
    def task_count(self) -> int: ...
    def help(self) -> None: ...
    def collect(self, make: Callable[[str, Spans], object] | None = None) -> list[Any]: ...
