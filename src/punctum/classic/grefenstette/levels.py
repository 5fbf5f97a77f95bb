"""The four levels of knowledge, each of which tells an abbreviation's period from a full stop."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from importlib.resources import files

from punctum.classic.grefenstette.corpus import Corpus, proves_abbreviation
from punctum.classic.grefenstette.tokenizer import first_letter
from punctum.classic.scanning import Verdict

# Takes a string without its period, and the token after the period ("" at the end of the text).
Judge = Callable[[str, str], Verdict]

PATTERNS = {
    "a single letter": re.compile(r"[A-Za-z]\."),
    "letters separated by periods": re.compile(r"[A-Za-z]\.([A-Za-z0-9]\.)+"),
    "a capital and consonants": re.compile(r"[A-Z][bcdfghj-np-tvxz]+\."),
}


def by_structure(string: str, following: str) -> Verdict:
    for number, (name, pattern) in enumerate(PATTERNS.items(), 1):
        if pattern.fullmatch(string + "."):
            return Verdict(False, f"pattern {number}: “{string}.” is {name}, so an abbreviation")
    return Verdict(True, f"“{string}.” fits none of the three patterns of abbreviations")


def by_corpus(corpus: Corpus, string: str, following: str) -> Verdict:
    verdict = by_structure(string, following)
    if not verdict.is_boundary:
        return verdict
    if string not in corpus.likely:
        return Verdict(True, f"{verdict.reason}, and the corpus never has it where an abbreviation is likely")
    if string in corpus.bare:
        return Verdict(True, f"corpus filter: the corpus also has “{string}” without a period")
    return Verdict(
        False,
        f"corpus filter: “{string}.” stands where an abbreviation is likely, and never lacks its period",
    )


def by_lexicon(
    corpus: Corpus, lexicon: frozenset[str], met: set[str], string: str, following: str
) -> Verdict:
    """The four steps. `met` gathers what step 1 finds in the text itself."""
    if proves_abbreviation(following):
        met.add(string)
        return _step_1(string)
    if string in corpus.known or string in met:
        return Verdict(False, f"step 4: “{string}.” is a known abbreviation, found elsewhere by step 1")
    if first_letter(string).islower():
        if string in lexicon:
            return Verdict(True, f"step 2: the lexicon has “{string}” as a word")
        return Verdict(False, f"step 2: the lexicon lacks “{string}”, so it is an abbreviation")
    if first_letter(string).isupper():
        if string in corpus.bare:
            return Verdict(True, f"step 3: the corpus also has “{string}” without a period")
        if string not in corpus.frequent:
            return Verdict(True, f"step 3: the corpus has “{string}.” at most twice, so it may be a name")
    return Verdict(False, f"step 4: no earlier step fits, so “{string}.” is an abbreviation")


def by_abbreviations(listed: frozenset[str] | None, string: str, following: str) -> Verdict:
    """Step 1, and then the user's list, or the built-in one if `listed` is `None`."""
    if proves_abbreviation(following):
        return _step_1(string)
    if _is_built_in(string) if listed is None else string in listed:
        return Verdict(False, f"“{string}.” is in the list of abbreviations")
    return Verdict(True, f"“{string}.” is not in the list of abbreviations")


def _step_1(string: str) -> Verdict:
    return Verdict(False, f"step 1: a lower-case letter, a comma or a semicolon follows “{string}.”")


def _is_built_in(string: str) -> bool:
    """Like the paper's, the list takes in single letters, and short pieces between periods (Ph.D.)."""
    pieces = string.split(".")
    is_dotted = len(pieces) > 1 and all(len(piece) <= 2 for piece in pieces)
    return len(string) == 1 or is_dotted or string in _built_in_list()


@cache
def _built_in_list() -> frozenset[str]:
    text = (files("punctum.classic.grefenstette") / "abbreviations.txt").read_text(encoding="utf-8")
    lines = (line for line in text.splitlines() if not line.startswith("#"))
    return frozenset(entry.removesuffix(".") for line in lines for entry in line.split())
