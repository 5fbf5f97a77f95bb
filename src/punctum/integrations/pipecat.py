"""A text aggregator for Pipecat."""

from __future__ import annotations

from collections import deque
from collections.abc import AsyncIterator
from typing import Any

from punctum.integrations._extras import needs
from punctum.segmenter import Segmenter

with needs("pipecat-ai", extra="pipecat"):
    from pipecat.utils.text.base_text_aggregator import Aggregation, BaseTextAggregator, TextType

__all__ = ["PunctumTextAggregator"]


class PunctumTextAggregator(BaseTextAggregator):
    """Hands each sentence on as soon as it is settled. `options` are the `Segmenter`'s."""

    def __init__(
        self, *, aggregation_type: TextType = TextType.SENTENCE, language: str | None = None, **options: Any
    ) -> None:
        super().__init__(aggregation_type=aggregation_type, language=language)
        self._segmenter = Segmenter(self.language, **options)
        self._stream = self._segmenter.stream()
        self._settled: deque[str] = deque()
        self._carried = ""  # What was pending when the language changed.

    @property
    def text(self) -> Aggregation:
        """The text that has not been handed on yet."""
        pending = (self._carried + self._stream.pending).strip()
        return Aggregation(text=" ".join([*self._settled, pending]).strip(), type=TextType.SENTENCE)

    def set_language(self, language: str | None) -> None:
        """Cut the pending text, and all that follows, as `language`."""
        super().set_language(language)
        self._segmenter = self._segmenter._replace(lang=self.language)
        self._carried += self._stream.pending
        self._stream = self._segmenter.stream()

    async def aggregate(self, text: str) -> AsyncIterator[Aggregation]:
        """Add `text`, and yield the sentences that it settles."""
        if self.aggregation_type == TextType.TOKEN:
            if text:
                yield Aggregation(text=text, type=TextType.TOKEN)
            return
        self._settled.extend(sentence.text for sentence in self._stream.feed(self._carried + text))
        self._carried = ""
        # Taken one by one, so that an interruption between two sentences drops the rest.
        while self._settled:
            yield Aggregation(text=self._settled.popleft(), type=TextType.SENTENCE)

    async def flush(self) -> Aggregation | None:
        """Return all the pending text, if there is any, and start afresh."""
        rest = self.text
        self._clear()
        return rest if rest.text else None

    async def handle_interruption(self) -> None:
        """Drop the pending text."""
        self._clear()

    async def reset(self) -> None:
        """Drop the pending text."""
        self._clear()

    def _clear(self) -> None:
        self._stream = self._segmenter.stream()
        self._settled.clear()
        self._carried = ""
