"""Reads text whose boundaries are known: CoNLL-U, JSON Lines, or one sentence a line."""

from __future__ import annotations

import gzip
import json
import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, chain, groupby, islice, pairwise
from typing import Any

Span = tuple[int, int]
_Lines = Iterable[tuple[int, str]]

_LINES_TO_TELL_FORMAT = 100
_WORD_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_WORD_LINE = re.compile(_WORD_ID.pattern + r"(\t[^\t]*){4}")
_COMPRESSION = re.compile(r"\.(gz|bz2|xz|zst)$")
_JSON_START = re.compile(r"""[\[\s]*\{\s*(["'}]|\w+\s*:|$)|\[\s*("[^"]*"\s*[,\]]|$)""")
_JSON_RECORD = re.compile(r'\s*\{.*"text"\s*:')
_DIVISION = re.compile(r"#\s*(newdoc|newpar)\b")
_SPACE_ESCAPE = re.compile(r"\\(?:([stnr])|u([0-9A-Fa-f]{4}))")
_ESCAPED_SPACES = {"s": " ", "t": "\t", "n": "\n", "r": "\r"}
_UNSPACED_ENDS = "。！？」』）"


@dataclass(frozen=True)
class GoldDocument:
    """A text with its true spans. `tokens` are surface tokens, and `clitics` the splits inside them."""

    text: str
    sentences: list[Span]
    tokens: list[Span] | None = None
    clitics: list[int] = field(default_factory=list)

    def words(self) -> list[Span]:
        """Return the tokens, split at their clitics too."""
        clitics = set(self.clitics)
        words: list[Span] = []
        for start, end in self.tokens or ():
            edges = [start, *sorted(clitics.intersection(range(start + 1, end))), end]
            words += pairwise(edges)
        return words


def read_gold(path: str | os.PathLike[str]) -> Iterator[GoldDocument]:
    """Yield the documents of a UTF-8 file, gzipped or not. A `ValueError` names the file and the line."""
    name = os.fspath(path)
    with open(path, "rb") as file:
        try:
            lines = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
            yield from parse_gold(_decoded(lines, name), name)
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise ValueError(f"{name}: damaged gzip data: {error}") from None


def parse_gold(lines: Iterable[str], name: str) -> Iterator[GoldDocument]:
    """Yield the documents in `lines`. The ending of `name` tells their format, or else their content does."""
    numbered = enumerate((line.rstrip("\r\n") for line in lines), 1)
    head = list(islice(numbered, _LINES_TO_TELL_FORMAT))
    parse = _parser_for(name, [line for _, line in head])
    try:
        yield from parse(chain(head, numbered))
    except _BadLine as error:
        raise ValueError(f"{name}, line {error.args[0]}: {error.args[1]}") from None


class _BadLine(Exception):
    """Its arguments are the line's number and the cause."""


def _decoded(lines: Iterable[bytes], name: str) -> Iterator[str]:
    for number, line in enumerate(chain.from_iterable(map(bytes.splitlines, lines)), 1):
        try:
            yield line.decode().removeprefix("\ufeff")
        except UnicodeDecodeError:
            raise ValueError(f"{name}, line {number}: not UTF-8") from None


def _parser_for(name: str, head: list[str]) -> Callable[[_Lines], Iterator[GoldDocument]]:
    ending = _COMPRESSION.sub("", name.lower()).rpartition(".")[2]
    first = next((line.strip() for line in head if line.strip() and not line.startswith("#")), "")
    if ending in ("conllu", "conll") or _WORD_LINE.match(first):
        return _parse_conllu
    # One damaged line must not turn the others into plain sentences, so any of them may tell.
    if (
        ending in ("jsonl", "ndjson", "json")
        or _JSON_START.match(first)
        or any(map(_JSON_RECORD.match, head))
    ):
        return _parse_json_lines
    if any(map(_WORD_LINE.match, head)):
        return _parse_conllu
    return _parse_sentence_lines


class _Draft:
    """A document that grows by a sentence at a time."""

    def __init__(self) -> None:
        self.gap = ""
        self.sentences: list[Span] = []
        self.pieces: list[str] = []
        self._tokens: list[Span] | None = []
        self._clitics: list[int] = []

    def add(self, text: str, tokens: list[Span] | None = None, clitics: Iterable[int] = ()) -> None:
        """Put `text` after `gap`. Its tokens and clitics count from its own start."""
        start = self.sentences[-1][1] + len(self.gap) if self.sentences else 0
        self.pieces.append(self.gap + text if self.sentences else text)
        self.sentences.append((start, start + len(text)))
        if tokens is None:
            self._tokens = None
        elif self._tokens is not None:
            self._tokens += [(start + first, start + last) for first, last in tokens]
            self._clitics += [start + offset for offset in clitics]
        self.gap = "" if text[-1] in _UNSPACED_ENDS else " "

    def finish(self) -> Iterator[GoldDocument]:
        if self.sentences:
            yield GoldDocument("".join(self.pieces), self.sentences, self._tokens, self._clitics)


def _blocks(lines: _Lines) -> Iterator[_Lines]:
    return (block for is_blank, block in groupby(lines, lambda line: not line[1].strip()) if not is_blank)


def _parse_sentence_lines(lines: _Lines) -> Iterator[GoldDocument]:
    for block in _blocks(lines):
        draft = _Draft()
        for _, line in block:
            draft.add(line.strip())
        yield from draft.finish()


