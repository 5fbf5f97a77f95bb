"""Scores sentences on text extracted from PDFs, beside the same text before it was typeset.

python -m benchmarks pdf [--write]
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from statistics import mean
from typing import Any

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from punctum import Segmenter

PAGE = "reference/pdf.md"


def reduced(sentences: Iterable[str]) -> Counter[str]:
    """Count sentences by their letters and digits, which typesetting leaves alone."""
    return Counter(filter(None, ("".join(filter(str.isalnum, sentence)) for sentence in sentences)))


def f1(found: Iterable[str], gold: Iterable[str]) -> float:
    ours, theirs = reduced(found), reduced(gold)
    return 200 * (ours & theirs).total() / (ours.total() + theirs.total())


def losses(lang: str, document: dict[str, Any]) -> tuple[float, float]:
    """Return the points of F1 that typesetting costs, without the filter and with it."""
    plain, gold = Segmenter(lang), document["sentences"]
    original = f1(plain.sentences(document["original"]), gold)
    extracted = plain.sentences(document["text"]), Segmenter(lang, markup="pdf").sentences(document["text"])
    return original - f1(extracted[0], gold), original - f1(extracted[1], gold)


def main() -> None:
    arguments = new_parser(PAGE, __doc__.splitlines()[0]).parse_args()
    groups: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
    for path in sorted(data_path("gold", "pages").glob("*.jsonl.gz")):
        for document in read_documents(path):
            extractor, columns = document["id"].split("-")
            layout = "one column" if columns == "1" else "two columns"
            groups[f"{extractor}, {layout}"].append(losses(path.name.split("-")[0], document))
    rows = [*sorted(groups.items()), ("**all**", [pair for group in groups.values() for pair in group])]
    table = markdown_table(
        ["Extracted by", "Loss as plain text", 'Loss with `markup="pdf"`', "Worst document"],
        [
            [
                name,
                *(f"{mean(column):.1f}" for column in zip(*pairs, strict=True)),
                f"{max(loss for _, loss in pairs):.1f}",
            ]
            for name, pairs in rows
        ],
    )
    show(PAGE, "pages", table, arguments.write)


if __name__ == "__main__":
    main()
