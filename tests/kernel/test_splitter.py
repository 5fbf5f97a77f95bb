"""The laws of the splitter, and its fast paths against the plain one."""

import unicodedata
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_text, assert_covers, tricky_text

from punctum.kernel.base import WordTable, word_key
from punctum.kernel.sentences import RULES, SCAN_PATHS, WINDOW, Splitter
from punctum.model.knowledge import load_knowledge, word_lists

_PROSE = [
    *[
        " It",
        " The",
        " Él",
        " we",
        " garden",
        " Garden",
        " of",
        " it",
        " Zürich",
        " дом",
        " Он",
        " 1999",
        " I’m",
    ],
    *[
        " approx",
        " However",
        " THE",
        " 1.",
        " 2.",
        " •",
        " 🙂",
        " “",
        '"',
        "”",
        ".",
        ".",
        ". ",
        ", ",
        "\n",
        "。好",
        *["$", "$$", "\\(", "\\)", "<b>", "</b>", "<br/>", "**", "[", "](x)", "[7]", "|", ">", "~~~", "```"],
        *[
            "\n- ",
            "\n2. ",
            "\n## ",
            "\n\n",
            "\f",
            ":",
            "!",
            " p.m.",
            " J.K.",
            " Q1.",
            " lol",
            "ㅋㅋ",
            "(笑)",
            "है",
        ],
    ],
]
prose = st.lists(st.sampled_from(_PROSE), max_size=80).map("".join)
# Runs about as long as the window, so that its edges are met.
long_run = st.builds(
    str.__mul__,
    st.sampled_from([*" \n.!)(`\"'a1\u0301🙂好", "a ", "$", "<a ", "[", "*", "> ", ". ", "word ", " \n"]),
    st.sampled_from([WINDOW // 4, WINDOW // 2, WINDOW - 1, WINDOW, WINDOW + 1, 2 * WINDOW + 3]),
)
texts = st.one_of(
    any_text,
    tricky_text,
    prose,
    st.lists(st.one_of(tricky_text, prose), max_size=8).map("".join),
    st.lists(st.one_of(tricky_text, long_run), max_size=5).map("".join),
)
settings = st.tuples(
    st.sampled_from(["en", "en", "de", "da", "el", "hi", "hy", "ja", "ko", "ru", "th", "zh", "und"]),
    st.sampled_from([(), ("garden.",)]),
    st.sampled_from(["auto", "auto", "space", "break"]),
    st.sampled_from(["split", "keep"]),
)


@cache
def splitter(lang, abbreviations=(), newlines="auto", quotes="split", path=None):
    return load_knowledge(lang).splitter(word_lists(lang), abbreviations, newlines, quotes, path)


@given(texts, settings)
def test_spans_cover_the_text(text, options):
    spans = splitter(*options).spans(text)
    assert_covers(text, spans)
    assert splitter(*options).sentences(text) == [text[start:end] for start, end in spans]


@pytest.mark.parametrize("path", SCAN_PATHS[1:])
@given(texts, settings)
def test_every_vector_path_agrees_with_the_portable_one(path, text, options):
    fast, plain = splitter(*options, path), splitter(*options, "portable")
    assert fast.spans(text).tagged() == plain.spans(text).tagged()


@pytest.mark.parametrize("path", SCAN_PATHS[1:])
@pytest.mark.parametrize(
    "options", [("da", (), "break", "split"), ("th", (), "auto", "keep"), ("hi", (), "auto", "split")]
)
def test_the_vectors_miss_no_character(path, options):
    codes = [*range(0x3100), *range(0xA400, 0xAC10), *range(0xFD00, 0x10000), *range(0x10A00, 0x11400)]
    for last in (0x100, 0x10000, 0x110000):  # one for each width of str
        text = "".join(
            f"ord {chr(code)}Det er{chr(code)}Han. Ja) है{chr(code)} है\n\n" for code in codes if code < last
        )
        fast, plain = splitter(*options, path), splitter(*options, "portable")
        assert fast.spans(text).tagged() == plain.spans(text).tagged()


@given(texts, settings, st.sampled_from([1, 2, 7, 64, 500]))
def test_a_scanner_agrees_however_the_text_is_divided(text, options, size):
    scanner, found = splitter(*options).scanner(), []
    for start in range(0, len(text), size):
        found += scanner.feed(text[start : start + size]).tagged()
    found += scanner.feed("", True).tagged()
    assert found == splitter(*options).spans(text).tagged()


@given(texts, settings)
def test_the_trace_holds_the_boundaries(text, options):
    ends = [verdict["end"] for verdict in splitter(*options).trace(text) if verdict["is_boundary"]]
    assert ends == [end for _, end in splitter(*options).spans(text)]


@given(texts, settings, st.sampled_from([1, 7]))
def test_a_scanner_has_returned_all_that_it_calls_decided(text, options, size):
    scanner, ends = splitter(*options).scanner(), [end for _, end in splitter(*options).spans(text)]
    returned = 0
    for start in range(0, len(text), size):
        returned += len(scanner.feed(text[start : start + size]))
        assert returned >= sum(end <= scanner.decided for end in ends)


def test_every_rule_has_one_name_and_a_reason_of_its_own():
    assert len({rule["name"] for rule in RULES}) == len({rule["reason"] for rule in RULES}) == len(RULES)


@given(any_text)
def test_a_key_ignores_composition(word):
    assert word_key("a" + word) == word_key("a" + unicodedata.normalize("NFD", word))


def test_a_key_ignores_case_but_not_accents():
    assert word_key("ŻÓŁĆ") == word_key("żółć") != word_key("zołc")


def test_a_word_table_grows_and_merges_facts():
    table = WordTable()
    table.add(map(str, range(5000)), 0b011)
    table.add(["7"], 0b100, clear=0b001)
    assert [table.facts(word) for word in ("4999", "7", "5000")] == [0b011, 0b110, 0]


@given(st.binary(max_size=60), st.binary(max_size=60), tricky_text)
def test_no_weights_or_words_can_harm_the_kernel(weights, words, text):
    table = WordTable()
    table.add_packed(words)
    try:
        made = Splitter(table, table, weights, {})
    except ValueError as error:
        assert "outside the table" in str(error)
    else:
        assert_covers(text, made.spans(text))


def test_spans_behave_as_a_sequence():
    spans = splitter("en").spans("It rained. We left. They stayed.")
    assert (len(spans), spans[-1], spans[:2]) == (3, (20, 32), [(0, 10), (11, 19)])
    assert spans == [(0, 10), (11, 19), (20, 32)] and (11, 19) in spans and spans.index((11, 19)) == 1
    with pytest.raises(IndexError):
        spans[3]
