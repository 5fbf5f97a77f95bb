import gzip
import itertools
import json
import re
import sys
import unicodedata
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import any_text, tricky_text

import punctum
from punctum.cli.options import METHODS
from punctum.cli.printers.base import Origin
from punctum.cli.printers.sentences import ConlluPrinter, JsonPrinter, LinePrinter

STORY = "The boat left at noon. Nobody\n  waved.\n\nWas it 😀 żółty? It wasn't."
ENGLISH = "We walked down to the harbour in the evening, and then we waited there for the last of the boats."
GERMAN = "Wir sind am Abend zum Hafen gegangen und haben dort auf das letzte Boot gewartet, das nicht kam."
SENTENCES = ["The boat left at noon.", "Nobody waved.", "Was it 😀 żółty?", "It wasn't."]
PHRASES = [
    "We don't ",
    "see New\n  York's ",
    "wonder-\nful ",
    "-\n",
    "plain words, and more of them ",
    'é"\\. ',
    "\n\n",
]
OPTIONS = {
    "lang": st.just("auto"),
    "clitics": st.just(True),
    "names": st.just(True),
    "dehyphenate": st.sampled_from([True, "paper"]),
}
CODECS = {"utf8": ("utf-8", 1), "utf16": ("utf-16-le", 2), "chars": ("utf-32-le", 4)}


def printed(printer, text):
    return b"".join(printer.print(text, Origin("name", False)))


def in_pieces(text, size):
    return (text[start : start + size] for start in range(0, len(text), size))


def test_sentences_print_one_a_line(run, write):
    assert run("sentences", STORY).lines == run(f"sentences {write('a', STORY)}").lines == SENTENCES


def test_tokens_print_one_sentence_a_line(run):
    lines = run("tokens --names --clitics", "We saw New York. It wasn't cold.").lines
    assert lines == ["We saw New\xa0York .", "It was n't cold ."]


@pytest.mark.parametrize("text", ["", " \n\t", "\ufeff"])
@pytest.mark.parametrize("command", ["sentences", "tokens -f conllu", "chunks", "explain", "tokens -f jsonl"])
def test_blank_input_prints_nothing(run, command, text):
    assert run(command, text) == (0, "", "")


@pytest.mark.parametrize("method", METHODS)
def test_the_command_agrees_with_the_library(run, method):
    segmenter = punctum.Segmenter(method=method)
    expected = [{"text": s.text, "start": s.start, "end": s.end} for s in segmenter.parse(STORY).sentences]
    assert run(f"sentences --method {method} --format jsonl", STORY).records == expected
    records = run(f"tokens --method {method} --format jsonl", STORY).records
    tokens = [punctum.Token(**token) for record in records for token in record["tokens"]]
    assert tokens == segmenter.parse(STORY).tokens


@pytest.mark.parametrize(
    "data",
    [
        STORY.encode("utf-8-sig"),
        STORY.encode("utf-16"),
        STORY.encode("utf-32"),
        STORY.replace("\n", "\r\n").encode(),
        STORY.replace("\n", "\r").encode(),
        unicodedata.normalize("NFD", STORY).encode(),
        gzip.compress(STORY.encode("utf-16"), mtime=0),
    ],
    ids=["bom", "utf16", "utf32", "crlf", "cr", "nfd", "gzip"],
)
def test_the_way_of_saving_does_not_matter(run, data):
    assert [unicodedata.normalize("NFC", line) for line in run("sentences", data).lines] == SENTENCES


def test_a_guess_is_named_and_can_be_overridden(run, write):
    write("a.txt", "Sąsiad śpi.".encode("iso8859-2"))
    guessed = run("sentences --lang polish a.txt")
    assert guessed.out == "Sąsiad śpi.\n" and "a.txt: guessed the encoding iso-8859-2" in guessed.err
    assert run("sentences --encoding latin-1 a.txt") == (0, "S±siad ¶pi.\n", "")


@settings(max_examples=40)
@pytest.mark.parametrize("unit", CODECS)
@given(tricky_text, st.integers(1, 9), st.sampled_from(METHODS))
def test_offsets_count_in_their_unit_however_the_text_arrives(unit, text, size, method):
    printer = JsonPrinter(punctum.Segmenter(method=method), True, unit=unit)
    output = printed(printer, in_pieces(text, size))
    assert output == printed(printer, text)
    codec, width = CODECS[unit]
    data = text.encode(codec, "surrogatepass")
    for sentence in map(json.loads, output.decode().splitlines()):
        for span in [sentence, *sentence["tokens"]]:
            piece = data[span["start"] * width : span["end"] * width]
            assert piece == span["text"].encode(codec, "surrogatepass")


