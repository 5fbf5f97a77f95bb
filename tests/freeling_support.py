"""Helpers for the tests of FreeLing's rule files."""

import tempfile
from pathlib import Path

from punctum import FreeLing

CATCH_ALL = ("RUN 0 [[:alnum:]]+", "ANY 0 .")


def section(name, lines):
    return "".join(f"{line}\n" for line in (f"<{name}>", *lines, f"</{name}>")) if lines else ""


def load(tokenizer, splitter=None):
    """Return the rules of files that hold the given text or bytes."""
    with tempfile.TemporaryDirectory() as folder:
        paths = []
        for name, content in (("tokenizer.dat", tokenizer), ("splitter.dat", splitter)):
            if content is not None:
                paths.append(Path(folder, name))
                paths[-1].write_bytes(content if isinstance(content, bytes) else content.encode())
        return FreeLing(*paths)


def make(*rules, macros=(), abbreviations=(), splitter=None):
    """Return the rules of a tokenizer file with these lines."""
    sections = section("Macros", macros), section("RegExps", rules), section("Abbreviations", abbreviations)
    return load("".join(sections), splitter)


def forms(rules, text):
    words, _ = rules.tokenize(text)
    return [word.text for word in words]


def streamed(segmenter, pieces):
    return [(sentence, sentence.tokens) for sentence in segmenter.stream().iterate(pieces)]


def parsed(segmenter, text):
    return [(sentence, sentence.tokens) for sentence in segmenter.parse(text).sentences]