def _parse_json_lines(lines: _Lines) -> Iterator[GoldDocument]:
    draft, last_end = _Draft(), 0
    for number, line in lines:
        if not line.strip():
            continue
        record = _record(number, line)
        if "sentences" in record or record["start"] < last_end:
            yield from draft.finish()
            draft, last_end = _Draft(), 0
        if "sentences" in record:
            yield _whole_document(number, record)
        elif text := record["text"].strip():
            draft.gap = _likely_gap(record["start"] - last_end, draft)
            draft.add(text, _printed_tokens(number, text, record.get("tokens")))
            last_end = record["end"]
    yield from draft.finish()


def _record(number: int, line: str) -> dict[str, Any]:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError) as error:
        raise _BadLine(number, f"not JSON: {getattr(error, 'msg', error)}") from None
    if not isinstance(record, dict) or not isinstance(record.get("text"), str):
        raise _BadLine(number, 'expected an object with a string "text"')
    if "sentences" not in record and not _are_integers([record.get("start"), record.get("end")]):
        raise _BadLine(number, 'expected "sentences", or the whole numbers "start" and "end"')
    return record


def _whole_document(number: int, record: dict[str, Any]) -> GoldDocument:
    clitics = record.get("clitics") or []
    if not _are_integers(clitics) or not all(0 < offset < len(record["text"]) for offset in clitics):
        raise _BadLine(number, '"clitics" must be a list of offsets inside the text')
    tokens = None if record.get("tokens") is None else _spans(number, record, "tokens")
    return GoldDocument(record["text"], _spans(number, record, "sentences"), tokens, clitics)


def _spans(number: int, record: dict[str, Any], key: str) -> list[Span]:
    spans, position = record[key], 0
    if not isinstance(spans, list):
        raise _BadLine(number, f'"{key}" must be a list of [start, end]')
    for span in spans:
        if not _are_integers(span) or len(span) != 2:
            raise _BadLine(number, f'"{key}" must be a list of [start, end], and holds {span!r:.40}')
        if not position <= span[0] < span[1] <= len(record["text"]):
            raise _BadLine(number, f'{span} in "{key}" is empty, out of order or outside the text')
        position = span[1]
    return [(start, end) for start, end in spans]


def _are_integers(values: object) -> bool:
    return isinstance(values, list) and all(type(value) is int for value in values)


def _likely_gap(width: int, draft: _Draft) -> str:
    """Printed sentences keep only the width of what lay between them."""
    if width > 1 and draft.sentences and draft.pieces[-1][-1].isalnum():
        return "\n\n"
    return " " if width else ""


def _printed_tokens(number: int, text: str, tokens: object) -> list[Span] | None:
    """Lay the tokens along `text`: after a filter or a correction, their own offsets no longer fit it."""
    if tokens is None:
        return None
    spans, position = [], 0
    for token in tokens if isinstance(tokens, list) else [None]:
        form = token.get("text") if isinstance(token, dict) else token
        if not isinstance(form, str) or not form.strip():
            raise _BadLine(number, '"tokens" must be a list of objects, each with a "text"')
        start = text.find(form, position)
        if start < 0:
            raise _BadLine(number, f"the token {form!r:.40} is not in its sentence, or is out of order")
        position = start + len(form)
        spans.append((start, position))
    return spans


@dataclass
class _SurfaceToken:
    form: str
    gap: str
    last_word: int
    words: list[str] = field(default_factory=list)

    def clitics(self) -> Iterable[int]:
        return accumulate(map(len, self.words[:-1])) if "".join(self.words) == self.form else ()


def _parse_conllu(lines: _Lines) -> Iterator[GoldDocument]:
    draft = _Draft()
    for block in _blocks(lines):
        tokens: list[_SurfaceToken] = []
        for number, line in block:
            if not line.startswith("#"):
                _take_word(number, line, tokens)
            elif division := _DIVISION.match(line):
                if division[1] == "newdoc":
                    yield from draft.finish()
                    draft = _Draft()
                draft.gap = "\n\n"
        if tokens:
            _add_sentence(draft, tokens)
    yield from draft.finish()


def _take_word(number: int, line: str, tokens: list[_SurfaceToken]) -> None:
    columns = line.split("\t")
    if len(columns) != 10:
        raise _BadLine(
            number, f"a CoNLL-U line has 10 columns separated by tabs, and this has {len(columns)}"
        )
    word_id, form = _WORD_ID.fullmatch(columns[0]), columns[1].strip()
    if not word_id:
        raise _BadLine(number, f"{columns[0]!r:.40} is no word ID")
    if word_id[2] == ".":
        return  # An empty node has no text.
    if not form:
        raise _BadLine(number, "the FORM column is empty")
    first = int(word_id[1])
    if not tokens or first > tokens[-1].last_word:
        tokens.append(_SurfaceToken(form, _gap_after(columns[9]), int(word_id[3] or first)))
    elif tokens[-1].words and first == 1:
        raise _BadLine(number, "a sentence begins here, with no blank line before it")
    if not word_id[2]:
        tokens[-1].words.append(form)


def _gap_after(misc: str) -> str:
    for item in misc.strip().split("|"):
        if item == "SpaceAfter=No":
            return ""
        if item.startswith("SpacesAfter="):
            gap = _SPACE_ESCAPE.sub(_unescaped, item.partition("=")[2])
            return gap if gap.isspace() else " "
    return " "


def _unescaped(escape: re.Match[str]) -> str:
    return _ESCAPED_SPACES[escape[1]] if escape[1] else chr(int(escape[2], 16))


def _add_sentence(draft: _Draft, tokens: list[_SurfaceToken]) -> None:
    spans: list[Span] = []
    clitics: list[int] = []
    start = 0
    for token in tokens:
        spans.append((start, start + len(token.form)))
        clitics += [start + offset for offset in token.clitics()]
        start += len(token.form) + len(token.gap)
    draft.add("".join(token.form + token.gap for token in tokens).rstrip(), spans, clitics)
    draft.gap = tokens[-1].gap
