"""Makes a method's explanations obey the boundaries and protected ranges of text filters."""

from __future__ import annotations

from collections.abc import Iterable

from punctum.document import Decision
from punctum.kernel.base import Spans
from punctum.kernel.filtered import FilteredText

_FORCED = "a text filter forces a boundary here"
_FORBIDDEN = "a text filter allows no boundary here"


def place_decisions(filtered: FilteredText, found: Spans, decisions: Iterable[Decision]) -> list[Decision]:
    """Return the decisions behind the sentences `found` as the filters overrule them, in the source."""
    sentences = zip(*filtered.place_sentences(found), strict=True)
    source_ends = {end: source_end for (_, end), (_, source_end) in sentences}
    method_ends = {end for _, end in found}
    forced = source_ends.keys() - method_ends
    placed = {source_ends[end]: Decision(source_ends[end], True, (_FORCED,), 1.0) for end in forced}
    taken = set(source_ends.values())
    for decision in decisions:
        end, reasons = decision.offset, decision.reasons
        offset = source_ends[end] if end in source_ends else filtered.source_span(end, end)[1]
        if end in forced:
            placed[offset] = Decision(offset, True, (_FORCED, *reasons), 1.0)
        elif end not in source_ends and offset in taken:
            continue  # It lies in the replacement that ends a sentence, and has no offset of its own.
        elif end in method_ends and end not in source_ends:
            placed[offset] = Decision(offset, False, (_FORBIDDEN, *reasons), 0.0)
        elif decision.is_boundary or offset not in placed:
            placed[offset] = Decision(offset, decision.is_boundary, reasons, decision.probability)
    return [placed[offset] for offset in sorted(placed)]
