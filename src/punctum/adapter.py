"""Fits a method that works sentence by sentence, as the classic ones do, to the `Method` protocol."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, get_args

from punctum.document import Decision, Kind
from punctum.kernel.base import Spans, spans_from
from punctum.kernel.filtered import CERTAIN, RUBBISH
from punctum.method import Scanner, Segment, Segmentation, SegmentingMethod, TokenSpan

if TYPE_CHECKING:
    from punctum.kernel.tokens import WordFilter

_KIND_NUMBERS = {kind: number for number, kind in enumerate(get_args(Kind))}


class MethodAdapter:
    """Puts the sentences of `method` in arrays, and passes its tokens through the filter of `words`."""

    def __init__(self, method: SegmentingMethod, words: WordFilter | None) -> None:
        self._method = method
        self._words = words

    def split(self, text: str) -> Segmentation:
        segments = _filtered(self._method.segment(text), self._words)
        sentences = spans_from(
            (one.start, one.end, RUBBISH if one.is_rubbish else CERTAIN) for one in segments
        )
        return Segmentation(text, sentences, partial(_tokenize, segments))

    def explain(self, text: str) -> Iterable[Decision]:
        return self._method.explain(text)

    def scanner(self) -> Scanner:
        scanner = self._method.scanner()
        return _FilteringScanner(scanner, self._words) if self._words else scanner


class _FilteringScanner:
    def __init__(self, scanner: Scanner, words: WordFilter) -> None:
        self._scanner = scanner
        self._words = words

    def feed(self, piece: str) -> list[Segment]:
        return _filtered(self._scanner.feed(piece), self._words)

    def close(self) -> list[Segment]:
        return _filtered(self._scanner.close(), self._words)


def _filtered(segments: Iterable[Segment], words: WordFilter | None) -> list[Segment]:
    if words is None:
        return list(segments)
    return [segment._replace(tokens=partial(_filtered_tokens, words, segment)) for segment in segments]


def _filtered_tokens(words: WordFilter, segment: Segment, sentence: str) -> Sequence[TokenSpan]:
    return words.tag(sentence, segment.token_spans(sentence))


def _tokenize(segments: list[Segment], text: str, _sentences: Spans) -> Spans:
    return spans_from(token for segment in segments for token in _tagged_tokens(text, segment))


def _tagged_tokens(text: str, segment: Segment) -> Iterator[tuple[int, int, int]]:
    origin = segment.start
    for start, end, kind in segment.token_spans(text[origin : segment.end]):
        yield origin + start, origin + end, _KIND_NUMBERS[kind]
