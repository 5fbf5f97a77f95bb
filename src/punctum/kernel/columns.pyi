from collections.abc import Callable
from typing import TypeVar, final

from _typeshed import ReadableBuffer, WriteableBuffer

from punctum.kernel.base import Spans
from punctum.kernel.worker import Worker

_Buffer = TypeVar("_Buffer", bound=WriteableBuffer)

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
class RowSplitter:
    def __new__(cls, find: Worker | Callable[[str], tuple[str, Spans]], gives_spans: bool) -> RowSplitter: ...
    def split(
        self, column: Column, start: int, stop: int, allocate: Callable[[int], _Buffer]
    ) -> tuple[int, _Buffer, _Buffer, _Buffer, _Buffer]: ...
