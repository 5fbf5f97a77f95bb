"""The method of `unpunctuated=True`: the default method's boundaries, and a network's between them."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import Any

from punctum.buffer import TextBuffer
from punctum.document import Decision
from punctum.kernel.base import Spans, spans_from
from punctum.kernel.results import probability
from punctum.kernel.sentences import SCORE_SCALE, Splitter
from punctum.kernel.unpunctuated import NETWORK_SCALE, VERDICTS, GapScanner, Network
from punctum.method import Scanner, Segmentation, TokenSpan
from punctum.model.method import ModelMethod
from punctum.model.scanner import ModelScanner
from punctum.model.unpunctuated_network import network_for

_SCORE_DIVISOR = len(VERDICTS) * (NETWORK_SCALE // SCORE_SCALE)  # from a gap's tag to a sentence's
_LEAST_EXPLAINED = 0.1  # Every gap is a candidate; the unlikeliest would bury the rest.
_REASONS = {
    "unlikely": "the words round this gap, which has no punctuation, make a sentence boundary unlikely",
    "outdone": "a sentence may end at this gap, which has no punctuation, but the gap beside it is likelier",
    "boundary": "the words round this gap, which has no punctuation, make a sentence boundary likely enough",
}


class UnpunctuatedMethod:
    """Fits the `Method` protocol, and also scores every gap between words."""

    def __init__(self, inner: ModelMethod, lang: str, model_path: str | None) -> None:
        self._inner = inner
        self._network = network_for(lang, model_path)
        self.splitter = _Splitter(inner.splitter, self._network)
        self.tokenize = inner.tokenize

    def split(self, text: str) -> Segmentation:
        return Segmentation(text, self.splitter.spans(text), self.tokenize)

    def scanner(self) -> Scanner:
        scanner: Any = self.splitter.scanner()
        return ModelScanner(scanner, self._tag)

    def gap_scores(self, text: str) -> list[tuple[int, float]]:
        """Return where each word but the last ends, and the probability that a sentence ends there."""
        punctuated = {end: probability(score) for _, end, score in self._inner.splitter.spans(text).tagged()}
        return [(end, punctuated.get(end, chance)) for end, _, chance in self._gaps(text)]

    def explain(self, text: str) -> list[Decision]:
        decisions = {each.offset: each for each in self._inner.explain(text)}
        for end, verdict, chance in self._gaps(text):
            earlier = decisions.get(end)
            if (
                verdict != "punctuated"
                and chance >= _LEAST_EXPLAINED
                and not (earlier and earlier.is_boundary)
            ):
                reasons = (*(earlier.reasons if earlier else ()), _REASONS[verdict])
                decisions[end] = Decision(end, verdict == "boundary", reasons, chance)
        return [decisions[offset] for offset in sorted(decisions)]

    def _gaps(self, text: str) -> Iterator[tuple[int, str, float]]:
        for end, _, tag in GapScanner(self._network, reports_all=True).feed(text, True).tagged():
            yield end, VERDICTS[tag % len(VERDICTS)], probability(tag // _SCORE_DIVISOR)

    def _tag(self, sentence: str) -> list[TokenSpan]:
        spans: list[TokenSpan] = self._inner.tokenizer.tag(sentence)
        return spans


class _Splitter:
    """Stands in for the kernel's splitter. Where both end a sentence, the punctuation's score counts."""

    def __init__(self, splitter: Splitter, network: Network) -> None:
        self._splitter = splitter
        self._network = network

    def spans(self, text: str) -> Spans:
        sentences = self._splitter.spans(text)
        gaps = GapScanner(self._network).feed(text, True).tagged()
        if not gaps:
            return sentences
        scores = {end: tag // _SCORE_DIVISOR for end, _, tag in gaps}
        starts = {start for _, start, _ in gaps}
        for start, end, score in sentences.tagged():
            starts.add(start)
            scores[end] = score
        ends = sorted(scores)
        return spans_from(zip(sorted(starts), ends, map(scores.__getitem__, ends), strict=True))

    def scanner(self) -> _Scanner:
        return _Scanner(self._splitter, self._network)


class _Scanner:
    """Gives a sentence once both the splitter and the network have judged all that lies before its end."""

    def __init__(self, splitter: Splitter, network: Network) -> None:
        self._by_punctuation, self._by_network = splitter.scanner(), GapScanner(network)
        self._punctuated: deque[tuple[int, int]] = deque()
        self._unpunctuated: deque[tuple[int, int]] = deque()
        self._text = TextBuffer()
        self.decided = 0

    def feed(self, piece: str, is_last: bool = False) -> Spans:
        self._text.append(piece)
        self._punctuated += (
            (end, score) for _, end, score in self._by_punctuation.feed(piece, is_last).tagged()
        )
        self._unpunctuated += (
            (end, tag // _SCORE_DIVISOR) for end, _, tag in self._by_network.feed(piece, is_last).tagged()
        )
        self.decided = (
            self._text.end if is_last else min(self._by_punctuation.decided, self._by_network.decided)
        )
        scores = dict(_take(self._unpunctuated, self.decided))
        scores.update(_take(self._punctuated, self._text.end if is_last else self._by_network.decided + 1))
        ends = [end for end in sorted(scores) if end > self._text.start]
        return spans_from([(end - len(self._text.take(end).lstrip()), end, scores[end]) for end in ends])


def _take(ends: deque[tuple[int, int]], limit: int) -> Iterator[tuple[int, int]]:
    while ends and ends[0][0] <= limit:
        yield ends.popleft()
