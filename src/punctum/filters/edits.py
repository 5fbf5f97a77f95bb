"""Applies the edits that users' text filters ask for."""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from punctum.filters.protocols import Boundary, Edit, Replace
from punctum.filters.rendering import Rendering
from punctum.kernel.filtered import FilteredText, merge_ranges


def apply_edits(filtered: FilteredText, edits: Iterable[Edit]) -> None:
    """Make the edits of one filter."""
    replacements: list[Replace] = []
    boundaries: list[int] = []
    protected: list[int] = []
    for edit in edits:
        if isinstance(edit, Replace):
            replacements.append(edit)
        elif isinstance(edit, Boundary):
            boundaries.append(edit.offset)
        else:
            protected += edit
    filtered.constrain(sorted(boundaries), merge_ranges(protected))
    if replacements:
        filtered.take(_replaced(filtered.text, replacements))


def _replaced(text: str, replacements: list[Replace]) -> Rendering:
    pieces: list[str] = []
    numbers = array("q")
    position = growth = 0
    for start, end, new in replacements:
        pieces += text[position:start], new
        position = end
        if len(new) != end - start:
            numbers.extend((start, end, start + growth, start + growth + len(new)))
            growth += len(new) - (end - start)
    return Rendering("".join([*pieces, text[position:]]), numbers, (), (), ())
