"""Times the sentences of HTML pages beside resiliparse, and shows that awkward markup takes linear time.

python -m benchmarks markup [--write] [FOLDER ...]
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import MEGABYTE, best_seconds, megabytes_of, one_by_one, speeds
from punctum import Segmenter

PAGE = "reference/markup.md"
MOST_MEGABYTES = 5  # of each folder
PASSES = 5
REPEATS = 10_000
PIECE = 16  # characters to a feed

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
    "unclosed titles": lambda n: "<title>a " * n,
    "unclosed drawings": lambda n: "<svg><title>a<math><rt>" * n,
    "tables in tables": lambda n: "<table><tr><td>a" * n,
    "one wide row": lambda n: "<tr>" + "<td>a<td>" * n,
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
    "unclosed scripts": lambda n: "a <script><style>" * n,
    "unclosed formulas": lambda n: r"\(x^2 \[y " * n + "$$" + " =" * n,
    "dollars": lambda n: "$1_ $" * n + "$" * n,
    "colons": lambda n: "http://" * n + "_" * n + " a]:" * n,
    "definitions": lambda n: "".join(f"[{number}]: u\n" for number in range(n)),
    "open emphasis over many lines": lambda n: "*a" + "\nb" * n,
    "one blank line": lambda n: "a\n" + " " * n + "b",
    "unclosed front matter": lambda n: "---\na: b\n" + "c\r" * n,
    "one long heading": lambda n: "# a" + " #" * n + "#" * n,
    "one wide table": lambda n: "a|" * n + "\n" + "-|" * n,
}
SHAPES = {"html": HTML_SHAPES, "markdown": MARKDOWN_SHAPES}


def pages_in(folder: Path) -> list[str]:
    """Return an even sample of the HTML files under `folder`."""
    paths = sorted(path for path in folder.rglob("*.html") if path.is_file())
    if not paths:
        raise SystemExit(f"there is no HTML file under {folder}")
    step = math.ceil(sum(path.stat().st_size for path in paths) / MEGABYTE / MOST_MEGABYTES)
    return [path.read_text(encoding="utf-8", errors="replace") for path in paths[:: max(step, 1)]]


def speed_table(folders: list[Path]) -> str:
    from resiliparse.extract.html2text import extract_plain_text  # The tests need the shapes without it.

    jobs = {"ours": Segmenter(markup="html").sentences, "theirs": extract_plain_text}
    rows = []
    for folder in folders:
        pages = pages_in(folder)
        ours, theirs = speeds(jobs, pages, PASSES).values()
        figures = [f"{megabytes_of(pages):.1f}", f"{ours:.0f}", f"{theirs:.0f}", f"{ours / theirs:.1f}×"]
        rows.append([folder.name, len(pages), *figures])
    return markdown_table(["Manual", "Pages", "MB", "punctum, MB/s", "resiliparse, MB/s", "Ratio"], rows)


def stream_sentences(segmenter: Segmenter, text: str) -> None:
    pieces = (text[start : start + PIECE] for start in range(0, len(text), PIECE))
    for _ in segmenter.stream().iterate(pieces):
        pass


def growth(split: Callable[[str], object], shape: Shape) -> float:
    """Return how many times as long ten times the input takes."""
    small, large = (
        best_seconds({"split": one_by_one(split)}, [shape(repeats)], 2)["split"]
        for repeats in (REPEATS, 10 * REPEATS)
    )
    return large / small


def shape_rows() -> Iterator[list[object]]:
    html, markdown = Segmenter(markup="html"), Segmenter(markup="markdown")
    for name, split, shapes in [
        ("HTML", html.sentences, HTML_SHAPES),
        ("Markdown", markdown.sentences, MARKDOWN_SHAPES),
        ("Markdown, streamed", partial(stream_sentences, markdown), MARKDOWN_SHAPES),
    ]:
        growths = sorted((growth(split, shape), label) for label, shape in shapes.items())
        (median, _), (worst, label) = growths[len(growths) // 2], growths[-1]
        yield [name, len(shapes), f"{median:.0f}×", f"{worst:.0f}×", label]


def main() -> None:
    parser = new_parser(PAGE, __doc__.splitlines()[0])
    parser.add_argument(
        "folders", nargs="*", type=Path, default=[Path("/usr/share/doc")], help="folders of HTML pages"
    )
    arguments = parser.parse_args()
    show(PAGE, "html-speed", speed_table(arguments.folders), arguments.write)
    header = ["Input", "Shapes", "Median", "Worst", "Worst shape"]
    show(PAGE, "markup-shapes", markdown_table(header, shape_rows()), arguments.write)


if __name__ == "__main__":
    main()
