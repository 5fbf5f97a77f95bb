from collections.abc import Sequence
from typing import final

from punctum.chunks import Chunk
from punctum.kernel.base import Spans
from punctum.kernel.filtered import FilteredText

@final
class Outline:
    def __new__(cls, text: str, blocks: Sequence[int], by_source: bool) -> Outline: ...

def make_chunk_objects(
    text: str, spans: Spans, steps_back: list[FilteredText], outline: Outline
) -> list[Chunk]: ...
