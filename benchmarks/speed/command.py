"""Times the command's formats, on one core and on all."""

from __future__ import annotations

import tempfile
from pathlib import Path

from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import MEGABYTE, english_of_size, run_python

PAGE = "reference/command.md"
PASSES = 3
TRIALS = {"tokens": 100, "sentences -f jsonl": 50, "tokens -f jsonl": 20, "tokens -f conllu": 20}


def row(arguments: str, megabytes: int, path: Path) -> list[str]:
    path.write_text(english_of_size(megabytes * MEGABYTE), encoding="utf-8")
    one, every = (
        min(run_python("-m", "punctum", *arguments.split(), "--jobs", jobs, path) for _ in range(PASSES))
        for jobs in "10"
    )
    speedup = one.seconds / every.seconds
    return [f"`{arguments}`", f"{megabytes} MB", f"{megabytes / one.seconds:.1f}", f"{speedup:.2f}×"]


def main() -> None:
    write = new_parser(PAGE, __doc__).parse_args().write
    with tempfile.TemporaryDirectory() as folder:
        rows = [row(*trial, Path(folder, "news.txt")) for trial in TRIALS.items()]
    show(PAGE, "command", markdown_table(["Command", "English news", "MB/s", "With `--jobs`"], rows), write)


if __name__ == "__main__":
    main()
