"""Repeats Grefenstette and Tapanainen's experiment on the Brown corpus."""

from __future__ import annotations

import argparse
import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from benchmarks.harness.data import data_path, read_documents
from benchmarks.harness.tables import markdown_table, replace_table
from punctum import Grefenstette, Segmenter
from punctum.classic.grefenstette.levels import PATTERNS
from punctum.classic.grefenstette.scanner import GrefenstetteScanner
from punctum.classic.grefenstette.tokenizer import ENGLISH, first_letter
from punctum.classic.scanning import CLOSERS, Verdict

# At second hand, from Kiss and Strunk (2006).
PUBLISHED = {"structure": 97.66, "corpus": 98.35, "lexicon": 98.27, "abbreviations": 99.07}
_TRAILERS = rf"[.?!{re.escape(CLOSERS)}]*"


class Brown(NamedTuple):
    """The whole corpus as one text, with its true sentences."""

    text: str
    sentences: list[tuple[int, int]]

    @classmethod
    def join(cls, spaced_sentences: Iterable[tuple[str, str]]) -> Brown:
        pieces, spans, position = [], [], 0
        for gap, sentence in spaced_sentences:
            pieces += [gap, sentence]
            position += len(gap) + len(sentence)
            spans.append((position - len(sentence), position))
        return cls("".join(pieces), spans)


def spaced_sentences() -> Iterator[tuple[str, str]]:
    """Yield each sentence of the corpus, after the white space before it."""
    for document in read_documents(data_path("gold", "brown", "en-brown.jsonl.gz")):
        text, position = document["text"], 0
        for start, end in document["sentences"]:
            yield text[position:start] if position else "\n\n", text[start:end]
            position = end


def draw_lexicon(brown: Brown) -> set[str]:
    """Return the corpus's lower-case words, less those that only ever stand as abbreviations."""
    words, final, inner = set(), set(), set()
    for start, end in brown.sentences:
        sentence = brown.text[start:end].rstrip(CLOSERS)
        for token in ENGLISH.finditer(sentence):
            if token["string"] and first_letter(token[0]).islower():
                is_final = token.end() == len(sentence)
                (words if not token["period"] else final if is_final else inner).add(token["string"])
    return words | (final - inner)


def score(brown: Brown, ends: list[int]) -> tuple[float, int, int]:
    """Return the share of period-ended sentences that are right, and how many are split and joined."""
    right = split = joined = total = 0
    for start, end in brown.sentences:
        if brown.text[start:end].rstrip(CLOSERS).endswith("."):
            is_split = bisect_right(ends, start) < bisect_left(ends, end)
            is_joined = bisect_left(ends, end) == bisect_right(ends, end)
            total += 1
            split += is_split
            joined += is_joined
            right += not (is_split or is_joined)
    return 100 * right / total, split, joined


def row(name: str, brown: Brown, ends: list[int], published: float | None = None) -> list[str]:
    share, split, joined = score(brown, ends)
    beside = ["", ""] if published is None else [f"{published:.2f}%", f"{share - published:+.2f}"]
    return [name, f"{share:.2f}%", *beside, f"{split:,}", f"{joined:,}"]


def ends_by(method: str | Grefenstette, text: str) -> list[int]:
    return [end for _, end in Segmenter("en", method).sentence_spans(text)]


def baselines(text: str) -> Iterator[tuple[str, list[int]]]:
    yield "every period is a full stop", [found.end() for found in re.finditer(f"[.?!]{_TRAILERS}", text)]
    yield "but none in a number", [found.end() for found in re.finditer(rf"(\.(?!\d)|[?!]){_TRAILERS}", text)]
    scanner = GrefenstetteScanner(lambda string, following: Verdict(True, ""), is_french=False)
    yield "and only before a blank", [sentence.end for sentence in scanner.scan(text)]


def experiment(brown: Brown, lexicon: set[str]) -> Iterator[list[str]]:
    for name, ends in baselines(brown.text):
        yield row(name, brown, ends)
    for level, published in PUBLISHED.items():
        method = Grefenstette(level, lexicon=lexicon if level == "lexicon" else None)
        yield row(f"level `{level}`", brown, ends_by(method, brown.text), published)
    yield row("punctum's default method", brown, ends_by("model", brown.text))


def pattern_matches(brown: Brown) -> Iterator[list[str]]:
    """Count the matches of each pattern, as the paper does. One inside a sentence is right."""
    inner: Counter[str] = Counter()
    final: Counter[str] = Counter()
    for start, end in brown.sentences:
        sentence = brown.text[start:end].rstrip(CLOSERS)
        for token in ENGLISH.finditer(sentence):
            if token["period"]:
                (final if token.end() == len(sentence) else inner)[token[0]] += 1
    patterns = {f"`{pattern.pattern}`": [pattern] for pattern in PATTERNS.values()}
    for name, chosen in {**patterns, "all three": list(PATTERNS.values())}.items():
        matches = [string for string in inner | final if any(it.fullmatch(string) for it in chosen)]
        right = sum(inner[string] for string in matches)
        full_stops = sum(final[string] for string in matches if string in inner)
        errors = sum(final[string] for string in matches) - full_stops
        yield [name, f"{right:,}", f"{errors:,}", f"{full_stops:,}"]


def lexicon_on_mended_copies(sentences: list[tuple[str, str]], lexicon: set[str]) -> Iterator[list[str]]:
    """Show what the level `lexicon` loses to the corpus's faults, by mending one after another."""
    mends = {
        "every sentence begins with a capital": lambda sentence: sentence[0].upper() + sentence[1:],
        "and the one `Mrs` has its period": lambda sentence: sentence.replace("Mrs ", "Mrs. "),
    }
    for name, mend in mends.items():
        sentences = [(gap, mend(sentence)) for gap, sentence in sentences]
        brown = Brown.join(sentences)
        ends = ends_by(Grefenstette("lexicon", lexicon=lexicon), brown.text)
        yield row(name, brown, ends, PUBLISHED["lexicon"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--write", action="store_true", help="also put the tables into docs/reference/classic/grefenstette.md"
    )
    arguments = parser.parse_args()
    sentences = list(spaced_sentences())
    brown = Brown.join(sentences)
    lexicon = draw_lexicon(brown)
    columns = ["Right", "Published", "Difference", "Split", "Joined"]
    tables = {
        "brown": markdown_table(["Knowledge", *columns], experiment(brown, lexicon)),
        "brown-patterns": markdown_table(["Pattern", "Right", "Error", "Full stop"], pattern_matches(brown)),
        "brown-mended": markdown_table(["If", *columns], lexicon_on_mended_copies(sentences, lexicon)),
    }
    for name, table in tables.items():
        print(table, end="\n\n")
        if arguments.write:
            replace_table("reference/classic/grefenstette.md", name, table)


if __name__ == "__main__":
    main()
