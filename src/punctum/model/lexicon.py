"""Puts a language's word lists into the tables that the kernel reads."""

from __future__ import annotations

from punctum.kernel.base import WordTable
from punctum.kernel.sentences import CUES, FACTS, FIELDS, LISTINGS
from punctum.model.file import RECORD_SIZES

TYPE_CHECKING = False
if TYPE_CHECKING:
    Sections = dict[str, list[str]]

_LISTING_MASK = 3
_DERIVED_FACTS = ("user", "names", "capitals")


def word_table(counts: bytes, lists: list[Sections], abbreviations: tuple[str, ...]) -> WordTable:
    """Return the packed `counts` with the facts of `lists`, of which a later one overrides an earlier one."""
    table = WordTable(len(counts) // RECORD_SIZES["words"])
    table.add_packed(counts)
    _add_abbreviations(table, lists)
    for sections in lists:
        for name in FACTS.keys() - _DERIVED_FACTS:
            table.add(_stems(sections, name), FACTS[name])
        table.add([name[:-1] for name in sections.get("names", ())], FACTS["names"])
    # Each dotted part of an entry such as "op. cit." counts.
    parts = [part[:-1] for entry in abbreviations for part in entry.split() if part.endswith(".")]
    table.add(parts, FACTS["user"])
    return table


def cue_table(lists: list[Sections]) -> WordTable:
    table = WordTable()
    for sections in lists:
        for name, cue in CUES.items():
            table.add(_stems(sections, name), cue)
    return table


def _stems(sections: Sections, name: str) -> list[str]:
    return [entry.removesuffix(".") for entry in sections.get(name, ())]


def _add_abbreviations(table: WordTable, lists: list[Sections]) -> None:
    """An entry in lower case serves both cases, unless any list has a capitalised entry too."""
    lower, capital = 1 << FIELDS["lower"], 1 << FIELDS["capital"]
    for is_capitalised, places in ((False, lower | capital), (True, capital)):
        for sections in lists:
            for name, listing in LISTINGS.items():
                words = [word for word in _stems(sections, name) if word[:1].isupper() == is_capitalised]
                table.add(words, listing * places, _LISTING_MASK * places)
                table.add(filter(str.isupper, words), FACTS["capitals"])
