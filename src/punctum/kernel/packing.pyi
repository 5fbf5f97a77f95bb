from collections.abc import Callable, Iterable

from punctum.kernel.base import Spans

def pack(
    units: Spans,
    size: float,
    overlap: float,
    measure: Callable[[int, int], float] | None,
    split_long: Callable[[int, int, int], Iterable[tuple[int, int]]],
    by_score: bool,
) -> Spans: ...
