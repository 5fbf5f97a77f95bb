"""What all printers share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice
from typing import NamedTuple, TypeVar

from punctum.writers import jsonl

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
        """Yield the output for one text, as soon as each part of it is final."""

    @abstractmethod
    def with_markup(self, markup: str) -> Printer:
        """Return the same printer for texts in this markup."""

    def frame(self) -> tuple[bytes, bytes]:
        """Return what stands before the output of all texts, and after it."""
        return b"", b""

    def last_touch(self) -> Callable[[bytes], bytes]:
        """Return a function through which all output must pass, in order."""
        return bytes


def in_batches(items: Iterable[_Item]) -> Iterator[list[_Item]]:
    remaining = iter(items)
    while batch := list(islice(remaining, _BATCH)):
        yield batch
