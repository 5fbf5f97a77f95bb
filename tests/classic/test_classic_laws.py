"""What every method promises, held against Weiss, Galus, and Grefenstette and Tapanainen."""

from itertools import pairwise
from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_text, assert_covers, assert_ordered_and_trimmed, tricky_text

from punctum import Grefenstette, Segmenter

CORPUS = "Dr. and etc., The dog ran home. No. 3"
STREAMING = {
    "weiss": Segmenter("en", "weiss"),
    "galus": Segmenter("pl", "galus"),
    "structure": Segmenter("en", "grefenstette"),
    "french": Segmenter("fr", "grefenstette"),
    "corpus": Segmenter("en", Grefenstette("corpus", CORPUS)),
    "lexicon": Segmenter("en", Grefenstette("lexicon", CORPUS)),
    "abbreviations": Segmenter("en", Grefenstette("abbreviations")),
}
ALL = STREAMING | {f"own-{level}": Segmenter("en", Grefenstette(level)) for level in ("corpus", "lexicon")}
texts = tricky_text | any_text | st.text("aB5 ....?!,'\")]»-%$\u0301\x1c", max_size=30)


def described(sentences):
    return [(sentence, sentence.tokens) for sentence in sentences]


@pytest.mark.parametrize("name", ALL)
@given(text=texts)
def test_offsets_are_exact_and_explanations_agree(name, text):
    document = ALL[name].parse(text)
    runs = sorted(document.sentences + document.rubbish, key=lambda run: run.start)
    assert_covers(text, [(run.start, run.end) for run in runs])
    assert all(run.start <= token.start < token.end <= run.end for run in runs for token in run.tokens)
    spans = [(token.start, token.end) for token in document.tokens]
    assert_ordered_and_trimmed(text, spans)
    # Weiss drops quoting apostrophes, and nothing else.
    dropped = "'" if name == "weiss" else ""
    kept = "".join(token.text for token in document.tokens)
    assert kept.replace(dropped, "") == "".join(text.split()).replace(dropped, "")

    decisions = ALL[name].explain(text)
    assert [d.offset for d in decisions if d.is_boundary] == [s.end for s in document.sentences]
    assert all(first.offset < second.offset for first, second in pairwise(decisions))
    assert all(d.reasons and d.probability == d.is_boundary for d in decisions)


@pytest.mark.parametrize("name", STREAMING)
@given(text=texts, cuts=st.lists(st.integers(0, 80)))
def test_a_stream_gives_the_batch_result(name, text, cuts):
    seg = STREAMING[name]
    expected = described(seg.parse(text).sentences)
    pieces = [text[start:end] for start, end in pairwise([0, *sorted(cuts), None])]
    assert described(seg.stream().iterate(pieces)) == expected
    assert described(seg.stream().iterate(text)) == expected


@pytest.mark.parametrize("name", STREAMING)
def test_a_sentence_is_handed_over_once_the_next_word_is_complete(name):
    stream = STREAMING[name].stream()
    settled = [sentence.text for character in "The dog ran. Then " for sentence in stream.feed(character)]
    assert settled == ["The dog ran."]


@pytest.mark.parametrize("name", STREAMING)
def test_a_stream_needs_no_white_space_to_go_on(name):
    assert len(STREAMING[name].stream().feed("Go!" * 10)) == 9


@pytest.mark.parametrize("name", ALL)
def test_the_way_that_a_text_is_stored_changes_nothing(name):
    text = "Émé. Żuk ran. É. Li, inż. Żak ran.\nThe café. Go café now."
    expected = [sentence.split() for sentence in ALL[name].sentences(text)]
    for variant in (normalize("NFD", text), text.replace(" ", "\xa0"), text.replace("\n", "\r")):
        assert [normalize("NFC", s).split() for s in ALL[name].sentences(variant)] == expected


@pytest.mark.parametrize("name", ["weiss", "galus", "structure"])
def test_a_long_text_is_cut_alike_throughout(name):
    assert ALL[name].sentences("The rain stopped. " * 8000) == ["The rain stopped."] * 8000
