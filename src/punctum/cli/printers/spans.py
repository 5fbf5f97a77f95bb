"""Finds the sentences of a text as arrays of spans, which the kernel prints with no object made."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from punctum.buffer import TextBuffer
from punctum.cli.printers.base import Text
from punctum.cli.printers.objects import check_pending
from punctum.kernel.base import Spans
from punctum.kernel.lines import shift
from punctum.pipeline import Pipeline

if TYPE_CHECKING:
    from punctum.model.method import ModelMethod


class Stretch(NamedTuple):
    """Sentences and tokens, in the filtered `text` and in `source`, which starts at the last one's end."""

    text: str
    sentences: Spans
    tokens: Spans | None
    source: str
    source_sentences: Spans
    source_tokens: Spans | None


def stretches(pipeline: Pipeline, text: Text, with_tokens: bool) -> Iterator[Stretch] | None:
    """Return None, and leave `text` unread, if these settings call for objects."""
    if method := pipeline.plain_method(with_tokens):
        if isinstance(text, str):
            return iter([_unfiltered(method, text, method.sentence_spans(text), with_tokens)])
        return _streamed(method, text, with_tokens)
    return None


def _streamed(method: ModelMethod, pieces: Iterator[str], with_tokens: bool) -> Iterator[Stretch]:
    scanner, pending = method.splitter.scanner(), TextBuffer()

    def scans() -> Iterator[Spans]:
        for piece in pieces:
            pending.append(piece)
            check_pending(pending.end - pending.start)
            yield scanner.feed(piece)
        yield scanner.feed("", True)

    for sentences in filter(None, scans()):
        origin = pending.start
        text = pending.take(sentences[-1][1])
        shift(sentences, -origin)
        yield _unfiltered(method, text, sentences, with_tokens)


def _unfiltered(method: ModelMethod, text: str, sentences: Spans, with_tokens: bool) -> Stretch:
    tokens = method.tokenize(text, sentences) if with_tokens else None
    return Stretch(text, sentences, tokens, text, sentences, tokens)
