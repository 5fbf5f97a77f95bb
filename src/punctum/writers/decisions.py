"""Lists the decisions on a text, with their reasons, for a terminal."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence

from punctum.document import Decision
from punctum.writers.plain import excerpt, visible

_DOUBT = 0.1
_BOLD, _DIM, _GREEN, _YELLOW, _BLUE = "1", "2", "32", "33", "34"


def is_doubtful(decision: Decision) -> bool:
    return _DOUBT < decision.probability < 1 - _DOUBT


def verdict(decision: Decision) -> str:
    """Return "split" or "join", and the chance of a boundary unless a rule made it certain."""
    word = "split" if decision.is_boundary else "join"
    if decision.probability in (0, 1):
        return word
    chance = f"{min(max(decision.probability, 0.001), 0.999):.1%} for a split"
    return f"{word} ({chance}, doubtful)" if is_doubtful(decision) else f"{word} ({chance})"


def list_decisions(
    text: str, name: str, decisions: Mapping[str, Sequence[Decision]], in_colour: bool
) -> Iterator[str]:
    """Yield a paragraph for each place in `text` on which some method decided. `name` goes before it."""

    def paint(words: str, style: str) -> str:
        return f"\x1b[{style}m{words}\x1b[0m" if in_colour else words

    line_starts = [0, *(match.end() for match in re.finditer(r"\r\n?|\n", text))]
    width = max(map(len, decisions)) + 2 if len(decisions) > 1 else 0
    for offset, verdicts in sorted(_by_offset(decisions).items()):
        line = bisect_right(line_starts, offset)
        place = f"{visible(name)}{':' if name else ''}{line}:{offset - line_starts[line - 1] + 1}"
        before, after = excerpt(text, offset)
        lines = [f"{paint(place, _DIM)}  {paint(before, _BOLD)}{paint('‖', _YELLOW)}{paint(after, _BOLD)}"]
        for method, decision in verdicts:
            style = _YELLOW if is_doubtful(decision) else _GREEN if decision.is_boundary else _BLUE
            lines.append(f"  {method if width else '':{width}}{paint(verdict(decision), style)}")
            lines += [f"  {'':{width}}  {visible(reason)}" for reason in decision.reasons]
        yield "\n".join(lines) + "\n\n"


def _by_offset(decisions: Mapping[str, Sequence[Decision]]) -> dict[int, list[tuple[str, Decision]]]:
    places: dict[int, list[tuple[str, Decision]]] = {}
    for method, own in decisions.items():
        for decision in own:
            places.setdefault(decision.offset, []).append((method, decision))
    return places
