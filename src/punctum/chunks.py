"""What `Segmenter.chunks` returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class Chunk:
    """A chunk. Without a text filter, or with `keep_markup`, `text` is `input[start:end]`.

    Attributes:
        headings: the titles above its start, outermost first, with the one that opens it.
        page: the page on which it starts, from 1, if the input has form feeds between pages.
    """

    text: str
    start: int
    end: int
    headings: tuple[str, ...] = field(default=(), compare=False, repr=False)
    page: int | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return self.text


# Older pickles hold three fields. This stands outside the class, where Python 3.10 would overwrite it.
def _restore(chunk: Chunk, state: Sequence[Any]) -> None:
    Chunk.__init__(chunk, *state)


Chunk.__setstate__ = _restore  # type: ignore[attr-defined]


def check_sizes(size: int, overlap: int) -> None:
    """Raise an error unless both are whole numbers and `0 <= overlap < size`."""
    for name, value in (("size", size), ("overlap", overlap)):
        if isinstance(value, bool) or not hasattr(value, "__index__"):
            raise TypeError(f"{name} must be a whole number, not {value!r}")
    if size < 1:
        raise ValueError(f"size must be at least 1, not {size}")
    if not 0 <= overlap < size:
        raise ValueError(f"overlap must be at least 0 and smaller than size ({size}), not {overlap}")
