"""Times the command's formats and filters beside plain `sentences` and `tokens`, on one core and on all."""

from __future__ import annotations

import tempfile
from pathlib import Path

from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import MEGABYTE, english_of_size, run_python

PAGE = "reference/command.md"
PASSES = 2
MEGABYTES = 50
COMMANDS = [
    "sentences",
    "sentences -f jsonl",
    "sentences --dehyphenate",
    "tokens",
    "tokens --clitics --names",
    "tokens -f jsonl",
    "tokens -f conllu",
]


def best_seconds(path: Path) -> dict[tuple[str, str], float]:
    """Return the time of each command with each `--jobs`. They take turns, so that noise hits all alike."""
    best: dict[tuple[str, str], float] = {}
    for _ in range(PASSES):
        for trial in ((command, jobs) for command in COMMANDS for jobs in "10"):
            seconds = run_python("-m", "punctum", *trial[0].split(), "--jobs", trial[1], path).seconds
            best[trial] = min(seconds, best.get(trial, seconds))
    return best


def row(command: str, seconds: dict[tuple[str, str], float]) -> list[str]:
    one, every, plain = seconds[command, "1"], seconds[command, "0"], seconds[command.split()[0], "1"]
    return [f"`{command}`", f"{MEGABYTES / one:.0f}", f"{plain / one:.2f}", f"{one / every:.2f}×"]


def main() -> None:
    write = new_parser(PAGE, __doc__).parse_args().write
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "news.txt")
        path.write_text(english_of_size(MEGABYTES * MEGABYTE), encoding="utf-8")
        seconds = best_seconds(path)
    header = ["Command", "MB/s", "Share of the plain command", "With `--jobs`"]
    show(PAGE, "command", markdown_table(header, [row(command, seconds) for command in COMMANDS]), write)


if __name__ == "__main__":
    main()
