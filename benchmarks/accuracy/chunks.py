"""Counts the chunks of real Markdown that go against its structure, for punctum and its peers.

    python -m benchmarks chunks [--write] [FILE ...]

The structure is markdown-it-py's, so punctum's own parser is not the judge.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import accumulate

import chonkie
import semchunk
from langchain_text_splitters import MarkdownTextSplitter
from markdown_it import MarkdownIt
from semantic_text_splitter import MarkdownSplitter

from benchmarks.harness.markdown_documents import add_paths, markdown_documents
from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from punctum import Segmenter
from punctum.filters.offsets import trimmed

PAGE = "guides/chunks.md"
SIZE = 1_000
FAULTS = ("Ends on a heading or number", "Runs into a new section", "Splits code or a row")

_KINDS = {"heading_open": "heading", "fence": "code", "code_block": "code", "tr_open": "row"}
_BARE_NUMBER = re.compile(r"(?:\A|\n)[ >]*\d{1,3}[.)]\Z")

Span = tuple[int, int]
# A chunk's start and end in the document, and its text.
Chunker = Callable[[str], list[tuple[int, int, str]]]


class Structure:
    """The headings, code blocks and table rows of a document."""

    def __init__(self, text: str) -> None:
        self._text = text
        offsets = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        self._spans: dict[str, list[Span]] = {"heading": [], "code": [], "row": []}
        for token in MarkdownIt().enable("table").parse(text):
            if token.type in _KINDS and token.map:
                first, last = (min(offsets[line], len(text)) for line in token.map)
                self._spans[_KINDS[token.type]].append(trimmed(text, first, last))

    def faults(self, start: int, end: int, shown: str, following: int | None) -> Iterator[str]:
        """Yield what is wrong with a chunk, after which the next starts at `following`."""
        if following is not None and (self._holder("heading", end - 1) or _BARE_NUMBER.search(shown[-20:])):
            yield FAULTS[0]
        if any(self._is_late_section(start, end, shown, heading) for heading in self._spans["heading"]):
            yield FAULTS[1]
        for kind in "code", "row":
            holder = self._holder(kind, end - 1)
            if holder and following is not None and following < holder[1]:
                is_within_line = "\n" not in self._text[end:following] and kind == "code"
                line = self._text[self._text.rfind("\n", 0, end) + 1 : end + SIZE].partition("\n")[0]
                if holder[1] - holder[0] <= SIZE or (is_within_line and len(line) < SIZE):
                    yield FAULTS[2]

    def _is_late_section(self, start: int, end: int, shown: str, heading: Span) -> bool:
        if not start < heading[0] < end:
            return False
        before = trimmed(self._text, start, heading[0])[1]
        if self._holder("heading", before - 1):
            return False
        if len(shown) == end - start:
            return 5 * (before - start) >= SIZE
        # Where syntax is dropped, it is the visible text that counts.
        return 5 * len(_visible(self._text[start:before])) >= SIZE

    def _holder(self, kind: str, offset: int) -> Span | None:
        spans = self._spans[kind]
        index = bisect_right(spans, offset, key=lambda span: span[0]) - 1
        return spans[index] if index >= 0 and offset < spans[index][1] else None


def _visible(markdown: str) -> str:
    text = re.sub(r"\]\([^()]*\)|\]\[[^\[\]]*\]", "]", markdown)
    return " ".join(re.sub(r"<[^<>]*>|!\[[^\[\]]*\]", "", MarkdownIt().enable("table").render(text)).split())


def _located(split: Callable[[str], list[str]]) -> Chunker:
    """Find the chunks of a peer in the text, of which they are slices in order."""

    def chunker(text: str) -> list[tuple[int, int, str]]:
        found, end = [], 0
        for chunk in filter(None, map(str.strip, split(text))):
            start = text.index(chunk, end)
            end = start + len(chunk)
            found.append((start, end, chunk))
        return found

    return chunker


def _punctum(keep_markup: bool) -> Chunker:
    segmenter = Segmenter(markup="markdown")
    return lambda text: [
        (chunk.start, chunk.end, chunk.text)
        for chunk in segmenter.chunks(text, SIZE, keep_markup=keep_markup)
    ]


def chunkers() -> dict[str, Chunker]:
    recursive = chonkie.RecursiveChunker(tokenizer="character", chunk_size=SIZE)
    return {
        "**punctum**": _punctum(False),
        "**punctum**, `keep_markup=True`": _punctum(True),
        "semantic-text-splitter `MarkdownSplitter`": _located(MarkdownSplitter(SIZE).chunks),
        "LangChain `MarkdownTextSplitter`": _located(
            MarkdownTextSplitter(chunk_size=SIZE, chunk_overlap=0).split_text
        ),
        "chonkie `RecursiveChunker`": _located(lambda text: [chunk.text for chunk in recursive.chunk(text)]),
        "semchunk": _located(lambda text: semchunk.chunk(text, SIZE, len, memoize=False)),
    }


def judged(chunker: Chunker, text: str, structure: Structure) -> Iterator[tuple[str, set[str]]]:
    """Yield the text of each chunk with its faults."""
    chunks = chunker(text)
    followers = [*(start for start, _, _ in chunks[1:]), None]
    for (start, end, shown), following in zip(chunks, followers, strict=False):
        yield shown, set(structure.faults(start, end, shown, following))


def main() -> None:
    parser = new_parser(PAGE, __doc__.splitlines()[0])
    add_paths(parser)
    arguments = parser.parse_args()
    documents = [(text, Structure(text)) for text in markdown_documents(arguments.paths)]
    rows = []
    for name, chunker in chunkers().items():
        found = [faults for document in documents for _, faults in judged(chunker, *document)]
        counts = Counter(fault for faults in found for fault in faults)
        figures = (*(counts[fault] for fault in FAULTS), sum(map(bool, found)))
        rows.append([name, f"{len(found):,}", *(f"{figure / len(found):.1%}" for figure in figures)])
    table = markdown_table([f"{len(documents)} documents", "Chunks", *FAULTS, "Any fault"], rows)
    show(PAGE, "chunk-faults", table, arguments.write)


if __name__ == "__main__":
    main()
