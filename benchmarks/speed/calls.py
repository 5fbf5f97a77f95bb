"""Times each common call as a share of the plain one, beside spaCy and NLTK where they do that job."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.harness.peers import cutters
from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import MEGABYTE, articles, english_of_size, machine, run_python, speeds
from punctum import Segmenter
from punctum.integrations.nltk import word_tokenize

PAGE = "evidence/calls.md"
PASSES, SLOW_PASSES = 60, 3
COMMAND_MEGABYTES = 100

Call = Callable[[str], object]


class Row(NamedTuple):
    name: str
    call: Call
    plain: str
    spacy: Call | None = None
    nltk: Call | None = None


def rows() -> list[Row]:
    import spacy

    english, sentencizer = Segmenter(), spacy.blank("en")
    sentencizer.add_pipe("sentencizer")
    tokenizer = sentencizer.tokenizer
    nltk_sentences = cutters("sentences", "en", ("punkt",))["punkt"]
    nltk_tokens = cutters("tokens", "en", ("nltk",))["nltk"]
    return [
        Row(
            "`parse(text).sentences`",
            lambda text: english.parse(text).sentences,
            "sentences",
            lambda text: list(sentencizer(text).sents),
            nltk_sentences,
        ),
        Row(
            "`parse(text).tokens`",
            lambda text: english.parse(text).tokens,
            "tokens",
            lambda text: list(tokenizer(text)),
        ),
        Row(
            "`.tokens` of each sentence",
            lambda text: [sentence.tokens for sentence in english.parse(text).sentences],
            "tokens",
            lambda text: [list(sentence) for sentence in sentencizer(text).sents],
        ),
        Row("`tokens` with `clitics=True`", Segmenter(clitics=True).tokens, "tokens", tokenizer, nltk_tokens),
        Row("`tokens` with `names=True`", Segmenter(names=True).tokens, "tokens"),
        Row("`sentences` with `dehyphenate=True`", Segmenter(dehyphenate=True).sentences, "sentences"),
        Row("the replacement for `word_tokenize`", word_tokenize, "tokens", nltk=nltk_tokens),
    ]


def library_rows() -> Iterator[list[str]]:
    texts = articles("en")
    for row in rows():
        # The plain call runs before and after, so that the order cannot flatter the other.
        plain = getattr(Segmenter(), row.plain)
        ours = speeds({"first": plain, "call": row.call, "plain": plain}, texts, PASSES)
        peers = [f"{speeds({'': peer}, texts, SLOW_PASSES)['']:.1f}" if peer else "" for peer in row[-2:]]
        share = ours["call"] / max(ours["first"], ours["plain"])
        yield [row.name, f"`{row.plain}`", f"{share:.2f}", f"{ours['call']:,.0f}", *peers]


def command_row() -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "news.txt")
        path.write_text(english_of_size(COMMAND_MEGABYTES * MEGABYTE), encoding="utf-8")
        runs = [
            [
                run_python("-m", "punctum", "sentences", *flags, path).seconds
                for flags in ([], ["-f", "jsonl"])
            ]
            for _ in range(SLOW_PASSES)
        ]
    plain, jsonl = map(min, zip(*runs, strict=True))
    figures = f"{plain / jsonl:.2f}", f"{COMMAND_MEGABYTES / jsonl:,.0f}"
    return ["`punctum sentences -f jsonl`", "`punctum sentences`", *figures, "", ""]


def main(argv: Sequence[str] | None = None) -> None:
    arguments = new_parser(PAGE, __doc__).parse_args(argv)
    header = ["Call", "Against", "Share of its speed", "MB/s", "spaCy, MB/s", "NLTK, MB/s"]
    show(PAGE, "machine", machine(), arguments.write)
    show(PAGE, "calls", markdown_table(header, [*library_rows(), command_row()]), arguments.write)


if __name__ == "__main__":
    main()
