"""Times chunks of 1,000 characters beside semantic-text-splitter.

python -m benchmarks chunking [--write] [FILE ...]
"""

from __future__ import annotations

from functools import partial

from semantic_text_splitter import MarkdownSplitter, TextSplitter

from benchmarks.harness.markdown_documents import add_paths, markdown_documents
from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import articles, speeds
from punctum import Segmenter

PAGE = "guides/chunks.md"
SIZE = 1_000
PASSES = 15


def main() -> None:
    parser = new_parser(PAGE, __doc__.splitlines()[0])
    add_paths(parser)
    arguments = parser.parse_args()
    news, readmes = articles("en"), markdown_documents(arguments.paths)
    plain, markdown = Segmenter().chunks, Segmenter(markup="markdown").chunks
    jobs = [
        ("plain text, news articles", news, plain, TextSplitter),
        ("plain text, the same as one document", ["\n\n".join(news)], plain, TextSplitter),
        ("Markdown", readmes, markdown, MarkdownSplitter),
        ("Markdown, `keep_markup=True`", readmes, partial(markdown, keep_markup=True), MarkdownSplitter),
    ]
    rows = []
    for name, texts, chunks, peer in jobs:
        ours, theirs = speeds(
            {"ours": partial(chunks, size=SIZE), "theirs": peer(SIZE).chunks}, texts, PASSES
        ).values()
        rows.append([name, f"{ours:.0f}", f"`{peer.__name__}`", f"{theirs:.0f}", f"{ours / theirs:.1f}×"])
    table = markdown_table(["Text", "punctum, MB/s", "semantic-text-splitter", "MB/s", "Ratio"], rows)
    show(PAGE, "chunk-speed", table, arguments.write)


if __name__ == "__main__":
    main()
