"""The kernel leaks nothing, and hears Ctrl-C."""

import signal
import subprocess
import sys

import pytest
from support import assert_interruptible

pytestmark = pytest.mark.skipif(
    sys.platform == "win32", reason="needs the resource module and interval timers"
)

LEAK_PROGRAM = """
import gc, resource, sys, punctum
segmenter = punctum.Segmenter()
filtering = punctum.Segmenter(markup="html", dehyphenate=True)
text = "Dr. \\u017bak left. So did we."
page = "<p>A small-\\ntown <code>`x`</code>. " + text

def memory():
    if sys.platform == "linux":  # Here the peak starts at that of the parent process, which hides a leak.
        with open("/proc/self/statm") as sizes:
            return int(sizes.read().split()[1]) * resource.getpagesize()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)

def work(rounds):
    for _ in range(rounds):
        segmenter.sentences(text), segmenter.tokens(text)
        segmenter.sentence_spans(text), segmenter.token_spans(text)
    for _ in range(rounds // 50):
        segmenter.explain(text), segmenter.batch([text]), list(segmenter.stream().iterate([text]))
    for _ in range(rounds // 10):
        document = filtering.parse(page)
        document.tokens, document.sentences[0].tokens, filtering.batch([page], jobs=1)
    gc.collect()
    return memory(), sys.getallocatedblocks(), sys.getrefcount(text)

before = work(10_000)
print(*(after - start for start, after in zip(before, work(250_000))))
"""


def test_a_million_calls_leak_nothing():
    memory, blocks, references = map(
        int, subprocess.check_output([sys.executable, "-c", LEAK_PROGRAM]).split()
    )
    # One huge page is 2 MiB, while the smallest block, leaked in each round, makes 4 MB or more.
    assert memory < 3_000_000 and blocks < 4000 and references == 0


def test_signals_are_heard_in_the_middle_of_a_long_call():
    """A handler that runs twice within one call cannot have waited for its end."""
    from punctum.segmenter import Segmenter, pipeline_of

    segmenter, text = Segmenter(), "It rained all day long in the hills. " * 1_500_000
    call = pipeline_of(segmenter).plain_method().sentence_spans
    assert_interruptible(lambda: call(text), signal.ITIMER_REAL, seconds=0.001, signals=4)
    assert segmenter.sentences("It still works. Good.") == ["It still works.", "Good."]
