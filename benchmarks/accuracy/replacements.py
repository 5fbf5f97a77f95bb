"""How far the replacements agree with NLTK and pySBD on English news."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from functools import partial

import punkt
import pysbd
from nltk.tokenize import NLTKWordTokenizer

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.tables import markdown_table, replace_table
from punctum.integrations import nltk as our_nltk
from punctum.integrations import pysbd as our_pysbd

Split = Callable[[str], list[str]]

CORPORA = {"WMT": ("gold", "dev", "en-wmt.jsonl.gz"), "NTREX": ("gold", "news", "eng.jsonl.gz")}


def nltk_word_tokenize(text: str) -> list[str]:
    tokenize = NLTKWordTokenizer().tokenize
    return [token for sentence in punkt.sent_tokenize(text) for token in tokenize(sentence)]


def placed(pieces: Iterable[str]) -> set[tuple[int, str]]:
    """Pair each piece with its place, counted without white space and with any double quote as one."""
    position, result = 0, set()
    for piece in pieces:
        result.add((position, piece.strip()))
        position += len("".join(piece.split()).replace("``", '"').replace("''", '"'))
    return result


def run(split: Split, texts: list[str]) -> tuple[list[list[str]], float]:
    split("Warm up.")
    started = time.process_time()
    results = [split(text) for text in texts]
    return results, time.process_time() - started


def compare(theirs: Split, ours: Split, texts: list[str]) -> tuple[str, str, str]:
    """Return their count of pieces, the share of the larger count that both give, and our speed to theirs."""
    (expected, their_time), (found, our_time) = map(partial(run, texts=texts), (theirs, ours))
    shared = sum(len(placed(one) & placed(other)) for one, other in zip(expected, found, strict=True))
    count = sum(map(len, expected))
    agreement = shared / max(count, sum(map(len, found)))
    return f"{count:,}", f"{agreement:.2%}", f"{their_time / our_time:,.1f}×"


def main() -> None:
    pairs: dict[str, tuple[Split, Split]] = {
        "`word_tokenize`": (nltk_word_tokenize, our_nltk.word_tokenize),
        "`sent_tokenize`": (punkt.sent_tokenize, our_nltk.sent_tokenize),
        "`Segmenter.segment`": (pysbd.Segmenter().segment, our_pysbd.Segmenter().segment),
    }
    corpora = {
        name: [document["text"] for document in read_documents(data_path(*parts))]
        for name, parts in CORPORA.items()
    }
    rows = [
        (function, corpus, *compare(*pair, texts))
        for function, pair in pairs.items()
        for corpus, texts in corpora.items()
    ]
    table = markdown_table(("Function", "News", "Pieces", "The same", "Speed"), rows)
    replace_table("guides/replacing.md", "replacements", table)
    print(table)


if __name__ == "__main__":
    main()
