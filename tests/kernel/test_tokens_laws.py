"""What holds for the kernel's tokenizer on any text."""

import signal
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest
import regex
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import any_text, assert_covers, assert_interruptible, tricky_text

from punctum import Segmenter
from punctum.kernel.tokens import WordScorer, split_unspaced, whole_text
from punctum.model.tokenizer import build_tokenizer

PIECES = [
    *"aabcdemstxAIZ0123  ",
    *".,.,-'’@#/\\:;_&%+=<>()[]!?~*`\"“„–°²",
    *[
        "http://",
        "www.",
        ".com",
        ".txt",
        "etc",
        "Dr",
        "U.S",
        "000",
        "il",
        "km",
        "The",
        "&#39;",
        "word, ",
        "a-b",
        "\xa0",
    ],
    *"éÉñżǖ≠≮йΐ;·Å한글가がガ漢字我们的，。〇々豈ーไทยि्क",
    *"\u0301\u0338\u3099\u1100\u1161\u11a8\u200d\u200c\ufe0f\u20e3\u0600\u0d4e\xad\u200b\u200e\0\n",
    *"👩🏽🇳🇴❤ℹ",
]
dense_text = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)
texts = st.one_of(dense_text, dense_text, tricky_text, any_text)
languages = st.sampled_from(["en", "de", "fr", "pl", "fi", "he", "zh", "ja", "th", "und"])
tokenizer_for = cache(build_tokenizer)
many = settings(max_examples=3 * settings().max_examples)


def token_texts(lang, text):
    return tokenizer_for(lang).tokens(text, whole_text(text))


@many
@given(languages, texts)
def test_nothing_is_lost_and_the_three_methods_agree(lang, text):
    spans = tokenizer_for(lang).spans(text, whole_text(text))
    assert_covers(text, spans)
    assert [span[:2] for span in tokenizer_for(lang).tag(text)] == spans
    assert token_texts(lang, text) == [text[start:end] for start, end in spans]


@many
@given(languages, texts)
def test_no_split_falls_inside_a_grapheme_cluster(lang, text):
    ends = {
        run.start() + cluster.end()
        for run in regex.finditer(r"[^\s\x1c-\x1f]+", text)
        for cluster in regex.finditer(r"\X", run[0])
    }
    assert {end for _, end, _ in tokenizer_for(lang).tag(text)} <= ends


@many
@given(languages, texts)
@example("en", "é\u20e3a")
@example("en", "ñ:\\a")
def test_composed_and_decomposed_text_are_split_alike(lang, text):
    composed = token_texts(lang, unicodedata.normalize("NFC", text))
    decomposed = token_texts(lang, unicodedata.normalize("NFD", text))
    assert [unicodedata.normalize("NFC", token) for token in decomposed] == composed


@many
@given(languages, texts, st.sampled_from(["", " " * 20, " " * 20 + "ж", " " * 20 + "🙂"]))
def test_the_fast_path_agrees_with_the_plain_one(lang, text, tail):
    assert tokenizer_for(lang).tag(text + tail) == tokenizer_for(lang, has_fast_path=False).tag(text + tail)


@pytest.mark.parametrize("last", [0xFF, 0xFFFF, 0x10100])
def test_the_fast_path_agrees_on_every_character(last):
    text = "".join(f"a{chr(code)} {chr(code)}, " for code in range(last + 1))
    assert tokenizer_for("und").tag(text) == tokenizer_for("und", has_fast_path=False).tag(text)


@pytest.mark.parametrize("lang", ["zh", "ja"])
def test_the_scorers_fast_path_agrees_on_every_character_and_across_blocks(lang):
    text = "".join(f"学{chr(code)}" for code in range(0x10100)) + "历史学习" * 300 + "か\u3099" * 700
    assert tokenizer_for(lang).tag(text) == tokenizer_for(lang, has_fast_path=False).tag(text)


def test_a_long_chinese_sentence_is_split_as_its_clauses_are():
    clause = "我们今天在北京学习历史，"
    assert token_texts("zh", clause * 100) == token_texts("zh", clause) * 100


@pytest.mark.parametrize("lang", ["en", "hi", "zh"])
def test_a_conjunct_on_punctuation_is_one_token(lang):
    assert token_texts(lang, "Go. ?\u094d\u0924 End.")[2] == "?\u094d\u0924"


