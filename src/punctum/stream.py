"""Sentences from text that arrives in pieces."""

from __future__ import annotations

from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator

from punctum.buffer import Backlog
from punctum.checks import check_text
from punctum.document import Sentence
from punctum.method import Cut
from punctum.pipeline import Pipeline


class Stream:
    """One text in the making. Its sentences are those of the whole text, however that is cut up.

    Get one from `Segmenter.stream`. A stream serves one thread at a time.
    """

    def __init__(self, pipeline: Pipeline, *, with_rubbish: bool = False) -> None:
        self._pipeline = pipeline
        self._with_rubbish = with_rubbish
        self._scanner = pipeline.scanner()
        self._backlog = Backlog()
        self._flushed = 0
        self._is_closed = False

    @property
    def pending(self) -> str:
        """The text that follows the last settled sentence."""
        return self._backlog.peek()

    def feed(self, piece: str) -> list[Sentence]:
        """Add `piece` to the text, and return the sentences that it settles."""
        self._check_open()
        check_text(piece)
        self._backlog.append(piece)
        return self._settle(self._scanner.feed(piece))

    def flush(self) -> list[Sentence]:
        """Force a boundary here and return what was pending. The stream stays open."""
        self._check_open()
        sentences = self._settle(self._scanner.close())
        self._flushed += self._backlog.end
        self._backlog = Backlog()
        self._scanner = self._pipeline.scanner()
        return sentences

    def close(self) -> list[Sentence]:
        """End the text and return its last sentences. Closing again returns nothing."""
        sentences = [] if self._is_closed else self.flush()
        self._is_closed = True
        return sentences

    def iterate(self, pieces: Iterable[str]) -> Iterator[Sentence]:
        """Feed all of `pieces` and close, yielding each sentence as soon as it is settled."""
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

    def _settle(self, found: Iterable[Cut]) -> list[Sentence]:
        cuts = list(found)
        if not cuts:
            return []
        origin = self._backlog.start
        text = self._backlog.take(cuts[-1].end)
        return [
            self._pipeline.sentence(text[cut.start - origin : cut.end - origin], cut, self._flushed)
            for cut in cuts
            if self._with_rubbish or not cut.is_rubbish
        ]
