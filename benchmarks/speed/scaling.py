"""Shows how time grows from 1 kB to 1 GB, and that the command's memory does not."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import MEGABYTE, best_seconds, english_of_size, one_by_one, run_python
from punctum import Segmenter

PAGE = "evidence/performance.md"
# A list of 200 million strings would take over 10 GB.
LARGEST_FOR_TOKENS = 100 * MEGABYTE


def size_name(size: int) -> str:
    unit, name = next(pair for pair in ((10**9, "GB"), (10**6, "MB"), (10**3, "kB")) if size >= pair[0])
    return f"{size / unit:g} {name}"


def texts_of_size(size: int) -> list[str]:
    """Small texts come by the megabyte, and differ, so that the processor cannot learn one by heart."""
    if size >= MEGABYTE:
        return [english_of_size(size)]
    data = english_of_size(MEGABYTE).encode()
    return [data[start : start + size].decode(errors="ignore") for start in range(0, MEGABYTE, size)]


def time_rows(largest: int) -> Iterator[list[str]]:
    segmenter = Segmenter("en")
    for size in (10**power for power in range(3, len(str(largest)))):
        calls = ["sentences", "sentence_spans", *["tokens"] * (size <= LARGEST_FOR_TOKENS)]
        texts = texts_of_size(size)
        works = {call: one_by_one(getattr(segmenter, call)) for call in calls}
        times = best_seconds(works, texts, passes=7 if size <= 10 * MEGABYTE else 2)
        each = {call: seconds / len(texts) for call, seconds in times.items()}
        rates = [f"{size / MEGABYTE / seconds:,.0f}" for seconds in each.values()]
        yield [size_name(size), f"{1000 * each['sentences']:,.3f}", *rates, *[""] * (3 - len(rates))]


def memory_rows(largest: int) -> Iterator[list[str]]:
    line = english_of_size(MEGABYTE).replace("\n", " ").encode()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "line.txt")
        for size in (largest // 100, largest):
            with path.open("wb") as file:
                file.writelines([line] * (size // MEGABYTE))
            usage = run_python("-m", "punctum", "sentences", path)
            yield [size_name(size), f"{usage.seconds:.2f}", f"{usage.megabytes:.0f}"]


def main(argv: Sequence[str] | None = None) -> None:
    parser = new_parser(PAGE, __doc__)
    parser.add_argument("--megabytes", type=int, choices=(100, 1000), default=1000, help="the largest size")
    arguments = parser.parse_args(argv)
    largest = arguments.megabytes * MEGABYTE
    header = ["One text", "`sentences`, ms", "`sentences`, MB/s", "`sentence_spans`, MB/s", "`tokens`, MB/s"]
    show(PAGE, "scaling-time", markdown_table(header, time_rows(largest)), arguments.write)
    header = ["`punctum sentences` on one line of", "Seconds", "Peak memory, MB"]
    show(PAGE, "scaling-memory", markdown_table(header, memory_rows(largest)), arguments.write)


if __name__ == "__main__":
    main()
