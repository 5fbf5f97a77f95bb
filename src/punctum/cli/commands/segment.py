"""The commands that cut text: sentences, tokens, chunks and explain."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import click

from punctum.cli import options, printers
from punctum.cli.inputs import Reader, is_typed, sources_of, total_size
from punctum.cli.job import FinalSink, Job
from punctum.cli.output import is_standard_output, open_output
from punctum.cli.report import FAILED, Bar, Stop, is_terminal
from punctum.cli.settings import Settings
from punctum.readers.sources import Source

_sentence_flags = options.together(
    options.files("[FILE]..."),
    options.lang,
    options.method,
    options.formats("text", "jsonl", "conllu", "html"),
    options.reading_and_writing,
    options.settings,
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

    def print(self, printer: printers.Printer) -> None:
        sources = sources_of(self.files)
        has_many_inputs = len(self.files) > 1 or any(map(os.path.isdir, self.files))
        job = Job(Reader(self.settings.lang, self.encoding), printer, self.field, has_many_inputs)
        head, tail = printer.frame()
        with open_output(self.output, [*sources, *self.settings.files()]) as output:
            output.write(head)
            output.keep()
            is_bar_wanted = not (output.is_terminal or is_typed(sources))
            with Bar("cutting", total_size(sources), is_wanted=is_bar_wanted) as bar:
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


@click.command(cls=options.Command)
@_sentence_flags
def sentences(method: str, rubbish: bool, **flags: Any) -> None:
    """Print one sentence a line.

    Reads files, folders, or else standard input: in any common encoding, gzipped or not.
    """
    run = _Run.of(flags)
    run.print(_sentence_printer(run, method, rubbish, with_tokens=False))


@click.command(cls=options.Command)
@_sentence_flags
def tokens(method: str, rubbish: bool, **flags: Any) -> None:
    """Print one sentence a line, its tokens parted by spaces.

    Reads files, folders, or else standard input. A space inside a token prints as U+00A0.
    """
    run = _Run.of(flags)
    run.print(_sentence_printer(run, method, rubbish, with_tokens=True))


@click.command(cls=options.Command)
@options.files("[FILE]...")
@click.option(
    "--size",
    metavar="N",
    type=click.IntRange(1),
    default=1000,
    show_default=True,
    help="The most characters in a chunk.",
)
@click.option(
    "--overlap",
    metavar="N",
    type=click.IntRange(0),
    default=0,
    show_default=True,
    help="The most that neighbours share.",
)
@options.together(options.lang, options.method, options.formats("text", "jsonl"))
@options.together(options.reading_and_writing, options.settings)
def chunks(method: str, size: int, overlap: int, **flags: Any) -> None:
    """Print one chunk of whole sentences a line, for retrieval.

    Reads files, folders, or else standard input.
    """
    if overlap >= size:
        raise Stop(f"--overlap must be smaller than --size, which is {size}")
    run = _Run.of(flags)
    segmenter = run.settings.segmenters([method])[method]
    run.print(printers.ChunkPrinter(segmenter, size, overlap, run.offsets if run.form == "jsonl" else None))


@click.command(cls=options.Command)
@options.files("[FILE]...")
@options.together(
    options.lang, options.methods("model, but all in html"), options.formats("text", "jsonl", "html")
)
@options.together(options.reading_and_writing, options.settings)
def explain(methods: Sequence[str], **flags: Any) -> None:
    """Show why each cut was made, or was not.

    With --format html, writes one page that sets the methods side by side.
    """
    run = _Run.of(flags)
    if "all" in methods or (not methods and run.form == "html"):
        methods = options.METHODS
    segmenters = run.settings.segmenters(methods or ["model"])
    if run.form == "html":
        run.print(printers.PagePrinter(segmenters))
    elif run.form == "jsonl":
        run.print(printers.DecisionPrinter(segmenters, run.offsets))
    else:
        run.print(printers.ReasonPrinter(segmenters, is_standard_output(run.output) and _shows_colour()))


def _sentence_printer(run: _Run, method: str, rubbish: bool, with_tokens: bool) -> printers.Printer:
    if rubbish and (method != "galus" or run.form not in ("text", "jsonl")):
        raise Stop("--rubbish needs --method galus, and --format text or jsonl")
    settings = run.settings
    segmenter = settings.segmenters([method])[method]
    if run.form == "text":
        return printers.LinePrinter(segmenter, with_tokens, rubbish)
    if run.form == "jsonl":
        return printers.JsonPrinter(segmenter, with_tokens, rubbish, run.offsets)
    if run.form == "html":
        return printers.PagePrinter({method: segmenter}, with_tokens)
    unsplit = segmenter._replace(clitics=False, names=False) if settings.clitics else None
    return printers.ConlluPrinter(segmenter, True, False, unsplit, has_markup=bool(settings.markup))


def _shows_colour() -> bool:
    return is_terminal(sys.stdout) and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
