"""Gathers the commands, and gives every way of ending its exit code."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

import click

from punctum import __version__
from punctum.cli import INTERRUPTED
from punctum.cli.commands import evaluate, languages, segment, train
from punctum.cli.report import FAILED, Stop, describe, say, warnings_on_one_line
from punctum.cli.signals import tidy_termination


class _Program(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _exit_codes():  # `--help` and `--version` print from here.
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _exit_codes(), tidy_termination(), warnings_on_one_line():
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@contextmanager
def _exit_codes() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        _leave(INTERRUPTED)
    except BrokenPipeError:
        _leave(0)
    except Stop as stop:
        say(str(stop))
        sys.exit(stop.exit_code)
    except (OSError, MemoryError) as error:
        say(describe(error))
        _leave(FAILED)


def _leave(exit_code: int) -> NoReturn:
    # On its way out Python flushes standard output, which would fail again, or wait for a reader.
    if sys.stdout is sys.__stdout__ and sys.stdout is not None:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(exit_code)


@click.group(
    cls=_Program,
    commands=[
        segment.sentences,
        segment.tokens,
        segment.chunks,
        segment.explain,
        evaluate.evaluate,
        train.train,
        train.learn,
        languages.languages,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, message="punctum %(version)s")
def program() -> None:
    """Sentence segmentation, tokenization and chunking: offline, with exact offsets, in any language.

    \b
      punctum sentences --lang pl story.txt
      punctum chunks --format jsonl report.pdf
      echo "Dr. Okafor is in." | punctum tokens
    """
