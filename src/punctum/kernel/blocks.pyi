from collections.abc import Sequence

from punctum.kernel.base import Spans

def plain_blocks(text: str) -> Sequence[int]: ...
def join_cells(
    text: str, blocks: Sequence[int], sentences: Spans
) -> tuple[str, Sequence[int], Sequence[int], Spans] | None: ...
