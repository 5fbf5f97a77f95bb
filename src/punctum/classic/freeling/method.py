"""FreeLing behind the protocol of all methods. Its tokens are the trimmed slices that the cursor passed."""

from __future__ import annotations

import math
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import accumulate, islice, pairwise

import regex

from punctum.classic.freeling.analysis import reach
from punctum.classic.freeling.characters import WHITE_SET
from punctum.classic.freeling.splitter import Splitter
from punctum.classic.freeling.splitter_file import SplitterRules
from punctum.classic.freeling.tokenizer import Reading, Tokenizer, Word
from punctum.classic.kinds import kind_of
from punctum.document import Decision
from punctum.method import Segment, TokenSpan

_WHITE_BACKWARDS = regex.compile(f"[{WHITE_SET}]", regex.REVERSE)
# Characters tokenized at a time, so that a long text's words are not all held at once.
_BLOCK = 1 << 16
_Span = tuple[int, int]


class FreeLingMethod:
    """Treats a whole text as one line of FreeLing's input, with a flush at its end."""

    def __init__(self, tokenizer: Tokenizer, splitter: SplitterRules) -> None:
        self._tokenizer = tokenizer
        self._splitter = splitter

    def segment(self, text: str) -> Iterator[Segment]:
        reading, sentences = Reading(self._tokenizer, text, 0), _Sentences(self._splitter)
        while reading.cursor < len(text):
            words = reading.read(min(reading.cursor + _BLOCK, len(text)))
            yield from sentences.add(words, text, 0, is_last=reading.cursor == len(text))

    def explain(self, text: str) -> list[Decision]:
        words = Reading(self._tokenizer, text, 0).read(len(text))
        forms = [word.text for word in words]
        ends = list(accumulate((span[1] if span else 0 for span in _trim(words, text, 0)), max))
        findings = [
            (ends[verdict.position], verdict.reason.ends, verdict.explain(forms))
            for verdict in Splitter(self._splitter).judge(forms, len(forms))
        ]
        findings.append((max(ends, default=0), True, ("the text ends here",)))
        # A token of white space alone has no offset of its own, so it shares that of the token before it.
        decisions: dict[int, Decision] = {}
        for offset, is_boundary, reasons in findings:
            earlier = decisions.get(offset)
            if offset and not (earlier and earlier.is_boundary):
                reasons = (*earlier.reasons, *reasons) if earlier else reasons
                decisions[offset] = Decision(offset, is_boundary, reasons, float(is_boundary))
        return list(decisions.values())

    def scanner(self) -> _Scanner:
        return _Scanner(self._tokenizer, _Sentences(self._splitter), self._reach)

    @cached_property
    def _reach(self) -> int:
        rule = max(self._tokenizer.rules, key=lambda rule: reach(rule.tree))
        if reach(rule.tree) == math.inf:
            raise rule.error(
                "can look across any amount of white space, so these rules need the whole text and cannot "
                r"stream; use sentences() or parse(), or bound the repeat, as in \s{0,3} for \s*"
            )
        return int(min(reach(rule.tree), sys.maxsize - 1))


class _Sentences:
    """Gathers words into sentences. The latest word waits for the next, on which its verdict may depend."""

    def __init__(self, rules: SplitterRules) -> None:
        self._splitter = Splitter(rules)
        self._waiting_forms: list[str] = []
        self._spans: list[_Span | None] = []

    def add(self, words: Sequence[Word], text: str, origin: int, is_last: bool) -> list[Segment]:
        """Take the words of `text`, which starts at `origin`, and return the sentences that they complete."""
        forms = self._waiting_forms + [word.text for word in words]
        spans = self._spans
        first = len(spans) - len(self._waiting_forms)
        spans += _trim(words, text, origin)
        self._waiting_forms = forms[-1:]
        verdicts = self._splitter.judge(forms, len(forms) if is_last else len(forms) - 1)
        edges = [0, *(first + verdict.position + 1 for verdict in verdicts if verdict.reason.ends)]
        if is_last:
            edges.append(len(spans))
        sentences = [list(filter(None, spans[start:end])) for start, end in pairwise(edges)]
        del spans[: edges[-1]]
        return [
            Segment(tokens[0][0], tokens[-1][1], partial(_tokens, tokens)) for tokens in sentences if tokens
        ]


class _Scanner:
    """Tokenizes a place once more white space has come after it than any rule can look across."""

    def __init__(self, tokenizer: Tokenizer, sentences: _Sentences, reach: int) -> None:
        self._tokenizer = tokenizer
        self._sentences = sentences
        self._needed = reach + 1
        self._last_spaces: deque[int] = deque(maxlen=self._needed)
        self._pieces: list[str] = []
        self._start = self._end = 0

    def feed(self, piece: str) -> list[Segment]:
        spaces = [
            self._end + space.start() for space in islice(_WHITE_BACKWARDS.finditer(piece), self._needed)
        ]
        self._last_spaces.extend(reversed(spaces))
        self._pieces.append(piece)
        self._end += len(piece)
        if not spaces or len(self._last_spaces) < self._needed:
            return []
        return self._read(self._last_spaces[0], is_last=False)

    def close(self) -> list[Segment]:
        return self._read(self._end, is_last=True)

    def _read(self, limit: int, is_last: bool) -> list[Segment]:
        text, origin = "".join(self._pieces), self._start
        reading = Reading(self._tokenizer, text, origin, is_whole=is_last)
        words = reading.read(limit - origin)
        self._pieces = [text[reading.cursor :]]
        self._start += reading.cursor
        return self._sentences.add(words, text, origin, is_last)


def _trim(words: Sequence[Word], text: str, origin: int) -> list[_Span | None]:
    """Return the span of each word without white space at its ends, or None if nothing else is in it."""
    return [
        _trimmed(text[start - origin : end - origin], start)
        if text[start - origin].isspace() or text[end - origin - 1].isspace()
        else (start, end)
        for _, start, end in words
    ]


def _trimmed(token: str, start: int) -> _Span | None:
    end = start + len(token.rstrip())
    return (end - len(token.strip()), end) if end > start else None


def _tokens(spans: Sequence[_Span], sentence: str) -> list[TokenSpan]:
    origin = spans[0][0]
    return [
        (start - origin, end - origin, kind_of(sentence[start - origin : end - origin]))
        for start, end in spans
    ]
