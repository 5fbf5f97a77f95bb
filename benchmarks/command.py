"""The command's speed beside the library's, and its memory: `python -m benchmarks.command [MEGABYTES]`."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import punctum
from benchmarks.data import data_path, read_documents
from benchmarks.pages import markdown_table, replace_table

MEGABYTE = 1_000_000
PASSES = 3
# A process of its own starts the command, since a child's peak memory begins at that of its parent.
LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, "-m", "punctum", *sys.argv[1:]], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def write_news(path: Path, megabytes: int, on_one_line: bool = False) -> Path:
    articles = read_documents(data_path("gold", "news", "eng.jsonl.gz"))
    text = "".join(article["text"] + "\n\n" for article in articles)
    data = (text.replace("\n", " ") if on_one_line else text).encode()
    with open(path, "wb") as file:
        for _ in range(-(-megabytes * MEGABYTE // len(data))):
            file.write(data)
    return path


def library_speed(path: Path, unit: str) -> float:
    text = path.read_text(encoding="utf-8")
    cut = getattr(punctum.Segmenter(), unit)
    times = []
    for _ in range(PASSES):
        start = time.perf_counter()
        result = cut(text)
        times.append(time.perf_counter() - start)
        del result
    return path.stat().st_size / MEGABYTE / min(times)


def row(arguments: str, path: Path, library: float | None = None, remark: str = "") -> list[str]:
    command = [sys.executable, "-c", LAUNCHER, *arguments.split(), str(path)]
    runs = [subprocess.check_output(command).split() for _ in range(PASSES)]
    size = path.stat().st_size / MEGABYTE
    speed = size / min(float(seconds) for seconds, _ in runs)
    memory = max(int(peak) for _, peak in runs) * (1 if sys.platform == "darwin" else 1024) / MEGABYTE
    ratio = f"{speed / library:.2f}×" if library else "–"
    return [f"`{arguments}`", f"{size:,.0f} MB{remark}", f"{speed:.1f}", ratio, f"{memory:.0f}"]


def rows(folder: Path, megabytes: int) -> Iterator[list[str]]:
    jobs = f"--jobs {os.cpu_count()}"
    for unit, size in (("sentences", megabytes), ("tokens", megabytes // 2)):
        path = write_news(folder / "news", size)
        library = library_speed(path, unit)
        yield row(unit, path, library)
        yield row(f"{unit} {jobs}", path, library)
    for arguments, size in (("sentences -f jsonl", megabytes // 2), ("tokens -f conllu", megabytes // 40)):
        path = write_news(folder / "news", size)
        yield row(arguments, path)
        yield row(f"{arguments} {jobs}", path)
    path = write_news(folder / "news", 5 * megabytes, on_one_line=True)
    yield row("sentences", path, remark=" on one line")


def main() -> None:
    megabytes = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    header = ["Command", "English news", "MB/s", "Against the library", "Largest process, MB"]
    with tempfile.TemporaryDirectory() as folder:
        table = markdown_table(header, rows(Path(folder), megabytes))
    print(table)
    replace_table("command.md", "command", table)


if __name__ == "__main__":
    main()
