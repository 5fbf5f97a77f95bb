"""The method of `lang="auto"`: each stretch of text goes to the method of its language.

The language changes only at the end of a sentence: the first that reaches the end of the paragraph before
the switch. So a code fence or a formula that spans paragraphs stays whole, and a text in one language is
split exactly as under that `lang`.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from io import StringIO
from itertools import pairwise
from typing import Any, NamedTuple

from punctum.document import Decision
from punctum.kernel.base import Spans
from punctum.kernel.detection import Tracker
from punctum.languages.detection import load_detector
from punctum.method import Scanner, Segment, Segmentation
from punctum.model.file import ModelFile
from punctum.model.knowledge import languages_in

_STEP = 256  # How far past a switch the old language reads at a time, to finish its sentence.


class _Run(NamedTuple):
    """The sentences of one language. They count from `start`, and were decided by the text up to `seen`."""

    lang: str
    start: int
    seen: int
    sentences: Spans


class AutoMethod:
    """Fits the `Method` protocol. A language is loaded when it is first met."""

    def __init__(self, make_method: Callable[[str], Any]) -> None:
        self._make_method = make_method
        self._detector, self._codes = load_detector()
        self._methods = {"en": make_method("en")}  # at once, so that a bad option is refused at once
        if hasattr(self._methods["en"], "gap_scores"):
            self.gap_scores = self._gap_scores

    def sole_method(self, text: str) -> Any:
        """Return the method of the language, if `text` is all in one, and else None."""
        switches = self._detector.switches(text)
        return self._method(self._codes[switches[0][1]]) if len(switches) == 1 else None

    def split(self, text: str) -> Segmentation:
        switches = self._detector.switches(text)
        if len(switches) <= 1:
            lang = self._codes[switches[0][1] if switches else 0]
            method = self._method(lang)
            return Segmentation(text, method.splitter.spans(text), method.tokenize, [(0, lang)])
        sentences, languages = Spans(), []
        for run in self._runs(text, switches):
            sentences.extend(run.sentences, run.start)
            languages.append((run.start, run.lang))
        return Segmentation(text, sentences, partial(self._tokenize, languages), languages)

    def explain(self, text: str) -> Iterator[Decision]:
        for lang, start, seen, sentences in self._runs(text, self._detector.switches(text)):
            for each in self._method(lang).explain(text[start:seen]):
                if each.offset <= sentences[-1][1]:
                    reasons = (*each.reasons, f"the language was detected as {lang}")
                    yield replace(each, offset=start + each.offset, reasons=reasons)

    def scanner(self, lang: str | None = None) -> Scanner:
        """`lang` is the language of the text before, which holds until this text shows another."""
        tracker = Tracker(self._detector, self._codes.index(lang) if lang else -1)
        return _AutoScanner(tracker, self._codes, self._method, lang)

    def _method(self, lang: str) -> Any:
        return self._methods.get(lang) or self._methods.setdefault(lang, self._make_method(lang))

    def _runs(self, text: str, switches: list[tuple[int, int]]) -> Iterator[_Run]:
        start = 0
        for index, (_, number) in enumerate(switches, 1):
            stop = switches[index][0] if index < len(switches) else len(text)
            if stop > start:
                lang = self._codes[number]
                sentences, seen = _sentences_up_to(self._method(lang).splitter.scanner(), text, start, stop)
                if sentences:
                    yield _Run(lang, start, seen, sentences)
                    start += sentences[-1][1]

    def _tokenize(self, languages: Sequence[tuple[int, str]], text: str, sentences: Spans) -> Spans:
        tokens = Spans()
        for (start, lang), (stop, _) in pairwise([*languages, (len(text), "")]):
            tokens.extend(self._method(lang).tokenize(text, sentences.between(start, stop)))
        return tokens

    def _gap_scores(self, text: str) -> list[tuple[int, float]]:
        return [
            (start + offset, score)
            for lang, start, seen, sentences in self._runs(text, self._detector.switches(text))
            if hasattr(self._method(lang), "gap_scores")
            for offset, score in self._method(lang).gap_scores(text[start:seen])
            if offset <= sentences[-1][1]
        ]


def _sentences_up_to(scanner: Any, text: str, start: int, stop: int) -> tuple[Spans, int]:
    """Return the sentences from `start` up to the first that reaches `stop`, and how far they were read."""
    seen = stop + _STEP
    sentences = scanner.feed(text[start:seen], seen >= len(text))
    while seen < len(text) and not (sentences and sentences[-1][1] >= stop - start):
        sentences.extend(scanner.feed(text[seen : seen + _STEP], seen + _STEP >= len(text)))
        seen += _STEP
    return sentences.between(0, stop - start), seen


class _AutoScanner:
    """Lets the present language read ahead, and holds its sentences back while a switch may precede them."""

    def __init__(
        self, tracker: Tracker, codes: list[str], method_of: Callable[[str], Any], lang: str | None
    ) -> None:
        self.lang = lang
        self._tracker, self._codes, self._method_of = tracker, codes, method_of
        self._switches: deque[tuple[int, int]] = deque()
        self._found: deque[Segment] = deque()
        self._scanner: Any = method_of(lang).scanner() if lang else None
        self._held = StringIO(newline="")
        # Offsets: where `_held` and the scanner begin, where the last sentence ended, what was fed, and all.
        self._held_from = self._origin = self._end = self._fed = self._size = 0

    @property
    def decided(self) -> int:
        """Every sentence that ends here or earlier has been returned."""
        if self._scanner is None or self._is_waiting():
            return self._end
        return max(self._end, self._origin + int(self._scanner.decided))

    def feed(self, piece: str) -> list[Segment]:
        self._switches.extend(self._tracker.feed(piece))
        self._held.seek(self._size - self._held_from)
        self._size += self._held.write(piece)
        segments = list(self._release(is_last=False))
        if segments:
            self._held, self._held_from = StringIO(self._read(self._end, self._size), newline=""), self._end
        return segments

    def close(self) -> list[Segment]:
        self._switches.extend(self._tracker.feed("", True))
        return list(self._release(is_last=True))

    def _is_waiting(self) -> bool:
        undecided = self._tracker.undecided
        return undecided is not None and undecided <= self._end

    def _release(self, is_last: bool) -> Iterator[Segment]:
        closed = None
        while not self._is_waiting():
            if self._switches and self._switches[0][0] <= self._end:
                self._switch(self._codes[self._switches.popleft()[1]])
            elif self._found:
                found = self._found.popleft()
                self._end = self._origin + found.end
                yield found._replace(start=self._origin + found.start, end=self._end, lang=self.lang)
            elif self._scanner is not None and self._fed < self._size:
                stop = max(self._switches[0][0], self._fed) + _STEP if self._switches else self._size
                piece = self._read(self._fed, stop)
                self._found.extend(self._scanner.feed(piece))
                self._fed += len(piece)
            elif is_last and self._scanner is not closed:
                self._found.extend(self._scanner.close())
                closed = self._scanner
            else:
                return

    def _switch(self, lang: str) -> None:
        self.lang, self._scanner = lang, self._method_of(lang).scanner()
        self._origin = self._fed = self._end
        self._found.clear()

    def _read(self, start: int, stop: int) -> str:
        self._held.seek(start - self._held_from)
        return self._held.read(stop - start)


def settings_for(lang: str, settings: dict[str, Any]) -> dict[str, Any]:
    """Return the settings for a detected language: a model serves only the languages that it was made for."""
    if settings["method"] != "model":
        raise ValueError(
            f"method {settings['method']!r} follows its source and cannot detect the language; "
            "the choices are a code such as lang='en', or method='model'"
        )
    model, unpunctuated = settings["model"], settings["unpunctuated"]
    if model is not None and lang not in (languages_in(ModelFile(model)) or [lang]):
        model = None
    if unpunctuated:
        from punctum.model.unpunctuated_network import file_with_network

        unpunctuated = file_with_network(lang, model) is not None
    return {**settings, "model": model, "unpunctuated": unpunctuated}
