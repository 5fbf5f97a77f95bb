import os
import shutil
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import tricky_text

from punctum import Segmenter
from punctum.cli.options import METHODS
from punctum.cli.printers.base import Origin
from punctum.cli.printers.sentences import ConlluPrinter
from punctum.evaluation.gold import parse_gold

AWKWARD = (
    "Title\r\n\r\nI don't know New\n York's e\u0301te\u0301.\tIt\x85cost 10\xa0000_$ #1.\n\n"
    "好。对。\n\n\u0301 \u2000x\x1cy <p>A&amp;B.</p>\n\n<p>Don<b>'t</b> go.</p>"
)


def brief(result):
    return [line.replace("\t_" * 7, "").replace("\t", " ") for line in result.lines]


def validate(text, level):
    validator = shutil.which(
        "udvalidate", path=f"{os.path.dirname(sys.executable)}{os.pathsep}{os.environ['PATH']}"
    )
    if validator is None:
        pytest.skip("needs the official validator: pip install udtools")
    with open("out.conllu", "w", encoding="utf-8", newline="") as file:
        file.write(text)
    command = [validator, "--lang", "ud", "--level", str(level), "out.conllu"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr


def with_placeholder_trees(text):
    lines = [line.split("\t") for line in text.split("\n")]
    for columns in lines:
        if columns[0].isdigit():
            columns[3], columns[6:8] = "X", ["0", "root"] if columns[0] == "1" else ["1", "dep"]
    return "\n".join(map("\t".join, lines))


def test_ranges_spaces_and_paragraphs_are_marked(run):
    assert brief(run("tokens --format conllu --clitics", "I\ndon't.\n\nWe go")) == [
        *["# newdoc id = standard_input", "# newpar", "# sent_id = 1", "# text = I don't."],
        *["1 I _", "2-3 don't SpaceAfter=No", "2 do _", "3 n't _", "4 . _", ""],
        *["# newpar", "# sent_id = 2", "# text = We go", "1 We _", "2 go _", ""],
    ]


def test_sentences_that_touch_say_so(run):
    ends = [line for line in brief(run("sentences --lang zh --format conllu", "好。对。")) if " 。" in line]
    assert ends == ["2 。 SpaceAfter=No", "2 。 _"]


@pytest.mark.parametrize(
    ("markup", "text"),
    [("html", "<p>Go.\n\nStay.</p><p>Run.</p><li>Sit."), ("markdown", "Go. *Stay.*\n# Run.\n- Sit.")],
)
def test_each_block_of_markup_is_a_paragraph(run, markup, text):
    result = run(f"tokens --format conllu --markup {markup}", text)
    comments = [line.split()[-1] for line in result.lines if line.startswith(("# newpar", "# text"))]
    assert comments == ["newpar", "Go.", "Stay.", "newpar", "Run.", "newpar", "Sit."]
    assert ". SpaceAfter=No" not in "".join(brief(result))


def test_numbers_run_on_through_records_whose_fields_are_kept(run):
    lines = run("tokens --format conllu --field t", '{"t": "Yes.", "id": 7}\n{"t": "No."}').lines
    assert [line for line in lines if line.startswith(("# sent_id", "# meta", "# newdoc"))] == [
        *["# newdoc id = standard_input:1", "# meta::id = 7", "# sent_id = 1"],
        *["# newdoc id = standard_input:2", "# sent_id = 2"],
    ]


def test_the_official_validator_passes_every_method_and_filter(run, write):
    write(os.fsdecode("in/e\u0301 1".encode()), AWKWARD)
    variants = [
        f"--method {method} {flags}"
        for method in METHODS
        for flags in ("", "--clitics --names --markup html")
    ]
    validate("".join(run(f"tokens --format conllu in {flags}").out for flags in variants), level=1)


@pytest.mark.parametrize("flags", ["--clitics --names", "--clitics --markup html"])
def test_the_official_validator_passes_the_metadata(run, write, flags):
    result = run(f"tokens --format conllu {flags} {write('a', AWKWARD)} a")
    validate(with_placeholder_trees(result.out), level=2)


@settings(max_examples=60)
@given(tricky_text.map(lambda text: text.replace("\ud800", "").replace("\u0301", "")), st.integers(1, 9))
def test_the_output_reads_back_as_the_same_spans_however_the_text_arrives(text, size):
    printer = ConlluPrinter(Segmenter(clitics=True), True)
    output = b"".join(printer.print(text, Origin("name", False)))
    pieces = (text[start : start + size] for start in range(0, len(text), size))
    assert b"".join(printer.print(pieces, Origin("name", False))) == output
    assert b"SpaceAfter=No\n\n# newpar" not in output
    documents = list(parse_gold(output.decode().split("\n"), "a.conllu"))
    words = [each.text[start:end].split() for each in documents for start, end in each.words()]
    assert words == [token.split() for token in printer.segmenter.tokens(text)]
    assert [word for each in documents for word in each.text.split()] == text.split()
