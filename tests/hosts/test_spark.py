"""Real Spark jobs, on this machine alone. They need Java 17."""

import os
import subprocess
import sys
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pyspark
import pytest
from pyspark.errors import PythonException
from pyspark.sql import SparkSession, functions
from support import ROOT
from test_docs import blocks_of, run_pycon

from punctum import Segmenter
from punctum.integrations.spark import segment

SETTINGS = {
    "spark.master": "local[2]",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
}
ENVIRONMENT = {
    "SPARK_LOCAL_IP": "127.0.0.1",
    "SPARK_LOCAL_HOSTNAME": "localhost",
    "SPARK_HOME": str(Path(pyspark.__file__).parent),
    "PYSPARK_PYTHON": sys.executable,
}
SAMPLES = [
    "Dr. Lee isn't in. Please wait.",
    None,
    "",
    "Am 3. Mai kam er. „Schön“, sagte sie.",
    "Он ушёл 👍🏽. 今天下雨。我们不去了！",
    "A heading\n\nIt rained all day. " * 40,
]
TEXTS = [text and f"Row {number}. {text}" for number, text in enumerate(SAMPLES * 500)]


def single_process(segmenter, unit):
    cut = getattr(segmenter, unit)
    if unit.endswith("spans"):
        return [None if text is None else [{"start": a, "end": b} for a, b in cut(text)] for text in TEXTS]
    return [None if text is None else cut(text) for text in TEXTS]


def read(folder):
    return pq.read_table(folder).sort_by("id").to_pydict()


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder, table = tmp_path_factory.mktemp("source"), pa.table({"id": range(len(TEXTS)), "text": TEXTS})
    for start in range(0, len(table), 1000):
        pq.write_table(table.slice(start, 1000), folder / f"{start}.parquet")
    return str(folder)


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    settings = {**SETTINGS, "spark.sql.warehouse.dir": str(tmp_path_factory.mktemp("warehouse"))}
    with pytest.MonkeyPatch.context() as patch:
        for name, value in ENVIRONMENT.items():
            patch.setenv(name, value)
        with SparkSession.builder.config(map=settings).getOrCreate() as session:
            yield session


def test_the_example_job_equals_one_process(source, tmp_path):
    submit = Path(ENVIRONMENT["SPARK_HOME"], "bin", "spark-submit")
    settings = [word for name, value in SETTINGS.items() for word in ("--conf", f"{name}={value}")]
    job = [ROOT / "examples" / "spark_job.py", source, "target", "--lang", "de"]
    subprocess.run([submit, *settings, *job], env=os.environ | ENVIRONMENT, cwd=tmp_path, check=True)
    assert len(list(tmp_path.glob("target/*.parquet"))) > 1
    assert read(tmp_path / "target") == {
        **read(source),
        "sentences": single_process(Segmenter("de"), "sentences"),
    }


@pytest.mark.parametrize(
    ("unit", "segmenter", "has_large_strings"),
    [
        ("tokens", Segmenter(), False),
        ("sentence_spans", Segmenter(newlines="break"), False),
        ("token_spans", Segmenter(), True),
        ("sentences", Segmenter(), True),
        ("tokens", Segmenter(clitics=True), True),
        ("sentences", Segmenter(method="weiss"), False),
    ],
    ids=str,
)
def test_parquet_to_parquet(spark, source, tmp_path, unit, segmenter, has_large_strings):
    spark.conf.set("spark.sql.execution.arrow.useLargeVarTypes", has_large_strings)
    frame = segment(spark.read.parquet(source), "text", segmenter, unit=unit, output_column="cut", jobs=2)
    frame.write.parquet(str(tmp_path / "target"))
    assert read(tmp_path / "target") == {**read(source), "cut": single_process(segmenter, unit)}


def test_other_columns_pass_through(spark):
    row = (date(2020, 1, 2), datetime(2020, 1, 2, 3), Decimal("1.50"), {"a": [1]}, "It's on.")
    schema = "day date, time timestamp, price decimal(4, 2), tags map<string, array<int>>, `the.body` string"
    frame = segment(spark.createDataFrame([row], schema), "the.body", unit="tokens", clitics=True)
    assert frame.collect() == [(*row, ["It", "'s", "on", "."])]
    assert frame.columns == ["day", "time", "price", "tags", "the.body", "tokens"]


def test_columns_may_share_a_name(spark):
    frame = spark.createDataFrame([(7, "Go. Stay.")], ["id", "text"]).crossJoin(spark.range(1))
    assert segment(frame).collect() == [(7, "Go. Stay.", 0, ["Go.", "Stay."])]


def test_the_columns_of_the_input_frame_still_resolve(spark):
    frame = spark.createDataFrame([(7, "Go. Stay.")], ["id", "text"])
    assert segment(frame).select(frame.id, "sentences").collect() == [(7, ["Go.", "Stay."])]


def test_the_column_may_be_an_expression(spark):
    frame = spark.createDataFrame([(7, "Go. Stay.")], ["id", "text"])
    for column in (functions.col("text"), frame.text, functions.substring("text", 1, 99)):
        assert segment(frame, column).collect() == [(7, "Go. Stay.", ["Go.", "Stay."])]
    with pytest.raises(TypeError, match="must hold strings, not bigint"):
        segment(frame, frame.id)


def test_exploding_the_result_splits_each_text_once(spark, source, capsys):
    segment(spark.read.parquet(source)).select(functions.explode("sentences")).explain()
    assert capsys.readouterr().out.count("ArrowEvalPython") == 1


@pytest.mark.parametrize("unit", ["sentences", "token_spans"])
def test_spark_4_0_has_no_arrow_udf(spark, source, tmp_path, unit, monkeypatch):
    monkeypatch.delattr(functions, "arrow_udf")
    segment(spark.read.parquet(source), unit=unit).write.parquet(str(tmp_path / "target"))
    assert read(tmp_path / "target")[unit] == single_process(Segmenter(), unit)


def test_the_example_of_the_docs(spark):
    page = ROOT / "docs" / "guides" / "columns.md"
    (example,) = (block for block in blocks_of(page) if block.kind == "pycon" and "spark" in block.code)
    run_pycon(page, example, {})


def test_an_empty_frame(spark):
    frame = segment(spark.createDataFrame([], "text string"))
    assert (frame.collect(), frame.dtypes) == ([], [("text", "string"), ("sentences", "array<string>")])


def test_invalid_utf8_fails_the_job(spark):
    with pytest.raises(PythonException, match="is not valid UTF-8"):
        segment(spark.sql("select cast(x'636166e9' as string) as text")).collect()


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"column": "body"}, ValueError, "column must be one of 'id', 'text'"),
        ({"column": "id"}, TypeError, "must hold strings, not bigint"),
        ({"output_column": "Text"}, ValueError, "there is a column 'Text' already"),
        ({"unit": "words"}, ValueError, "unit must be one of"),
        ({"jobs": 0}, ValueError, "jobs must be"),
        ({"quotes": "no"}, ValueError, "quotes must be one of"),
    ],
)
def test_bad_arguments_fail_before_the_job_starts(spark, source, arguments, error, message):
    with pytest.raises(error, match=message):
        segment(spark.read.parquet(source), **arguments)
