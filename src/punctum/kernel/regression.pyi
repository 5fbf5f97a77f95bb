from collections.abc import Callable, Hashable, Iterable
from typing import Any, final

@final
class Regression:
    def __len__(self) -> int: ...
    def add(
        self, features: Iterable[Hashable], label: bool, weight: float = 1.0, offset: float = 0.0
    ) -> None: ...
    def fit(
        self,
        variance: Callable[[Any], float],
        epochs: int = 30,
        seed: int = 0,
        progress: Callable[[float], object] | None = None,
    ) -> dict[Any, float]: ...
