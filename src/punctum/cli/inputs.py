"""Opens the inputs of a command as text."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from punctum.cli.report import FAILED, Stop, is_terminal, say
from punctum.readers.decoding import decode, read_text
from punctum.readers.errors import MOST_HELD, InputError
from punctum.readers.kinds import binary_kind
from punctum.readers.pieces import whole_lines
from punctum.readers.sources import Source, Watcher, find_sources, open_blocks

if TYPE_CHECKING:
    from punctum.evaluation.gold import GoldDocument
    from punctum.readers.records.record import Batches

# Besides unreadable input: a user's pattern that runs away, or a missing extra.
TEXT_ERRORS = (InputError, ValueError, ImportError)


Note = Callable[[str], None]


class Content(NamedTuple):
    """The text of an input, and the markup that its file format implies."""

    pieces: Iterator[str]
    markup: str | None = None


@dataclass(frozen=True)
class Reader:
    """How bytes become text."""

    lang: str
    encoding: str | None = None

    @contextmanager
    def open(self, source: Source, watcher: Watcher | None = None, note: Note = say) -> Iterator[Content]:
        with open_blocks(source, watcher) as blocks:
            kind = binary_kind(blocks.head, source.name)
            if kind is None:
                yield Content(decode(blocks, self.encoding, self.lang, _noting_guesses(source, note)))
                return
            if kind == "Parquet":
                raise InputError("this is a Parquet file", "name the column that holds the text with --field")
            from punctum.readers.documents import extract

            with blocks.seekable() as file:
                text, markup = extract(file, kind, lambda message: note(f"{source.name}: {message}"))
            yield Content(iter([text]), markup)

    def records(self, source: Source, field: str, watcher: Watcher, note: Note = say) -> Batches:
        from punctum.readers.records import read_records

        with open_blocks(source, watcher) as blocks:
            noting = _noting_guesses(source, note)
            yield from read_records(blocks, source.name, field, self.encoding, self.lang, noting)

    def _gold_lines(self, source: Source, watcher: Watcher) -> Iterator[str]:
        with self.open(source, watcher) as (pieces, markup):
            if markup:
                raise InputError(
                    "this document is no gold data", "give CoNLL-U, JSON Lines or a sentence a line"
                )
            yield from chain.from_iterable(whole_lines(pieces, MOST_HELD))

    def gold(self, source: Source, watcher: Watcher) -> Iterator[GoldDocument]:
        from punctum.evaluation.gold import parse_gold

        has_sentences = False
        with naming(source.name):
            try:
                for document in parse_gold(self._gold_lines(source, watcher), source.name):
                    has_sentences |= bool(document.sentences)
                    yield document
            except ValueError as error:
                raise Stop(str(error), FAILED) from None
            if not has_sentences:
                raise InputError("there are no sentences in it")

    def text(self, path: str) -> str:
        """Return all the text of a file that a flag names."""
        try:
            return read_text(path, self.lang, lambda guess: say(f"{path}: {guess}"))
        except (InputError, ImportError) as error:
            raise Stop(f"{path}: {error}") from None


def _noting_guesses(source: Source, note: Note) -> Note:
    return lambda guess: note(f"{source.name}: {guess}; --encoding overrides it")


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
