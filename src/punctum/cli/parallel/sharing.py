"""Shares a job among several cores, in ways that leave its output exactly as it was."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import partial
from typing import TypeGuard

from punctum.cli.inputs import total_size
from punctum.cli.job import Job, print_text
from punctum.cli.parallel.parts import Divider
from punctum.cli.parallel.pool import Pool, check_portable
from punctum.cli.printers.base import Origin, Printer, Text
from punctum.cli.printers.sentences import JsonPrinter, SentencePrinter
from punctum.cli.sinks import Sink
from punctum.readers.kinds import is_document, markup_of
from punctum.readers.pieces import whole_if_short
from punctum.readers.sources import Source
from punctum.writers.offset_units import length_in

# Small files travel together up to this size, and large ones are divided into parts of about this size.
_TASK_SIZE = 1 << 19
_FILE_OVERHEAD = 1 << 12
# A part that finds no place to end is not held, but segmented here as it is read.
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
    with Pool(sink, workers) as pool:
        for group in groups:
            size = group[0].size
            if job.column is not None and (size is None or size > _TASK_SIZE):
                job.run(group, pool)
            elif (size is None or size > fair_size) and _is_divisible(job.printer) and _is_text(job, group):
                job.run(group, pool, partial(_print_in_parts, pool))
            elif len(groups) > 1 and (portable := _portable(group)):
                pool.delegate(partial(job.run, portable))
            else:
                job.run(group, pool)


def _is_divisible(printer: Printer) -> TypeGuard[SentencePrinter]:
    return (
        isinstance(printer, SentencePrinter) and not printer.sizes and bool(printer.pipeline.plain_method())
    )


def _is_text(job: Job, group: list[Source]) -> bool:
    """Tell by the name alone: a document is better sent to a worker whole."""
    return not (is_document(group[0].name) or (job.markup == "auto" and markup_of(group[0].name)))


def _print_in_parts(pool: Pool, printer: Printer, text: Text, whole: Origin, sink: Sink) -> None:
    if isinstance(text, str) or not _is_divisible(printer):
        print_text(printer, text, whole, sink)
        return
    delegate = pool.delegate_to_thread if printer.is_all_in_kernel else pool.delegate
    ruler = _Ruler(printer.unit if isinstance(printer, JsonPrinter) else "chars")
    for part in Divider(text, printer.pipeline, _TASK_SIZE):
        origin = whole._replace(start=ruler.length)
        held = whole_if_short(ruler.measure(part), _LONGEST_PART)
        if isinstance(held, str):
            delegate(partial(print_text, printer, held, origin))
        else:
            print_text(printer, held, origin, sink)


class _Ruler:
    def __init__(self, unit: str) -> None:
        self._unit = unit
        self.length = 0

    def measure(self, pieces: Iterator[str]) -> Iterator[str]:
        for piece in pieces:
            self.length += length_in(self._unit, piece)
            yield piece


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
