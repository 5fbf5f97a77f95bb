"""The commands that make a model: train and learn."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any

import click

from punctum.cli import options
from punctum.cli.inputs import Reader, naming, sources_of, total_size
from punctum.cli.output import Output, is_standard_output, open_output
from punctum.cli.report import FAILED, Bar, Stop, describe, say
from punctum.pipeline import AUTO
from punctum.readers.kinds import JSON_ENDINGS, ending_of
from punctum.readers.pieces import whole_text
from punctum.readers.sources import Source, find_sources
from punctum.segmenter import Segmenter, pipeline_of
from punctum.writers.plain import to_utf8

_teaching_flags = options.together(
    options.output("The model file to write, for --model.", required=True),
    options.lang,
    options.encoding,
    options.file("--model", "The model to start from.  [default: the shipped one]"),
)


@click.command()
@options.files("GOLD...", required=True)
@_teaching_flags
@click.option(
    "--unpunctuated", is_flag=True, help="Make a model for speech transcripts, from punctuated text."
)
@options.field("With --unpunctuated: train on this field of JSON Lines, CSV, TSV or Parquet.")
def train(
    files: Sequence[str],
    output: str,
    lang: str,
    encoding: str | None,
    model: str | None,
    unpunctuated: bool,
    field: str | None,
) -> None:
    """Fine-tune the model on texts whose sentences are known.

    GOLD is CoNLL-U, JSON Lines, or one sentence a line. With --unpunctuated, any punctuated text will do too.
    """
    if field is not None and not unpunctuated:
        raise Stop("--field needs --unpunctuated")
    sources, reader = sources_of(files), Reader(lang, encoding)
    with _model_output(output, sources, lang, model) as file:
        if unpunctuated:
            file.write(_train_unpunctuated(reader, sources, field, model))
        else:
            file.write(_fine_tune(reader, sources, model))
    _say_written(output, f"--lang {lang}" + " --unpunctuated" * unpunctuated)


def _fine_tune(reader: Reader, sources: list[Source], model: str | None) -> bytes:
    from punctum.training.fine_tuning import adapt

    with Bar("reading", total_size(sources)) as bar:
        documents = [document for source in sources for document in reader.gold(source, bar)]
    say(f"training on {sum(len(document.sentences) for document in documents):,} sentences")
    with Bar("training", 1) as bar:
        return adapt(documents, reader.lang, model, bar.reach)


def _train_unpunctuated(reader: Reader, sources: list[Source], field: str | None, model: str | None) -> bytes:
    from punctum.training.unpunctuated import train_unpunctuated

    with Bar("reading", total_size(sources)) as bar:
        texts = [text for source in sources for text in _punctuated_texts(reader, source, field, bar)]
    say(f"training on {sum(map(len, texts)):,} characters")
    with Bar("training", 1) as bar:
        return train_unpunctuated(texts, reader.lang, model, bar.reach)


def _punctuated_texts(reader: Reader, source: Source, field: str | None, bar: Bar) -> list[str]:
    if field is None and ending_of(source.name) in (".conllu", ".conll", *JSON_ENDINGS):
        return [document.text for document in reader.gold(source, bar)]
    with naming(source.name):
        return [whole_text(_raw_text(reader, source, field, bar))]


@click.command()
@options.files("RAW...", required=True)
@_teaching_flags
@options.field("Learn from this field of JSON Lines, CSV, TSV or Parquet.")
def learn(
    files: Sequence[str], output: str, lang: str, encoding: str | None, model: str | None, field: str | None
) -> None:
    """Find the abbreviations of unlabelled text, and make a model.

    Prints the abbreviations, one a line.
    """
    from punctum.training.learning import learn as learn_abbreviations

    sources, reader = sources_of(files), Reader(lang, encoding)
    with _model_output(output, sources, lang, model) as file:
        with Bar("learning", total_size(sources)) as bar:
            pieces = (piece for source in sources for piece in _raw_text(reader, source, field, bar))
            learned = learn_abbreviations(pieces, lang, model)
        file.write(learned.data)
    say(f"abbreviations learned: {len(learned.abbreviations):,}")
    _say_written(output, f"--lang {lang}")
    with open_output(None, []) as listing:
        listing.write(to_utf8("".join(f"{each}\n" for each in learned.abbreviations)))


def _say_written(output: str, flags: str) -> None:
    say(f"wrote {output}; use it with {flags} --model {output}")


def _raw_text(reader: Reader, source: Source, field: str | None, bar: Bar) -> Iterator[str]:
    with naming(source.name):
        if field is None:
            with reader.open(source, bar) as (pieces, markup):
                yield from [_without_markup(whole_text(pieces), markup, reader.lang)] if markup else pieces
        else:
            for record in chain.from_iterable(reader.records(source, field, bar)):
                if record.problem:
                    raise Stop(f"{source.name}, {record.unit} {record.number}: {record.problem}", FAILED)
                yield f"{record.text}\n\n"
    yield "\n\n"


def _without_markup(text: str, markup: Any, lang: str) -> str:
    return pipeline_of(Segmenter(lang, markup=markup)).filter(text).text


@contextmanager
def _model_output(path: str, sources: list[Source], lang: str, base: str | None) -> Iterator[Output]:
    """Open the output before the long work, which a missing input must not waste either."""
    if is_standard_output(path):
        raise Stop("--output must name a file, since a model is binary")
    if lang == AUTO:
        raise Stop("a model is made for one language; name it with --lang")
    for source in sources:
        if source.problem:
            raise Stop(f"{source.name}: {source.problem}", FAILED)
    try:
        with open_output(path, [*sources, *find_sources([base] if base else [])], sync=True) as output:
            yield output
    except (ValueError, ImportError) as error:
        raise Stop(describe(error), FAILED) from None
