"""Makes a method's scanner obey the boundaries and protected ranges of text filters."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from punctum.buffer import TextBuffer
from punctum.filters.offsets import trimmed
from punctum.filters.rendering import Rendering
from punctum.method import Scanner, Segment, TokenSpan


class Constraints:
    """What the filters ask of the method in the text from offset `start` on, which is still pending."""

    def __init__(self) -> None:
        self.start = 0
        self._boundaries: list[int] = []
        self._protected: list[int] = []  # starts and ends, in turn
        self._wraps: list[int] = []

    def add(self, rendering: Rendering) -> None:
        self._boundaries += rendering.boundaries
        self._protected += rendering.protected
        self._wraps += rendering.wraps

    def boundaries(self, first: int, last: int) -> list[int]:
        """Return the forced boundaries from `first` to `last`, both included."""
        return self._boundaries[bisect_left(self._boundaries, first) : bisect_right(self._boundaries, last)]

    def is_protected(self, end: int) -> bool:
        """Tell whether the character before `end` is protected."""
        return bisect_left(self._protected, end) % 2 == 1

    def text_for_method(self, text: str, start: int) -> str:
        """Restore the line breaks of rejoined lines, and hide the backticks of code, which would pair up."""
        wraps = (
            self._wraps
            and self._wraps[bisect_left(self._wraps, start) : bisect_left(self._wraps, start + len(text))]
        )
        if not wraps and "`" not in text:
            return text
        shown = ["^" if c == "`" and self.is_protected(end) else c for end, c in enumerate(text, start + 1)]
        for offset in wraps:
            shown[offset - start] = "\n"
        return "".join(shown)

    def forget(self, offset: int) -> None:
        """Drop what lies before `offset`, once that is enough to repay moving the rest."""
        self.start = offset
        for offsets in (self._boundaries, self._protected, self._wraps):
            count = bisect_left(offsets, offset) // 2 * 2
            if 2 * count > len(offsets):
                del offsets[:count]


class ConstrainedScanner:
    """Makes a method's scanner obey the `constraints` on a text, which it reads from offset `origin` on."""

    def __init__(self, scanner: Scanner, constraints: Constraints, origin: int = 0) -> None:
        self._scanner = scanner
        self._constraints = constraints
        self._origin = origin
        self._can_forget = hasattr(
            type(scanner), "decided"
        )  # A classic method's tokens need its whole sentence.
        self._text = TextBuffer()
        self._held: list[Segment] = []  # one sentence so far, which ends in a protected range

    @property
    def decided(self) -> int:
        """An offset up to which every sentence end has been returned."""
        decided: int = getattr(self._scanner, "decided", 0)
        start = self._held[-1].end if self._held else self._text.start + 1
        return min([decided, *(boundary - 1 for boundary in self._boundaries(start, decided)[:1])])

    @property
    def lang(self) -> str | None:
        return getattr(self._scanner, "lang", None)

    def feed(self, piece: str) -> list[Segment]:
        shown = self._constraints.text_for_method(piece, self._origin + self._text.end)
        self._forget()
        self._text.append(piece)
        found = self._constrain(self._scanner.feed(shown))
        if self._held and self._ends_block(self._held[-1].end):
            found += self._release()
        return found

    def close(self) -> list[Segment]:
        return self._constrain(self._scanner.close()) + self._release()

    def _forget(self) -> None:
        """Drop the part of an unfinished sentence that a maximum size has already sent on."""
        start = self._constraints.start - self._origin
        if start > self._text.start and self._can_forget:
            self._text.take(start)
            if len(self._held) > 2 and self._held[-2].end <= start:
                del self._held[1:-1]

    def _constrain(self, segments: Iterable[Segment]) -> list[Segment]:
        found = []
        for segment in segments:
            for part in self._split_at_boundaries(segment):
                if self._held and self._boundaries(self._held[-1].end, part.start):
                    found += self._release()
                self._held.append(part)
                if not self._constraints.is_protected(self._origin + part.end):
                    found += self._release()
        return found

    def _split_at_boundaries(self, segment: Segment) -> Iterator[Segment]:
        origin = max(segment.start, self._text.start)
        inner = self._boundaries(origin + 1, segment.end - 1)
        if not inner:
            yield segment
            return
        text = self._text.slice(origin, segment.end)
        tokens = joined_tokens([segment._replace(start=origin)], origin, text)
        for first, last in pairwise([origin, *inner, segment.end]):
            start, end = trimmed(text, first - origin, last - origin)
            if start < end:
                confidence = segment.confidence if end == len(text) else 1.0
                clipped = partial(_clipped_tokens, tokens, start)
                yield segment._replace(
                    start=origin + start, end=origin + end, tokens=clipped, confidence=confidence
                )

    def _ends_block(self, end: int) -> bool:
        boundaries = self._boundaries(end, self._text.end - 1)
        return bool(boundaries) and not self._text.slice(end, boundaries[0]).strip()

    def _boundaries(self, first: int, last: int) -> list[int]:
        origin = self._origin
        return [boundary - origin for boundary in self._constraints.boundaries(origin + first, origin + last)]

    def _release(self) -> list[Segment]:
        held, self._held = self._held, []
        if not held:
            return []
        self._text.take(held[-1].end)
        if len(held) == 1:
            return held
        start, is_rubbish = held[0].start, all(part.is_rubbish for part in held)
        tokens = partial(joined_tokens, held, start)
        return [held[-1]._replace(start=start, tokens=tokens, is_rubbish=is_rubbish, lang=held[0].lang)]


def scanner_of(method: Any, lang: str | None) -> Scanner:
    """Return a new scanner. `lang` is for a method that detects the language, to begin with."""
    scanner: Scanner = method.scanner(lang) if lang else method.scanner()
    return scanner


def joined_tokens(segments: Iterable[Segment], origin: int, text: str) -> list[TokenSpan]:
    """Return the tokens of `segments` as spans of `text`, which stands at `origin`."""
    tokens: list[TokenSpan] = []
    for segment in segments:
        shift = segment.start - origin
        spans = segment.token_spans(text[shift : segment.end - origin])
        tokens += ((start + shift, end + shift, kind) for start, end, kind in spans)
    return tokens


def _clipped_tokens(tokens: Sequence[TokenSpan], offset: int, part: str) -> list[TokenSpan]:
    first = bisect_right(tokens, offset, key=lambda token: token[1])
    last = bisect_left(tokens, offset + len(part), key=lambda token: token[0])
    return [
        (*trimmed(part, max(start - offset, 0), min(end - offset, len(part))), kind)
        for start, end, kind in tokens[first:last]
    ]