@settings(max_examples=150)
@given(
    any_text
    | tricky_text
    | st.text('A1. \xa0\n\r\t\v\f\x1c\x1f\x85\u2028\u202f"\\\0\b\x1b\x7f\u0301é\ud800')
    | st.lists(st.sampled_from(PHRASES)).map("".join),
    st.integers(1, 9),
    st.sampled_from(["text", "conllu", *CODECS]),
    st.booleans(),
    st.fixed_dictionaries({}, optional=OPTIONS),
)
@example("On 1.2.2003 @a paid 5\xa0000 \U0001f600, e.g. at a.com or a@b.de.Next", 9, "chars", True, {})
@example("Ça fait 5\u202f000.Voilà", 9, "conllu", True, {})
def test_the_kernel_prints_the_same_as_the_general_path(text, size, form, with_tokens, options):
    segmenter = punctum.Segmenter(**options)
    if form in CODECS:
        printer = JsonPrinter(segmenter, with_tokens, unit=form)
    else:
        printer = LinePrinter(segmenter, with_tokens) if form == "text" else ConlluPrinter(segmenter, True)
    expected = printed(replace(printer, uses_kernel=False), text)
    assert printed(printer, in_pieces(text, size)) == printed(printer, text) == expected


@given(
    tricky_text
    | st.lists(st.sampled_from([*PHRASES, "<p>", "&frac12;", "<b>", "`a. B`", "ﬁ", "\f"])).map("".join),
    st.sampled_from(["html", "markdown", "pdf"]),
    st.sampled_from([LinePrinter, partial(JsonPrinter, unit="utf8")]),
)
def test_the_kernel_prints_the_same_under_markup(text, markup, make_printer):
    printer = make_printer(punctum.Segmenter(markup=markup, clitics=True, names=True), True)
    assert printed(printer, text) == printed(replace(printer, uses_kernel=False), text)


def test_each_sentence_has_its_language_under_auto(run, write):
    text = f"{ENGLISH}\n\n{GERMAN}"
    records = run("tokens --lang auto -f jsonl", text).records
    assert records == run(f"tokens --lang auto -f jsonl {write('a', text)}").records
    assert [record["lang"] for record in records] == ["en", "de"]
    assert run("sentences --lang auto", text) == (0, f"{ENGLISH}\n{GERMAN}\n", "")


def test_a_text_that_is_not_english_is_pointed_out_unless_a_language_was_given(run):
    hint = "punctum: standard input: this looks like German, not English; give --lang de, or --lang auto\n"
    assert run("sentences", GERMAN).err == run("chunks --field t", json.dumps({"t": GERMAN})).err == hint
    assert run("sentences --lang en", GERMAN).err == run("sentences", ENGLISH).err == ""


def test_a_country_code_gets_one_line_of_warning(run):
    result = run("tokens --lang jp", "Yes.")
    assert result.code == 0 and result.err.count("\n") == 1 and "'ja'" in result.err


def test_a_transcript_is_split_as_the_library_splits_it(run):
    text = "so we went to the shop and it was closed what did you do then well i think we just went home " * 3
    expected = punctum.Segmenter(unpunctuated=True).sentences(text)
    assert run("sentences --unpunctuated", text).lines == expected and len(expected) > 1


def test_a_long_text_is_written_as_json_in_several_batches():
    printer, text = JsonPrinter(punctum.Segmenter(), True), "It rained, é. " * 6000
    batches = list(printer.print(text, Origin("name", False)))
    assert len(batches) > 1 and b"".join(batches) == printed(printer, in_pieces(text, 5000))


def test_markdown_streams_but_a_file_knows_its_later_definitions(run, write):
    text = "See [this].\n\nIt rained.\n\n[this]: a.html\n"
    assert run(f"sentences --markup markdown {write('a', text)}").lines == ["See this.", "It rained."]
    endless = itertools.repeat("It *rained*.\n\n")
    printer = LinePrinter(punctum.Segmenter(markup="markdown"))
    assert next(filter(None, printer.print(endless, Origin("name", False)))) == b"It rained.\n"


