import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_text

from punctum.readers.errors import InputError
from punctum.readers.pieces import whole_lines
from punctum.readers.records.json_lines import parse_record

values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=5,
)


def test_other_fields_are_kept_as_written():
    line = f' {{"a":1.10, "t" : "x\\n", "b":[1e999, {"9" * 5000}]}} '
    assert parse_record(line, "t") == ("x\n", {"a": "1.10", "b": f"[1e999, {'9' * 5000}]"})


def test_null_is_an_empty_text():
    assert parse_record('{"t": null}', "t") == ("", {})


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"body": "x"}', r"no field 't' among \['body'\]"),
        ('{"t": 12}', "must be a string, not 12"),
        ('["t"]', "not a JSON object.* column 1"),
        ('{"t": "x",}', "not a JSON object"),
        ('{"t": "x"} {"t": "y"}', "end of the line"),
        ('{"t": "x', "Unterminated string"),
        pytest.param('{"t": ' + "[" * 200_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_record_is_an_error_that_gives_the_cause(line, cause):
    with pytest.raises(InputError, match=cause):
        parse_record(line, "t")


@given(st.dictionaries(st.text(), values, max_size=4), st.text(), st.booleans())
def test_a_record_is_read_as_json_reads_it(record, text, in_ascii):
    found, others = parse_record(json.dumps(record | {"t": text}, ensure_ascii=in_ascii), "t")
    assert {name: json.loads(value) for name, value in others.items()} | {"t": found} == record | {"t": text}


@given(st.lists(st.sampled_from(['{"t":"x"', *'{}[]":, \\1', '"t"', '"a":', "null"])).map("".join) | any_text)
def test_any_line_gives_a_record_only_if_json_agrees(line):
    try:
        text, _ = parse_record(line, "t")
    except InputError:
        return
    assert (json.loads(line)["t"] or "") == text


@given(st.lists(st.text("ab\r\n\u2028")))
def test_lines_do_not_depend_on_the_pieces(pieces):
    lines = [line.encode() for batch in whole_lines(pieces) for line in batch]
    assert lines == "".join(pieces).encode().splitlines(keepends=True)


def test_a_long_line_is_refused_before_it_ends():
    endless = iter(lambda: "x" * 10, None)
    with pytest.raises(InputError, match="line 1 is over the limit of 95 characters"):
        list(whole_lines(endless, 95))
