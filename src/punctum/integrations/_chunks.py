"""What the text splitters for LangChain and LlamaIndex share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from punctum.chunks import Chunk


def default_overlap(size: int) -> int:
    """Return the libraries' own 200, but at most a fifth of `size`, so that a small size works on its own."""
    return min(200, size // 5)


def refuse_stock_keywords(given: Iterable[str], advice: Mapping[str, str]) -> None:
    """Raise a `TypeError` for a keyword of the library's own splitter, and say what to use instead."""
    for name in given:
        if name in advice:
            raise TypeError(f"punctum takes no {name}: {advice[name]}")


def metadata_of(chunk: Chunk, taken: Mapping[str, Any]) -> dict[str, Any]:
    """Return the chunk's headings and page, where it has them and the document's metadata does not."""
    found = {"headings": list(chunk.headings), "page": chunk.page}
    return {key: value for key, value in found.items() if value and key not in taken}
