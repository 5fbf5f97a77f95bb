"""Shows what ten times as much of an awkward text costs, with every method and filter."""

from __future__ import annotations

import gc
import sys
import time
import tracemalloc
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from benchmarks.harness.report import chosen, new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.speed.shapes_cases import SETTINGS, SHAPES, Shape, is_kernel_alone
from punctum import Segmenter

PAGE = "evidence/performance.md"
GROWTH = 10
SUSPICIOUS = 13
# The kernel is so fast that a quadratic term would hide in a small text.
KERNEL_SIZE, PYTHON_SIZE = 20_000, 2_000
# Less memory than this is bookkeeping, whose ratios say nothing.
LEAST_BYTES = 16_000
PIECE = 5

Job = Callable[[str], object]


class Growth(NamedTuple):
    shape: str
    time: float
    memory: float
    speed: float


def stream(segmenter: Segmenter, text: str) -> object:
    pieces = (text[start : start + PIECE] for start in range(0, len(text), PIECE))
    return list(segmenter.stream().iterate(pieces))


def jobs() -> dict[str, tuple[Job, int]]:
    """Return each thing to try, with the smaller size to try it at."""
    found: dict[str, tuple[Job, int]] = {}
    for name, settings in SETTINGS.items():
        # Finding the tokens finds the sentences too.
        found[name] = Segmenter(**settings).tokens, KERNEL_SIZE if is_kernel_alone(name) else PYTHON_SIZE
    found["stream"] = partial(stream, Segmenter()), PYTHON_SIZE
    found["stream-markdown"] = partial(stream, Segmenter(markup="markdown", dehyphenate=True)), PYTHON_SIZE
    found["stream-auto"] = partial(stream, Segmenter("auto")), PYTHON_SIZE
    found["chunks"] = partial(Segmenter().chunks, size=200, overlap=40), PYTHON_SIZE
    found["chunks-markdown"] = (
        partial(Segmenter(markup="markdown").chunks, size=200, keep_markup=True),
        PYTHON_SIZE,
    )
    found["explain"] = Segmenter().explain, PYTHON_SIZE // 2
    return found


def seconds(job: Job, text: str) -> float:
    # The collector's full passes come in steps, which would pass for growth.
    gc.disable()
    start = time.process_time()
    job(text)
    elapsed = time.process_time() - start
    gc.enable()
    return elapsed


def peak_bytes(job: Job, text: str) -> int:
    tracemalloc.start()
    job(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return max(peak, LEAST_BYTES)


def growth(job: Job, size: int, name: str, shape: Shape) -> Growth:
    small, large = shape(size), shape(GROWTH * size)
    job(small)
    short, long = seconds(job, small), seconds(job, large)
    # Noise goes away on repeating, and a true excess stays.
    for _ in range(5):
        if long > SUSPICIOUS * short:
            short, long = min(short, seconds(job, small)), min(long, seconds(job, large))
    return Growth(
        name, long / short, peak_bytes(job, large) / peak_bytes(job, small), len(large) / long / 1e6
    )


def row(name: str, size: int, growths: list[Growth]) -> list[str]:
    by_time = max(growths, key=lambda found: found.time)
    by_memory = max(growths, key=lambda found: found.memory)
    slowest = min(growths, key=lambda found: found.speed)
    cells = [f"{by_time.time:.1f}×", by_time.shape, f"{by_memory.memory:.1f}×", by_memory.shape]
    return [name, f"{size:,}", *cells, f"{slowest.speed:.2f}", slowest.shape]


def main(argv: Sequence[str] | None = None) -> None:
    parser = new_parser(PAGE, __doc__)
    trials = jobs()
    parser.add_argument("settings", nargs="*", help=f"any of: {' '.join(trials)}")
    parser.add_argument("--shape", action="append", default=[], help="try this shape alone")
    parser.add_argument("--size", type=int, help="the smaller size, in characters")
    arguments = parser.parse_args(argv)
    if arguments.write and (arguments.settings or arguments.shape):
        parser.error("--write needs every setting and shape")
    shapes, rows = chosen(parser, arguments.shape, SHAPES), []
    for name in chosen(parser, arguments.settings, trials):
        job, size = trials[name][0], arguments.size or trials[name][1]
        growths = [growth(job, size, shape, SHAPES[shape]) for shape in shapes]
        for found in growths:
            if max(found.time, found.memory) > 2 * GROWTH:
                print(
                    f"{name}, {found.shape}: time {found.time:.0f}×, memory {found.memory:.0f}×",
                    file=sys.stderr,
                )
        rows.append(row(name, size, growths))
        print(f"{name}: at worst {rows[-1][2]} the time and {rows[-1][4]} the memory", file=sys.stderr)
    header = ["Setting", "n", "Worst time", "on", "Worst memory", "on", "Slowest, million characters/s", "on"]
    show(PAGE, "shapes", markdown_table(header, rows), arguments.write)


if __name__ == "__main__":
    main()
