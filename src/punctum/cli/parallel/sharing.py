"""Shares a job among several cores, in ways that leave its output exactly as it was."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import cast

from punctum.cli.inputs import total_size
from punctum.cli.job import Job, Sink
from punctum.cli.parallel.parts import Divider
from punctum.cli.parallel.pool import Crew, check_portable
from punctum.cli.printers import JsonPrinter, LinePrinter, Origin, SentencePrinter
from punctum.readers.sources import Source
from punctum.writers.offset_units import length_in

# Small files travel together up to this size, and large ones are divided into parts of about this size.
_TASK_SIZE = 1 << 19
_FILE_OVERHEAD = 1 << 12
# A part that finds no place to end is not held, but cut here as it is read.
_LONGEST_PART = 1 << 22


def run_shared(job: Job, sources: list[Source], sink: Sink, workers: int) -> None:
    check_portable(job)
    groups = list(_groups(sources))
    total = total_size(sources)
    if workers == 1 or (len(groups) == 1 and total is not None and total <= _TASK_SIZE):
        job.run(sources, sink)
        return
    # A file over this size would keep the other workers waiting.
    fair_size = max(_TASK_SIZE, 1.5 * sum(source.size or 0 for source in sources) / workers)
    with Crew(sink, workers) as crew:
        for group in groups:
            size = group[0].size
            if job.field is not None and (size is None or size > _TASK_SIZE):
                job.run(group, crew)
            elif (size is None or size > fair_size) and _is_divisible(job):
                _run_in_parts(job, group[0], crew)
            elif len(groups) > 1 and (portable := _portable(group)):
                crew.delegate(partial(job.run, portable))
            else:
                job.run(group, crew)


def _is_divisible(job: Job) -> bool:
    return isinstance(job.printer, SentencePrinter) and job.printer.segmenter._direct_sentences is not None


def _run_in_parts(job: Job, source: Source, crew: Crew) -> None:
    printer = cast(SentencePrinter, job.printer)
    is_in_kernel = isinstance(printer, LinePrinter) and printer.direct_method is not None
    delegate = crew.delegate_to_thread if is_in_kernel else crew.delegate
    ruler = _Ruler(printer.unit if isinstance(printer, JsonPrinter) else "chars")
    with job.reading(source, crew) as (pieces, whole):
        for part in Divider(pieces, printer.segmenter, _TASK_SIZE):
            origin, measured = whole._replace(start=ruler.length), ruler.measure(part)
            held, is_all = _hold(measured)
            if is_all:
                delegate(partial(_print_part, job, held, origin))
            else:
                job.print(chain(held, measured), origin, crew)


def _print_part(job: Job, pieces: list[str], origin: Origin, sink: Sink) -> None:
    job.print(iter(pieces), origin, sink)


class _Ruler:
    def __init__(self, unit: str) -> None:
        self._unit = unit
        self.length = 0

    def measure(self, pieces: Iterator[str]) -> Iterator[str]:
        for piece in pieces:
            self.length += length_in(self._unit, piece)
            yield piece


def _hold(pieces: Iterator[str]) -> tuple[list[str], bool]:
    """Return the first pieces, and whether they are all."""
    held, length = [], 0
    for piece in pieces:
        held.append(piece)
        length += len(piece)
        if length > _LONGEST_PART:
            return held, False
    return held, True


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
