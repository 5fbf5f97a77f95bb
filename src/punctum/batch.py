"""Works through many texts on several cores, in their order."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from typing import TypeVar

from punctum.checks import check_text

Result = TypeVar("Result")

# A task is this many characters: enough to make handing over the GIL rare, and few enough to stay in cache.
_TASK_SIZE = 1 << 17


def count_jobs(jobs: int | None) -> int:
    """Return `jobs`, or for `None` the number of cores that this process may use."""
    if jobs is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not isinstance(jobs, int) or jobs < 1:
        raise ValueError(f"jobs must be 1 or more, or None for every core, not {jobs!r}")
    return jobs


def run_batch(
    work: Callable[[list[str]], list[Result]], texts: Iterable[str], jobs: int | None
) -> list[Result]:
    if isinstance(texts, (str, bytes)):
        raise TypeError("texts must be a list of strings, not one text")
    threads, tasks = count_jobs(jobs), list(_tasks(texts))
    if threads == 1 or len(tasks) < 2:
        return list(chain.from_iterable(map(work, tasks)))
    with ThreadPoolExecutor(threads) as pool:
        return list(chain.from_iterable(pool.map(work, tasks)))


def _tasks(texts: Iterable[str]) -> Iterator[list[str]]:
    task: list[str] = []
    size = 0
    for text in texts:
        if not isinstance(text, str):
            check_text(text)
        task.append(text)
        size += len(text)
        if size >= _TASK_SIZE:
            yield task
            task, size = [], 0
    if task:
        yield task
