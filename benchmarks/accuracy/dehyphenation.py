"""Typesets text with hyphenation, and measures the words and the sentences that dehyphenation restores.

It needs pyphen, which breaks words by TeX's patterns.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from textwrap import fill

import pyphen

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.report import new_parser, show
from benchmarks.harness.tables import markdown_table
from punctum import Segmenter
from punctum.evaluation.scores import Score
from punctum.filters.hyphens import HyphenFilter

PAGE = "reference/filters.md"
WIDTH = 65  # nroff's, which the paper used
NARROW_WIDTH = 50
SENTENCE_SETS = ("en-gum", "en-ewt", "en-craft", "de-gsd", "fr-gsd", "ru-wmt")

_PATTERNS = {
    lang: pyphen.Pyphen(lang=name, left=2, right=3)
    for lang, name in {"en": "en_US", "de": "de_DE", "fr": "fr", "ru": "ru"}.items()
}
_LAYOUT = re.compile(r"[\s-]")
_LETTERS = re.compile(r"[^\W\d_]+")
_OWN_HYPHEN = re.compile(r"(?<=\w)-(?=\w)")


class Typeset:
    """A wrapped `text`, and at the offset of each breaking hyphen, whether it is the word's own."""

    def __init__(self, paragraphs: Iterable[str], lang: str = "en", width: int = WIDTH) -> None:
        self.hyphens: dict[int, bool] = {}
        lines, length = [], 0
        for paragraph in paragraphs:
            for line, is_own in [*_wrap(paragraph, lang, width), ("", None)]:
                lines.append(line)
                length += len(line) + 1
                if is_own is not None:
                    self.hyphens[length - 2] = is_own
        self.text = "\n".join(lines)


def _wrap(paragraph: str, lang: str, width: int) -> Iterator[tuple[str, bool | None]]:
    line = ""
    for word in paragraph.split():
        if line and len(line) + len(word) > width:
            fitting = [
                (end, is_own)
                for end, is_own in _breaks(word, lang)
                if len(line) + end + (not is_own) <= width
            ]
            if fitting:
                offset, is_own = max(fitting)
                yield line + word[:offset] + ("" if is_own else "-"), is_own
                word = word[offset:]
            else:
                yield line.rstrip(), None
            line = ""
        line += word + " "
    yield line.rstrip(), None


def _breaks(word: str, lang: str) -> Iterator[tuple[int, bool]]:
    for hyphen in _OWN_HYPHEN.finditer(word):
        yield hyphen.end(), True
    for letters in _LETTERS.finditer(word):
        for position in _PATTERNS[lang].positions(letters[0]):
            yield letters.start() + position, False


def outcomes(typeset: Typeset, rule: HyphenFilter) -> Iterator[tuple[int, str]]:
    """Yield the offset of each hyphen with what became of it."""
    starts = set(rule.render(typeset.text).replacements[::4])
    for offset, is_own in typeset.hyphens.items():
        if offset in starts:
            yield offset, "lost" if is_own else "right"
        elif offset + 1 in starts:
            yield offset, "right" if is_own else "kept"
        else:
            yield offset, "broken"


def _row(name: str, texts: list[Typeset], by_paper: bool) -> list[str]:
    rule = HyphenFilter("en", by_paper)
    counts = Counter(outcome for text in texts for _, outcome in outcomes(text, rule))
    figures = [counts.total(), counts["lost"], counts["kept"], counts["broken"]]
    return [name, *(f"{figure:,}" for figure in figures), f"{counts['right'] / counts.total():.2%}"]


def words_table() -> str:
    brown = read_documents(data_path("gold", "brown", "en-brown.jsonl.gz"))
    documents = [document["text"].split("\n\n") for document in brown]
    apart = [Typeset(paragraphs) for paragraphs in documents]
    together = [Typeset(paragraph for paragraphs in documents for paragraph in paragraphs)]
    return markdown_table(
        ["`dehyphenate`", "Broken words", "Own hyphen lost", "Added hyphen kept", "Left broken", "Restored"],
        [
            _row('`"paper"`', apart, by_paper=True),
            _row(f"`True`, {len(apart)} texts", apart, by_paper=False),
            _row("`True`, as one text", together, by_paper=False),
        ],
    )


def _letter_spans(sentences: Iterable[str]) -> set[tuple[int, int]]:
    """Count offsets without white space and hyphens, so that they are the same in every layout."""
    return set(pairwise(accumulate((len(_LAYOUT.sub("", sentence)) for sentence in sentences), initial=0)))


def _sentence_row(name: str) -> list[str]:
    lang, scores = name[:2], [Score(0, 0, 0)] * 3
    plain, rejoining = Segmenter(lang), Segmenter(lang, dehyphenate=True)
    for document in read_documents(data_path("gold", "dev", f"{name}.jsonl.gz")):
        text = document["text"]
        paragraphs = [" ".join(paragraph.split()) for paragraph in re.split(r"\n\s*\n", text)]
        wrapped = (
            fill(paragraph, NARROW_WIDTH, break_long_words=False, break_on_hyphens=False)
            for paragraph in paragraphs
        )
        results = (
            plain.sentences("\n\n".join(paragraphs)),
            plain.sentences("\n\n".join(wrapped)),
            rejoining.sentences(Typeset(paragraphs, lang, NARROW_WIDTH).text),
        )
        gold = _letter_spans(text[start:end] for start, end in document["sentences"])
        for index, found in enumerate(map(_letter_spans, results)):
            scores[index] += Score(len(gold & found), len(found), len(gold))
    return [name, *(f"{100 * score.f1:.1f}" for score in scores)]


def sentences_table() -> str:
    header = ["Sentence F1", "A paragraph a line", "Wrapped", "Wrapped and hyphenated"]
    return markdown_table(header, map(_sentence_row, SENTENCE_SETS))


def main() -> None:
    arguments = new_parser(PAGE, __doc__).parse_args()
    show(PAGE, "dehyphenation", words_table(), arguments.write)
    show(PAGE, "dehyphenation-sentences", sentences_table(), arguments.write)


if __name__ == "__main__":
    main()
