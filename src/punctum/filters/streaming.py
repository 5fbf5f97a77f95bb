"""Runs text filters on a stream, with the result that they give on the whole text."""

from __future__ import annotations

from bisect import bisect_left
from collections import deque
from collections.abc import Sequence
from functools import partial

from punctum.buffer import TextBuffer
from punctum.document import Sentence, Token
from punctum.filters.constrained import Constraints
from punctum.filters.offsets import trimmed
from punctum.filters.rendering import Renderer, Rendering

Span = tuple[int, int]
Replacement = tuple[int, int, int, int]  # start, end, source start, source end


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
