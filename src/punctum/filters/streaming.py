"""Runs text filters on a stream, with the result that they give on the whole text."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from punctum.buffer import TextBuffer
from punctum.document import Sentence, Token
from punctum.filters.offsets import trimmed
from punctum.filters.rendering import Renderer, Rendering
from punctum.method import Scanner, Segment, TokenSpan

Span = tuple[int, int]
Replacement = tuple[int, int, int, int]  # start, end, source start, source end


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


class StreamFilters:
    """Passes a stream through its renderers, and maps the sentences of the result back to the `source`."""

    def __init__(self, renderers: Sequence[Renderer]) -> None:
        first, *others = renderers
        self.source = TextBuffer()
        self.constraints = Constraints()
        self._renderer = first
        self._deleters = [_Deleter(renderer) for renderer in others]
        self._logs = [_OffsetLog() for _ in renderers]

    def feed(self, piece: str, is_last: bool = False) -> str:
        """Return the filtered text that `piece` releases."""
        self.source.append(piece)
        rendering = self._renderer.close() if is_last else self._renderer.feed(piece)
        self._logs[0].add(rendering.replacements)
        for deleter, log in zip(self._deleters, self._logs[1:], strict=True):
            rendering = deleter.feed(rendering, is_last)
            log.add(rendering.replacements)
        self.constraints.add(rendering)
        return rendering.text

    def locate(self, sentence: Sentence, shift: int) -> Sentence:
        """Return the next sentence of the filtered text, with offsets in the source, moved by `shift`."""
        start, end = sentence.start, sentence.end
        self.constraints.forget(end)
        maps = []
        for log in reversed(self._logs):
            maps.append(log.take(end))
            start, end = _source_span(maps[-1], start, end)
        origin = self.source.start
        source = self.source.take(end)
        start, end = trimmed(source, max(start - origin, 0), end - origin)
        tokens = partial(_source_tokens, sentence, maps, shift)
        shift += origin
        return Sentence(
            sentence.text,
            start + shift,
            end + shift,
            tokens,
            sentence.confidence,
            sentence.is_rubbish,
            sentence.lang,
        )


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


class _Deleter:
    """Runs a filter that only deletes on another's rendering, sparing protected ranges and boundaries."""

    def __init__(self, renderer: Renderer) -> None:
        self._renderer = renderer
        self._input = TextBuffer()
        self._constraints = Constraints()
        self._boundaries: deque[int] = deque()  # those not passed on yet
        self._protected: deque[int] = deque()
        self._read = 0  # how much of the input the renderer has dealt with
        self._deleted = 0

    def feed(self, given: Rendering, is_last: bool) -> Rendering:
        self._input.append(given.text)
        self._constraints.add(given)
        self._boundaries += given.boundaries
        self._protected += given.protected
        results = [self._renderer.feed(given.text), *([self._renderer.close()] if is_last else [])]
        numbers = [number for result in results for number in result.replacements]
        proposed = list(zip(numbers[::4], numbers[1::4], strict=True))
        self._read += sum(len(result.text) for result in results) + sum(
            end - start for start, end in proposed
        )
        return self._delete([span for span in proposed if self._is_in_prose(*span)])

    def _is_in_prose(self, start: int, end: int) -> bool:
        return not self._constraints.is_protected(start + 1) and not self._constraints.boundaries(start, end)

    def _delete(self, spans: list[Span]) -> Rendering:
        kept: list[str] = []
        replacements: list[int] = []
        boundaries: list[int] = []
        protected: list[int] = []
        for start, end in [*spans, (self._read, self._read)]:
            kept.append(self._input.take(start))
            self._input.take(end)
            position = start - self._deleted
            for old, new in ((self._boundaries, boundaries), (self._protected, protected)):
                while old and old[0] <= end:
                    new.append(min(old.popleft() - self._deleted, position))
            if start < end:
                replacements += start, end, position, position
                self._deleted += end - start
        self._constraints.forget(self._read)
        return Rendering("".join(kept), replacements, boundaries, protected, ())


class _OffsetLog:
    """One renderer's replacements, until the sentences that they lie in have been located."""

    def __init__(self) -> None:
        self._latest: Replacement = (0, 0, 0, 0)
        self._waiting: deque[Replacement] = deque()

    def add(self, numbers: Sequence[int]) -> None:
        if numbers:
            self._waiting += zip(numbers[2::4], numbers[3::4], numbers[::4], numbers[1::4], strict=True)

    def take(self, end: int) -> list[Replacement]:
        """Return the replacements that are needed to map the text from the previous `end` to this one."""
        taken = [self._latest]
        while self._waiting and self._waiting[0][0] < end:
            taken.append(self._waiting.popleft())
        self._latest = taken[-1]
        return taken


def _source_span(replacements: Sequence[Replacement], start: int, end: int) -> Span:
    _, first_end, source_start, first_source_end = replacements[bisect_left(replacements, (start + 1,)) - 1]
    _, last_end, _, source_end = replacements[bisect_left(replacements, (end,)) - 1]
    if start >= first_end:
        source_start = first_source_end + start - first_end
    return source_start, source_end + max(end - last_end, 0)


def _source_tokens(sentence: Sentence, maps: Sequence[Sequence[Replacement]], shift: int) -> list[Token]:
    """Map each token to the source. Those that come from one replacement are merged."""
    tokens: list[Token] = []
    text_start = 0
    for token in sentence.tokens:
        start, end = token.start, token.end
        for replacements in maps:
            start, end = _source_span(replacements, start, end)
        if tokens and start + shift < tokens[-1].end:
            first = tokens.pop()
            text = sentence.text[text_start : token.end - sentence.start]
            tokens.append(Token(text, first.start, end + shift, first.kind))
        else:
            text_start = token.start - sentence.start
            tokens.append(Token(token.text, start + shift, end + shift, token.kind))
    return tokens
