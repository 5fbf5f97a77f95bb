"""A reader for each format of the sources."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from itertools import accumulate, groupby
from pathlib import PurePosixPath

from corpora.documents import UNSPACED_LANGUAGES, Document, Sentence, join, locate

_TEXT_COMMENT = re.compile(r"^#\s*text\s*=(.*)", re.MULTILINE)
_EVENT = re.compile(r"<[^<>]*>")


def _lines(text: str) -> list[str]:
    # Not `splitlines`: sentences of these corpora hold U+2028 and the like.
    return re.split(r"\r?\n", text.rstrip("\r\n"))


def _blocks(text: str) -> Iterator[list[str]]:
    return (
        list(block)
        for is_blank, block in groupby(_lines(text), lambda line: not line.strip())
        if not is_blank
    )


def read_conllu(text: str, language: str) -> list[Sentence]:
    """Read CoNLL-U, or Universal NER's files, which share its comments and its first two columns."""
    sentences = [sentence for block in _blocks(text) if (sentence := _conllu_sentence(block))]
    if all(sentence.opens_document for sentence in sentences):
        for sentence in sentences:
            sentence.opens_document = sentence.opens_paragraph = False
    return sentences


def _conllu_sentence(block: list[str]) -> Sentence | None:
    comments = "\n".join(line for line in block if line.startswith("#"))
    rows = [line.split("\t") for line in block if not line.startswith("#")]
    if not rows:
        return None
    if not (comment := _TEXT_COMMENT.search(comments)):
        raise ValueError(f"a sentence has no '# text' line: {block[0]!r:.60}")
    tokens, text = list(_surface_tokens(rows)), comment[1].strip()
    sentence = Sentence(text, locate((row[1] for row, _ in tokens), text))
    sentence.opens_document = bool(re.search(r"^#\s*newdoc\b", comments, re.MULTILINE))
    sentence.opens_paragraph = bool(re.search(r"^#\s*newpar\b", comments, re.MULTILINE))
    sentence.has_space_after = "SpaceAfter=No" not in tokens[-1][0][-1]
    for (start, _), (row, words) in zip(sentence.tokens or (), tokens, strict=False):
        if "".join(words) == row[1]:
            sentence.clitics += [start + offset for offset in accumulate(map(len, words[:-1]))]
    return sentence


def _surface_tokens(rows: list[list[str]]) -> list[tuple[list[str], list[str]]]:
    """Return each token's row, with the words of a multiword token."""
    tokens: list[tuple[list[str], list[str]]] = []
    last_word = 0
    for row in rows:
        first, _, last = row[0].partition("-")
        if "." in first:
            continue  # An empty node has no text.
        if int(first) <= last_word:
            tokens[-1][1].append(row[1])
        else:
            tokens.append((row, []))
            last_word = int(last or 0)
    return tokens


def read_words(text: str, language: str) -> Iterator[Sentence]:
    """Read a word a line, with a blank line between sentences."""
    for block in _blocks(text):
        words = [word for line in block if (word := line.split("\t")[0].strip())]
        sentence = ("" if language in UNSPACED_LANGUAGES else " ").join(words)
        yield Sentence(sentence, locate(words, sentence))


def read_lines(text: str, language: str) -> Iterator[Sentence]:
    """Read a sentence a line."""
    return (Sentence(line.strip()) for line in _lines(text) if line.strip())


def read_rev(text: str, language: str) -> Iterator[Sentence]:
    """Read Rev.com's transcripts: a word a row, with its speaker and the punctuation after it."""
    rows = (line.split("|") for line in _lines(text)[1:] if line.strip())
    spoken = (row for row in rows if not _EVENT.fullmatch(row[0]))
    for _, turn in groupby(spoken, lambda row: row[1]):
        sentences: list[list[str]] = [[]]
        for word, _, _, _, punctuation, *_ in turn:
            sentences[-1].append(word + punctuation)
            if punctuation in (".", "?", "!"):
                sentences.append([])
        for number, words in enumerate(filter(None, sentences)):
            yield Sentence(" ".join(words), opens_paragraph=number == 0)


def read_spans(files: dict[str, str]) -> Iterator[Document]:
    """Read MultiLegalSBD: raw text, with spans that may overlap or hold white space at their ends."""
    for path, content in files.items():
        for number, record in enumerate(map(json.loads, _lines(content))):
            text, spans, position = record["text"], [], 0
            for start, end in sorted((span["start"], span["end"]) for span in record["spans"]):
                start = max(start, position)
                if sentence := text[start:end].strip():
                    start = text.index(sentence, start)
                    position = start + len(sentence)
                    spans.append([start, position])
            yield {"id": f"{PurePosixPath(path).stem}-{number}", "text": text, "sentences": spans}


def read_craft(files: dict[str, str]) -> Iterator[Document]:
    """Find the sentences of each article's CoNLL-U file in its raw text."""
    by_name = {PurePosixPath(path).name: content for path, content in files.items()}
    for article in sorted(name.removesuffix(".conllu") for name in by_name if name.endswith(".conllu")):
        text, spans = by_name[f"{article}.txt"], [[0, 0]]
        for sentence in _TEXT_COMMENT.findall(by_name[f"{article}.conllu"]):
            pattern = re.compile(r"\s*".join(map(re.escape, sentence.split())))
            if found := pattern.search(text, spans[-1][1]):
                spans.append(list(found.span()))
        yield {"id": article, "text": text, "sentences": spans[1:]}


def read_ntrex(text: str, document_ids: str, language: str) -> Iterator[Document]:
    """Read one language of NTREX. The first line of a document is its headline."""
    rows = zip(map(str.strip, _lines(document_ids)), map(str.strip, _lines(text)), strict=True)
    for name, lines in groupby(rows, lambda row: row[0]):
        sentences = [Sentence(line, opens_paragraph=number == 1) for number, (_, line) in enumerate(lines)]
        yield {"id": name, **join([sentence for sentence in sentences if sentence.text], language)}


# The formats that hold sentences without the text between them.
SENTENCE_READERS = {"conllu": read_conllu, "words": read_words, "lines": read_lines, "rev": read_rev}
DOCUMENT_READERS = {"spans": read_spans, "craft": read_craft}
