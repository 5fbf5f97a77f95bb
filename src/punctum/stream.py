"""Sentences from text that arrives in pieces."""

from __future__ import annotations

from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator

from punctum.buffer import TextBuffer
from punctum.checks import check_text
from punctum.document import Sentence
from punctum.filters.constrained import ConstrainedScanner, scanner_of
from punctum.filters.streaming import StreamFilters
from punctum.method import Scanner, Segment
from punctum.pipeline import Pipeline


class Stream:
    """A text that arrives in pieces. Its sentences are those of the whole text, however that is divided.

    Get one from `Segmenter.stream`. A stream serves one thread at a time.
    """

    def __init__(
        self,
        pipeline: Pipeline,
        *,
        min_size: int = 0,
        max_size: int | None = None,
        first_size: int | None = None,
        with_rubbish: bool = False,
    ) -> None:
        self._pipeline = pipeline
        self._sizes = (min_size, max_size, first_size)
        self._with_rubbish = with_rubbish
        self._flushed = 0
        self._is_closed = False
        self._restart(None)

    @property
    def pending(self) -> str:
        """The input that follows the last sentence returned."""
        return self._source.peek()

    def feed(self, piece: str) -> list[Sentence]:
        """Add `piece` to the text, and return the sentences that it completes."""
        self._check_open()
        check_text(piece)
        return self._scan(self._filters.feed(piece) if self._filters else piece)

    def flush(self) -> list[Sentence]:
        """Force a boundary here and return what was pending. The stream stays open."""
        self._check_open()
        sentences = self._scan(self._filters.feed("", is_last=True)) if self._filters else []
        sentences += self._sentences(self._scanner.close())
        self._flushed += self._source.end
        self._restart(getattr(self._scanner, "lang", None))
        return sentences

    def close(self) -> list[Sentence]:
        """End the text and return its last sentences. Closing again returns nothing."""
        sentences = [] if self._is_closed else self.flush()
        self._is_closed = True
        return sentences

    def iterate(self, pieces: Iterable[str]) -> Iterator[Sentence]:
        """Feed all of `pieces` and close, yielding each sentence as soon as it is complete."""
        for piece in pieces:
            yield from self.feed(piece)
        yield from self.close()

    async def aiterate(self, pieces: AsyncIterable[str]) -> AsyncIterator[Sentence]:
        """Do as `iterate`, for an asynchronous source."""
        async for piece in pieces:
            for sentence in self.feed(piece):
                yield sentence
        for sentence in self.close():
            yield sentence

    def _check_open(self) -> None:
        if self._is_closed:
            raise ValueError("this stream is closed; call Segmenter.stream() for a new one")

    def _restart(self, lang: str | None) -> None:
        """Begin a new text, in the language that was last detected, if any."""
        self._lang = lang
        renderers = self._pipeline.renderers()
        self._filters = StreamFilters(renderers) if renderers else None
        self._text = TextBuffer()
        self._source = self._filters.source if self._filters else self._text
        if self._sizes == (0, None, None):
            self._scanner = self._new_scanner(0, None)
        else:
            from punctum.chunking.pieces import PieceScanner, Sizes

            self._scanner = PieceScanner(self._new_scanner, self._pipeline.method, Sizes(*self._sizes))

    def _new_scanner(self, origin: int, lang: str | None) -> Scanner:
        scanner = scanner_of(self._pipeline.method, lang or self._lang)
        return ConstrainedScanner(scanner, self._filters.constraints, origin) if self._filters else scanner

    def _scan(self, text: str) -> list[Sentence]:
        self._text.append(text)
        segments = self._scanner.feed(text)
        return self._sentences(segments) if segments else []

    def _sentences(self, segments: Iterable[Segment]) -> list[Sentence]:
        return [run for run in map(self._sentence, segments) if self._with_rubbish or not run.is_rubbish]

    def _sentence(self, segment: Segment) -> Sentence:
        text = self._text.take(segment.end)[segment.start - segment.end :]
        if self._filters:
            return self._filters.locate(self._pipeline.sentence(text, segment), self._flushed)
        return self._pipeline.sentence(text, segment, self._flushed)