@pytest.mark.parametrize("form", ["text", "jsonl", "conllu"])
def test_the_sizes_are_those_of_a_stream(run, form):
    text = "We walked to the harbour, and then we went home again. Oh. It rained all night long, as ever."
    pieces = list(punctum.Segmenter().stream(min_size=9, max_size=35, first_size=15).iterate([text]))
    result = run(f"sentences --min-size 9 --max-size 35 --first-size 15 --clitics -f {form}", text)
    found = re.findall(
        {"text": "(.+)", "jsonl": '"text": "(.*?)"', "conllu": "# text = (.*)"}[form], result.out
    )
    assert found == [piece.text for piece in pieces] != punctum.Segmenter().sentences(text)


def test_chunks_keep_markup_on_request_and_a_field_of_ones_own_stays(run):
    (record,) = run("chunks --markup markdown --keep-markup -f jsonl", "# Tea\nIt is *hot*.").records
    assert record == {"text": "# Tea\nIt is *hot*.", "start": 0, "end": 18, "headings": ["Tea"]}
    assert run("chunks --field t", '{"t": "Yes.", "page": 7}').records[0]["page"] == 7
    assert run("chunks --field t", '{"t": "Yes.\\fNo.", "page": 7}').records[0]["input_page"] == 7


def test_records_keep_their_other_fields(run):
    lines = '{"id": 1.50, "body": "It rained. We left.", "start": "0:07"}\n\n'
    lines += '{"body": null}\r\n{"body": "\\ud800"}'
    assert run("sentences --field body", lines).lines == [
        '{"id": 1.50, "input_start": "0:07", "text": "It rained.", "start": 0, "end": 10}',
        '{"id": 1.50, "input_start": "0:07", "text": "We left.", "start": 11, "end": 19}',
        '{"text": "\\ud800", "start": 0, "end": 1}',
    ]
    assert run("sentences --field body --format text", lines).lines == ["It rained.", "We left.", "\\ud800"]


def test_a_bad_record_is_named_and_the_others_are_read(run):
    result = run("sentences --field t --format text", '{"t": "One."}\n{"x": 1}\n{"t": "Two."}\n')
    assert result == (
        1,
        "One.\nTwo.\n",
        "punctum: standard input, line 2: there is no field 't' among ['x']\n",
    )


def test_a_flood_of_bad_records_is_summed_up(run):
    errors = run("sentences --field t", "{}\n" * 500).err.splitlines()
    assert len(errors) == 11 and errors[-1] == "punctum: and 490 more errors in that input"


def test_chunks_agree_with_the_library(run):
    chunks = punctum.Segmenter().chunks(STORY, 40, 20)
    records = run("chunks --size 40 --overlap 20 --format jsonl --offsets utf8", STORY).records
    assert [STORY.encode()[each["start"] : each["end"]].decode() for each in records] == [
        c.text for c in chunks
    ]
    assert run("chunks --size 40", STORY).lines == [" ".join(SENTENCES[:2]), " ".join(SENTENCES[2:])]


def test_rubbish_is_shown_on_request(run):
    text = "Pada deszcz. 12 + 7"
    assert run("sentences --method galus", text).lines == ["Pada deszcz."]
    assert run("sentences --method galus --rubbish", text).lines == ["Pada deszcz.", "[rubbish] 12 + 7"]
    records = run("sentences --method galus --rubbish --format jsonl", text).records
    assert [record.get("rubbish") for record in records] == [None, True]


@pytest.mark.parametrize(
    ("flags", "text", "expected"),
    [
        ("--newlines break", "we went to\nthe shop", ["we went to", "the shop"]),
        ("--quotes keep", 'He said "Stop. Go home." to us.', ['He said "Stop. Go home." to us.']),
        ("--markup html", "<h1>Tea</h1><p>Hot &amp; sweet.", ["Tea", "Hot & sweet."]),
        ("--markup markdown", "# Tea\nIt is *hot*.", ["Tea", "It is hot."]),
        ("--dehyphenate", "It was a wonder-\nful day.", ["It was a wonderful day."]),
        ("--dehyphenate paper", "A small-\ntown man.", ["A smalltown man."]),
        ("--abbreviations words", "Ask the harbour. Smith knows.", ["Ask the harbour. Smith knows."]),
        (
            "--method grefenstette --abbreviations words",
            "At the harbour. we met.",
            ["At the harbour. we met."],
        ),
        (
            "--method grefenstette --level corpus",
            "It rained. It rained a lot.",
            ["It rained.", "It rained a lot."],
        ),
        ("--method grefenstette --corpus words --lexicon words", "We met.", ["We met."]),
    ],
)
def test_each_option_has_a_flag(run, write, flags, text, expected):
    write("words", "# mine\n\n harbour \n".encode("utf-16"))
    assert run(f"sentences {flags} {write('text', text)}").lines == expected


