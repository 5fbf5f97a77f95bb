import csv
import datetime
import decimal
import gzip
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from punctum.readers.records import read_records
from punctum.readers.sources import Blocks

ROWS = [["id", "body"], ["1", 'It rained; "a lot",\r\nthey said. Café?'], [], ["", ""], ["2", "Yes."]]
EXPECTED = [
    {"id": "1", "text": 'It rained; "a lot",\r\nthey said.', "start": 0, "end": 31},
    {"id": "1", "text": "Café?", "start": 32, "end": 37},
    {"id": "2", "text": "Yes.", "start": 0, "end": 4},
]


def table(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


SAVED = {
    "commas": table(ROWS),
    "semicolons and a mark": "\ufeff" + table(ROWS, delimiter=";"),
    "tabs in UTF-16": table(ROWS, delimiter="\t").encode("utf-16"),
    "bars": table(ROWS, delimiter="|", lineterminator="\n"),
    "all quoted, in a code page": table(ROWS, quoting=csv.QUOTE_ALL).encode("cp1252"),
    "a declared delimiter": "sep=;\r\n" + table(ROWS, delimiter=";"),
    "a title": table([["Survey, spring", ""], [], *ROWS], delimiter=";"),
    "empty columns": table([[*row, "", ""] for row in ROWS]),
    "capitals": table([["id", "BODY"], *ROWS[1:]]),
    "gzip": gzip.compress(table(ROWS).encode()),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_is_read_however_it_was_saved(run, way):
    result = run("sentences --field body", SAVED[way])
    assert (result.code, result.records) == (0, EXPECTED)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("body\nYes, it is; so.\n", [("Yes, it is; so.", {})]),
        ('id, body\n1, "Yes, sir."\n', [("Yes, sir.", {"id": "1"})]),
        (",body,n,n\n0,Yes.,1,2\n", [("Yes.", {"column_1": "0", "n": "1", "n_4": "2"})]),
        ("body,n\nYes.\n", [("Yes.", {"n": ""})]),
        ('body\tn\n"Go on\t1\n"No," I said.\t2\n', [('"Go on', {"n": "1"}), ('"No," I said.', {"n": "2"})]),
        ('"a\nb",body\n1,Yes.\n', [("Yes.", {"a\nb": "1"})]),
    ],
    ids=["one column", "padded", "odd names", "short row", "tsv with no quoting", "break in header"],
)
def test_nothing_of_an_odd_table_is_lost(run, text, expected):
    records = run("sentences --field body", text).records
    assert records == [{**fields, "text": text, "start": 0, "end": len(text)} for text, fields in expected]


def test_a_bad_row_is_named_by_its_line_and_the_others_are_read(run):
    result = run("sentences --field t -f text", 'n,t\n1,"One\nline."\n2,a,b\n3,"Open\n4,Four.\n')
    assert (result.code, result.out) == (1, "One line.\nFour.\n")
    assert "line 4: this row has 3 cells" in result.err and "line 5: a quoted cell" in result.err


def test_a_missing_column_lists_those_there_are(run):
    assert "no column 'text' among ['id', 'body']" in run("sentences --field text", SAVED["a title"]).err
    assert (
        "no column 'text' among ['kind', 'body']" in run("sentences --field text", "kind,body\ntext,Yes.").err
    )


def test_a_table_is_not_read_ahead_of_its_output():
    file = io.BytesIO(b"n,t\n" + b"1,Some words.\n" * 200_000)
    next(read_records(Blocks(file), "a.csv", "t", None, "en", print))
    assert file.tell() < 300_000


@given(st.lists(st.tuples(*[st.text('a ,;\t"\r\né')] * 2), max_size=5), st.sampled_from(",;\t"))
def test_cells_are_read_as_they_were_written(rows, delimiter):
    data = table([("n", "t"), *rows], delimiter=delimiter).encode()
    batches = read_records(Blocks(io.BytesIO(data)), "a", "t", "utf-8", "en", print)
    assert [(json.loads(each.fields["n"]), each.text) for batch in batches for each in batch] == rows


@pytest.fixture
def parquet():
    pa, files = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")

    def parquet(**columns):
        data = io.BytesIO()
        files.write_table(pa.table(columns), data)
        return data.getvalue()

    return parquet


def test_parquet_carries_its_other_columns_as_json(run, write, parquet):
    values = [2**60, float("nan"), datetime.date(2020, 2, 3), decimal.Decimal("1.50"), b"ab", {"k": [True]}]
    data = parquet(
        t=[None, "Yes."], **{name: [None, value] for name, value in zip("abcdef", values, strict=True)}
    )
    expected = (
        '{"a": 1152921504606846976, "b": null, "c": "2020-02-03", "d": 1.50, "e": "YWI=", '
        '"f": {"k": [true]}, "text": "Yes.", "start": 0, "end": 4}'
    )
    assert run(f"sentences --field t {write('a', data)}").lines == [expected]
    assert run("sentences --field t", gzip.compress(data)).lines == [expected]


def test_one_large_row_group_is_read_in_small_batches(parquet):
    data = parquet(t=[f"{number} " * 200 for number in range(3000)])
    sizes = [len(batch) for batch in read_records(Blocks(io.BytesIO(data)), "a", "t", None, "en", print)]
    assert sum(sizes) == 3000 and max(sizes) < 500


@pytest.mark.parametrize(
    ("flags", "end", "cause"),
    [
        ("", None, "with --field"),
        ("--field x", None, "no column 'x' among ['t', 'n']"),
        ("--field n", None, "must hold strings, not int64"),
        ("--field t", -9, "damaged"),
    ],
)
def test_a_parquet_error_gives_the_cause(run, parquet, flags, end, cause):
    result = run(f"sentences {flags}", parquet(t=["Yes."], n=[1])[:end])
    assert result.code == 1 and cause in result.err


def test_learning_reads_tables_too(run):
    assert run("learn - --field body --output model", SAVED["commas"]).code == 0
