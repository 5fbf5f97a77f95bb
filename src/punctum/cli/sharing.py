"""Shares a job among several cores, in ways that leave its output exactly as it was."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import partial

from punctum.cli.crew import Crew, check_portable
from punctum.cli.job import Job, Sink
from punctum.formats.sources import Source

# Small files travel together, up to this many bytes. Larger ones are divided, where they can be.
_TASK_SIZE = 1 << 19
_FILE_OVERHEAD = 1 << 12


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_shared(job: Job, sources: list[Source], sink: Sink, workers: int) -> None:
    check_portable(job)
    groups = list(_groups(sources))
    with Crew(sink, workers) as crew:
        for group in groups:
            is_large = group[0].size is None or group[0].size > _TASK_SIZE
            if is_large and job.field is not None:
                job.run(group, crew)
            elif len(groups) > 1 and (portable := _portable(group)):
                crew.delegate(partial(job.run, portable))
            else:
                job.run(group, crew if is_large else sink if len(groups) == 1 else crew)


def _groups(sources: list[Source]) -> Iterator[list[Source]]:
    group: list[Source] = []
    total = 0
    for source in sources:
        size = _TASK_SIZE if source.size is None else source.size + _FILE_OVERHEAD
        if group and total + size > _TASK_SIZE:
            yield group
            group, total = [], 0
        group.append(source)
        total += size
    yield group


def _portable(group: list[Source]) -> list[Source] | None:
    """Return the sources as another process can open them; None if they are pipes or this one's own."""
    portable = []
    for source in group:
        if source.path is None or source.size is None:
            return None
        path = os.path.realpath(source.path)
        if path.startswith("/dev/fd/") or not (source.problem or os.path.exists(path)):
            return None
        portable.append(source._replace(path=path))
    return portable
