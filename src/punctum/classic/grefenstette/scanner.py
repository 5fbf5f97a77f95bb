"""Goes through the tokens, asks a level about each period, and splits at the full stops."""

from __future__ import annotations

from functools import partial

import regex

from punctum.classic.grefenstette.levels import Judge
from punctum.classic.grefenstette.tokenizer import ENGLISH, FRENCH, first_letter, tokenize
from punctum.classic.scanning import CLOSERS, END_OF_TEXT, SPACE, BlockScanner, Verdict, composed
from punctum.method import Segment

_LAST_SURE_END = regex.compile(rf"[{SPACE}?!]", regex.REVERSE)
_BLANK_AFTER_CLOSERS = regex.compile(rf"[{regex.escape(CLOSERS)}]*+(?![^{SPACE}])")
_UNAMBIGUOUS = Verdict(True, "? and ! always end a sentence")
_SEPARATOR = Verdict(True, "the period is in no number and follows no word, so it is a full stop")
_NO_BLANK = Verdict(False, "but no blank follows the period, so it is no full stop")


class GrefenstetteScanner(BlockScanner):
    """The two grammars place every period alike, so one of them finds the sentences of any language."""

    def __init__(self, judge: Judge, is_french: bool) -> None:
        super().__init__()
        self._judge = judge
        self._is_french = is_french
        self._start: int | None = None
        self._end = 0
        # The token whose last character is a mark, while it waits for the next token.
        self._waiting: regex.Match[str] | None = None
        # The verdict that ended the sentence, which may still take marks and closers.
        self._ending: Verdict | None = None
        self._full_stop: int | None = None

    def whole_length(self, piece: str) -> int:
        return found.end() if (found := _LAST_SURE_END.search(piece)) else 0

    def read(self, block: str, offset: int) -> None:
        for token in ENGLISH.finditer(block):
            text, start = token[0], offset + token.start()
            if self._waiting:
                self._decide(self._waiting, text)
            if self._ending and not self._trails(text, start):
                self._end_sentence(self._ending)
            if self._start is None:
                self._start = start
            self._end = start + len(text)
            if text[-1] in ".?!" and not self._ending:
                self._waiting = token

    def finish(self) -> None:
        if self._waiting:
            self._decide(self._waiting, "")
        self._end_sentence(self._ending or END_OF_TEXT)

    def _decide(self, token: regex.Match[str], following: str) -> None:
        self._waiting = None
        verdict = self._verdict(token, following)
        if not verdict.is_boundary:
            self.record(self._end, verdict)
        elif verdict is not _UNAMBIGUOUS and not _BLANK_AFTER_CLOSERS.match(token.string, token.end()):
            self.record(self._end, verdict, _NO_BLANK)
        else:
            self._ending, self._full_stop = verdict, self._end - 1

    def _verdict(self, token: regex.Match[str], following: str) -> Verdict:
        if token[0] in "?!":
            return _UNAMBIGUOUS
        if first_letter(token[0]):
            return self._judge(composed(token["string"]), following)
        return _SEPARATOR

    def _trails(self, token: str, start: int) -> bool:
        if start == self._end:
            return not token.strip(".?!" + CLOSERS)
        return self._is_french and token == "»"  # French sets it off with a space.

    def _end_sentence(self, verdict: Verdict) -> None:
        if self._start is not None:
            self.record(self._end, verdict)
            full_stop = None if self._full_stop is None else self._full_stop - self._start
            tokens = partial(tokenize, grammar=FRENCH if self._is_french else ENGLISH, full_stop=full_stop)
            self.segments.append(Segment(self._start, self._end, tokens))
        self._start = self._ending = self._full_stop = None
