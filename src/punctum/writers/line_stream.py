"""The command's fast path: text in, finished lines of UTF-8 out."""

from __future__ import annotations

from punctum.buffer import TextBuffer
from punctum.kernel.base import Spans
from punctum.kernel.lines import shift, write_lines
from punctum.model.method import ModelMethod


class LineStream:
    """Gives what `--format text` prints, for the sentences that each piece settles."""

    def __init__(self, method: ModelMethod, tokens: bool) -> None:
        self._scanner = method.splitter.scanner()
        self._tokenizer = method.tokenizer if tokens else None
        self._backlog = TextBuffer()

    def feed(self, piece: str) -> bytes:
        self._backlog.append(piece)
        return self._lines(self._scanner.feed(piece))

    def close(self) -> bytes:
        return self._lines(self._scanner.feed("", True))

    def _lines(self, sentences: Spans) -> bytes:
        if not sentences:
            return b""
        origin = self._backlog.start
        text = self._backlog.take(sentences[-1][1])
        shift(sentences, -origin)
        return write_lines(text, sentences, self._tokenizer and self._tokenizer.spans(text, sentences))
