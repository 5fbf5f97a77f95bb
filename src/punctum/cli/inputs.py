"""Opens the inputs of a command as text."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING

from punctum.cli.report import FAILED, Stop, is_terminal, say
from punctum.readers.decoding import decode, without_flag
from punctum.readers.records import whole_lines
from punctum.readers.sources import InputError, Source, Watcher, find_sources, open_blocks

if TYPE_CHECKING:
    from punctum.evaluation.gold import GoldDocument

# Besides unreadable input: a user's pattern that runs away, or an extra that this language needs.
TEXT_ERRORS = (InputError, ValueError, ImportError)


@dataclass(frozen=True)
class Reader:
    """How bytes become text."""

    lang: str
    encoding: str | None = None

    def pieces(
        self, source: Source, watcher: Watcher | None = None, note: Callable[[str], None] = say
    ) -> Iterator[str]:
        with open_blocks(source, watcher) as blocks:
            yield from decode(blocks, self.encoding, self.lang, lambda guess: note(f"{source.name}: {guess}"))

    def lines(self, source: Source, watcher: Watcher | None = None) -> Iterator[str]:
        return chain.from_iterable(whole_lines(self.pieces(source, watcher)))

    def gold(self, source: Source, watcher: Watcher) -> Iterator[GoldDocument]:
        from punctum.evaluation.gold import parse_gold

        has_sentences = False
        with naming(source.name):
            try:
                for document in parse_gold(self.lines(source, watcher), source.name):
                    has_sentences |= bool(document.sentences)
                    yield document
            except ValueError as error:
                raise Stop(str(error), FAILED) from None
            if not has_sentences:
                raise InputError("there are no sentences in it")

    def text(self, path: str) -> str:
        """Return all the text of a file that a flag names."""
        try:
            return "".join(self.pieces(Source(path, path), note=lambda guess: say(without_flag(guess))))
        except InputError as error:
            raise Stop(f"{path}: {without_flag(str(error))}") from None

    def word_list(self, path: str) -> list[str]:
        """Return the entries of a file that has one on each line, and comments after `#`."""
        lines = [line.strip() for line in self.text(path).splitlines()]
        return [line for line in lines if line and not line.startswith("#")]


@contextmanager
def naming(place: str) -> Iterator[None]:
    """Stop at an error about a text, with a message that begins with `place`."""
    try:
        yield
    except TEXT_ERRORS as error:
        raise Stop(f"{place}: {error}", FAILED) from None


def sources_of(paths: Sequence[str]) -> list[Source]:
    """Return the sources that `paths` name; standard input if there are none."""
    if not paths and is_terminal(sys.stdin):
        say("reading what you type; end it with Ctrl-D (Ctrl-Z on Windows), or name a file")
    return find_sources(paths or ["-"])


def total_size(sources: Sequence[Source]) -> int | None:
    sizes = [source.size for source in sources]
    return None if None in sizes else sum(filter(None, sizes))


def is_typed(sources: Sequence[Source]) -> bool:
    return is_terminal(sys.stdin) and any(source.path is None for source in sources)
