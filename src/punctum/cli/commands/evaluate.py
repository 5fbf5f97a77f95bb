"""The command that scores a method on gold data."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

import click

from punctum.cli import options
from punctum.cli.inputs import Reader, naming, sources_of, total_size
from punctum.cli.output import open_output
from punctum.cli.report import FAILED, Bar, Stop, say
from punctum.cli.settings import Settings


@click.command(cls=options.Command)
@options.files("GOLD...", required=True)
@options.together(options.lang, options.methods("model"), options.formats("text", "jsonl"))
@click.option("--errors", is_flag=True, help="List each missed and each extra sentence boundary.")
@options.together(options.output(), options.encoding)
@options.settings
def evaluate(
    files: Sequence[str],
    methods: Sequence[str],
    form: str | None,
    errors: bool,
    output: str | None,
    encoding: str | None,
    **flags: Any,
) -> None:
    """Print precision, recall and F1 against gold data.

    GOLD is CoNLL-U, JSON Lines, or one sentence a line. Tokens are scored where it has them.
    """
    from punctum.cli.scores import Tally, format_tallies

    settings, sources = Settings(**flags), sources_of(files)
    segmenters = settings.segmenters(options.METHODS if "all" in methods else methods or ["model"])
    reader = Reader(settings.lang, encoding)
    tallies: list[Tally] = []
    with open_output(output, [*sources, *settings.files()]) as file:
        with Bar("evaluating", total_size(sources)) as bar:
            for source in sources:
                own = [Tally(source.name, method, [] if errors else None) for method in segmenters]
                try:
                    for number, document in enumerate(reader.gold(source, bar), 1):
                        with naming(source.name):
                            for tally in own:
                                tally.add(number, document, segmenters[tally.method], settings.clitics)
                    tallies += own
                except Stop as stop:
                    say(str(stop))
        if not tallies:
            sys.exit(FAILED)
        file.write(format_tallies(tallies, as_json=form == "jsonl"))
    if len(tallies) < len(sources) * len(segmenters):
        sys.exit(FAILED)
