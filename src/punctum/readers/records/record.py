"""What every format of records gives."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from punctum.readers.errors import InputError


class Record(NamedTuple):
    """A text, and the JSON of each other field. `number` counts in `unit`; `problem` says why it is bad."""

    number: int
    text: str = ""
    fields: dict[str, str] = {}  # noqa: RUF012 - never changed
    problem: str = ""
    unit: str = "line"


# Records that arrived together. A batch pickles, so that another process can parse and segment it.
Batches = Iterator[Iterable[Record]]


def missing(noun: str, field: str, names: Iterable[str]) -> InputError:
    return InputError(f"there is no {noun} {field!r} among {list(names)!r:.200}")


def distinct_names(names: Iterable[str]) -> list[str]:
    """Number the columns that have no name, or that of an earlier one, so that none is lost."""
    distinct: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        while not name or name in distinct:
            name = f"{name or 'column'}_{number}"
        distinct[name] = None
    return list(distinct)
