"""A sentence tokenizer for LiveKit Agents."""

from __future__ import annotations

from functools import partial
from itertools import pairwise
from typing import Any

from punctum.buffer import Backlog
from punctum.document import Sentence
from punctum.integrations._extras import needs
from punctum.segmenter import Segmenter

with needs("livekit-agents", extra="livekit"):
    from livekit.agents import tokenize, utils
    from livekit.agents.tokenize import SentenceStream, TokenData

__all__ = ["SentenceTokenizer"]


class SentenceTokenizer(tokenize.SentenceTokenizer):
    """Hands each sentence on as soon as it is settled. `options` are the `Segmenter`'s.

    With `retain_format`, a sentence keeps the white space before it, so that a transcript reads as written.
    """

    def __init__(self, *, language: str = "en", retain_format: bool = False, **options: Any) -> None:
        self._segmenter = Segmenter(language, **options)
        self._segmenter.stream()  # A setting that needs the whole text is refused now, not in a call.
        self._retain_format = retain_format

    def tokenize(self, text: str, *, language: str | None = None) -> list[str]:
        """Return the sentences of a whole text."""
        segment = _Segment(self._segmenter_for(language), self._retain_format)
        return segment.feed(text) + segment.close()

    def stream(self, *, language: str | None = None) -> SentenceStream:
        """Start a text that arrives in pieces."""
        return _SentenceStream(self._segmenter_for(language), self._retain_format)

    def _segmenter_for(self, language: str | None) -> Segmenter:
        return self._segmenter._replace(lang=language) if language else self._segmenter


class _Segment:
    """The text between two flushes."""

    def __init__(self, segmenter: Segmenter, retain_format: bool) -> None:
        self.id = utils.shortuuid()
        self._stream = segmenter.stream()
        self._unsent = Backlog() if retain_format else None

    def feed(self, piece: str) -> list[str]:
        sentences = self._stream.feed(piece)
        if self._unsent is not None:
            self._unsent.append(piece)
        return self._texts(sentences)

    def close(self) -> list[str]:
        texts = self._texts(self._stream.close())
        if self._unsent is not None and (rest := self._unsent.peek()):
            return [*texts[:-1], "".join(texts[-1:]) + rest]
        return texts

    def _texts(self, sentences: list[Sentence]) -> list[str]:
        if self._unsent is None or not sentences:
            return [sentence.text for sentence in sentences]
        origin = self._unsent.start
        text = self._unsent.take(sentences[-1].end)
        ends = [sentence.end - origin for sentence in sentences]
        return [text[start:end] for start, end in pairwise([0, *ends])]


class _SentenceStream(SentenceStream):
    def __init__(self, segmenter: Segmenter, retain_format: bool) -> None:
        super().__init__()
        self._new_segment = partial(_Segment, segmenter, retain_format)
        self._segment = self._new_segment()

    def push_text(self, text: str) -> None:
        self._check_not_closed()
        self._send(self._segment.feed(text))

    def flush(self) -> None:
        self._check_not_closed()
        self._send(self._segment.close())
        self._segment = self._new_segment()

    def end_input(self) -> None:
        self.flush()
        self._do_close()

    async def aclose(self) -> None:
        self._do_close()

    def _send(self, sentences: list[str]) -> None:
        for sentence in sentences:
            self._event_ch.send_nowait(TokenData(segment_id=self._segment.id, token=sentence))
