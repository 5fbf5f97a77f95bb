"""Finds the sentences of a text as arrays of spans, which the kernel prints with no object made."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, cycle, pairwise
from operator import sub
from typing import NamedTuple

from punctum.buffer import TextBuffer
from punctum.cli.printers.base import Text
from punctum.cli.printers.objects import can_stream, check_pending
from punctum.filters.rendering import Renderer, Rendering
from punctum.kernel.base import Spans, spans_from
from punctum.kernel.filtered import FilteredText
from punctum.kernel.lines import shift
from punctum.method import Scanner
from punctum.pipeline import Pipeline
from punctum.readers.pieces import whole_text


class Stretch(NamedTuple):
    """Sentences and tokens, in the filtered `text` and in `source`, which starts at the last one's end."""

    text: str
    sentences: Spans
    tokens: Spans | None
    source: str
    source_sentences: Spans
    source_tokens: Spans | None


def stretches(pipeline: Pipeline, text: Text, with_tokens: bool) -> Iterator[Stretch] | None:
    """Return None, and leave `text` unread, if these settings call for objects."""
    if pipeline.is_classic or pipeline.token_filters:
        return None
    if isinstance(text, str) or not can_stream(pipeline):
        return _whole(pipeline, text, with_tokens)
    model = pipeline.model
    if pipeline.settings["markup"] or (with_tokens and model is None):
        return None
    scan = model.splitter.scanner().feed if model else partial(_scan, pipeline.method.scanner())
    tokenize = model.tokenize if model and with_tokens else None
    return _streamed(text, scan, tokenize, *map(_Rejoining, pipeline.renderers()))


def _scan(scanner: Scanner, piece: str, is_last: bool) -> Spans:
    segments = [*scanner.feed(piece), *(scanner.close() if is_last else ())]
    return spans_from((segment.start, segment.end, 0) for segment in segments)


def _whole(pipeline: Pipeline, text: Text, with_tokens: bool) -> Iterator[Stretch]:
    source = whole_text(text)
    found = pipeline.analyze(source)
    tokens, source_tokens = (found.tokens(), found.source_tokens()) if with_tokens else (None, None)
    yield Stretch(found.text, found.sentences, tokens, source, found.source_sentences, source_tokens)


def _streamed(
    pieces: Iterator[str],
    scan: Callable[[str, bool], Spans],
    tokenize: Callable[[str, Spans], Spans] | None,
    rejoining: _Rejoining | None = None,
) -> Iterator[Stretch]:
    pending = TextBuffer()
    for piece in chain(filter(None, pieces), [""]):
        text, shown = rejoining.feed(piece) if rejoining else (piece, piece)
        pending.append(text)
        check_pending(pending.end - pending.start)
        if sentences := scan(shown, not piece):
            origin, end = pending.start, sentences[-1][1]
            text = pending.take(end) if rejoining else pending.peek()  # To trim it would be to copy it.
            pending.drop(end)
            shift(sentences, -origin)
            tokens = tokenize(text, sentences) if tokenize else None
            stretch = Stretch(text, sentences, tokens, text, sentences, tokens)
            yield rejoining.locate(stretch, origin) if rejoining else stretch


class _Rejoining:
    """Dehyphenates a stream. That only deletes, so the sentences stay as the method found them."""

    def __init__(self, renderer: Renderer) -> None:
        self._renderer = renderer
        self._source = TextBuffer()
        self._deletions = array("q")
        self._length = 0

    def feed(self, piece: str) -> tuple[str, str]:
        """Return the text that `piece` releases, and that text as the method is to see it. "" ends it."""
        self._source.append(piece)
        rendering = self._renderer.feed(piece) if piece else self._renderer.close()
        self._deletions.extend(rendering.replacements)
        text = rendering.text
        wraps = [-1, *(offset - self._length for offset in rendering.wraps), len(text)]
        self._length += len(text)
        return text, "\n".join([text[wrap + 1 : following] for wrap, following in pairwise(wraps)])

    def locate(self, stretch: Stretch, origin: int) -> Stretch:
        """Give the next stretch of the text, which stands at `origin`, its offsets in the source."""
        count = 4 * bisect_left(self._deletions[2::4], origin + len(stretch.text))
        shifts = cycle([self._source.start, self._source.start, origin, origin])
        deletions = array("q", map(sub, self._deletions[:count], shifts))
        del self._deletions[:count]
        deleted = deletions[-3] - deletions[-1] if deletions else 0
        source = self._source.take(self._source.start + len(stretch.text) + deleted)
        filtered, nothing = FilteredText(source), array("q")
        filtered.take(Rendering(stretch.text, deletions, nothing, nothing, nothing))
        sentences, source_sentences = filtered.place_sentences(stretch.sentences)
        tokens = (None, None) if stretch.tokens is None else filtered.place_tokens(sentences, stretch.tokens)
        return Stretch(stretch.text, sentences, tokens[0], source, source_sentences, tokens[1])
