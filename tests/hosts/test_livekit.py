import asyncio

import pytest
from hypothesis import given
from livekit.agents import DEFAULT_API_CONNECT_OPTIONS, tts
from support import tricky_text

import punctum
from punctum.integrations.livekit import SentenceTokenizer


async def streamed(tokenizer, pieces, **arguments):
    stream = tokenizer.stream(**arguments)
    for piece in pieces:
        stream.push_text(piece)
    stream.end_input()
    return [data.token async for data in stream]


@given(tricky_text)
def test_the_stream_agrees_with_punctum(text):
    tokenizer = SentenceTokenizer()
    assert asyncio.run(streamed(tokenizer, text)) == tokenizer.tokenize(text) == punctum.sentences(text)


@given(tricky_text)
def test_retained_format_spells_the_text(text):
    tokenizer = SentenceTokenizer(retain_format=True)
    tokens = asyncio.run(streamed(tokenizer, text))
    assert tokens == tokenizer.tokenize(text)
    assert "".join(tokens) == text
    assert [token.strip() for token in tokens if token.strip()] == punctum.sentences(text)


def test_a_call_may_name_another_language_and_keeps_the_options():
    text = "Er sah Bonn bzw. Köln und Zq. Lee. Dann ging er."
    tokenizer = SentenceTokenizer(abbreviations=["Zq."])
    expected = ["Er sah Bonn bzw. Köln und Zq. Lee.", "Dann ging er."]
    assert tokenizer.tokenize(text, language="de-DE") == expected
    assert asyncio.run(streamed(tokenizer, text, language="de-DE")) == expected


def test_sentences_come_before_the_end_and_a_flush_starts_a_segment():
    async def talk():
        stream = SentenceTokenizer().stream()
        stream.push_text("Dr. Lee is in. She can see you in a moment")
        first = await asyncio.wait_for(anext(stream), 30)
        stream.flush()
        stream.push_text("if you wait.")
        stream.end_input()
        return [first, *[data async for data in stream]]

    sent = asyncio.run(talk())
    assert [data.token for data in sent] == ["Dr. Lee is in.", "She can see you in a moment", "if you wait."]
    assert sent[0].segment_id == sent[1].segment_id != sent[2].segment_id


def test_closing_drops_the_rest_and_refuses_more():
    async def talk():
        stream = SentenceTokenizer().stream()
        stream.push_text("One moment")
        await stream.aclose()
        for call in (stream.flush, stream.end_input, lambda: stream.push_text("please")):
            with pytest.raises(RuntimeError, match="closed"):
                call()
        return [data async for data in stream]

    assert asyncio.run(talk()) == []


def test_a_setting_that_cannot_stream_is_refused_at_once():
    with pytest.raises(ValueError, match="whole text"):
        SentenceTokenizer(markup="html")


class SilentVoice(tts.TTS):
    """Notes what it is asked to say."""

    def __init__(self):
        super().__init__(capabilities=tts.TTSCapabilities(streaming=False), sample_rate=8000, num_channels=1)
        self.said = []

    def synthesize(self, text, *, conn_options=DEFAULT_API_CONNECT_OPTIONS):
        self.said.append(text)
        return Silence(tts=self, input_text=text, conn_options=conn_options)


class Silence(tts.ChunkedStream):
    async def _run(self, output_emitter):
        output_emitter.initialize(request_id="1", sample_rate=8000, num_channels=1, mime_type="audio/pcm")
        output_emitter.push(bytes(8000))


def test_in_a_stream_adapter():
    async def talk():
        voice = SilentVoice()
        adapter = tts.StreamAdapter(tts=voice, sentence_tokenizer=SentenceTokenizer(retain_format=True))
        async with adapter.stream() as stream:
            for piece in ["Dr", ". Lee is", " in. Please", " wait."]:
                stream.push_text(piece)
            stream.end_input()
            assert [audio async for audio in stream]
        return voice.said

    assert asyncio.run(talk()) == ["Dr. Lee is in.", "Please wait."]


def test_another_language_keeps_the_options(made_elsewhere):
    text = "Der zorb. Kellan und der blick. Kellan"
    assert made_elsewhere(SentenceTokenizer).tokenize(text, language="de") == [text]
