"""Measures `unpunctuated=True` on transcripts: its boundaries, its confidence, its chunks and its speed."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import accumulate
from statistics import mean

from benchmarks.harness.data import data_path
from benchmarks.harness.report import show_chosen_tables
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import speeds
from punctum import Segmenter
from punctum.evaluation.gold import GoldDocument, read_gold
from punctum.evaluation.scores import Score
from punctum.kernel.unpunctuated import PATHS, GapScanner
from punctum.model.file import ModelFile
from punctum.model.unpunctuated_network import SHIPPED_NETWORKS, load_network

PAGE = "guides/transcripts.md"
_WORD = re.compile(r"\w(?:\S*\w)?")
_CHUNK_SIZE = 500

Transcript = tuple[str, set[int]]  # with the ends of its sentences, but for the last


def _as_it_is(document: GoldDocument) -> Transcript:
    return document.text, {end for _, end in document.sentences[:-1]}


def _stripped(document: GoldDocument) -> Transcript:
    """Remove capitals, paragraphs, and all punctuation that is not inside a word."""
    spoken = (_WORD.findall(document.text[start:end].lower()) for start, end in document.sentences)
    sentences = [" ".join(words) for words in spoken if words]
    return " ".join(sentences), {end - 1 for end in accumulate(len(each) + 1 for each in sentences[:-1])}


@cache
def transcripts() -> dict[str, list[Transcript]]:
    def read(prepare: Callable[[GoldDocument], Transcript], folder: str, name: str) -> list[Transcript]:
        return [prepare(each) for each in read_gold(data_path("gold", folder, f"{name}.jsonl.gz"))]

    return {
        "TED talks": read(_as_it_is, "unpunctuated", "en-talks"),
        "earnings calls": read(_stripped, "dev", "en-earnings21"),
        "web text, stripped": read(_stripped, "dev", "en-ewt"),
        "news, stripped": read(_stripped, "dev", "en-wmt"),
        "earnings calls, with their punctuation": read(_as_it_is, "dev", "en-earnings21"),
    }


def _score(segmenter: Segmenter, texts: list[Transcript]) -> Score:
    total = Score()
    for text, ends in texts:
        found = {end for _, end in segmenter.sentence_spans(text)[:-1]}
        total += Score(len(found & ends), len(found), len(ends))
    return total


def _right_chunk_ends(segmenter: Segmenter, texts: list[Transcript]) -> float:
    return mean(each.end in ends for text, ends in texts for each in segmenter.chunks(text, _CHUNK_SIZE)[:-1])


def accuracy_table() -> str:
    rows, segmenter, default = [], Segmenter(unpunctuated=True), Segmenter()
    for name, texts in transcripts().items():
        score = _score(segmenter, texts)
        shares = score.precision, score.recall, score.f1, _score(default, texts).f1
        rows.append([name, *(f"{100 * each:.1f}" for each in (*shares, _right_chunk_ends(segmenter, texts)))])
    return markdown_table(
        ["Text", "Precision", "Recall", "F1", "F1 without the option", "Chunk ends right"], rows
    )


def _verdicts(texts: list[Transcript]) -> Iterator[tuple[float, bool]]:
    segmenter = Segmenter(unpunctuated=True)
    for text, ends in texts:
        yield from ((each.confidence, each.end in ends) for each in segmenter.parse(text).sentences[:-1])


def confidence_table() -> str:
    bands = (0.3, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 1.0)
    rows = []
    for name in ("TED talks", "earnings calls"):
        verdicts = list(_verdicts(transcripts()[name]))
        shares = (mean(is_right for each, is_right in verdicts if low < each <= high) for low, high in bands)
        rows.append([name, *(f"{share:.0%}" for share in shares)])
    return markdown_table(
        ["Right, at a `confidence` of", *(f"{low} to {high:g}" for low, high in bands)], rows
    )


def speed_table() -> str:
    def scan(path: str) -> Callable[[str], object]:
        new_scanner = partial(GapScanner, load_network(ModelFile(SHIPPED_NETWORKS), "en", path))
        return lambda text: new_scanner().feed(text, True)

    calls = {f"the network alone, {path}": scan(path) for path in reversed(PATHS)}
    texts = [text for text, _ in transcripts()["TED talks"]]
    found = speeds({"`sentences`": Segmenter(unpunctuated=True).sentences, **calls}, texts, 7)
    return markdown_table(["One thread", "MB/s"], [[name, f"{speed:.1f}"] for name, speed in found.items()])


TABLES = {"accuracy": accuracy_table, "confidence": confidence_table, "speed": speed_table}


if __name__ == "__main__":
    show_chosen_tables(PAGE, __doc__, "unpunctuated", TABLES)
