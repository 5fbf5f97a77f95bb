import asyncio

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_text, tricky_text

from punctum import Segmenter

texts = st.one_of(any_text, tricky_text)
sizes = st.sampled_from([1, 2, 5, 1000])


def pieces_of(text, size):
    return [text[start : start + size] for start in range(0, len(text), size)]


@given(texts, sizes, st.sampled_from([{}, {"quotes": "keep"}, {"newlines": "break"}, {"clitics": True}]))
def test_a_stream_gives_the_batch_result(text, size, options):
    segmenter = Segmenter(**options)
    streamed, whole = list(segmenter.stream().iterate(pieces_of(text, size))), segmenter.parse(text).sentences
    assert streamed == whole
    assert [sentence.tokens for sentence in streamed] == [sentence.tokens for sentence in whole]


@pytest.mark.parametrize(
    ("lang", "sentence", "next_word"),
    [
        ("en", "It rained all day.", " We "),
        ("en", "We moved to the U.S.", " They "),
        ("en", 'He said "It is late."', ' "Yes, '),
        ("en", "It cost 12.50.", " Nobody "),
        ("en", "we stayed in.", " then "),
        ("en", "We won! 🏆", " The "),
        ("en", "He waited...", " The "),
        ("en", "It was cold.", "\nThe "),
        ("en", "The soup was cold.", "The "),
        ("fr", "Il a dit : « Je pars. »", " Puis "),
        ("zh", "他说：“快进来！”", "我们都"),
    ],
)
def test_a_sentence_comes_after_its_closers_and_by_the_end_of_the_next_word(lang, sentence, next_word):
    stream = Segmenter(lang).stream()
    assert [found for character in sentence for found in stream.feed(character)] == []
    assert [found.text for character in next_word for found in stream.feed(character)] == [sentence]


def test_flush_returns_what_is_pending_and_offsets_run_on():
    stream = Segmenter().stream()
    assert (
        stream.feed("One moment") + stream.feed(" please.") == [] and stream.pending == "One moment please."
    )
    assert [(s.text, s.start, s.end) for s in stream.flush()] == [("One moment please.", 0, 18)]
    assert stream.flush() == stream.feed(" Thanks") == []
    (last,) = stream.close()
    assert (last.text, last.start, last.tokens[0].start) == ("Thanks", 19, 19)


def test_a_closed_stream_takes_no_more():
    stream = Segmenter().stream()
    assert stream.close() == stream.close() == []
    with pytest.raises(ValueError, match="closed"):
        stream.feed("More.")


def test_bytes_are_refused_and_the_stream_goes_on():
    stream = Segmenter().stream()
    with pytest.raises(TypeError, match="decode"):
        stream.feed(b"Hi.")
    assert [sentence.text for sentence in stream.iterate(["Hi."])] == ["Hi."]


def test_an_asynchronous_source():
    async def source():
        for piece in ("It rai", "ned. We", " left."):
            yield piece

    async def collect():
        return [sentence.text async for sentence in Segmenter().stream().aiterate(source())]

    assert asyncio.run(collect()) == ["It rained.", "We left."]


def test_a_setting_that_needs_the_whole_text_says_so():
    with pytest.raises(ValueError, match="whole text"):
        Segmenter(markup="html").stream()


@pytest.mark.parametrize("options", [{}, {"min_size": 5}])
def test_a_detected_language_outlasts_a_flush(options):
    stream = Segmenter("auto").stream(**options)
    stream.feed("Wir fahren morgen früh mit dem Zug nach Bonn und bleiben dort für eine Woche.")
    assert [sentence.lang for sentence in stream.flush() + stream.feed("Ja, gut.") + stream.close()] == [
        "de"
    ] * 2
