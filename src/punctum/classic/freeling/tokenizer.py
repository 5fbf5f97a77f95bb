"""FreeLing's tokenizer: at each place, the first rule that succeeds gives the next tokens."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import repeat
from time import thread_time
from typing import NamedTuple

import regex

from punctum.classic.freeling.budget import Budget
from punctum.classic.freeling.characters import WHITE_SET, WHITE_SPACE, lowercase
from punctum.classic.freeling.limits import MATCH_SECONDS, MATCH_SECONDS_PER_CHARACTER
from punctum.classic.freeling.shortcut import MOST_TOKENS, TOKEN, Shortcut
from punctum.classic.freeling.source import RuleError, Source, quote
from punctum.classic.freeling.tokenizer_file import Rule, read_tokenizer

_NOT_WHITE = regex.compile(f"[^{WHITE_SET}]")
_WHITE = regex.compile(f"[{WHITE_SET}]")


class Word(NamedTuple):
    """A token as FreeLing gives it. With some rules, `text` is not the text from `start` to `end`."""

    text: str
    start: int
    end: int


class Tokenizer:
    """The contents of a tokenizer file. Rules that are known to be linear need no clock."""

    def __init__(self, source: Source, is_known_linear: bool = False) -> None:
        self.rules, self.abbreviations = read_tokenizer(source)
        self.shortcut = Shortcut(self.rules)
        self.timeout = None if is_known_linear else MATCH_SECONDS

    def tokenize(self, line: str, offset: int) -> tuple[list[Word], int]:
        """Return FreeLing's words and next offset. Both fall behind at each character that no rule takes."""
        reading = Reading(self, line, offset, drifts=True)
        words = reading.read(len(line))
        return words, reading.shift + len(line) + 1


class Reading:
    """One pass over `text`. A word's offsets are its place in `text` plus `shift`."""

    __slots__ = ("_drifts", "_is_whole", "_text", "_tokenizer", "_words", "cursor", "shift")

    def __init__(
        self, tokenizer: Tokenizer, text: str, shift: int, *, drifts: bool = False, is_whole: bool = True
    ) -> None:
        self.cursor = 0
        self.shift = shift
        self._tokenizer = tokenizer
        self._text = text
        self._drifts = drifts
        self._is_whole = is_whole
        self._words: list[Word] = []

    def read(self, limit: int) -> list[Word]:
        """Apply the rules until the cursor reaches `limit`, and return the new words."""
        tokenizer, text = self._tokenizer, self._text
        budget = Budget(len(tokenizer.rules)) if tokenizer.timeout else None
        careful_steps = 0
        while self.cursor < limit:
            if text[self.cursor] in WHITE_SPACE:
                self.cursor = self._next(_NOT_WHITE)
                continue
            first_rule: int | None = 0
            if careful_steps:
                careful_steps -= 1
            else:
                try:
                    first_rule = self._take_shortcut(limit)
                except (TimeoutError, MemoryError):
                    careful_steps = MOST_TOKENS  # One rule at a time, to learn which is at fault.
            if first_rule is not None and self.cursor < limit and not self._step(first_rule):
                break
            if budget and self.cursor < limit and budget.is_spent(self.cursor):
                raise self._runaway(max(tokenizer.rules, key=self._cost))
        words, self._words = self._words, []
        return words

    def _take_shortcut(self, limit: int) -> int | None:
        """Read a run of simple tokens. Return the index of the rule to try next, if the run was stopped."""
        tokenizer = self._tokenizer
        # The arguments are endpos, concurrent, partial and timeout; naming them costs time.
        run = tokenizer.shortcut.pattern.match(self._text, self.cursor, None, False, False, tokenizer.timeout)
        assert run, "the shortcut matches the empty string too"
        forms, starts, ends = run.captures(TOKEN), run.starts(TOKEN), run.ends(TOKEN)
        self.cursor = run.end()
        while starts and starts[-1] >= limit:
            self.cursor = starts.pop()
        if shift := self.shift:
            starts, ends = [start + shift for start in starts], [end + shift for end in ends]
        self._words += map(tuple.__new__, repeat(Word), zip(forms, starts, ends, strict=False))
        return tokenizer.shortcut.stops.get(run.lastgroup, None if forms else len(tokenizer.rules))

    def _step(self, first_rule: int) -> bool:
        """Apply the first rule that succeeds at the cursor. Return false if that needs more text."""
        for rule in self._tokenizer.rules[first_rule:]:
            if match := self._match(rule):
                pieces = match.groups("")[: rule.pieces] if rule.pieces else (match[0],)
                if not rule.needs_abbreviation or self._tokenizer.abbreviations.issuperset(
                    map(lowercase, pieces)
                ):
                    return self._add(pieces, rule)
        self.cursor += 1
        self.shift -= self._drifts
        return True

    def _add(self, pieces: Sequence[str], rule: Rule) -> bool:
        """Make a word of each piece. The cursor moves by their lengths, wherever they really lay."""
        length = sum(map(len, pieces))
        if not length:
            raise rule.error(f"gives only empty tokens at {self._place()}, so the cursor would never move")
        if self.cursor + length > len(self._text):
            if self._is_whole:
                raise rule.error(
                    f"has overlapping groups that run past the end of the text at {self._place()}"
                )
            return False
        for piece in filter(None, pieces):
            start = self.cursor + self.shift
            self._words.append(Word(piece, start, start + len(piece)))
            self.cursor += len(piece)
        return True

    def _match(self, rule: Rule) -> regex.Match[str] | None:
        text, cursor = self._text, self.cursor
        try:
            return rule.pattern.match(text, cursor, None, False, False, self._tokenizer.timeout)
        except (TimeoutError, MemoryError):
            word_length = self._next(_WHITE) - cursor
        # The word may be huge, or other threads may have run down the clock, which is that of the process.
        with suppress(TimeoutError, MemoryError):
            timeout = MATCH_SECONDS + MATCH_SECONDS_PER_CHARACTER * word_length
            return rule.pattern.match(text, cursor, None, False, False, timeout)
        raise self._runaway(rule)

    def _next(self, wanted: regex.Pattern[str]) -> int:
        found = wanted.search(self._text, self.cursor)
        return found.start() if found else len(self._text)

    def _cost(self, rule: Rule) -> float:
        start = thread_time()
        self._match(rule)
        return thread_time() - start

    def _runaway(self, rule: Rule) -> RuleError:
        return rule.error(
            f"takes too long at {self._place()}: its pattern runs away; "
            "bound its repeats, as in {1,60}, or make them possessive, as in ++"
        )

    def _place(self) -> str:
        return quote(self._text[self.cursor :])
