import asyncio
import re

import pytest
from hypothesis import given
from livekit.agents import DEFAULT_API_CONNECT_OPTIONS, APIConnectOptions, APIError, tokenize, tts
from support import tricky_text

import punctum
from punctum.integrations.livekit import SentenceTokenizer


async def streamed(tokenizer, pieces, **arguments):
    stream = tokenizer.stream(**arguments)
    for piece in pieces:
        stream.push_text(piece)
    stream.end_input()
    return [data.token async for data in stream]


def joined_until_spoken(text):
    return [piece.text for piece in punctum.Segmenter().stream(min_size=1).iterate([text])]


@given(tricky_text)
def test_the_stream_agrees_with_punctum(text):
    tokenizer = SentenceTokenizer()
    assert asyncio.run(streamed(tokenizer, text)) == tokenizer.tokenize(text) == joined_until_spoken(text)


@given(tricky_text)
def test_retained_format_spells_the_text(text):
    tokenizer = SentenceTokenizer(retain_format=True)
    tokens = asyncio.run(streamed(tokenizer, text))
    assert tokens == tokenizer.tokenize(text)
    assert "".join(tokens) == text
    assert [token.strip() for token in tokens if token.strip()] == joined_until_spoken(text)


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
    """Notes what it is asked to say. Like a real voice, it gives no audio where there is nothing to say."""

    def __init__(self):
        super().__init__(capabilities=tts.TTSCapabilities(streaming=False), sample_rate=8000, num_channels=1)
        self.said = []

    def synthesize(self, text, *, conn_options=DEFAULT_API_CONNECT_OPTIONS):
        self.said.append(text)
        return Silence(tts=self, input_text=text, conn_options=conn_options)


class Silence(tts.ChunkedStream):
    async def _run(self, output_emitter):
        output_emitter.initialize(request_id="1", sample_rate=8000, num_channels=1, mime_type="audio/pcm")
        if any(map(str.isalnum, re.sub("<.*?>", "", self.input_text))):
            output_emitter.push(bytes(8000))


def spoken(tokenizer, text):
    async def talk():
        voice = SilentVoice()
        adapter = tts.StreamAdapter(tts=voice, sentence_tokenizer=tokenizer)
        async with adapter.stream(conn_options=APIConnectOptions(max_retry=0)) as stream:
            for start in range(0, len(text), 4):
                stream.push_text(text[start : start + 4])
            stream.end_input()
            assert [audio async for audio in stream]
        return voice.said

    return asyncio.run(talk())


def test_in_a_stream_adapter():
    said = spoken(SentenceTokenizer(retain_format=True), "Dr. Lee is in. Please wait.")
    assert said == ["Dr. Lee is in.", "Please wait."]


def test_the_stand_in_voice_fails_on_nothing_to_say():
    with pytest.raises(APIError, match="no audio"):
        spoken(tokenize.basic.SentenceTokenizer(min_sentence_len=1), "---")


@pytest.mark.parametrize(
    "options", [{}, {"retain_format": True}, {"max_size": 12}, {"xml_aware": True}], ids=str
)
def test_the_voice_always_gets_something_to_say(options):
    text = f'Done.\n\n{"-" * 30}\n\n🎉\n\n<break time="1s"/>\n\nWe are open. Come in.'
    said = spoken(SentenceTokenizer(**options), text)
    assert (said[0], said[-1]) == ("Done.", "Come in.")
    assert "".join("".join(said).split()) == "".join(text.split())


def test_a_flush_keeps_what_has_nothing_to_say_and_the_end_does_not():
    async def talk():
        stream = SentenceTokenizer().stream()
        stream.push_text("Done.\n\n---")
        stream.flush()
        stream.push_text(" Next.\n\n***")
        stream.end_input()
        return [data.token async for data in stream]

    assert asyncio.run(talk()) == ["Done.", "--- Next.", "***"]


def test_markdown_is_not_spoken():
    tokenizer = SentenceTokenizer(markup="markdown", retain_format=True)
    text = "# Plan\n\n---\n- **Rest** first. Then [eat](http://a.b).\n"
    assert tokenizer.tokenize(text) == ["Plan", "\n\nRest first.", " Then eat."]
    assert spoken(tokenizer, text) == ["Plan", "Rest first.", "Then eat."]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"min_sentence_len": 9}, ["Hi. Well, we are open.", "Come in."]),
        ({"min_token_len": 9, "stream_context_len": 10}, ["Hi. Well, we are open.", "Come in."]),
        ({"max_token_len": 14}, ["Hi.", "Well,", "we are open.", "Come in."]),
        ({"min_size": 5, "first_size": 15}, ["Hi. Well,", "we are open.", "Come in."]),
    ],
)
def test_sizes_by_our_names_and_by_the_stock_ones(options, expected):
    assert spoken(SentenceTokenizer(**options), "Hi. Well, we are open. Come in.") == expected


@pytest.mark.parametrize("stock", [tokenize.basic, tokenize.blingfire])
def test_every_stock_keyword_is_accepted(stock):
    defaults = stock.SentenceTokenizer.__init__.__kwdefaults__
    assert SentenceTokenizer(**defaults).tokenize("Hi. We are open all day. Come in.") == [
        "Hi. We are open all day.",
        "Come in.",
    ]


def test_nothing_is_sent_before_the_context_has_come():
    async def talk():
        stream = SentenceTokenizer(stream_context_len=40).stream()
        stream.push_text("Hi there. We are open all day")
        await stream.aclose()
        return [data async for data in stream]

    assert asyncio.run(talk()) == []


def test_xml_aware_keeps_an_element_whole_up_to_the_maximum():
    text = "Listen. <loud>We are open. Come in now.</loud> It is warm."
    whole = ["Listen.", "<loud>We are open. Come in now.</loud>", "It is warm."]
    apart = ["Listen.", "<loud>We are open.", "Come in now.</loud>", "It is warm."]
    assert spoken(SentenceTokenizer(xml_aware=True), text) == whole
    assert (
        spoken(SentenceTokenizer(), text)
        == spoken(SentenceTokenizer(xml_aware=True, max_size=25), text)
        == apart
    )


@pytest.mark.parametrize(
    "options",
    [{"min_sentence_len": -1}, {"min_size": 9, "max_token_len": 8}, {"max_size": 9, "max_token_len": 8}],
)
def test_impossible_sizes_are_refused_at_once(options):
    with pytest.raises(ValueError, match="_size"):
        SentenceTokenizer(**options)


def test_another_language_keeps_the_options(made_elsewhere):
    text = "Der zorb. Kellan und der blick. Kellan"
    assert made_elsewhere(SentenceTokenizer).tokenize(text, language="de") == [text]
