"""Typesets the Brown corpus with hyphenation, and counts the words that each rule fails to restore.

    python -m benchmarks.accuracy.dehyphenation [--write]

It needs pyphen, which breaks words by TeX's patterns.
"""

from __future__ import annotations

import argparse
import re
from collections import Counter
from collections.abc import Iterable, Iterator

import pyphen

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.tables import markdown_table, replace_table
from punctum.filters.hyphens import HyphenFilter

WIDTH = 65  # nroff's, which the paper used

_PATTERNS = pyphen.Pyphen(lang="en_US", left=2, right=3)
_LETTERS = re.compile(r"[^\W\d_]+")
_OWN_HYPHEN = re.compile(r"(?<=\w)-(?=\w)")


class Typeset:
    """A wrapped `text`, and at the offset of each breaking hyphen, whether it is the word's own."""

    def __init__(self, paragraphs: Iterable[str]) -> None:
        self.hyphens: dict[int, bool] = {}
        lines, length = [], 0
        for paragraph in paragraphs:
            for line, is_own in [*_wrap(paragraph), ("", None)]:
                lines.append(line)
                length += len(line) + 1
                if is_own is not None:
                    self.hyphens[length - 2] = is_own
        self.text = "\n".join(lines)


def _wrap(paragraph: str) -> Iterator[tuple[str, bool | None]]:
    line = ""
    for word in paragraph.split():
        if line and len(line) + len(word) > WIDTH:
            fitting = [cut for cut in _breaks(word) if len(line) + cut[0] + (not cut[1]) <= WIDTH]
            if fitting:
                offset, is_own = max(fitting)
                yield line + word[:offset] + ("" if is_own else "-"), is_own
                word = word[offset:]
            else:
                yield line.rstrip(), None
            line = ""
        line += word + " "
    yield line.rstrip(), None


def _breaks(word: str) -> Iterator[tuple[int, bool]]:
    for hyphen in _OWN_HYPHEN.finditer(word):
        yield hyphen.end(), True
    for letters in _LETTERS.finditer(word):
        for position in _PATTERNS.positions(letters[0]):
            yield letters.start() + position, False


def outcomes(typeset: Typeset, rule: HyphenFilter) -> Iterator[tuple[int, str]]:
    """Yield the offset of each hyphen with what became of it."""
    starts = {deletion.start for deletion in rule.filter_text(typeset.text)}
    for offset, is_own in typeset.hyphens.items():
        if offset in starts:
            yield offset, "lost" if is_own else "right"
        elif offset + 1 in starts:
            yield offset, "right" if is_own else "kept"
        else:
            yield offset, "broken"


def _row(name: str, texts: list[Typeset], by_paper: bool) -> list[str]:
    rule = HyphenFilter("en", by_paper)
    counts = Counter(outcome for text in texts for _, outcome in outcomes(text, rule))
    figures = [counts.total(), counts["lost"], counts["kept"], counts["broken"]]
    return [name, *(f"{figure:,}" for figure in figures), f"{counts['right'] / counts.total():.2%}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--write", action="store_true", help="put the table into docs/reference/filters.md")
    arguments = parser.parse_args()
    brown = read_documents(data_path("gold", "brown", "en-brown.jsonl.gz"))
    documents = [document["text"].split("\n\n") for document in brown]
    apart = [Typeset(paragraphs) for paragraphs in documents]
    together = [Typeset(paragraph for paragraphs in documents for paragraph in paragraphs)]
    table = markdown_table(
        ["`dehyphenate`", "Broken words", "Own hyphen lost", "Added hyphen kept", "Left broken", "Restored"],
        [
            _row('`"paper"`', apart, by_paper=True),
            _row(f"`True`, {len(apart)} texts", apart, by_paper=False),
            _row("`True`, as one text", together, by_paper=False),
        ],
    )
    print(table)
    if arguments.write:
        replace_table("reference/filters.md", "dehyphenation", table)


if __name__ == "__main__":
    main()
