from collections.abc import Sequence

from punctum.kernel.base import Spans

def find_units(
    text: str, sentences: Spans, blocks: Sequence[int], by_source: bool, has_markup: bool
) -> Spans: ...
def longest_stretch(units: Spans) -> int: ...
