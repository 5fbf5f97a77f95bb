"""How the benchmarks time calls and processes, and the text that they time them on."""

from __future__ import annotations

import gc
import math
import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness.data import data_path, read_documents

MEGABYTE = 1_000_000
NEWS_FILES = {"en": "eng", "de": "deu", "pl": "pol", "ru": "rus", "zh": "zho-CN"}

Work = Callable[[list[str]], object]

# A child's peak memory begins at that of its parent, so a process smaller than any child starts it.
_LAUNCHER = """
import os, sys, time
silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=silence), 0)
print(time.perf_counter() - start, usage.ru_maxrss)
sys.exit(status != 0)
"""


class Usage(NamedTuple):
    seconds: float
    megabytes: float


@cache
def articles(lang: str) -> list[str]:
    path = data_path("gold", "news", f"{NEWS_FILES[lang]}.jsonl.gz")
    return [article["text"] for article in read_documents(path)]


def english_of_size(size: int) -> str:
    """Return news, repeated as need be, that takes `size` bytes in UTF-8, or at most three fewer."""
    data = "\n\n".join([*articles("en"), ""]).encode()
    return (data * math.ceil(size / len(data)))[:size].decode(errors="ignore")


def megabytes_of(texts: Sequence[str]) -> float:
    return sum(len(text.encode()) for text in texts) / MEGABYTE


def one_by_one(call: Callable[[str], object]) -> Work:
    def work(texts: list[str]) -> None:
        for text in texts:
            call(text)

    return work


def best_seconds(
    works: Mapping[str, Work],
    texts: Sequence[str],
    passes: int,
    clock: Callable[[], float] = time.process_time,
) -> dict[str, float]:
    """Return each work's shortest time over `texts`. They take turns, so that noise hits all alike."""
    best = dict.fromkeys(works, math.inf)
    # What the benchmark itself holds must not slow the collections that a contender sets off.
    gc.freeze()
    for _ in range(passes):
        for name, work in works.items():
            # A str keeps its UTF-8 copy once a library has asked for it, so no str is used twice.
            fresh = [text.encode().decode() for text in texts]
            start = clock()
            result = work(fresh)
            best[name] = min(best[name], clock() - start)
            del result
    gc.unfreeze()
    return best


def speeds(
    calls: Mapping[str, Callable[[str], object]], texts: Sequence[str], passes: int
) -> dict[str, float]:
    """Return each call's MB/s on one thread."""
    works = {name: one_by_one(call) for name, call in calls.items()}
    return {name: megabytes_of(texts) / best for name, best in best_seconds(works, texts, passes).items()}


def run_python(*arguments: str | Path) -> Usage:
    """Return the time and peak memory of a new interpreter, whose output is thrown away."""
    command = [sys.executable, "-I", "-S", "-c", _LAUNCHER, sys.executable, *arguments]
    # An installed package has its bytecode, so a checkout may keep it too.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    seconds, peak = subprocess.check_output(command, stdin=subprocess.DEVNULL, env=environment).split()
    return Usage(float(seconds), int(peak) * (1 if sys.platform == "darwin" else 1024) / MEGABYTE)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    processor = names[0] if names else platform.processor()
    return (
        f"Measured on {processor} ({platform.machine()}, {os.cpu_count()} cores), {platform.system()}, "
        f"{platform.python_implementation()} {platform.python_version()}."
    )
