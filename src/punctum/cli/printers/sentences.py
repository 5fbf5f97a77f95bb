"""Prints sentences and tokens as text, JSON Lines or CoNLL-U."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, repeat, tee

from punctum.cli.printers.base import Origin, Printer, Text, in_batches
from punctum.cli.printers.objects import Sizes, sentence_batches
from punctum.cli.printers.spans import Stretch, stretches
from punctum.document import Sentence, Token
from punctum.filters.rendering import BLOCK_FIELDS
from punctum.kernel.json_lines import write_json_lines
from punctum.kernel.lines import write_lines
from punctum.pipeline import AUTO, Pipeline
from punctum.readers.pieces import whole_text
from punctum.segmenter import Segmenter, pipeline_of, with_settings
from punctum.writers import conllu, jsonl, plain
from punctum.writers.offset_units import SourceWindow, spans_in


@dataclass(frozen=True)
class SentencePrinter(Printer):
    """`sizes` are the keywords of a stream. Without `uses_kernel`, all is printed from objects."""

    segmenter: Segmenter
    with_tokens: bool = False
    marks_rubbish: bool = False
    sizes: Sizes = field(default_factory=dict)
    uses_kernel: bool = True

    @property
    def pipeline(self) -> Pipeline:
        return pipeline_of(self.segmenter)

    @property
    def is_all_in_kernel(self) -> bool:
        """Whether printing releases the GIL, so that threads can share the work."""
        return bool(self.pipeline.plain_method(self.with_tokens))

    def with_markup(self, markup: str) -> Printer:
        return replace(self, segmenter=with_settings(self.segmenter, markup=markup))

    def stretches(self, text: Text) -> Iterator[Stretch] | None:
        return (
            stretches(self.pipeline, text, self.with_tokens) if self.uses_kernel and not self.sizes else None
        )

    def sentences(self, text: Text, window: SourceWindow | None = None) -> Iterator[list[Sentence]]:
        # The tokens of rubbish are tokens of the text too.
        with_rubbish = self.marks_rubbish or self.with_tokens
        for batch in sentence_batches(self.pipeline, text, self.sizes, window):
            yield batch if with_rubbish else [run for run in batch if not run.is_rubbish]


@dataclass(frozen=True)
class LinePrinter(SentencePrinter):
    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        if found := self.stretches(text):
            return (
                plain.escape_surrogates(write_lines(each.text, each.sentences, each.tokens)) for each in found
            )
        return (plain.to_utf8("".join(map(self._line, batch))) for batch in self.sentences(text))

    def _line(self, run: Sentence) -> str:
        line = plain.token_line(run.tokens) if self.with_tokens else plain.one_line(run.text)
        return f"{plain.RUBBISH_MARK}{line}\n" if run.is_rubbish and self.marks_rubbish else f"{line}\n"


@dataclass(frozen=True)
class JsonPrinter(SentencePrinter):
    unit: str = "chars"

    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        with_lang, with_times = self.pipeline.lang == AUTO, self.pipeline.settings["markup"] == "subtitles"
        own = ["tokens"] * self.with_tokens + ["rubbish"] * (self.with_tokens or self.marks_rubbish)
        opening = origin.json_opening(*jsonl.SPAN, *own, *["lang"] * with_lang, *jsonl.TIMES * with_times)
        if not (with_lang or with_times) and (found := self.stretches(text)):
            return self._print_spans(found, jsonl.encoded(opening), origin.start)
        return self._print_objects(text, opening, origin.start, with_lang, with_times)

    def _print_spans(self, found: Iterator[Stretch], opening: bytes, origin: int) -> Iterator[bytes]:
        for text, sentences, tokens, source, source_sentences, source_tokens in found:
            offsets = spans_in(self.unit, source, source_sentences)
            token_offsets = source_tokens and spans_in(self.unit, source, source_tokens)
            yield from write_json_lines(opening, text, sentences, offsets, tokens, token_offsets, origin)
            origin += offsets[-1][1] if offsets else 0

    def _print_objects(
        self, text: Text, opening: str, origin: int, with_lang: bool, with_times: bool
    ) -> Iterator[bytes]:
        window, times = SourceWindow(self.unit, origin), None
        if with_times:
            text = whole_text(text)
            times = jsonl.CueTimes(text)
        for batch in self.sentences(text, window):
            members = [
                jsonl.sentence_members(run, window.convert, with_lang, times, self.with_tokens)
                for run in batch
            ]
            yield jsonl.lines(opening, members)


@dataclass(frozen=True)
class ConlluPrinter(SentencePrinter):
    def print(self, text: Text, origin: Origin) -> Iterator[bytes]:
        opening = conllu.NEW_PARAGRAPH if origin.start else conllu.new_document(origin.place, origin.fields)
        window, kernel_lines, has_markup = (
            SourceWindow(),
            self._kernel_lines(),
            self.pipeline.settings["markup"],
        )
        text = whole_text(text) if has_markup else text
        whole_tokens: Iterator[list[Token]] = repeat([])
        if self.pipeline.settings["clitics"] and not kernel_lines:
            text, copy = (text, text) if isinstance(text, str) else tee(text)
            unsplit = sentence_batches(pipeline_of(self._unsplit), copy, self.sizes)
            whole_tokens = (run.tokens for run in chain.from_iterable(unsplit))
        if has_markup:
            batches, blocks = self._in_filtered_text(whole_text(text), window)
        else:
            batches, blocks = self.sentences(text, window), None
        writer = conllu.Writer(window, opening, blocks, kernel_lines)
        for batch in batches:
            yield plain.to_utf8(writer.write(zip(batch, whole_tokens, strict=False)))
        yield plain.to_utf8(writer.close())

    @property
    def is_all_in_kernel(self) -> bool:
        return False

    def last_touch(self) -> Callable[[bytes], bytes]:
        return conllu.Numbering()

    @cached_property
    def _unsplit(self) -> Segmenter:
        """Gives the whole tokens, of which clitics are parts."""
        has_clitics = self.pipeline.settings["clitics"]
        return with_settings(self.segmenter, clitics=False, names=False) if has_clitics else self.segmenter

    def _kernel_lines(self) -> conllu.TokenLines | None:
        words, tokens = self.pipeline.model, pipeline_of(self._unsplit).model
        # Markup and users' filters may merge or divide the tokens of a sentence.
        is_filtered = self.pipeline.settings["markup"] or self.pipeline.settings["filters"]
        if not (self.uses_kernel and words and tokens) or is_filtered:
            return None
        return conllu.kernel_lines(words.tokenize, None if tokens is words else tokens.tokenize)

    def _in_filtered_text(
        self, text: str, window: SourceWindow
    ) -> tuple[Iterator[list[Sentence]], list[int]]:
        """Return the sentences, and the starts of blocks, in the filtered text: spaces in markup differ."""
        filtered = self.pipeline.filter(text)
        window.append(filtered.text)
        runs = chain.from_iterable(self.sentences(text))
        placed = ((run, filtered.text_offset(run.start)) for run in runs)
        moved = (Sentence(run.text, start, start + len(run.text), run.tokens) for run, start in placed)
        return in_batches(moved), sorted(filtered.blocks[2::BLOCK_FIELDS])
