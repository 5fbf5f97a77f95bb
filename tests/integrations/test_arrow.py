import os
import signal
import struct
import subprocess
import sys
import threading
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import tricky_text

from punctum import Segmenter
from punctum.kernel.columns import RowSplitter

pa = pytest.importorskip("pyarrow", reason="needs the arrow extra")
arrow = pytest.importorskip("punctum.integrations.arrow", exc_type=ModuleNotFoundError)

UNITS = ["sentences", "tokens", "sentence_spans", "token_spans"]
TYPES = [pa.string(), pa.large_string(), pa.string_view()]
TEXTS = [
    "Dr. Lee isn't in New York. Please wait, approx. 5 min.",
    None,
    "",
    " \n ",
    "Hi. Go.",
    "Café au lait. Très bon !",
    "“Stop. Now,” she said.\nThen a well-\nknown <b>man</b> *left*.",
    None,
    "Он ушёл. Она осталась.",
    "今天下雨。我们不去了！",
    "Great 👍🏽. See\0 you 😀",
    "Twelve bytes",
    "Thirteen byte",
]

storable_text = st.one_of(tricky_text.map(lambda text: text.replace("\ud800", "")), st.text())


def expected(texts, unit="sentences", segmenter=None):
    cut = getattr(segmenter or Segmenter(), unit)
    if unit.endswith("spans"):
        return [None if text is None else [{"start": a, "end": b} for a, b in cut(text)] for text in texts]
    return [None if text is None else cut(text) for text in texts]


def rows_of(result):
    result.validate(full=True)
    return result.to_pylist()


def unchecked(rows):
    return pa.array(rows, pa.binary()).view(pa.string())


def test_the_four_results():
    column = pa.array(["Né 😀. Go.", None, ""])
    assert rows_of(arrow.sentences(column)) == [["Né 😀.", "Go."], None, []]
    assert rows_of(arrow.tokens(column)) == [["Né", "😀", ".", "Go", "."], None, []]
    assert rows_of(arrow.sentence_spans(column))[0] == [{"start": 0, "end": 5}, {"start": 6, "end": 9}]
    assert rows_of(arrow.token_spans(column))[0][1] == {"start": 3, "end": 4}


@pytest.mark.parametrize("unit", UNITS)
@given(
    st.lists(st.none() | storable_text, max_size=12), st.sampled_from(TYPES), st.sampled_from(["en", "zh"])
)
def test_any_text_gives_what_python_gives(unit, texts, kind, lang):
    result = getattr(arrow, unit)(pa.array(texts, kind), lang)
    assert rows_of(result) == expected(texts, unit, Segmenter(lang))


@pytest.mark.parametrize("method", ["model", "weiss"])
@pytest.mark.parametrize("indices", [None, pa.int8(), pa.uint32(), pa.int64()], ids=str)
@pytest.mark.parametrize("kind", TYPES, ids=str)
def test_every_slice_of_every_layout(kind, indices, method):
    column, segmenter = pa.array(TEXTS, kind), Segmenter(method=method)
    if indices is not None:
        column = pa.DictionaryArray.from_arrays(
            pa.array([*range(11, -1, -1), None, 3, 3], indices), column[1:]
        )
    for start in range(len(column) + 1):
        part = column[start : start + 9]
        assert rows_of(arrow.sentences(part, segmenter)) == expected(part.to_pylist(), "sentences", segmenter)


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize(
    "settings",
    [
        *({"method": method} for method in ("weiss", "galus", "grefenstette", "freeling")),
        *({name: True} for name in ("dehyphenate", "clitics", "names")),
        *({"lang": lang} for lang in ("de", "ja", "th", "und")),
        {"abbreviations": ["Hi."]},
        {"newlines": "break"},
        {"quotes": "keep"},
        {"markup": "html"},
        {"markup": "markdown"},
    ],
    ids=str,
)
def test_every_method_and_option(settings, unit):
    if settings == {"lang": "th"}:
        pytest.importorskip("icu4py", reason="needs the icu extra")
    texts, segmenter, cut = [*TEXTS, "วันนี้อากาศดีมาก"], Segmenter(**settings), getattr(arrow, unit)
    result = cut(pa.array(texts), **settings)
    assert rows_of(result) == expected(texts, unit, segmenter)
    assert result.equals(cut(pa.array(texts), segmenter))
    assert result.type == cut(pa.array(texts)).type


