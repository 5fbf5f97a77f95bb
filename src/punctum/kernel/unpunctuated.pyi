from typing import final

from punctum.kernel.base import Spans

NETWORK_SCALE: int
PATHS: tuple[str, ...]
SHAPES: dict[str, int]
UNKNOWN_ROW: int
VECTOR_WIDTH: int
VERDICTS: tuple[str, ...]
WEIGHT_LIMIT: int

@final
class Network:
    def __new__(cls, keys: bytes, vectors: bytes, layers: bytes, path: str | None = None) -> Network: ...
    @property
    def look_ahead(self) -> int: ...

@final
class GapScanner:
    def __new__(cls, network: Network, reports_all: bool = False) -> GapScanner: ...
    @property
    def decided(self) -> int: ...
    def feed(self, piece: str, is_last: bool = False) -> Spans: ...

def word_features(text: str) -> bytearray: ...
