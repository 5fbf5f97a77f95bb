import gzip
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from punctum.evaluation.gold import GoldDocument, parse_gold, read_gold


def word(number, form, misc="_"):
    return "\t".join([number, form, *"_" * 7, misc])


TREEBANK = [
    *["# newdoc id = a", "# text = I can't.", word("1", "I"), word("2-3", "can't", "SpaceAfter=No")],
    *[word("2", "ca"), word("3", "n't"), word("3.1", "go"), word("4", "."), ""],
    *[word("1-2", "Al", r"SpacesAfter=\s\n"), word("1", "A"), word("2", "el"), word("3", "10 000"), ""],
    *["# newpar", word("1", "Yes"), "", "# newdoc", word("1", "#")],
]


def parse(lines, name="gold"):
    return list(parse_gold(lines, name))


def slices(document, spans):
    return [document.text[start:end] for start, end in spans]


def test_conllu_gives_text_surface_tokens_and_clitics():
    first, second = parse(TREEBANK)
    assert first.text == "I can't. Al \n10 000\n\nYes"
    assert slices(first, first.sentences) == ["I can't.", "Al \n10 000", "Yes"]
    assert slices(first, first.tokens) == ["I", "can't", ".", "Al", "10 000", "Yes"]
    assert slices(first, first.words()) == ["I", "ca", "n't", ".", "Al", "10 000", "Yes"]
    assert second == GoldDocument("#", [(0, 1)], [(0, 1)])


def test_json_documents_are_taken_as_they_are():
    record = {"text": "Don't. Go", "sentences": [[0, 6], [7, 9]], "tokens": [[0, 5]], "clitics": [2]}
    assert parse([json.dumps(record), ""]) == [GoldDocument("Don't. Go", [(0, 6), (7, 9)], [(0, 5)], [2])]


def test_printed_sentences_are_put_together_again():
    printed = [("Title", 0, 5), ("One.", 7, 11), ("Two.", 13, 17), ("好。", 17, 19), ("New file.", 0, 9)]
    first, second = parse(
        json.dumps({"text": text, "start": start, "end": end}) for text, start, end in printed
    )
    assert first.text == "Title\n\nOne. Two.好。"
    assert slices(first, first.sentences) == ["Title", "One.", "Two.", "好。"]
    assert second == GoldDocument("New file.", [(0, 9)])


def test_printed_tokens_are_read_too():
    record = {
        "text": "Go on.",
        "start": 9,
        "end": 30,
        "tokens": [{"text": each} for each in ["Go", "on", "."]],
    }
    assert parse([json.dumps(record)])[0].tokens == [(0, 2), (3, 5), (5, 6)]


def test_lines_are_sentences_and_blank_lines_part_documents():
    documents = parse(["# One.", " Two. ", "", "", "好。", "对。"])
    assert documents == [
        GoldDocument("# One. Two.", [(0, 6), (7, 11)]),
        GoldDocument("好。对。", [(0, 2), (2, 4)]),
    ]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_file_may_be_gzipped_and_have_any_line_ending(tmp_path, pack, ending):
    (tmp_path / "gold").write_bytes(pack(ending.join(TREEBANK).encode("utf-8-sig")))
    assert list(read_gold(tmp_path / "gold")) == parse(TREEBANK)


@pytest.mark.parametrize(
    ("data", "cause"), [(b"One.\n\xff", "gold, line 2: not UTF-8"), (b"\x1f\x8b\x08", "gold: damaged gzip")]
)
def test_bad_bytes_are_an_error(tmp_path, data, cause):
    (tmp_path / "gold").write_bytes(data)
    with pytest.raises(ValueError, match=cause):
        list(read_gold(tmp_path / "gold"))


@pytest.mark.parametrize(
    ("name", "line", "cause"),
    [
        ("a.conllu", "1\tword", "10 columns"),
        ("a.conllu", word("x", "word"), "no word ID"),
        ("a.conllu.gz", word("1", " "), "FORM"),
        ("a.jsonl", "{", "not JSON"),
        ("a.jsonl", "[]", 'string "text"'),
        ("a.jsonl", '{"text": "a"}', '"sentences", or'),
        ("a.jsonl", '{"text": "a", "sentences": ["a"]}', "list of"),
        ("a.jsonl", '{"text": "a", "sentences": [[0, 2]]}', "outside the text"),
        ("a.jsonl", '{"text": "a", "sentences": [], "clitics": [4]}', "clitics"),
        ("a.jsonl", '{"text": "a", "start": 0, "end": 1, "tokens": [{"text": "b"}]}', "not in its sentence"),
    ],
)
def test_an_error_gives_the_file_the_line_and_the_cause(name, line, cause):
    with pytest.raises(ValueError, match=f"^{name}, line 2: .*{cause}"):
        parse(["", line], name)


def test_sentences_run_together_are_an_error():
    with pytest.raises(ValueError, match="line 2: a sentence begins here"):
        parse([word("1", "a"), word("1", "b")])


conllu_lines = st.sampled_from(TREEBANK) | st.builds(
    word,
    st.text("12-.", max_size=3),
    st.text("a \t", max_size=3),
    st.sampled_from(["_", r"SpacesAfter=\u00a0"]),
)
anything = st.recursive(st.integers(-1, 4) | st.text("a ", max_size=4) | st.none(), st.lists, max_leaves=5)
json_lines = st.fixed_dictionaries(
    {"text": st.text("a .", max_size=5)},
    optional=dict.fromkeys(["sentences", "tokens", "clitics", "start", "end"], anything),
).map(json.dumps)


@given(st.lists(conllu_lines) | st.lists(json_lines, max_size=3) | st.lists(st.text()))
def test_any_lines_give_sound_spans_or_an_error_with_a_line(lines):
    try:
        documents = parse(lines)
    except ValueError as error:
        assert str(error).startswith("gold, line ")
        return
    for document in documents:
        for spans in (document.sentences, document.words()):
            edges = [0, *(edge for span in spans for edge in span), len(document.text)]
            assert edges == sorted(edges)


GOOD_RECORD = '{"text": "Go.", "sentences": [[0, 3]]}'


@pytest.mark.parametrize(
    "lines",
    [
        ["{text: 1}"],
        ["{'text': 'Go.'}"],
        ["{}"],
        ["{", '"text": "Go."', "}"],
        [f"[{GOOD_RECORD}]"],
        ['["Go.", "Stay."]'],
        ['xt": "Go."}', GOOD_RECORD],
    ],
)
def test_malformed_json_without_a_name_is_not_taken_for_sentences(lines):
    with pytest.raises(ValueError, match="standard input, line 1: "):
        list(parse_gold(lines, "standard input"))


def test_conllu_with_a_damaged_first_line_is_not_taken_for_sentences():
    with pytest.raises(ValueError, match="line 1: a CoNLL-U line has 10 columns"):
        list(parse_gold(["1 Go", "2\t." + "\t_" * 8], "standard input"))


@pytest.mark.parametrize("line", ["[1] A note.", "{a, b} is a set.", '["Go" is a verb.]', "[laughs] Yes."])
def test_a_sentence_may_open_with_a_bracket(line):
    assert [document.text for document in parse_gold([line], "standard input")] == [line]


def test_the_name_tells_the_format_under_any_compression():
    with pytest.raises(ValueError, match="line 1: not JSON"):
        list(parse_gold(["Go."], "gold.jsonl.zst"))
