"""What the voice integrations share: a stream that holds back whatever has nothing to say."""

from __future__ import annotations

from collections.abc import Iterable

from punctum.buffer import TextBuffer
from punctum.chunking.pieces import Sizes, first_spoken
from punctum.chunking.split_points import TAG
from punctum.document import Sentence
from punctum.segmenter import Segmenter, pipeline_of


class VoiceStream:
    """Gives the text of each piece, with the white space before it.

    A `Stream` lets a piece with nothing to say through at a flush, or to keep a maximum; a voice fails on it.

    Args:
        whole_elements: join the pieces between an opening tag and its closing tag, up to the maximum.
        as_written: give slices of the input, unless it has markup to remove.
    """

    def __init__(
        self, segmenter: Segmenter, sizes: Sizes, *, whole_elements: bool = False, as_written: bool = False
    ) -> None:
        sizes.check()
        self._sizes = sizes._replace(min_size=max(sizes.min_size, 1))
        self._whole_elements = whole_elements
        self._has_markup = bool(pipeline_of(segmenter).settings["markup"])
        self._as_written = as_written and not self._has_markup
        self._held = TextBuffer()
        self._has_speech = False
        self._open_elements = 0
        self._start(segmenter)

    @property
    def pending(self) -> str:
        """The text that has not been given out."""
        return self._held.peek() + self._input.peek()

    def feed(self, piece: str) -> list[str]:
        sentences = self._stream.feed(piece)
        self._input.append(piece)
        return self._texts(sentences) if sentences else []

    def flush(self) -> list[str]:
        """Return all that is pending, if it has something to say."""
        texts = self._texts(self._stream.flush())
        return [*texts, self._release()] if self._has_speech else texts

    def close(self) -> list[str]:
        """Return all that is pending."""
        texts = self.flush()
        held, rest = self._release(), self._input.take(self._input.end) * self._as_written
        if texts and not held:
            texts[-1] += rest
        elif held or rest:
            texts.append(held + rest)
        return texts

    def switch(self, segmenter: Segmenter) -> list[str]:
        """Go on with another segmenter, from the start of the pending sentence."""
        pending = self._input.peek()
        self._start(segmenter)
        return self.feed(pending)

    def _start(self, segmenter: Segmenter) -> None:
        self._stream = segmenter.stream(**self._sizes._asdict())
        self._input = TextBuffer()

    def _texts(self, sentences: Iterable[Sentence]) -> list[str]:
        texts = []
        for sentence in sentences:
            text = self._spaced_text(sentence)
            if self._has_speech and self._would_overflow(text):
                texts.append(self._release())
            self._held.append(text)
            self._has_speech = self._has_speech or first_spoken(text) is not None
            if self._whole_elements:
                self._count_elements(text)
            if self._has_speech and not self._open_elements:
                texts.append(self._release())
        return texts

    def _spaced_text(self, sentence: Sentence) -> str:
        gap, source = self._input.take(sentence.start), self._input.take(sentence.end)
        if self._has_markup:
            if len(gap) == sentence.start:  # Before the first piece, a space after `#` separates nothing.
                gap = gap[: len(gap) - len(gap.lstrip())]
            gap = "\n" * min(gap.count("\n"), 2) or " " * any(map(str.isspace, gap))
        return gap + (source if self._as_written else sentence.text)

    def _would_overflow(self, text: str) -> bool:
        longest = self._sizes.max_size
        return longest is not None and self._held.end - self._held.start + len(text) > longest

    def _count_elements(self, text: str) -> None:
        for tag in TAG.findall(text):
            if not tag.endswith("/>"):
                self._open_elements = max(self._open_elements + (-1 if tag.startswith("</") else 1), 0)

    def _release(self) -> str:
        self._has_speech = False
        return self._held.take(self._held.end)
