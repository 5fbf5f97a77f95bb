import os
import pickle
import random
import struct

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_covers, tricky_text

from punctum import Segmenter
from punctum.kernel.unpunctuated import PATHS, GapScanner, Network
from punctum.model.file import ModelFile, pack_sections
from punctum.model.unpunctuated_network import SHIPPED_NETWORKS, load_network, network_for, section_names
from punctum.segmenter import pipeline_of

SPOKEN = [
    "thanks for coming today",
    "i want to tell you about my first job",
    "it was in a small bakery near the station",
    "we started work at four in the morning",
    "what did i learn there",
    "i learned that bread takes time",
]
TALK = " ".join(SPOKEN)
SEGMENTER = Segmenter(unpunctuated=True)
SHIPPED = ModelFile(SHIPPED_NETWORKS)

spoken_text = st.lists(
    st.sampled_from([*SPOKEN, "\n\n", "\n", "`", "[", "."]) | tricky_text, max_size=10
).map(" ".join)


def gap_scores(text, segmenter=SEGMENTER):
    return pipeline_of(segmenter).method.gap_scores(text)


def long_talk(words):
    chooser = random.Random(0)
    return " ".join(chooser.choice([*SPOKEN * 30, "\n\n"]) for _ in range(words // 7))


def test_it_finds_most_sentences_of_a_transcript():
    assert Segmenter().sentences(TALK) == [TALK]
    assert len(set(SEGMENTER.sentences(TALK)) & set(SPOKEN)) >= 4
    assert all(0.3 < each.confidence < 1 for each in SEGMENTER.parse(TALK).sentences[:-1])
    assert os.path.getsize(SHIPPED_NETWORKS) < 1_000_000


def test_punctuation_is_honoured():
    written = "Dr. Lee came in, and we all stood up. What did she say? She said that we had done well."
    assert SEGMENTER.sentences(written) == Segmenter().sentences(written)
    sentences = SEGMENTER.sentences(f"{written}\n\n{TALK}")
    assert sentences == Segmenter().sentences(written) + SEGMENTER.sentences(TALK)


@pytest.mark.parametrize("template", ["{}, {}", "{} , {}", "({} {})", "[{} {}]"])
def test_no_sentence_ends_at_a_comma_or_inside_brackets(template):
    assert SEGMENTER.sentences(" ".join(SPOKEN[4:])) == SPOKEN[4:]
    assert len(SEGMENTER.sentences(template.format(*SPOKEN[4:]))) == 1


@settings(max_examples=120)
@given(spoken_text, st.integers(1, 70))
def test_the_laws_hold(text, size):
    sentences = SEGMENTER.parse(text).sentences
    ends = [each.end for each in sentences]
    assert_covers(text, SEGMENTER.sentence_spans(text))
    assert_covers(text, SEGMENTER.token_spans(text))
    assert {end for _, end in Segmenter().sentence_spans(text)} <= set(ends)
    assert [each.offset for each in SEGMENTER.explain(text) if each.is_boundary] == ends
    pieces = (text[start : start + size] for start in range(0, len(text), size))
    assert list(SEGMENTER.stream().iterate(pieces)) == sentences


@pytest.mark.kernel
def test_every_instruction_set_and_every_division_gives_the_same_scores():
    text = long_talk(8000)
    whole = [GapScanner(load_network(SHIPPED, "en", path), True).feed(text, True).tagged() for path in PATHS]
    scanner, pieces = GapScanner(network_for("en", None), True), []
    for start in range(0, len(text), 37):
        pieces += scanner.feed(text[start : start + 37]).tagged()
    assert len(whole[0]) == len(text.split()) - 1
    assert all(each == whole[0] for each in (*whole, pieces + scanner.feed("", True).tagged()))


@pytest.mark.kernel
def test_any_weights_in_range_give_the_same_scores_everywhere():
    keys, vectors, _ = map(SHIPPED.read, section_names("en"))
    chooser = random.Random(1)
    weights = bytes(chooser.choice([63, 256 - 63]) for _ in range(128 * 192))
    layers = (struct.pack("<3i", -8, 0, 8) + chooser.randbytes(1024) + weights) * 8 + chooser.randbytes(260)
    networks = [Network(keys, vectors, layers, path) for path in PATHS]
    first, *others = (GapScanner(each, True).feed(long_talk(900), True).tagged() for each in networks)
    assert first and all(each == first for each in others)


def test_a_stream_looks_as_far_ahead_as_it_says():
    stream, waits, fed = SEGMENTER.stream(), [], ""
    for word in f"{TALK} {TALK}".split():
        fed += f"{word} "
        waits += [len(fed[each.end :].split()) for each in stream.feed(f"{word} ")]
    assert set(waits) == {network_for("en", None).look_ahead} == {15}


def test_gap_scores_are_the_confidences():
    text = f"Ask Dr. Lee. {TALK}"
    scores = dict(gap_scores(text))
    assert len(scores) == len(text.split()) - 1 and scores[len("Ask Dr.")] < 0.001
    assert all(scores[each.end] == each.confidence for each in SEGMENTER.parse(text).sentences[:-1])


def test_it_joins_other_options():
    cues = "".join(
        f"{number + 1}\n00:00:{number:02},000 --> 00:00:{number:02},900\n{TALK.split()[number]}\n\n"
        for number in range(len(TALK.split()))
    )
    subtitles = pickle.loads(pickle.dumps(Segmenter(markup="subtitles", unpunctuated=True)))
    assert subtitles.sentences(cues) == SEGMENTER.sentences(TALK)
    german = "Der Markt öffnet am 2. Juni wieder seine Tore."
    auto = Segmenter("auto", unpunctuated=True)
    assert auto.sentences(f"{german}\n\n{TALK}") == [german, *SEGMENTER.sentences(TALK)]
    assert gap_scores(TALK, auto) == gap_scores(TALK)


def test_a_language_without_a_model_says_how_to_make_one():
    with pytest.raises(ValueError, match="punctum train --unpunctuated --lang de"):
        Segmenter("de", unpunctuated=True)


@pytest.mark.kernel
@pytest.mark.parametrize(
    ("section", "damage", "cause"),
    [
        (0, lambda data: data[:-1], "one vector for each word"),
        (1, lambda data: b"", "one vector for each word"),
        (2, lambda data: data[:-4], "wrong size"),
        (2, lambda data: data[-260:], "wrong size"),
        (2, lambda data: data[:-260] * 2 + data[-260:], "wrong size"),
        (2, lambda data: struct.pack("<i", -9) + data[4:], "wrong words"),
        (2, lambda data: data[:2000] + b"\x7f" + data[2001:], "out of range"),
    ],
)
def test_a_damaged_network_is_refused_on_opening(tmp_path, section, damage, cause):
    keys, vectors, layers = map(SHIPPED.read, section_names("en"))
    parts = [keys[:40], vectors[: len(vectors) - 16 * len(keys[40:])], layers]
    parts[section] = damage(parts[section])
    path = tmp_path / "damaged.model"
    path.write_bytes(
        pack_sections({"abbreviations": b"", **dict(zip(section_names("en"), parts, strict=True))})
    )
    with pytest.raises(ValueError, match=f"damaged.model: cannot use this model: .*{cause}"):
        Segmenter(unpunctuated=True, model=path)
