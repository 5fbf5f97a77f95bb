"""The commands that segment text: sentences, tokens, chunks and explain."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import click
from click.core import ParameterSource

from punctum.cli import options
from punctum.cli.inputs import Reader, is_typed, sources_of, total_size
from punctum.cli.job import Job
from punctum.cli.output import is_standard_output, open_output
from punctum.cli.printers.base import Printer
from punctum.cli.printers.chunks import ChunkPrinter
from punctum.cli.printers.decisions import DecisionPrinter, PagePrinter, ReasonPrinter
from punctum.cli.printers.objects import Sizes, open_stream
from punctum.cli.printers.sentences import ConlluPrinter, JsonPrinter, LinePrinter
from punctum.cli.report import FAILED, Bar, Stop, is_terminal
from punctum.cli.settings import Settings
from punctum.cli.sinks import FinalSink
from punctum.pipeline import AUTO
from punctum.readers.sources import Source
from punctum.segmenter import Segmenter, pipeline_of

_INPUTS = (
    "Reads files, folders or standard input: text in any common encoding, PDF, DOCX and EPUB, and with "
    "--field JSON Lines, CSV, TSV and Parquet. They may be compressed with gzip, bzip2, xz or zstd."
)
_SIZES = ("min_size", "max_size", "first_size")

_sentence_flags = options.together(
    options.files("[FILE]..."),
    options.lang,
    options.method,
    options.formats("text", "jsonl", "conllu", "html"),
    options.reading_and_writing,
    options.settings,
    options.size("--min-size", "Join a sentence of fewer characters to the next.", least=0),
    options.size("--max-size", "Split a sentence of more characters, at a clause if possible."),
    options.size("--first-size", "A smaller --max-size for the first piece, so that speech starts early."),
    click.option("--rubbish", is_flag=True, help="galus: show the runs of rubbish, marked."),
)


@dataclass(frozen=True)
class _Run:
    """The flags that say what to read and where to write."""

    settings: Settings
    files: Sequence[str]
    form: str
    output: str | None
    encoding: str | None
    field: str | None
    offsets: str
    jobs: int

    @classmethod
    def of(cls, flags: dict[str, Any]) -> _Run:
        flags["form"] = flags["form"] or ("text" if flags["field"] is None else "jsonl")
        if flags["offsets"] != "chars" and flags["form"] != "jsonl":
            raise Stop("--offsets needs --format jsonl, the only one that prints offsets")
        return cls(Settings.taken_from(flags), **flags)

    def print(self, printer: Printer) -> None:
        sources = sources_of(self.files)
        has_many_inputs = len(self.files) > 1 or any(map(os.path.isdir, self.files))
        reader = Reader(self.settings.lang, self.encoding)
        job = Job(reader, printer, self.field, self.settings.markup, has_many_inputs, _doubts_language())
        head, tail = printer.frame()
        with open_output(self.output, [*sources, *self.settings.files()]) as output:
            output.write(head)
            output.keep()
            is_bar_wanted = not (output.is_terminal or is_typed(sources))
            with Bar("segmenting", total_size(sources), is_wanted=is_bar_wanted) as bar:
                sink = FinalSink(output, bar, printer.last_touch())
                self._work(job, sources, sink)
            output.write(tail)
            if not sink.good_inputs:
                sys.exit(FAILED)  # Leaving from inside the block keeps an earlier output file as it was.
        if sink.bad_inputs:
            sys.exit(FAILED)

    def _work(self, job: Job, sources: list[Source], sink: FinalSink) -> None:
        if self.jobs == 1:
            job.run(sources, sink)
        else:
            from punctum.batch import count_jobs
            from punctum.cli.parallel.sharing import run_shared

            run_shared(job, sources, sink, count_jobs(self.jobs or None))


@click.command(cls=options.Command, epilog=_INPUTS)
@_sentence_flags
def sentences(method: str, rubbish: bool, **flags: Any) -> None:
    """Split text into sentences, and print one a line."""
    _print_sentences(method, rubbish, flags, with_tokens=False)


@click.command(cls=options.Command, epilog=_INPUTS)
@_sentence_flags
def tokens(method: str, rubbish: bool, **flags: Any) -> None:
    """Tokenize text, and print one sentence a line.

    Spaces separate the tokens. A space inside a token prints as U+00A0.
    """
    _print_sentences(method, rubbish, flags, with_tokens=True)


@click.command(cls=options.Command, epilog=_INPUTS)
@options.files("[FILE]...")
@options.size("--size", "The most characters in a chunk.", default=1000)
@options.size("--overlap", "The most characters that neighbouring chunks share.", least=0, default=0)
@click.option("--keep-markup", is_flag=True, help="Print slices of the input, with their syntax.")
@options.together(options.lang, options.method, options.formats("text", "jsonl"))
@options.together(options.reading_and_writing, options.settings)
def chunks(method: str, size: int, overlap: int, keep_markup: bool, **flags: Any) -> None:
    """Pack whole sentences into chunks for retrieval, and print one a line.

    With --format jsonl, each keeps its line breaks, and has its offsets, headings and page.
    """
    if overlap >= size:
        raise Stop(f"--overlap must be smaller than --size, which is {size}")
    run = _Run.of(flags)
    segmenter = run.settings.segmenters([method])[method]
    run.print(
        ChunkPrinter(segmenter, size, overlap, keep_markup, run.offsets if run.form == "jsonl" else None)
    )


@click.command(cls=options.Command, epilog=_INPUTS)
@options.files("[FILE]...")
@options.together(
    options.lang, options.methods("model, but all in html"), options.formats("text", "jsonl", "html")
)
@options.together(options.reading_and_writing, options.settings)
def explain(methods: Sequence[str], **flags: Any) -> None:
    """Show why each sentence boundary was placed, or was not.

    With --format html, writes one page that sets the methods side by side.
    """
    run = _Run.of(flags)
    if "all" in methods or (not methods and run.form == "html" and run.settings.lang != AUTO):
        methods = options.METHODS
    segmenters = run.settings.segmenters(methods or ["model"])
    if run.form == "html":
        run.print(PagePrinter(segmenters))
    elif run.form == "jsonl":
        run.print(DecisionPrinter(segmenters, run.offsets))
    else:
        run.print(ReasonPrinter(segmenters, is_standard_output(run.output) and _shows_colour()))


def _print_sentences(method: str, rubbish: bool, flags: dict[str, Any], with_tokens: bool) -> None:
    sizes = {name: size for name in _SIZES if (size := flags.pop(name))}
    run = _Run.of(flags)
    if rubbish and (method != "galus" or run.form not in ("text", "jsonl")):
        raise Stop("--rubbish needs --method galus, and --format text or jsonl")
    segmenter = run.settings.segmenters([method])[method]
    if sizes:
        _check_sizes(sizes, segmenter, run.form)
    if run.form == "html":
        run.print(PagePrinter({method: segmenter}, with_tokens))
    elif run.form == "jsonl":
        run.print(JsonPrinter(segmenter, with_tokens, rubbish, sizes, unit=run.offsets))
    elif run.form == "conllu":
        run.print(ConlluPrinter(segmenter, with_tokens=True, sizes=sizes))
    else:
        run.print(LinePrinter(segmenter, with_tokens, rubbish, sizes))


def _check_sizes(sizes: Sizes, segmenter: Segmenter, form: str) -> None:
    if form == "html":
        raise Stop("--min-size, --max-size and --first-size need --format text, jsonl or conllu")
    try:
        open_stream(pipeline_of(segmenter), sizes)
    except ValueError as error:
        raise Stop(str(error)) from None


def _doubts_language() -> bool:
    """English is only assumed if no flag chose a language, or a model or method that has one."""
    context = click.get_current_context()
    sources = map(context.get_parameter_source, ("lang", "model", "method"))
    return all(source in (None, ParameterSource.DEFAULT) for source in sources)


def _shows_colour() -> bool:
    return is_terminal(sys.stdout) and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
