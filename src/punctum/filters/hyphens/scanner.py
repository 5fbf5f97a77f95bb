"""Dehyphenates a stream, with exactly the result of the whole text."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator

from punctum.filters.filtered import RejoinedCut
from punctum.filters.hyphens.informed import COMPOUND_CHARACTERS, SOFT_HYPHEN
from punctum.filters.protocols import Replace
from punctum.filters.words import HYPHENS
from punctum.method import Cut, Scanner

_ANY_HYPHEN = tuple(HYPHENS + SOFT_HYPHEN)
# For reversed text: words, and white space that may yet turn out to lie in a broken word.
_UNSETTLED = re.compile(rf"[{COMPOUND_CHARACTERS}]+|\s+(?:(?=[{HYPHENS}{SOFT_HYPHEN}])|(?P<open>\Z))")

# Gives the deletions in the next stretch of one text. No stretch ends inside a word or a break.
Rule = Callable[[str], Iterable[Replace]]


class HyphenScanner:
    """Stands before a method's scanner, and holds back only the last word and what may break it."""

    def __init__(self, rule: Rule, scanner: Scanner) -> None:
        self._rule = rule
        self._scanner = scanner
        self._held: list[str] = []
        self._follows_hyphen = False  # whether only white space has come since a hyphen
        self._released = 0
        self._deletions: deque[Replace] = deque()  # those that no cut has reached yet
        self._deleted = 0  # the total length of the others

    def feed(self, piece: str) -> Iterable[Cut]:
        settled = self._settled_length(piece)
        if stripped := piece.rstrip():
            self._follows_hyphen = stripped.endswith(_ANY_HYPHEN)
        if not settled:
            self._held.append(piece)
            return []
        text = "".join([*self._held, piece[:settled]])
        self._held = [piece[settled:]]
        return self._release(text)

    def close(self) -> Iterable[Cut]:
        return [*self._release("".join(self._held)), *map(self._rejoined, self._scanner.close())]

    def _settled_length(self, piece: str) -> int:
        backwards, position = piece[::-1], 0
        while match := _UNSETTLED.match(backwards, position):
            if match["open"] is not None and not self._follows_hyphen:
                break
            position = match.end()
        return len(piece) - position

    def _release(self, text: str) -> list[Cut]:
        rejoined = "".join(self._kept_parts(text))
        self._released += len(text)
        return list(map(self._rejoined, self._scanner.feed(rejoined)))

    def _kept_parts(self, text: str) -> Iterator[str]:
        position = 0
        for start, end, _ in self._rule(text):
            self._deletions.append(Replace(start + self._released, end + self._released))
            yield text[position:start]
            position = end
        yield text[position:]

    def _rejoined(self, cut: Cut) -> Cut:
        self._pass_deletions(cut.start + 1)
        start = cut.start + self._deleted
        inside = self._pass_deletions(cut.end)
        rejoined = RejoinedCut(start, cut.end + self._deleted, (), cut.confidence, cut.is_rubbish)
        rejoined.deletions = [Replace(first - start, last - start) for first, last, _ in inside]
        rejoined.inner = _from_zero(cut)
        return rejoined

    def _pass_deletions(self, limit: int) -> list[Replace]:
        """Take the deletions that lie before offset `limit` of the rejoined text."""
        passed = []
        while self._deletions and self._deletions[0].start - self._deleted < limit:
            passed.append(deletion := self._deletions.popleft())
            self._deleted += deletion.end - deletion.start
        return passed


def _from_zero(cut: Cut) -> Cut:
    tokens = cut.tokens
    if not callable(tokens):
        tokens = [(start - cut.start, end - cut.start, kind) for start, end, kind in tokens]
    return cut._replace(start=0, end=cut.end - cut.start, tokens=tokens)
