"""Generates cases whose sentence boundaries are known by construction: frames × fillings × languages.

Each `CODE.txt` here is model-written, and `und.txt` explains the format. The odd frames and fillings train
the model. The even ones test it, so no test has a frame, a name or a sentence that training saw.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import Literal, NamedTuple

from punctum.evaluation.gold import GoldDocument

Part = Literal["train", "test"]

FOLDER = Path(__file__).parent
BOUNDARY = "‖"
_SLOT = re.compile(r"⟨([^⟨⟩]+)⟩")
_RANGE = re.compile(r"(\d+)-(\d+)")
_FEWEST_TO_DIVIDE = 4  # A shorter list is syntax, such as the kinds of bullet, and both parts need all of it.


class Case(NamedTuple):
    family: str
    lang: str
    marked: str  # the text, with BOUNDARY after each sentence but the last

    def document(self) -> GoldDocument:
        text, edges = "", [0]
        for sentence in self.marked.split(BOUNDARY):
            text += sentence
            edges.append(len(text))
        spans = [(end - len(text[start:end].lstrip()), end) for start, end in pairwise(edges)]
        return GoldDocument(text, spans)


class _File(NamedTuple):
    frames: dict[str, list[str]]
    fillings: dict[str, list[str]]


def family_languages() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.txt") if path.stem != "und")


def generate(lang: str, part: Part, draws: int, seed: int = 0) -> Iterator[Case]:
    """Yield `draws` cases for each frame of `part` that the language can fill."""
    if lang not in family_languages():
        return
    random, common, own = Random(f"{seed} {lang} {part}"), _read("und"), _read(lang)
    fillings = {
        name: entries if len(entries) < _FEWEST_TO_DIVIDE else _half(entries, part)
        for name, entries in (common.fillings | own.fillings).items()
    }
    for family, frames in (*common.frames.items(), *own.frames.items()):
        for frame in _half(frames, part):
            if all(
                name in fillings or _RANGE.fullmatch(name) or "/" in name for name in _SLOT.findall(frame)
            ):
                for _ in range(draws):
                    yield Case(
                        family, lang, _fill(frame, fillings, random).replace("¶", "\n").replace("␌", "\f")
                    )


def _half(entries: list[str], part: Part) -> list[str]:
    return entries[part == "test" :: 2]


def _fill(frame: str, fillings: dict[str, list[str]], random: Random) -> str:
    def filling(slot: re.Match[str]) -> str:
        if numbers := _RANGE.fullmatch(slot[1]):
            return str(random.randint(int(numbers[1]), int(numbers[2])))
        return _fill(random.choice(fillings.get(slot[1]) or slot[1].split("/")), fillings, random)

    return _SLOT.sub(filling, frame)


@cache
def _read(code: str) -> _File:
    file, frames = _File({}, {}), []
    for line in (FOLDER / f"{code}.txt").read_text(encoding="utf-8").splitlines():
        name, is_filling, entries = line.partition(" ≔ ")
        if is_filling:
            file.fillings.setdefault(name, []).extend(entry.strip("∅") for entry in entries.split(" · "))
        elif heading := re.fullmatch(r"\[([a-z ]+)\]", line):
            frames = file.frames.setdefault(heading[1], [])
        elif line and not line.startswith("% "):
            frames.append(line)
    return file
