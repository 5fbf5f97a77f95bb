"""A text aggregator for Pipecat."""

from __future__ import annotations

from collections import deque
from collections.abc import AsyncIterator
from typing import Any

from punctum.chunking.pieces import Sizes
from punctum.extras import needs
from punctum.integrations._voice import VoiceStream
from punctum.pipeline import AUTO
from punctum.segmenter import Segmenter, with_settings

with needs("pipecat-ai", extra="pipecat"):
    from pipecat.utils.text.base_text_aggregator import Aggregation, BaseTextAggregator, TextType

__all__ = ["PunctumTextAggregator"]


class PunctumTextAggregator(BaseTextAggregator):
    """Sends each sentence on as soon as it is complete. One with nothing to say is joined to the next.

    The sizes are those of `Segmenter.stream`, and `options` are the `Segmenter`'s, such as `markup`.
    """

    def __init__(
        self,
        *,
        aggregation_type: TextType = TextType.SENTENCE,
        language: str | None = None,
        min_size: int = 0,
        max_size: int | None = None,
        first_size: int | None = None,
        **options: Any,
    ) -> None:
        super().__init__(aggregation_type=aggregation_type, language=language)
        self._segmenter = Segmenter(self._lang(language), **options)
        self._sizes = Sizes(min_size, max_size, first_size)
        self._ready: deque[str] = deque()
        self._clear()

    @property
    def text(self) -> Aggregation:
        """The text that has not been sent on yet."""
        return _sentence("".join(self._ready) + self._stream.pending)

    def set_language(self, language: str | None) -> None:
        """Split the pending text, and all that follows, as `language`."""
        super().set_language(language)
        self._segmenter = with_settings(self._segmenter, lang=self._lang(language))
        self._ready += self._stream.switch(self._segmenter)

    async def aggregate(self, text: str) -> AsyncIterator[Aggregation]:
        """Add `text`, and yield the sentences that it completes."""
        if self.aggregation_type == TextType.TOKEN:
            if text:
                yield Aggregation(text=text, type=TextType.TOKEN)
            return
        self._ready += self._stream.feed(text)
        # Taken one by one, so that an interruption between two sentences drops the rest.
        while self._ready:
            yield _sentence(self._ready.popleft())

    async def flush(self) -> Aggregation | None:
        """Return all the pending text, if there is any, and start afresh."""
        rest = _sentence("".join([*self._ready, *self._stream.close()]))
        self._clear()
        return rest if rest.text else None

    async def handle_interruption(self) -> None:
        """Drop the pending text."""
        self._clear()

    async def reset(self) -> None:
        """Drop the pending text."""
        self._clear()

    def _lang(self, language: str | None) -> str:
        return AUTO if language == AUTO else self.language  # Pipecat takes "auto" for English.

    def _clear(self) -> None:
        self._stream = VoiceStream(self._segmenter, self._sizes)
        self._ready.clear()


def _sentence(text: str) -> Aggregation:
    return Aggregation(text=text.strip(), type=TextType.SENTENCE)