@pytest.mark.parametrize("unit", ["tokens", "sentence_spans"])
@pytest.mark.parametrize("jobs", [1, 3, None])
def test_a_long_chunked_column_keeps_its_order(unit, jobs):
    texts = [text and f"Row {number}. {text}{' ' * 200}" for number, text in enumerate(TEXTS * 300)]
    column = pa.chunked_array([texts[:5], [], texts[5:]], pa.string())
    result = getattr(arrow, unit)(column, jobs=jobs)
    assert result.num_chunks > column.num_chunks
    assert rows_of(result) == expected(texts, unit)


def test_views_into_several_buffers():
    column = pa.concat_arrays([pa.array([text], pa.string_view()) for text in TEXTS])
    assert len(column.buffers()) > 4
    assert rows_of(arrow.tokens(column)) == expected(TEXTS, "tokens")


@pytest.mark.parametrize(
    "column",
    [pa.chunked_array([], pa.string()), pa.array([], pa.string_view()), pa.nulls(0), pa.nulls(9)[2:]],
)
def test_a_column_with_no_text_has_the_usual_type(column):
    result = arrow.sentences(column)
    assert rows_of(result) == [None] * len(column)
    assert result.type == pa.large_list(pa.large_string())


@pytest.mark.parametrize("protocol", ["__arrow_c_array__", "__arrow_c_stream__"])
def test_any_exporter_of_arrow_data(protocol):
    source = pa.array(TEXTS) if protocol == "__arrow_c_array__" else pa.chunked_array([TEXTS[:3], TEXTS[3:]])
    exporter = type("Exporter", (), {protocol: getattr(source, protocol)})()
    assert rows_of(arrow.sentences(exporter)) == expected(TEXTS)


def test_a_plain_list():
    assert rows_of(arrow.sentences(TEXTS)) == expected(TEXTS)


@pytest.mark.parametrize("unit", UNITS)
@pytest.mark.parametrize("dtype", ["String", "Categorical"])
def test_polars(dtype, unit):
    pl = pytest.importorskip("polars", reason="needs Polars")
    series, cut = pl.Series("body", TEXTS, getattr(pl, dtype)), getattr(arrow, unit)
    result = cut(pl.concat([series[3:], series], rechunk=False))
    assert (result.name, result.to_list()) == ("body", expected(TEXTS[3:] + TEXTS, unit))
    assert (cut(series[:0]).dtype, len(cut(series[:0]))) == (result.dtype, 0)
    query = series.to_frame().lazy().select(pl.col("body").map_batches(cut, result.dtype))
    assert query.collect()["body"].to_list() == expected(TEXTS, unit)


@pytest.mark.parametrize("dtype", [None, object, "string[python]", "string[pyarrow]", "category"])
def test_pandas(dtype):
    pd = pytest.importorskip("pandas", reason="needs pandas")
    series = pd.Series([*TEXTS, float("nan")], index=range(99, 85, -1), name="body", dtype=dtype)
    result = arrow.sentences(series)
    assert (result.name, list(result.index)) == ("body", list(series.index))
    assert pa.array(result).to_pylist() == expected([*TEXTS, None])
    assert arrow.sentences(series[:0]).dtype == result.dtype


@pytest.mark.parametrize("method", ["model", "weiss"])
@pytest.mark.parametrize("jobs", [1, 2])
def test_invalid_utf8_names_the_first_bad_row(method, jobs):
    good = [b"Fine." + b" " * 100_000] * 3
    column = pa.chunked_array(
        [unchecked(good), unchecked([b"\xff", *good, b"caf\xe9 noir", *good, b"\xff"])[1:]]
    )
    with pytest.raises(ValueError, match=r"row 6 is not valid UTF-8: .* at its byte 3"):
        arrow.sentences(column, method=method, jobs=jobs)


def test_bytes_under_a_null_or_in_an_unused_entry_mean_nothing():
    column = unchecked([b"\xff", b"Go."])
    hidden = pa.Array.from_buffers(pa.string(), 2, [pa.py_buffer(b"\x02"), *column.buffers()[1:]])
    assert rows_of(arrow.sentences(hidden)) == [None, ["Go."]]
    assert rows_of(arrow.sentences(pa.DictionaryArray.from_arrays([1], column))) == [["Go."]]


