from typing import final

from _typeshed import ReadableBuffer

from punctum.kernel.sentences import Splitter
from punctum.kernel.tokens import Tokenizer

@final
class Column:
    def __new__(
        cls,
        format: str,
        buffers: list[ReadableBuffer | None],
        offset: int,
        count: int,
        first_row: int = 0,
        dictionary: Column | None = None,
    ) -> Column: ...
    def __len__(self) -> int: ...
    def end_of_stretch(self, start: int, size: int) -> int: ...
    def text(self, index: int) -> str | None: ...

@final
class Buffer: ...

def cut_rows(
    column: Column, start: int, stop: int, splitter: Splitter, tokenizer: Tokenizer | None, as_spans: bool
) -> tuple[int, Buffer, Buffer, Buffer, Buffer]: ...
