"""A text on its way through the text filters, and the way back to the input."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from punctum.document import Token
from punctum.filters.offsets import OffsetMap, trimmed
from punctum.filters.protocols import Boundary, Edit, Protect, Replace
from punctum.filters.rendering import BLOCK_FIELDS, Rendering
from punctum.method import Cut

Span = TypeVar("Span", Cut, Token)


class RejoinedCut(Cut):
    """A cut of a stream's input, with the `deletions` in it and the `inner` cut of what they leave.

    Both count from the start of this cut.
    """

    deletions: list[Replace]
    inner: Cut


class FilteredText:
    """The input `source` as the filters so far have left it: `text`, in which `boundaries` are forced."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.text = source
        self.boundaries: list[int] = []
        self.blocks: Sequence[int] = array("q")
        self._protected_starts: list[int] = []
        self._protected_ends: list[int] = []
        self._maps: list[OffsetMap] = []  # the latest first

    def take(self, rendering: Rendering) -> None:
        """Take the rendering of the first filter."""
        offsets, numbers = OffsetMap(), rendering.replacements
        for index in range(0, len(numbers), 4):
            offsets.add(numbers[index], numbers[index + 1], numbers[index + 3] - numbers[index + 2])
        self._maps.insert(0, offsets)
        self.text, self.boundaries, self.blocks = rendering.text, list(rendering.boundaries), rendering.blocks
        self._protect(map(Protect, rendering.protected[::2], rendering.protected[1::2]))

    def text_offset(self, offset: int) -> int:
        """Return where an offset of the source has gone."""
        for offsets in reversed(self._maps):
            offset = offsets.new_offset(offset)
        return offset

    def apply(self, edits: Iterable[Edit]) -> None:
        """Make the edits of one filter."""
        text, offsets = self.text, OffsetMap()
        boundaries = self.boundaries.copy()
        protected = list(zip(self._protected_starts, self._protected_ends, strict=True))
        pieces: list[str] = []
        position = 0
        for edit in edits:
            if isinstance(edit, Replace):
                start, end, replacement = edit
                pieces += text[position:start], replacement
                offsets.add(start, end, len(replacement))
                position = end
            elif isinstance(edit, Boundary):
                boundaries.append(edit.offset)
            else:
                protected.append(edit)
        pieces.append(text[position:])
        self.text = "".join(pieces)
        self._maps.insert(0, offsets)
        self.blocks = array(
            "q",
            (offsets.new_offset(n) if i % BLOCK_FIELDS in (2, 3) else n for i, n in enumerate(self.blocks)),
        )
        self.boundaries = sorted(map(offsets.new_offset, boundaries))
        self._protect(Protect(offsets.new_offset(start), offsets.new_offset(end)) for start, end in protected)

    def text_for_method(self) -> str:
        """Return `text` with another symbol for each backtick in code, which a method would pair up."""
        if "`" not in self.text:
            return self.text
        return re.sub("`", lambda mark: "^" if self.is_protected(mark.end()) else "`", self.text)

    def is_protected(self, end: int) -> bool:
        """Tell whether the character before `end` is protected."""
        index = bisect_left(self._protected_starts, end) - 1
        return index >= 0 and end <= self._protected_ends[index]

    def has_boundary(self, first: int, last: int) -> bool:
        """Tell whether a boundary is forced at any offset from `first` to `last`."""
        index = bisect_left(self.boundaries, first)
        return index < len(self.boundaries) and self.boundaries[index] <= last

    def is_in_prose(self, edit: Replace) -> bool:
        """Tell whether `edit` begins outside the protected ranges, and reaches no boundary."""
        return not self.is_protected(edit.start + 1) and not self.has_boundary(edit.start, edit.end)

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        for offsets in self._maps:
            start, end = offsets.old_start(start), offsets.old_end(end)
            start = min(start, end)  # Inserted text may stand where an earlier filter deleted some.
        return start, end

    def locate(self, spans: Iterable[Span], origin: int = 0) -> Iterator[tuple[list[Span], int, int]]:
        """Yield groups of spans, which count from `origin`, each with its trimmed span in the source.

        A group has several members only where a filter has left one with no source of its own.
        """
        held: tuple[list[Span], int, int] | None = None
        orphans: list[Span] = []
        for group, start, end in self._sharing_source(spans, origin):
            start, end = trimmed(self.source, start, end)
            if start == end:
                (held[0] if held else orphans).extend(group)
            elif held:
                yield held
                held = group, start, end
            else:
                held = orphans + group, start, end
        if held:
            yield held

    def _sharing_source(self, spans: Iterable[Span], origin: int) -> Iterator[tuple[list[Span], int, int]]:
        group: list[Span] = []
        group_start = group_end = 0
        for span in spans:
            start, end = self.source_span(span.start + origin, span.end + origin)
            if group and start >= group_end:
                yield group, group_start, group_end
                group = []
            if not group:
                group_start = start
            group.append(span)
            group_end = end
        if group:
            yield group, group_start, group_end

    def _protect(self, ranges: Iterable[Protect]) -> None:
        starts: list[int] = []
        ends: list[int] = []
        for start, end in sorted(ranges):
            if ends and start <= ends[-1]:
                ends[-1] = max(ends[-1], end)
            else:
                starts.append(start)
                ends.append(end)
        self._protected_starts, self._protected_ends = starts, ends
