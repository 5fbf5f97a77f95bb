"""Helpers that many tests share."""

import gc
import gzip
import json
import os
import signal
from contextlib import contextmanager
from pathlib import Path

import pytest
from hypothesis import strategies as st

ROOT = Path(__file__).parent.parent

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, modes and devices")

# Any str at all, lone surrogates included.
any_text = st.text(st.characters(exclude_categories=()))

_FRAGMENTS = [
    *[
        "The",
        "He",
        "dog",
        "ran",
        "home",
        "Dr.",
        "etc.",
        "U.S.",
        "No.",
        "J.",
        "a)",
        "3.",
        "2.5",
        "1999",
        "don't",
    ],
    *["well-known", "Żółć", "e\u0301", "好", "の", "다", "ไทย", "नमस्ते", "👍🏽", "🇳🇴", ":)", "[7]", "a@b.org"],
    *["http://x.org/a.b", "...", "```", "\n\n", "\r\n", ". ", ". ", " ", " ", " ", " ", "\ud800", "\u200d"],
    *".!?…。！।؟:;,\"'“”„«»「」()[]`*_#-—\n\r\t\xa0\0",
]
# Text that is dense in everything that a method has a rule for.
tricky_text = st.lists(st.sampled_from(_FRAGMENTS), max_size=40).map("".join)


def shared_path(*parts):
    """Return a path in the evaluation data, or skip the test if that is absent."""
    for folder in (os.environ.get("PUNCTUM_DATA"), ROOT.parent / "shared"):
        if folder and Path(folder, *parts).exists():
            return Path(folder, *parts)
    return pytest.skip(f"needs {'/'.join(parts)} in $PUNCTUM_DATA or ../shared")


def read_jsonl(path):
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def assert_ordered_and_trimmed(text, spans):
    position = 0
    for start, end in spans:
        assert position <= start < end <= len(text)
        assert not text[start].isspace() and not text[end - 1].isspace()
        position = end


def assert_covers(text, spans):
    """The first law: spans are in order and trimmed, and only white space lies outside them."""
    spans = list(spans)
    assert_ordered_and_trimmed(text, spans)
    edges = [0, *(edge for span in spans for edge in span), len(text)]
    assert not any(text[start:end].strip() for start, end in zip(edges[::2], edges[1::2], strict=True))


@contextmanager
def quiet_collector():
    """Hypothesis's callback for garbage collection would swallow an interrupt that falls into it."""
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    try:
        yield
    finally:
        gc.callbacks[:] = callbacks


def assert_interruptible(call, timer, seconds, signals):
    """Signals that wait are merged, so hearing several proves that `call` listened while it worked."""
    number = {signal.ITIMER_REAL: signal.SIGALRM, signal.ITIMER_VIRTUAL: signal.SIGVTALRM}[timer]
    heard = []

    def interrupt(*_):
        heard.append(None)
        if len(heard) == signals:
            raise KeyboardInterrupt

    previous = signal.signal(number, interrupt)
    try:
        with quiet_collector(), pytest.raises(KeyboardInterrupt):
            signal.setitimer(timer, seconds, seconds)
            call()
    finally:
        signal.setitimer(timer, 0)
        signal.signal(number, previous)
