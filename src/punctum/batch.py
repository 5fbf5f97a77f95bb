"""Works through many texts on several cores, in their order."""

from __future__ import annotations

import os
from collections.abc import Iterable
from threading import Thread
from typing import TYPE_CHECKING, Any

from punctum.kernel.base import pack_spans
from punctum.kernel.batch import Batch
from punctum.kernel.sentences import Splitter, sentence_strings
from punctum.kernel.tokens import Tokenizer, token_list

if TYPE_CHECKING:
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


def kernel_of(pipeline: Pipeline, unit: str) -> tuple[Splitter, Tokenizer | None] | None:
    """Return the parts of the kernel that do all the work, or None if Python has a share in it."""
    if unit.startswith("sentence"):
        method = pipeline.plain_method()
        return None if method is None else (method.splitter, None)
    method = pipeline.plain_method(with_tokens=True)
    if method is None or not isinstance(method.tokenizer, Tokenizer):
        return None
    return method.splitter, method.tokenizer


def run_batch(pipeline: Pipeline, texts: Iterable[str], unit: str, jobs: int | None) -> list[Any]:
    if isinstance(texts, (str, bytes)):
        raise TypeError("texts must be a list of strings, not one text")
    threads, kernel = count_jobs(jobs), kernel_of(pipeline, unit)
    if kernel is None:
        return list(map(getattr(pipeline, unit), texts))  # Python code gains nothing from threads.
    batch = Batch(texts, *kernel)
    helpers = [Thread(target=batch.help) for _ in range(min(threads, batch.task_count // 2) - 1)]
    for helper in helpers:
        helper.start()
    try:
        return batch.collect(_MAKERS.get(unit))
    finally:
        for helper in helpers:
            helper.join()
