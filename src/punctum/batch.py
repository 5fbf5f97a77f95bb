"""Works through many texts on several cores, in their order."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from threading import Thread
from typing import Any

from punctum.kernel.base import pack_spans
from punctum.kernel.batch import Batch
from punctum.kernel.sentences import sentence_strings
from punctum.kernel.tokens import token_list
from punctum.pipeline import Pipeline

# Token spans are many, and fresh memory for them costs page faults, for which threads wait on one another.
# So the caller keeps a small copy, and the helpers use their buffers again.
_MAKERS = {"sentences": sentence_strings, "tokens": token_list, "token_spans": pack_spans}


def count_jobs(jobs: int | None) -> int:
    """Return `jobs`, or for `None` the number of cores that this process may use."""
    if jobs is None:
        return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not hasattr(jobs, "__index__") or jobs < 1:  # NumPy's integers are no `int`.
        raise ValueError(f"jobs must be 1 or more, or None for every core, not {jobs!r}")
    return int(jobs)


def run_batch(pipeline: Pipeline, texts: Iterable[str], unit: str, jobs: int | None) -> list[Any]:
    if isinstance(texts, (str, bytes)):
        raise TypeError("texts must be a list of strings, not one text")
    threads, new_worker = count_jobs(jobs), pipeline.worker_maker(unit)
    if new_worker is None:
        return _map_in_python(getattr(pipeline, unit), texts, threads if pipeline.is_mostly_native else 1)
    batch = Batch(texts)
    count = min(threads, batch.task_count // 2) - 1
    helpers = [Thread(target=batch.help, args=[new_worker()]) for _ in range(count)]
    for helper in helpers:
        helper.start()
    try:
        return batch.collect(new_worker(), _MAKERS.get(unit))
    finally:
        for helper in helpers:
            helper.join()


def _map_in_python(split: Callable[[str], object], texts: Iterable[str], threads: int) -> list[Any]:
    if threads == 1:
        return list(map(split, texts))
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(split, texts))
