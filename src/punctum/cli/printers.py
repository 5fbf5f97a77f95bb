"""Printers: each cuts a text in one way and writes the result in one format."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice, tee
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from punctum.document import Sentence
from punctum.segmenter import Segmenter
from punctum.stream import Stream
from punctum.writers import conllu, html_report, jsonl, plain
from punctum.writers.decisions import list_decisions
from punctum.writers.offset_units import Tape

if TYPE_CHECKING:
    from punctum.model.method import ModelMethod
    from punctum.writers.direct import DirectTokens

Text = str | Iterator[str]
_Item = TypeVar("_Item")

_BATCH = 1000


class Origin(NamedTuple):
    """Where a text comes from. `fields` holds the JSON of what is to be printed beside each result."""

    name: str
    is_one_of_many: bool
    fields: Mapping[str, str] = {}
    start: int = 0
    line: int | None = None

    @property
    def place(self) -> str:
        return self.name if self.line is None else f"{self.name}:{self.line}"

    def json_opening(self, *own: str) -> str:
        if not self.is_one_of_many:
            return jsonl.opening(self.fields, own)
        return f'{jsonl.opening(self.fields, (*own, "file"))}"file": {jsonl.quoted(self.name)}, '


class Printer(ABC):
    """Turns a text, whole or in pieces, into output. It pickles, so that other processes can do the work."""

    @abstractmethod
    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        """Yield the output for one text, as soon as each part of it is settled."""

    def frame(self) -> tuple[bytes, bytes]:
        """Return what stands before the output of all texts, and after it."""
        return b"", b""

    def last_touch(self) -> Callable[[bytes], bytes]:
        """Return a function through which all output must pass, in order."""
        return bytes


@dataclass(frozen=True)
class SentencePrinter(Printer):
    segmenter: Segmenter
    with_tokens: bool
    marks_rubbish: bool

    def _direct_tokens(self) -> DirectTokens | None:
        method = self.segmenter._direct_tokens
        if method is None or not self.with_tokens:
            return None
        from punctum.writers.direct import DirectTokens

        return DirectTokens(method.tokenizer)

    def _sentences(self, text: Text, tape: Tape | None = None) -> Iterator[list[Sentence]]:
        # The tokens of rubbish are tokens of the text too.
        with_rubbish = self.marks_rubbish or self.with_tokens
        for batch in _runs(self.segmenter, text, tape):
            yield batch if with_rubbish else [run for run in batch if not run.is_rubbish]


@dataclass(frozen=True)
class LinePrinter(SentencePrinter):
    @property
    def direct_method(self) -> ModelMethod | None:
        """The default method, if its kernel can write these lines by itself."""
        return self.segmenter._direct_tokens if self.with_tokens else self.segmenter._direct_sentences

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        if self.direct_method is None:
            return self.print_by_sentence(text)
        return map(plain.escape_surrogates, self._print_directly(text, self.direct_method))

    def print_by_sentence(self, text: Text) -> Iterator[bytes]:
        for batch in self._sentences(text):
            yield plain.to_utf8("".join(map(self._line, batch)))

    def _print_directly(self, text: Text, method: ModelMethod) -> Iterator[bytes]:
        from punctum.writers.line_stream import LineStream

        lines = LineStream(method, self.with_tokens)
        for piece in [text] if isinstance(text, str) else text:
            yield lines.feed(piece)
        yield lines.close()

    def _line(self, run: Sentence) -> str:
        line = plain.token_line(run.tokens) if self.with_tokens else plain.one_line(run.text)
        return f"{plain.RUBBISH_MARK}{line}\n" if run.is_rubbish and self.marks_rubbish else f"{line}\n"


@dataclass(frozen=True)
class JsonPrinter(SentencePrinter):
    unit: str

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        tape = Tape(self.unit, origin.start)
        own = ["tokens"] * self.with_tokens + ["rubbish"] * (self.with_tokens or self.marks_rubbish)
        opening = origin.json_opening("text", "start", "end", *own)
        direct = self._direct_tokens()
        for batch in self._sentences(text, tape):
            members = [jsonl.sentence_members(run, tape.convert, self.with_tokens, direct) for run in batch]
            yield _json_lines(opening, members)


@dataclass(frozen=True)
class ConlluPrinter(SentencePrinter):
    """`without_clitics` gives the whole tokens, where `segmenter` splits clitics."""

    without_clitics: Segmenter | None
    has_markup: bool

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        unsplit: Iterator[Sentence] | None = None
        if self.without_clitics is not None:
            text, copy = (text, text) if isinstance(text, str) else tee(text)
            unsplit = chain.from_iterable(_runs(self.without_clitics, copy))
        tape = Tape()
        opening = conllu.NEW_PARAGRAPH if origin.start else conllu.new_document(origin.place, origin.fields)
        writer = conllu.Writer(tape, opening, self.has_markup, self._direct_tokens())
        for batch in self._sentences(text, tape):
            pairs = [(run, next(unsplit).tokens if unsplit else []) for run in batch]
            yield plain.to_utf8(writer.write(pairs))
        yield plain.to_utf8(writer.close())

    def last_touch(self) -> Callable[[bytes], bytes]:
        return conllu.Numbering()


@dataclass(frozen=True)
class ChunkPrinter(Printer):
    """Prints JSON with offsets in `unit`, or plain text if that is None."""

    segmenter: Segmenter
    size: int
    overlap: int
    unit: str | None

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        text = _whole(text)
        convert, opening = _converter(text, self.unit or "chars"), origin.json_opening("text", "start", "end")
        for batch in _batches(self.segmenter.chunks(text, self.size, self.overlap)):
            if self.unit is None:
                yield plain.to_utf8("".join(f"{plain.one_line(chunk.text)}\n" for chunk in batch))
            else:
                spans = [(chunk.text, convert(chunk.start), convert(chunk.end)) for chunk in batch]
                yield _json_lines(opening, [jsonl.span_members(*span) for span in spans])


@dataclass(frozen=True)
class ReasonPrinter(Printer):
    segmenters: Mapping[str, Segmenter]
    in_colour: bool

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        text = _whole(text)
        decisions = {method: segmenter.explain(text) for method, segmenter in self.segmenters.items()}
        name = origin.place if origin.is_one_of_many or origin.line else ""
        for batch in _batches(list_decisions(text, name, decisions, self.in_colour)):
            yield plain.to_utf8("".join(batch))


@dataclass(frozen=True)
class DecisionPrinter(Printer):
    segmenters: Mapping[str, Segmenter]
    unit: str

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        text = _whole(text)
        convert = _converter(text, self.unit)
        opening = origin.json_opening("method", "offset", "is_boundary", "probability", "reasons")
        for method, segmenter in self.segmenters.items():
            for batch in _batches(segmenter.explain(text)):
                yield _json_lines(opening, [jsonl.decision_members(method, each, convert) for each in batch])


@dataclass(frozen=True)
class PagePrinter(Printer):
    segmenters: Mapping[str, Segmenter]
    with_tokens: bool = False

    def frame(self) -> tuple[bytes, bytes]:
        head, tail = html_report.page_frame(list(self.segmenters))
        return head.encode(), tail.encode()

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        text = _whole(text)
        readings = [
            html_report.Reading(
                method,
                [end for _, end in segmenter.sentence_spans(text)],
                segmenter.explain(text),
                [end for _, end in segmenter.token_spans(text)] if self.with_tokens else [],
            )
            for method, segmenter in self.segmenters.items()
        ]
        lang = next(iter(self.segmenters.values())).lang
        for batch in _batches(html_report.page_section(text, origin.place, lang, readings)):
            yield plain.to_utf8("".join(batch))


def _runs(segmenter: Segmenter, text: Text, tape: Tape | None = None) -> Iterator[list[Sentence]]:
    """Yield sentences and rubbish in batches. `tape` holds each batch's text until the next is asked for."""
    stream = None if isinstance(text, str) else _stream(segmenter)
    if stream is None:
        text = _whole(text)
        if tape:
            tape.append(text)
        yield from _batches(segmenter._pipeline().runs(text))
        return
    for piece in text:
        if tape:
            tape.append(piece)
        batch = stream.feed(piece)
        yield batch
        if tape and batch:
            tape.forget(batch[-1].end)
    yield stream.close()


def _stream(segmenter: Segmenter) -> Stream | None:
    try:
        return Stream(segmenter._pipeline(), with_rubbish=True)
    except ValueError:
        return None  # Some setting needs the whole text.


def _whole(text: Text) -> str:
    return text if isinstance(text, str) else "".join(text)


def _batches(items: Iterable[_Item]) -> Iterator[list[_Item]]:
    remaining = iter(items)
    while batch := list(islice(remaining, _BATCH)):
        yield batch


def _converter(text: str, unit: str) -> jsonl.Convert:
    tape = Tape(unit)
    tape.append(text)
    return tape.convert


def _json_lines(opening: str, members: list[str]) -> bytes:
    return plain.to_utf8(jsonl.safe_for_line_readers("".join([f"{opening}{each}}}\n" for each in members])))
