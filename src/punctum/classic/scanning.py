"""What the classic methods share, so that a text, a stream and an explanation all run the same code."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from unicodedata import normalize

from punctum.document import Decision
from punctum.method import Segment

CLOSERS = "\"')]}>”’»›"
# The inside of a character class for `str.isspace`, of which the `regex` package's `\s` lacks four.
SPACE = r"\s\x1c-\x1f"
_SLICE = 1 << 16
# Longer than any word, and short enough that normalising, which sorts accents, stays quick.
_LONGEST_COMPOSED = 256


class Verdict(NamedTuple):
    """Whether punctuation ends a sentence, and the paper's rule that says so."""

    is_boundary: bool
    reason: str


END_OF_TEXT = Verdict(True, "the end of the text closes the last sentence")


def composed(word: str) -> str:
    """Return `word` with its accents composed, so that both ways to spell it are treated alike."""
    return word if len(word) > _LONGEST_COMPOSED else normalize("NFC", word)


class BlockScanner(ABC):
    """Gathers pieces of text into blocks that end between tokens, and reads each block once."""

    def __init__(self) -> None:
        self.segments: list[Segment] = []
        self.decisions: list[Decision] | None = None
        self._held: list[str] = []
        self._offset = 0

    @abstractmethod
    def whole_length(self, piece: str) -> int:
        """Return the last place in `piece` where no token can go on, or 0."""

    @abstractmethod
    def read(self, block: str, offset: int) -> None:
        """Go through `block`, which starts at `offset` in the text, and add its sentences to `segments`."""

    @abstractmethod
    def finish(self) -> None:
        """Decide what was waiting for more text."""

    def feed(self, piece: str) -> list[Segment]:
        if length := self.whole_length(piece):
            self._held.append(piece[:length])
            self._read_held()
            piece = piece[length:]
        if piece:
            self._held.append(piece)
        return self._take_segments()

    def close(self) -> list[Segment]:
        self._read_held()
        self.finish()
        return self._take_segments()

    def record(self, offset: int, *verdicts: Verdict) -> None:
        """Note the verdicts on one place, if an explanation is wanted. The last of them holds."""
        if self.decisions is None:
            return
        reasons = tuple(verdict.reason for verdict in verdicts)
        if self.decisions and self.decisions[-1].offset == offset:
            reasons = self.decisions.pop().reasons + reasons
        is_boundary = verdicts[-1].is_boundary
        self.decisions.append(Decision(offset, is_boundary, reasons, float(is_boundary)))

    def scan(self, text: str) -> Iterator[Segment]:
        """Yield the sentences of a whole text."""
        for start in range(0, len(text), _SLICE):
            yield from self.feed(text[start : start + _SLICE])
        yield from self.close()

    def explain(self, text: str) -> list[Decision]:
        """Return the decisions that are made in scanning a whole text."""
        self.decisions = []
        for _ in self.scan(text):
            pass
        return self.decisions

    def _read_held(self) -> None:
        block = "".join(self._held)
        self._held = []
        self.read(block, self._offset)
        self._offset += len(block)

    def _take_segments(self) -> list[Segment]:
        segments, self.segments = self.segments, []
        return segments


class ScanningMethod(ABC):
    """A method that is no more than its scanner."""

    @abstractmethod
    def scanner(self) -> BlockScanner: ...

    def segment(self, text: str) -> Iterable[Segment]:
        return self.scanner_for(text).scan(text)

    def explain(self, text: str) -> Iterable[Decision]:
        return self.scanner_for(text).explain(text)

    def scanner_for(self, text: str) -> BlockScanner:
        """Return a scanner that may have looked through the whole of `text` first."""
        return self.scanner()
