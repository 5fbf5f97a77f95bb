"""Fetches the public corpora with git, and builds train/, news/ and dev/ in FOLDER."""

from __future__ import annotations

import argparse
import difflib
import gzip
import json
import sys
from collections.abc import Container, Iterable, Iterator, Sequence
from pathlib import Path

from corpora.documents import Document, Sentence, divide, join
from corpora.formats import DOCUMENT_READERS, SENTENCE_READERS, read_conllu, read_ntrex
from corpora.repository import FetchError, Snapshot
from corpora.sources import Source, matching, read_sources

_DOCUMENT_IDS = "DOCUMENT_IDS.tsv"
_TEST_FILES = ("*-ud-test.conllu", "*-ud-test.iob2")
# Shorter sentences, such as "Thank you.", recur by chance.
_SHORTEST_LEAK = 12


class Builder:
    def __init__(self, sources: list[Source], folder: Path) -> None:
        self._sources = sources
        self._folder = folder
        self._measured: dict[Source, set[str]] = {}

    def build(self, source: Source) -> int:
        """Write the files of `source`, and return how many sentences they hold."""
        count = 0
        is_news = source.format == "ntrex"
        for name, documents in self._news(source) if is_news else [(source.name, self._documents(source))]:
            _write(self._folder / source.role / f"{name}.jsonl.gz", documents)
            count += sum(len(document["sentences"]) for document in documents)
        return count

    def _news(self, source: Source) -> Iterator[tuple[str, list[Document]]]:
        files = self._files(source)
        document_ids = files.pop(_DOCUMENT_IDS)
        for path, text in files.items():
            name = path.split(".")[-2]
            yield name, _selected(source, read_ntrex(text, document_ids, name.partition("-")[0]))

    def _documents(self, source: Source) -> list[Document]:
        files = self._files(source)
        if source.format in DOCUMENT_READERS:
            return _selected(source, DOCUMENT_READERS[source.format](files))
        is_more = source.group == "more"
        held_out = self._held_out(source, files) if is_more and source.role == "train" else set()
        read, language = SENTENCE_READERS[source.format], source.language
        parts = (part for text in files.values() for part in divide(_without(held_out, read(text, language))))
        joined = (join(part, language, always_spaced=is_more) for part in parts)
        return _selected(source, ({"id": f"{source.name}-{n}", **fields} for n, fields in enumerate(joined)))

    def _held_out(self, source: Source, own_paths: Container[str]) -> set[str]:
        """Return the sentences of the language's dev sets, and of the test files of the same treebank."""
        keys: set[str] = set()
        for other in self._sources:
            if other.role == "dev" and other.format and other.language == source.language:
                keys |= self._measured_keys(other)
            if other.name == source.name.removesuffix("-more"):
                keys.update(self._test_keys(other, own_paths))
        return {key for key in keys if len(key) >= _SHORTEST_LEAK}

    def _test_keys(self, source: Source, own_paths: Container[str]) -> Iterator[str]:
        snapshot = self._snapshot(source)
        paths = [path for pattern in _TEST_FILES for path in matching(pattern, snapshot.paths)]
        for data in snapshot.read([path for path in paths if path not in own_paths]).values():
            yield from (_key(sentence.text) for sentence in read_conllu(_decoded(data), source.language))

    def _measured_keys(self, source: Source) -> set[str]:
        if source not in self._measured:
            documents = self._documents(source)
            self._measured[source] = {_key(d["text"][a:b]) for d in documents for a, b in d["sentences"]}
        return self._measured[source]

    def _files(self, source: Source) -> dict[str, str]:
        snapshot, paths = self._snapshot(source), []
        for pattern in source.paths.split():
            if not (found := matching(pattern, snapshot.paths)):
                raise ValueError(f"no file matches {pattern} in {source.url} at {source.commit}")
            paths += found
        return {path: _decoded(data) for path, data in snapshot.read(paths).items()}

    def _snapshot(self, source: Source) -> Snapshot:
        return Snapshot(source.url, source.commit, self._folder / ".cache")


def _decoded(data: bytes) -> str:
    return data.decode("utf-8-sig")


def _key(sentence: str) -> str:
    return "".join(filter(str.isalnum, sentence.lower()))


def _without(held_out: set[str], sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """Drop the held-out sentences; a document or paragraph that one opened begins with the next."""
    opens_document = opens_paragraph = False
    for sentence in sentences:
        opens_document |= sentence.opens_document
        opens_paragraph |= sentence.opens_paragraph
        if _key(sentence.text) not in held_out:
            sentence.opens_document, sentence.opens_paragraph = opens_document, opens_paragraph
            opens_document = opens_paragraph = False
            yield sentence


def _selected(source: Source, documents: Iterable[Document]) -> list[Document]:
    return [document for number, document in enumerate(documents) if source.keeps(number, document["id"])]


def _write(path: Path, documents: list[Document]) -> None:
    """Write the file whole or not at all, with the same bytes on every run."""
    lines = "".join(json.dumps(document, ensure_ascii=False) + "\n" for document in documents)
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.part")
    unfinished.write_bytes(gzip.compress(lines.encode(), compresslevel=6, mtime=0))
    unfinished.replace(path)


def _chosen(sources: list[Source], names: list[str] | None) -> list[Source]:
    known = {source.name: source for source in sources}
    for name in names or ():
        if name not in known:
            likely = difflib.get_close_matches(name, known)
            advice = f"did you mean {' or '.join(likely)}?" if likely else "see corpora/sources.tsv"
            raise ValueError(f"there is no set {name!r}; {advice}")
        if not known[name].format:
            raise ValueError(f"{name} has no converter; its source is {known[name].url}")
    return [source for source in sources if source.format and (not names or source.name in names)]


def _build_and_report(builder: Builder, source: Source) -> bool:
    try:
        count = builder.build(source)
    except (FetchError, OSError, ValueError) as error:
        print(f"    failed: {error}", file=sys.stderr)
        return False
    except LookupError as error:
        print(f"    failed: the files are not in the format {source.format!r}: {error!r}", file=sys.stderr)
        return False
    expected = int(source.sentences)
    remark = "" if count == expected else f", but the shipped models and figures rest on {expected:,}"
    print(f"    {count:,} sentences{remark}", file=sys.stderr)
    return True


def main(args: Sequence[str] | None = None, sources: list[Source] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="scripts/build-data", description=__doc__)
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="downloads are kept in its .cache/")
    parser.add_argument(
        "--set",
        action="append",
        metavar="NAME",
        help="build only this set, such as en-ewt or news; may be repeated",
    )
    arguments = parser.parse_args(args)
    sources = sources or read_sources()
    try:
        chosen = _chosen(sources, arguments.set)
    except ValueError as error:
        parser.error(str(error))
    builder, failed = Builder(sources, arguments.folder), []
    for number, source in enumerate(chosen, 1):
        print(f"[{number}/{len(chosen)}] {source.role}: {source.name}, from {source.url}", file=sys.stderr)
        if not _build_and_report(builder, source):
            failed.append(source.name)
    if failed:
        raise SystemExit(f"build-data: not built: {', '.join(dict.fromkeys(failed))}")
