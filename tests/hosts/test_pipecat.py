import asyncio

import pytest
from hypothesis import given
from pipecat.frames.frames import AggregatedTextFrame, LLMFullResponseEndFrame, LLMTextFrame
from pipecat.processors.aggregators.llm_text_processor import LLMTextProcessor
from pipecat.tests.utils import run_test
from pipecat.utils.text.base_text_aggregator import Aggregation, TextType
from support import tricky_text

import punctum
from punctum.integrations.pipecat import PunctumTextAggregator

TEXT = "Dr. Lee is in. She can see you in a moment"


def feed(aggregator, pieces):
    async def collect():
        return [found.text for piece in pieces async for found in aggregator.aggregate(piece)]

    return asyncio.run(collect())


@given(tricky_text)
def test_it_agrees_with_punctum_and_flushes_the_rest(text):
    aggregator = PunctumTextAggregator()
    found = feed(aggregator, text)
    pieces = list(punctum.Segmenter().stream(min_size=1).iterate([text]))
    assert found == [piece.text for piece in pieces[: len(found)]]
    spans = [(piece.start, piece.end) for piece in pieces[len(found) :]]
    rest = Aggregation(text[spans[0][0] : spans[-1][1]], "sentence") if spans else None
    assert asyncio.run(aggregator.flush()) == rest


@pytest.mark.parametrize("ending", ["flush", "reset", "handle_interruption"])
def test_it_starts_afresh(ending):
    aggregator = PunctumTextAggregator()
    for _ in range(2):
        assert feed(aggregator, TEXT) == ["Dr. Lee is in."]
        assert aggregator.text.text == "She can see you in a moment"
        asyncio.run(getattr(aggregator, ending)())
    assert asyncio.run(aggregator.flush()) is None


def test_an_interruption_drops_the_sentences_not_yet_taken():
    async def talk():
        aggregator = PunctumTextAggregator()
        heard = []
        async for found in aggregator.aggregate(f"We sat. It rained. {TEXT}"):
            heard.append(found.text)
            await aggregator.handle_interruption()
        return heard

    assert asyncio.run(talk()) == ["We sat."]


def test_a_change_of_language_keeps_the_pending_text():
    aggregator = PunctumTextAggregator(language="en")
    assert feed(aggregator, ["Er sah Bonn "]) == []
    aggregator.set_language("de-DE")
    assert (aggregator.language, aggregator.text.text) == ("de", "Er sah Bonn")
    assert feed(aggregator, "bzw. Köln. Dann ging er nach Hause") == ["Er sah Bonn bzw. Köln."]


def test_tokens_pass_through():
    aggregator = PunctumTextAggregator(aggregation_type=TextType.TOKEN)
    assert feed(aggregator, ["We", "", " sat."]) == ["We", " sat."]
    assert asyncio.run(aggregator.flush()) is None


def aggregated(text, **options):
    processor = LLMTextProcessor(text_aggregator=PunctumTextAggregator(**options))
    pieces = [LLMTextFrame(text[start : start + 4]) for start in range(0, len(text), 4)]
    sent, _ = asyncio.run(
        run_test(processor, frames_to_send=[*pieces, LLMFullResponseEndFrame()], start_timeout=60)
    )
    return [frame.text for frame in sent if isinstance(frame, AggregatedTextFrame)]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (TEXT, {}, ["Dr. Lee is in.", "She can see you in a moment"]),
        ("Done.\n\n---\n\nWe left.\n\n***", {}, ["Done.", "---\n\nWe left.", "***"]),
        (
            "# Plan\n\n---\n- **Rest** first\n- Then *eat*",
            {"markup": "markdown"},
            ["Plan", "Rest first", "Then eat"],
        ),
        (
            "Hi. Well, we are open all day",
            {"min_size": 5, "first_size": 15},
            ["Hi. Well,", "we are open all day"],
        ),
    ],
)
def test_in_a_pipeline(text, options, expected):
    assert aggregated(text, **options) == expected


def test_a_maximum_leaves_no_piece_with_nothing_to_say():
    found = feed(PunctumTextAggregator(max_size=12), "=" * 50 + " We are open all day. " * 5)
    assert found and all(any(map(str.isalnum, text)) for text in found)


def test_the_language_is_detected():
    text = "Wir fahren morgen nach Bonn bzw. Köln und bleiben dort bis zum 3. Oktober.\n\nDann ist es gut"
    assert aggregated(text, language="auto") == text.split("\n\n")


def test_another_language_keeps_the_options(made_elsewhere):
    aggregator = made_elsewhere(PunctumTextAggregator)
    aggregator.set_language("de")
    assert feed(aggregator, ["Der zorb. Kellan und der blick. Kellan sind hier"]) == []