def test_freeling_takes_rule_files(run, write):
    write("rules", "<RegExps>\nPAIR 0 [a-z]{2}\nOTHER 0 [+]\n</RegExps>\n")
    write("splitter", "<SentenceEnd>\n+ 1\n</SentenceEnd>\n")
    lines = run("tokens --method freeling --rules rules --splitter splitter", "abcd+ef").lines
    assert lines == ["ab cd +", "ef"]


def test_a_filter_of_ones_own_is_imported(run, write, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path])  # The command adds the current folder.
    code = (
        "class Words:\n def filter_tokens(self, text, tokens): return [t for t in tokens if t.kind == 'word']"
    )
    write("only_words.py", code)
    assert run("tokens --filters only_words:Words", "Yes, 12 cats.").lines == ["Yes cats"]


@pytest.mark.parametrize(
    ("module", "code", "cause"),
    [
        ("gives_text", "class F:\n def filter_text(self, text): return text", "F.filter_text must return"),
        ("half_written", "class F(:", "half_written.py, line 1"),
    ],
)
def test_a_faulty_filter_gets_one_line(run, write, monkeypatch, tmp_path, module, code, cause):
    write(f"{module}.py", code)
    monkeypatch.syspath_prepend(tmp_path)
    result = run(f"tokens --filters {module}:F", "Yes.")
    assert result.code and cause in result.err and result.err.count("\n") == 1


@pytest.mark.parametrize("flag", ["--corpus", "--lexicon", "--abbreviations"])
def test_the_guess_for_the_file_of_a_flag_is_one_note_with_advice_that_works(run, write, flag):
    write("list", "Sąsiad\nśpi".encode("iso8859-2"))
    result = run(f"sentences --lang pl --method grefenstette {flag} list", "Tak.")
    assert result == (0, "Tak.\n", "punctum: list: guessed the encoding iso-8859-2; save it as UTF-8 text\n")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("sentences --lang 12", "unknown language '12'"),
        ("sentences --method magic", "'weiss', 'galus'"),
        ("sentences --encoding rot13", "unknown encoding 'rot13'"),
        ("sentences --method weiss --quotes keep", "--quotes needs --method model"),
        ("sentences --rules x", "--rules needs --method freeling"),
        ("sentences --method freeling --splitter x", "--splitter needs --rules"),
        ("sentences --method freeling --rules gone", "gone"),
        ("sentences --model gone", "gone"),
        ("sentences --model marks", "marks"),
        ("sentences --abbreviations gone", "gone: No such file"),
        ("sentences --abbreviations marks", "marks: '...' has no letter"),
        ("sentences --filters nowhere:x", "No module named 'nowhere'"),
        ("sentences --filters plain", "MODULE:NAME"),
        ("sentences --filters mine.py:Filter", "MODULE:NAME"),
        ("sentences --filters ./mine:Filter", "MODULE:NAME"),
        ("sentences --rubbish", "--rubbish needs --method galus"),
        ("sentences --offsets utf8", "--offsets needs --format jsonl"),
        ("sentences --jobs -1", "--jobs"),
        ("sentences --min-size 9 --max-size 5", "--min-size"),
        ("sentences --max-size 50 --markup html", "punctum chunks --size"),
        ("sentences --max-size 50 --format html", "--format text"),
        ("sentences --method weiss --unpunctuated", "--unpunctuated needs --method model"),
        ("train marks --field t --output model", "--field needs --unpunctuated"),
        ("learn marks --lang auto --output model", "one language"),
        ("chunks --size 5 --overlap 5", "--overlap must be smaller"),
    ],
)
def test_a_bad_flag_is_explained(run, write, line, cause):
    write("marks", "...")
    result = run(line, STORY)
    assert (result.code, result.out) == (2, "") and cause in result.err


def test_version_help_and_languages(run):
    assert run("--version").lines == [f"punctum {punctum.__version__}"]
    assert "--lang" in run("sentences --help").out
    rows = [line.split() for line in run("languages").lines]
    assert ["pl", "Polish", "gold", "data"] in rows
    assert ["ta", "Tamil", "the", "neutral", "model"] in rows
