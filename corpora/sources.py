"""The table of sources, `sources.tsv`."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from pathlib import Path

TABLE = Path(__file__).with_name("sources.tsv")
_WILDCARDS = {"**/": "(?:.*/)?", "*": "[^/]*"}


@dataclass(frozen=True)
class Source:
    """A row of the table: where one set comes from. The columns are described in docs/evidence/data.md."""

    name: str
    role: str
    group: str
    repository: str
    commit: str
    format: str
    paths: str
    documents: str
    sentences: str
    licence: str
    credit: str

    @property
    def url(self) -> str:
        return f"https://github.com/{self.repository}"

    @property
    def language(self) -> str:
        return self.name.partition("-")[0]

    def keeps(self, number: int, document_id: str) -> bool:
        """`documents` is empty for all, or lists their ids, or their numbers as in "0 1 2 mod 4"."""
        listed, _, divisor = self.documents.partition(" mod ")
        return not listed or (str(number % int(divisor)) if divisor else document_id) in listed.split()


def read_sources() -> list[Source]:
    with TABLE.open(encoding="utf-8", newline="") as file:
        return [Source(**row) for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]


def matching(pattern: str, paths: list[str]) -> list[str]:
    """Return the paths that fit `pattern`, in which `*` stays within a name and `**/` is any folders."""
    parts = re.split(r"(\*\*/|\*)", pattern)
    regex = re.compile("".join(_WILDCARDS.get(part) or re.escape(part) for part in parts))
    return sorted(filter(regex.fullmatch, paths))
