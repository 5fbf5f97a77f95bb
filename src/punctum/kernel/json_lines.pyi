from collections.abc import Iterator

from punctum.kernel.base import Spans

def write_json_lines(
    opening: bytes,
    text: str,
    sentences: Spans,
    sentence_offsets: Spans,
    tokens: Spans | None,
    token_offsets: Spans | None,
    origin: int,
) -> Iterator[bytes]: ...
def in_code_units(text: str, spans: Spans, unit_size: int) -> Spans: ...
