"""The streaming splitters that are compared, behind one interface. Each yields what a `feed` gives."""

from __future__ import annotations

from collections.abc import AsyncIterator, Callable, Iterable, Iterator
from functools import cache, partial
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

from punctum import Segmenter, Sentence

# Takes a language and the parts of an answer. Yields the pieces for each part, and at last those for the end.
Splitter = Callable[[str, Iterable[str]], AsyncIterator[list[str] | list[Sentence]]]

_segmenter = cache(Segmenter)


def punctum(markup: str | None = None, is_auto: bool = False, **sizes: int) -> Splitter:
    async def split(lang: str, parts: Iterable[str]) -> AsyncIterator[list[Sentence]]:
        stream = _segmenter("auto" if is_auto else lang, markup=markup).stream(**sizes)
        for part in parts:
            yield stream.feed(part)
        yield stream.close()

    return split


def peers() -> Iterator[tuple[str, Splitter]]:
    """Yield the peers that are installed. Their minimum lengths are off: a join counts as an error."""
    if find_spec("livekit"):
        from livekit.agents.tokenize import basic, blingfire

        name = f"LiveKit {version('livekit-agents')}"
        yield f"{name}, BlingFire", partial(_livekit, blingfire.SentenceTokenizer(min_sentence_len=1))
        yield f"{name}, basic", partial(_livekit, basic.SentenceTokenizer(min_sentence_len=1))
    if find_spec("pipecat"):
        yield f"Pipecat {version('pipecat-ai')}", _pipecat
    if find_spec("stream2sentence"):
        yield f"stream2sentence {version('stream2sentence')}", _stream2sentence


async def _livekit(tokenizer: Any, lang: str, parts: Iterable[str]) -> AsyncIterator[list[str]]:
    stream = tokenizer.stream(language=lang)
    channel = stream._event_ch  # Awaiting the stream would not tell which part released a piece.
    for part in parts:
        stream.push_text(part)
        yield [channel.recv_nowait().token for _ in range(channel.qsize())]
    stream.end_input()
    yield [data.token async for data in stream]


async def _pipecat(lang: str, parts: Iterable[str]) -> AsyncIterator[list[str]]:
    from pipecat.utils.text.simple_text_aggregator import SimpleTextAggregator

    aggregator = SimpleTextAggregator(language=lang)
    for part in parts:
        yield [found.text async for found in aggregator.aggregate(part)]
    rest = await aggregator.flush()
    yield [rest.text] if rest else []


async def _stream2sentence(lang: str, parts: Iterable[str]) -> AsyncIterator[list[str]]:
    from stream2sentence import SentenceSplitter

    splitter = SentenceSplitter(language=lang, minimum_sentence_length=1, minimum_first_fragment_length=1)
    for part in parts:
        splitter.add(part)
        yield list(splitter.stream())
    yield list(splitter.flush())