@pytest.mark.parametrize("word", ["Kfz-Nr.", 'a"b.', "a“b.", "x-y.com", "a-b@c.de", "a-d/e.txt"])
def test_the_fast_path_leaves_punctuation_in_a_listed_word_or_an_address(word):
    tokenizer = build_tokenizer("de", abbreviations=("Kfz-Nr.", 'a"b.', "a“b."))
    text = f"ein {word} und a-b"
    assert tokenizer.tokens(text, whole_text(text)) == ["ein", word, "und", "a", "-", "b"]


@given(st.sampled_from(["en", "fr", "zh"]), st.lists(texts, max_size=4).map("".join))
def test_tokens_depend_on_their_sentence_alone(lang, text):
    sentences = Segmenter(lang).sentence_spans(text)
    alone = [token for start, end in sentences for token in token_texts(lang, text[start:end])]
    assert tokenizer_for(lang).tokens(text, sentences) == alone


def test_shared_strings_are_told_apart_and_have_their_narrowest_width():
    # The same bytes at three widths, and tokens that differ only by trailing zeros.
    for text in ["ab \0 \0\0 é", "\u6261 ab é \0", "\U00010061 \u6261 a\x01 ab é"] * 2:
        found = token_texts("und", text + " " * 20)
        assert "".join(found) == text.replace(" ", "")
        assert [token.isascii() for token in found] == [max(token) < "\x80" for token in found]


@pytest.mark.parametrize("widest", ["a", "é", "ж", "𐐨"])
def test_words_that_begin_alike_are_told_apart_at_every_length(widest):
    stem = "abcdefghijklmnopqrstuvwxyzABCDEFG"
    words = [stem[:length] + last for length in range(len(stem)) for last in ("x", "y", widest)] * 100
    assert token_texts("und", " ".join(words)) == words


def test_shared_strings_do_not_pile_up():
    def run(first):
        token_texts("en", " ".join(f"w{number}" for number in range(first, first + 50_000)))
        return sys.getallocatedblocks()

    *_, when_full = map(run, range(0, 500_000, 50_000))
    assert run(500_000) - when_full < 1000


UNITS = [
    "k. ",
    "a-",
    "a.",
    "a'",
    "a+",
    "a/",
    "a@",
    "1,",
    "1.",
    "1 000",
    "!",
    "(",
    "@",
    "#1",
    "&a",
    "./",
    "/a",
]
UNITS += [
    "a\u0301",
    "\u0301",
    "🇳",
    "👩\u200d",
    "好",
    "http://",
    "x.com/(",
    "a-il",
    "\u0600",
    "Qz",
    "\0",
    "a²",
]


@pytest.mark.parametrize("lang", ["en", "fr", "zh"])
def test_long_repeats_come_through_whole(lang):
    # Were any of these quadratic, this would take hours.
    for unit in UNITS:
        text = unit * (150_000 // len(unit))
        assert "".join(token_texts(lang, text)).replace(" ", "") == text.replace(" ", "")


def test_a_sentence_longer_than_a_stretch_is_split_as_a_short_one():
    unit = "Va-t-il à l'example.org/a, etc. (1 000) "
    assert token_texts("fr", unit * 20_000) == token_texts("fr", unit) * 20_000


def test_threads_get_the_single_threaded_result():
    articles = [f"Café no. {number}, n'est-ce pas{number}? " * 300 for number in range(64)]
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(token_texts, ["fr"] * 64, articles))
    assert found == [token_texts("fr", article) for article in articles]


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
def test_a_signal_is_heard_inside_one_long_sentence():
    text = "好" * 5_000_000
    tokenizer, sentences = tokenizer_for("zh"), whole_text(text)
    assert_interruptible(lambda: tokenizer.spans(text, sentences), signal.ITIMER_VIRTUAL, 0.01, signals=2)


def test_bad_arguments_are_refused():
    tokenizer = tokenizer_for("en")
    with pytest.raises(TypeError, match="str"):
        tokenizer.tag(b"bytes")
    with pytest.raises(ValueError, match="not of this text"):
        tokenizer.tokens("short", whole_text("a longer text"))
    with pytest.raises(ValueError, match="outside the text"):
        split_unspaced("short", whole_text("a longer text"), list)
    with pytest.raises(ValueError, match="weights, not 3"):
        WordScorer([], [], [], b"abc")


def test_a_dictionary_cannot_split_a_cluster_or_leave_the_run():
    text = "กินข้าว"
    assert split_unspaced(text, whole_text(text), lambda _: [-1, 1, 1, 3, 2, 99]) == [(0, 2), (2, 3), (3, 7)]
