"""Shows that the text filters take linear time and memory on awkward markup.

python -m benchmarks.speed.markup [--write]
"""

from __future__ import annotations

import argparse
import time
import tracemalloc
from collections.abc import Callable

from benchmarks.harness.tables import markdown_table, replace_table
from punctum import Segmenter

Shape = Callable[[int], str]

HTML_SHAPES: dict[str, Shape] = {
    "deep nesting": lambda n: "<div><b>a" * n + "</b></div>" * n,
    "unclosed tags": lambda n: "<a " * n,
    "unclosed attribute": lambda n: "<div " + 'k="v" ' * n + 'title="' + "word " * n,
    "unclosed comments": lambda n: "<!-- a " * n,
    "unclosed declarations": lambda n: "<!DOCTYPE a [<b>" * n,
    "unclosed code": lambda n: "<code>Go. " * n,
    "scripts in scripts": lambda n: "<script><!--" * n,
    "bare < and &": lambda n: "< &a &#" * n,
    "one long reference": lambda n: "&#" + "1234" * n,
    "broken words": lambda n: "ab-\n" * n,
}
MARKDOWN_SHAPES: dict[str, Shape] = {
    "deep quotes and lists": lambda n: "> - " * n + "a" + "\n" * n,
    "one run of stars": lambda n: "*" * n + "a" + "*" * n,
    "emphasis that never pairs": lambda n: "*a " * n + "b_ " * n,
    "nested emphasis": lambda n: "*a **a " * n + "b" + " a** a*" * n,
    "nested brackets": lambda n: "[a]: u\n\n" + "[" * n + "b" + "]" * n,
    "nested images": lambda n: "![" * n + "b" + "](u)" * n,
    "unclosed links": lambda n: "[a](b" * n,
    "unclosed titles": lambda n: '[a](b "' * n,
    "unclosed backticks": lambda n: "".join("a" + "`" * length for length in range(int((8 * n) ** 0.5))),
    "unclosed comments": lambda n: "a <!-- " * n,
    "unclosed tags": lambda n: "a <b c='" * n,
    "one wide table": lambda n: "a|" * n + "\n" + "-|" * n,
}
SHAPES = {"html": HTML_SHAPES, "markdown": MARKDOWN_SHAPES}

_REPEATS = 2_000
_ROUNDS = 3


def _seconds(segmenter: Segmenter, text: str) -> float:
    start = time.process_time()
    segmenter.tokens(text)
    return time.process_time() - start


def _peak_bytes(segmenter: Segmenter, text: str) -> int:
    tracemalloc.start()
    segmenter.tokens(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _growth(segmenter: Segmenter, shape: Shape) -> list[str]:
    texts = shape(_REPEATS), shape(10 * _REPEATS)
    seconds = [min(_seconds(segmenter, text) for _ in range(_ROUNDS)) for text in texts]
    peaks = [_peak_bytes(segmenter, text) for text in texts]
    return [f"{large / small:.1f}×" for small, large in (seconds, peaks)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--method", default="model")
    parser.add_argument("--write", action="store_true", help="put the table into docs/reference/filters.md")
    arguments = parser.parse_args()
    rows = []
    for markup, shapes in SHAPES.items():
        segmenter = Segmenter(
            "en", arguments.method, markup=markup, dehyphenate=True, clitics=True, names=True
        )
        rows += ([markup, name, *_growth(segmenter, shape)] for name, shape in shapes.items())
    table = markdown_table(["Markup", "Shape", "Time", "Memory"], rows)
    print(table)
    if arguments.write:
        replace_table("reference/filters.md", "markup", table)


if __name__ == "__main__":
    main()
