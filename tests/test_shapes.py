"""Every method and filter keeps the design's laws on the texts that hurt other splitters."""

import pytest
from support import assert_covers, assert_ordered_and_trimmed

from benchmarks.speed.shapes_cases import SETTINGS, SHAPES, is_kernel_alone
from punctum import Segmenter

# The larger size is past the nesting limits, and past the recursion limit for one-character shapes.
SIZES = (1, 1200)
TEXT_FILTERS = {"markup", "dehyphenate"}

every_setting = pytest.mark.parametrize(
    "setting",
    [pytest.param(name, marks=[pytest.mark.kernel] * is_kernel_alone(name)) for name in SETTINGS],
)


def texts(sizes=SIZES):
    for name, shape in SHAPES.items():
        print(name)  # A failure's captured output ends with its shape.
        yield from map(shape, sizes)


def spans_of(parts):
    return [(part.start, part.end) for part in parts]


@every_setting
def test_offsets_are_exact_and_nothing_is_lost(setting):
    segmenter, is_filtered = Segmenter(**SETTINGS[setting]), TEXT_FILTERS & SETTINGS[setting].keys()
    for text in texts():
        document = segmenter.parse(text)
        runs = sorted(document.sentences + document.rubbish, key=lambda run: run.start)
        assert all(run.start <= token.start < token.end <= run.end for run in runs for token in run.tokens)
        check = assert_ordered_and_trimmed if is_filtered else assert_covers
        check(text, spans_of(runs))
        # Weiss drops quoting apostrophes, as his paper does.
        (assert_ordered_and_trimmed if setting == "weiss" else check)(text, spans_of(document.tokens))
        if not is_filtered:
            assert all(part.text == text[part.start : part.end] for part in runs + document.tokens)


@every_setting
def test_every_call_gives_one_answer(setting):
    segmenter = Segmenter(**SETTINGS[setting])
    for text in texts((1, 300)):
        document = segmenter.parse(text)
        assert segmenter.sentences(text) == [sentence.text for sentence in document.sentences]
        assert segmenter.tokens(text) == [token.text for token in document.tokens]
        assert list(segmenter.sentence_spans(text)) == spans_of(document.sentences)
        assert list(segmenter.token_spans(text)) == spans_of(document.tokens)
        ends = [decision.offset for decision in segmenter.explain(text) if decision.is_boundary]
        assert ends == [sentence.end for sentence in document.sentences]


@every_setting
def test_a_stream_agrees_or_is_refused_at_once(setting):
    segmenter = Segmenter(**SETTINGS[setting])
    if SETTINGS[setting].get("markup") not in (None, "markdown"):
        with pytest.raises(ValueError, match="whole text"):
            segmenter.stream()
        return
    for text in texts():
        pieces = [text[start : start + 7] for start in range(0, len(text), 7)]
        assert list(segmenter.stream().iterate(pieces)) == segmenter.parse(text).sentences


def test_chunks_keep_their_size_and_lose_nothing():
    for text in texts():
        chunks = Segmenter().chunks(text, 30)
        assert_covers(text, spans_of(chunks))
        assert all(len(chunk.text) <= 30 and chunk.text == text[chunk.start : chunk.end] for chunk in chunks)


def test_a_speaker_who_pauses_after_a_sentence_is_heard():
    stream = Segmenter().stream()
    assert stream.feed("Hold the") + stream.feed(" line.") == []
    assert [sentence.text for sentence in stream.flush()] == ["Hold the line."]
