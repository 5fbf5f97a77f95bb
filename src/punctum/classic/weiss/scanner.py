"""Puts each punctuation mark to the book's rules, and splits the text at the boundaries that they find."""

from __future__ import annotations

import re
from functools import partial

from punctum.classic.scanning import CLOSERS, END_OF_TEXT, BlockScanner, Verdict
from punctum.classic.weiss.rules import judge
from punctum.classic.weiss.tokenizer import DELIMITERS, flag_after, is_delimiter, tokenize
from punctum.method import Segment

_MARKS = ".?!"
# A mark, white space, or everything else up to the next mark.
_STRETCH = re.compile(r"[.?!]|\s+|[^.?!]+")
_WHOLE_TOKENS = re.compile(r'.*[,.;:!?()<>+"\s]', re.DOTALL)
_CLOSERS_IN_TOKENS = "'" + "".join(closer for closer in CLOSERS if closer not in DELIMITERS)
_TOKENIZERS = {flag: partial(tokenize, internal_quote_flag=flag) for flag in (False, True)}
_KEPT_OF_TOKEN = 24


class WeissScanner(BlockScanner):
    def __init__(self) -> None:
        super().__init__()
        self._start: int | None = None
        self._end = 0
        self._token = ""
        self._quote_flag = self._quote_flag_at_start = False
        # The mark that waits for the next token, with the token to which it is attached.
        self._waiting: tuple[str, str] | None = None
        # The verdict that ended the sentence, which may still take marks and closers.
        self._ending: Verdict | None = None

    def whole_length(self, piece: str) -> int:
        return whole.end() if (whole := _WHOLE_TOKENS.match(piece)) else 0

    def read(self, block: str, offset: int) -> None:
        for found in _STRETCH.finditer(block):
            stretch, start = found[0], offset + found.start()
            if stretch.isspace():
                self._token = ""
                continue
            self._judge(start > self._end, stretch[0])
            if self._ending:
                kept = _trailing_length(stretch) if start == self._end else 0
                self._take(stretch[:kept], start)
                if kept == len(stretch):
                    continue
                self._end_sentence(self._ending)
                rest = stretch[kept:].lstrip()
                if rest != stretch[kept:]:
                    self._token = ""
                stretch, start = rest, start + len(stretch) - len(rest)
            if len(stretch) == 1 and stretch in _MARKS:
                self._waiting = self._token, stretch
            self._take(stretch, start)

    def finish(self) -> None:
        self._judge(True, "")
        self._end_sentence(self._ending or END_OF_TEXT)

    def _judge(self, is_spaced: bool, next_start: str) -> None:
        if self._waiting:
            verdict = judge(*self._waiting, is_spaced, next_start)
            self._waiting = None
            if verdict.is_boundary:
                self._ending = verdict
            else:
                self.record(self._end, verdict)

    def _take(self, stretch: str, start: int) -> None:
        """Add `stretch`, which begins with no white space, to the sentence."""
        if not stretch:
            return
        if self._start is None:
            self._start, self._quote_flag_at_start = start, self._quote_flag
        self._end = start + len(stretch.rstrip())
        self._quote_flag = flag_after(stretch, self._quote_flag)
        is_open = not stretch[-1].isspace()
        self._token = _abridge((self._token + stretch).rsplit(None, 1)[-1]) if is_open else ""

    def _end_sentence(self, verdict: Verdict) -> None:
        if self._start is not None:
            self.record(self._end, verdict)
            self.segments.append(Segment(self._start, self._end, _TOKENIZERS[self._quote_flag_at_start]))
        self._start = self._ending = None


def _trailing_length(stretch: str) -> int:
    """Count the marks and closers that begin `stretch`, stopping short of a split inside a token."""
    length = len(stretch) - len(stretch.lstrip(_MARKS + CLOSERS))
    if is_delimiter(stretch, length):
        return length
    glued = stretch[len(stretch[:length].rstrip(_CLOSERS_IN_TOKENS)) : length]
    return length - len(glued.lstrip("'"))


def _abridge(token: str) -> str:
    """Bound a token's length, keeping all that the rules ask about: its ends, and whether it has a period."""
    if len(token) <= 2 * _KEPT_OF_TOKEN + 1:
        return token
    middle = "." if "." in token[_KEPT_OF_TOKEN:-_KEPT_OF_TOKEN] else "…"
    return token[:_KEPT_OF_TOKEN] + middle + token[-_KEPT_OF_TOKEN:]
