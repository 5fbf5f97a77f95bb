from collections.abc import Callable, Iterable

from punctum.chunks import Chunk
from punctum.kernel.base import Spans

def pack(
    units: Spans,
    size: float,
    overlap: float,
    measure: Callable[[int, int], float] | None,
    split_long: Callable[[int, int, int], Iterable[tuple[int, int]]],
    by_score: bool,
) -> list[tuple[int, int]]: ...
def new_chunks(
    chunk_type: type[Chunk],
    text: str,
    spans: list[tuple[int, int]],
    source: str,
    source_spans: list[tuple[int, int]],
    paths: list[tuple[str, ...]],
) -> list[Chunk]: ...