def test_a_character_does_not_continue_into_the_next_row():
    with pytest.raises(ValueError, match="row 0 is not valid UTF-8"):
        arrow.sentences(unchecked([b"caf\xc3", b"\xa9"]))


def test_an_offset_outside_the_text_is_refused():
    buffers = [None, pa.py_buffer(struct.pack("=3i", 0, 99, 3)), pa.py_buffer(b"Go.")]
    with pytest.raises(ValueError, match="row 0 is damaged"):
        arrow.sentences(pa.Array.from_buffers(pa.string(), 2, buffers))


@pytest.mark.parametrize(
    ("column", "arguments", "error", "message"),
    [
        ("One text.", {}, TypeError, "for a single text"),
        (pa.table({"text": ["Go."]}), {}, TypeError, "not a whole table"),
        (pa.array([1]), {}, TypeError, "must hold strings, not int64"),
        (pa.array([b"Go."]), {}, TypeError, "must hold strings, not binary"),
        (pa.array([1]).dictionary_encode(), {}, TypeError, "must hold strings, not dictionary"),
        (None, {}, TypeError, "not NoneType"),
        (["Go."], {"jobs": 0}, ValueError, "jobs must be 1 or more"),
        (["Go."], {"quotes": "no"}, ValueError, "quotes must be one of"),
        (["Go."], {"lang": Segmenter(), "names": True}, TypeError, "give names to it"),
    ],
)
def test_bad_arguments(column, arguments, error, message):
    with pytest.raises(error, match=message):
        arrow.sentences(column, **arguments)


@pytest.mark.parametrize("unit", UNITS)
def test_no_python_object_is_made_for_a_row(unit):
    column, cut = pa.array(["Café. Go."] * 20_000), getattr(arrow, unit)
    cut(column[:1])
    tracemalloc.start()
    try:
        cut(column, jobs=1)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < len(column)


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_drops_the_rest_of_the_work(heeding, monkeypatch, jobs):
    heeding(signal.SIGINT)
    begun = []

    class Interrupting:
        def __init__(self, *arguments):
            self.splitter = RowSplitter(*arguments)

        def split(self, column, start, *rest):
            begun.append(start)
            if start == 3:
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
            return self.splitter.split(column, start, *rest)

    monkeypatch.setattr(arrow, "RowSplitter", Interrupting)
    column = pa.DictionaryArray.from_arrays([0] * 500, ["We go. " * 150_000])
    with pytest.raises(KeyboardInterrupt):
        arrow.sentence_spans(column, jobs=jobs)
    assert len(begun) < len(column) / 2


@pytest.mark.skipif(not os.environ.get("PUNCTUM_HUGE"), reason="takes 7 GB of memory: set PUNCTUM_HUGE=1")
def test_more_than_2_gib_in_one_row():
    compute = pytest.importorskip("pyarrow.compute")
    sentence = "We " + "go on and " * 1000 + "stop."
    count = 2**31 // len(sentence) + 9
    column = compute.binary_repeat(pa.array([sentence + " "], pa.large_string()), count)
    pieces = arrow.sentences(column)[0].values
    assert (len(pieces), pieces[-1].as_py()) == (count, sentence)
    assert arrow.sentence_spans(column)[0][-1]["end"].as_py() == count * (len(sentence) + 1) - 1


def test_the_error_without_pyarrow_says_what_to_install():
    program = "import sys; sys.modules['pyarrow'] = None; import punctum.integrations.arrow"
    finished = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "punctum[arrow]" in finished.stderr


@pytest.mark.parametrize("unit", ["sentences", "token_spans"])
def test_a_pandas_column_survives_parquet_by_either_recipe(tmp_path, unit):
    pandas, parquet = pytest.importorskip("pandas"), pytest.importorskip("pyarrow.parquet")
    frame = pandas.DataFrame({"text": ["It rained. We left.", None, ""]})
    result, path = getattr(arrow, unit)(frame["text"]), tmp_path / "rows.parquet"
    frame.assign(result=result.astype(object)).to_parquet(path)
    as_objects = pandas.read_parquet(path)
    frame.assign(result=result).to_parquet(path)
    for again in as_objects, parquet.read_table(path).to_pandas(ignore_metadata=True):
        assert pa.array(again["result"]).to_pylist() == pa.array(result).to_pylist()
