"""A sentence tokenizer for LiveKit Agents."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from punctum.chunking.pieces import Sizes
from punctum.extras import needs
from punctum.integrations._voice import VoiceStream
from punctum.segmenter import Segmenter, with_settings

with needs("livekit-agents", extra="livekit"):
    from livekit.agents import tokenize, utils
    from livekit.agents.tokenize import SentenceStream, TokenData

__all__ = ["SentenceTokenizer"]


class SentenceTokenizer(tokenize.SentenceTokenizer):
    """Sends each sentence on as soon as it is complete. One with nothing to say is joined to the next.

    Args:
        retain_format: keep the white space before each sentence, so that a transcript reads as written.
        min_size: as for `Segmenter.stream`. LiveKit's `min_sentence_len` and `min_token_len` mean the same.
        max_size: likewise, as does LiveKit's `max_token_len`.
        first_size: as for `Segmenter.stream`.
        stream_context_len: send nothing until this many characters are pending. Accuracy does not need it.
        xml_aware: keep an element whole, from its opening to its closing tag. A single tag always is.
        options: the `Segmenter`'s, such as `markup`.
    """

    # Pickles of the first release lack these.
    _sizes = Sizes(0, None, None)
    _context_len = 0
    _xml_aware = False

    def __init__(
        self,
        *,
        language: str = "en",
        retain_format: bool = False,
        min_size: int = 0,
        max_size: int | None = None,
        first_size: int | None = None,
        min_sentence_len: int = 0,
        min_token_len: int | None = None,
        max_token_len: int | None = None,
        stream_context_len: int = 0,
        xml_aware: bool = False,
        **options: Any,
    ) -> None:
        if max_size is not None and max_token_len not in (None, max_size):
            raise ValueError("max_size and max_token_len mean the same: give only one")
        minimums = (min_size, min_sentence_len, min_token_len or 0)
        self._sizes = Sizes(
            max(minimums, key=abs), max_token_len if max_size is None else max_size, first_size
        )
        self._segmenter = Segmenter(language, **options)
        self._retain_format = retain_format
        self._context_len = stream_context_len
        self._xml_aware = xml_aware
        self._voice_stream(None)  # Bad sizes, or a setting that cannot stream, fail now and not in a call.

    def tokenize(self, text: str, *, language: str | None = None) -> list[str]:
        """Return the sentences of a whole text."""
        stream = self._voice_stream(language)
        return _formatted(stream.feed(text) + stream.close(), self._retain_format)

    def stream(self, *, language: str | None = None) -> SentenceStream:
        """Start a text that arrives in pieces."""
        return _SentenceStream(self._voice_stream(language), self._retain_format, self._context_len)

    def _voice_stream(self, language: str | None) -> VoiceStream:
        segmenter = with_settings(self._segmenter, lang=language) if language else self._segmenter
        return VoiceStream(
            segmenter, self._sizes, whole_elements=self._xml_aware, as_written=self._retain_format
        )


class _SentenceStream(SentenceStream):
    def __init__(self, stream: VoiceStream, retain_format: bool, context_len: int) -> None:
        super().__init__()
        self._stream = stream
        self._retain_format = retain_format
        self._context_len = context_len
        self._segment_id = utils.shortuuid()
        self._ready: list[str] = []
        self._unsent_len = 0

    def push_text(self, text: str) -> None:
        self._check_not_closed()
        self._ready += self._stream.feed(text)
        self._unsent_len += len(text)
        if self._ready and self._unsent_len >= self._context_len:
            self._send([])

    def flush(self) -> None:
        self._check_not_closed()
        self._send(self._stream.flush())
        self._segment_id = utils.shortuuid()

    def end_input(self) -> None:
        self._check_not_closed()
        self._send(self._stream.close())
        self._do_close()

    async def aclose(self) -> None:
        self._do_close()

    def _send(self, last: list[str]) -> None:
        texts, self._ready = self._ready + last, []
        self._unsent_len = max(self._unsent_len - sum(map(len, texts)), 0)
        for text in _formatted(texts, self._retain_format):
            self._event_ch.send_nowait(TokenData(segment_id=self._segment_id, token=text))


def _formatted(texts: Iterable[str], retain_format: bool) -> list[str]:
    return [text if retain_format else text.strip() for text in texts]
