"""What the parts of `python -m benchmarks` share: their arguments, and where their tables go."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Collection, Mapping, Sequence

from benchmarks.harness.tables import replace_table


def new_parser(page: str, description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--write", action="store_true", help=f"also put the results into docs/{page}")
    return parser


def chosen(parser: argparse.ArgumentParser, given: Sequence[str], choices: Collection[str]) -> list[str]:
    """Return the choices that were given, or all if none was."""
    for name in given:
        if name not in choices:
            parser.error(f"unknown name {name!r}; the choices are {', '.join(choices)}")
    return list(given or choices)


def show(page: str, name: str, table: str, write: bool) -> None:
    print(table, end="\n\n", flush=True)
    if write:
        replace_table(page, name, table)


def show_chosen_tables(
    page: str, description: str | None, prefix: str, tables: Mapping[str, Callable[[], str]]
) -> None:
    """Run a part whose only arguments are the names of its tables."""
    parser = new_parser(page, description)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(tables)}; all by default")
    arguments = parser.parse_args()
    for name in chosen(parser, arguments.tables, tables):
        show(page, f"{prefix}-{name}", tables[name](), arguments.write)
