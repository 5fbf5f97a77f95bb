"""Reads a language's text files: `data/<code>/<job>.txt`.

A file has `[section]` lines, each followed by entries separated by white space. A line that starts with `#`
is a comment. The entries of `[settings]` read `name=value`; `inherit=<code>` lays the file over another
language's.
"""

from __future__ import annotations

import os

DATA_FOLDER = os.path.join(os.path.dirname(__file__), "data")


def read_sections(code: str, job: str) -> dict[str, list[str]]:
    """Return the entries of each section, inherited ones first; nothing if there is no such file."""
    path = os.path.join(DATA_FOLDER, code, f"{job}.txt")
    try:
        with open(path, "rb") as file:
            own = parse_sections(file.read().decode(), path)
    except FileNotFoundError:
        return {}
    except UnicodeDecodeError as error:
        raise ValueError(f"{path}: not UTF-8 at byte {error.start}") from None
    parent = settings_of(own).get("inherit")
    sections = read_sections(parent, job) if parent else {}
    for name, entries in own.items():
        sections.setdefault(name, []).extend(entries)
    return sections


def parse_sections(text: str, source: str) -> dict[str, list[str]]:
    """Return the entries of each section of `text`. Errors name `source`."""
    sections: dict[str, list[str]] = {}
    entries = None
    for number, line in enumerate(text.removeprefix("\ufeff").splitlines(), 1):
        line = line.strip()
        if not line or line[0] == "#":
            continue
        if line[0] == "[" and line[-1] == "]":
            entries = sections.setdefault(line[1:-1], [])
        elif entries is None:
            raise ValueError(f"{source}, line {number}: an entry stands before any [section]")
        else:
            entries.extend(line.split())
    return sections


def settings_of(sections: dict[str, list[str]]) -> dict[str, str]:
    """Return the `name=value` entries of `[settings]`. A later one wins."""
    return {
        name: value for name, _, value in (entry.partition("=") for entry in sections.get("settings", ()))
    }
