"""Speed of the FreeLing method beside the published figures of the C++ original.

python -m benchmarks.classic.freeling [--write]
"""

from __future__ import annotations

import argparse
import statistics
import time
from collections.abc import Callable, Sequence

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.tables import markdown_table, replace_table
from punctum import FreeLing

# The rules, their news text, and the MB/s of the C++ original: tokenizing, and with splitting.
ORIGINALS = [("en", "eng", 1.0, 0.9), ("es", "spa", 1.4, 1.2), ("ru", "rus", 1.7, 1.8)]
COPIES = 10
RUNS = 3
HEADER = ["Rules", "MB", "Tokenizing, MB/s", "Against C++", "With splitting, MB/s", "Against C++"]
HEADER += ["As one line, MB/s", "Time for 10× the line"]


def tokenize(rules: FreeLing, lines: Sequence[str]) -> None:
    offset = 0
    for line in lines:
        _, offset = rules.tokenize(line, offset)


def tokenize_and_split(rules: FreeLing, lines: Sequence[str]) -> None:
    offset = 0
    for line in lines:
        words, offset = rules.tokenize(line, offset)
        rules.split(words)


def seconds(job: Callable[[FreeLing, Sequence[str]], None], rules: FreeLing, lines: Sequence[str]) -> float:
    times = []
    for _ in range(RUNS):
        start = time.process_time()
        job(rules, lines)
        times.append(time.process_time() - start)
    return statistics.median(times)


def measure(name: str, corpus: str, original: float, original_with_splitting: float) -> list[str]:
    rules = FreeLing(
        data_path("freeling", name, "tokenizer.dat"), data_path("freeling", name, "splitter.dat")
    )
    documents = read_documents(data_path("gold", "news", f"{corpus}.jsonl.gz"))
    once = [document["text"][start:end] for document in documents for start, end in document["sentences"]]
    lines = once * COPIES
    megabytes = sum(len(line.encode()) for line in lines) / 1e6
    speed = megabytes / seconds(tokenize, rules, lines)
    with_splitting = megabytes / seconds(tokenize_and_split, rules, lines)
    short_line, long_line = (seconds(tokenize, rules, [" ".join(part)]) for part in (once, lines))
    return [
        f"`{name}`",
        f"{megabytes:.1f}",
        f"{speed:.1f}",
        f"{speed / original:.1f}×",
        f"{with_splitting:.1f}",
        f"{with_splitting / original_with_splitting:.1f}×",
        f"{megabytes / long_line:.1f}",
        f"{long_line / short_line:.1f}×",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the FreeLing method with FreeLing's own rule files.")
    parser.add_argument(
        "--write", action="store_true", help="also put the table into docs/reference/classic/freeling.md"
    )
    arguments = parser.parse_args()
    table = markdown_table(HEADER, [measure(*original) for original in ORIGINALS])
    print(table)
    if arguments.write:
        replace_table("reference/classic/freeling.md", "freeling-speed", table)


if __name__ == "__main__":
    main()
