"""Times Arrow columns and a local Spark job on English news, and works out what 10 TB would take."""

from __future__ import annotations

import os
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from benchmarks.harness.report import chosen, new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import MEGABYTE, articles, best_seconds, machine, megabytes_of
from punctum import Segmenter
from punctum.batch import count_jobs
from punctum.integrations import arrow

PAGE = "guides/columns.md"
UNITS = ("sentences", "sentence_spans", "tokens", "token_spans")
PASSES, SLOW_PASSES = 15, 2
CORPUS_MEGABYTES = 10e12 / MEGABYTE
CLUSTER_CORES = 1000
SPARK_SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.memory": "4g",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    # The articles repeat, so a Parquet dictionary would spare work that a real corpus needs.
    "spark.hadoop.parquet.enable.dictionary": "false",
}


def news_of_size(megabytes: float) -> list[str]:
    return articles("en") * max(1, round(megabytes / megabytes_of(articles("en"))))


def arrow_row(unit: str, texts: list[str], *options: str) -> list[str]:
    segmenter = Segmenter("en", **dict.fromkeys(options, True))
    column, split = pa.array(texts), getattr(arrow, unit)
    result_type = split(column[:1], segmenter).type

    def through_python(_: list[str]) -> pa.Array:
        return pa.array(map(list, segmenter.batch(column.to_pylist(), unit, jobs=1)), result_type)

    works = {
        "one": lambda _: split(column, segmenter, jobs=1),
        "two": lambda _: split(column, segmenter, jobs=2),
    }
    one, two = best_seconds(works, [], PASSES, time.perf_counter).values()
    python = best_seconds({"": through_python}, [], SLOW_PASSES, time.perf_counter)[""]
    name = ", ".join(f"`{word}`" for word in (unit, *options))
    return [name, f"{megabytes_of(texts) / one:,.0f}", f"{python / one:.1f}×", f"{one / two:.2f}×"]


def arrow_table() -> str:
    texts = news_of_size(20)
    rows = [arrow_row(unit, texts) for unit in UNITS]
    rows += arrow_row("sentences", texts, "dehyphenate"), arrow_row("tokens", texts, "clitics", "names")
    return markdown_table(
        ["Call", "MB/s on one thread", "Against Python lists", "Gain from two threads"], rows
    )


def local_spark(cores: int) -> Any:
    from pyspark.sql import SparkSession

    os.environ.update(
        SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="localhost", PYSPARK_PYTHON=sys.executable
    )
    return SparkSession.builder.master(f"local[{cores}]").config(map=SPARK_SETTINGS).getOrCreate()


def write_source(folder: Path, files: int, megabytes: int) -> float:
    """Write Parquet files of equal size, and return the megabytes of text in them all."""
    texts = news_of_size(megabytes / files)
    folder.mkdir()
    for number in range(files):
        pq.write_table(pa.table({"text": texts}), folder / f"{number}.parquet", use_dictionary=False)
    return files * megabytes_of(texts)


def count_characters(frame: Any) -> Any:
    from pyspark.sql.functions import arrow_udf

    return frame.withColumn("length", arrow_udf(lambda texts: pc.utf8_length(texts), "int")("text"))


def spark_table(megabytes: int) -> str:
    from punctum.integrations.spark import segment

    cores = count_jobs(None)
    jobs = {
        "no punctum: a UDF that counts characters": count_characters,
        **{f"`{unit}`": partial(segment, unit=unit) for unit in UNITS},
    }
    with tempfile.TemporaryDirectory() as folder, local_spark(cores) as spark:
        source, target = Path(folder, "source"), Path(folder, "target")
        size = write_source(source, 4 * cores, megabytes)

        def run(job: Callable[[Any], Any], _: list[str]) -> None:
            job(spark.read.parquet(str(source))).write.parquet(str(target), mode="overwrite")

        works = {name: partial(run, job) for name, job in jobs.items()}
        times = best_seconds(works, [], SLOW_PASSES, time.perf_counter)
    header = [
        f"Job on {size:,.0f} MB",
        "MB/s a core",
        "Core-hours for 10 TB",
        f"Minutes on {CLUSTER_CORES:,} cores",
    ]
    return markdown_table(
        header, [[name, *projection(size / seconds / cores)] for name, seconds in times.items()]
    )


def projection(speed: float) -> list[str]:
    seconds = CORPUS_MEGABYTES / speed
    return [f"{speed:,.1f}", f"{seconds / 3600:,.0f}", f"{seconds / 60 / CLUSTER_CORES:,.0f}"]


def main(argv: Sequence[str] | None = None) -> None:
    parser = new_parser(PAGE, __doc__)
    parser.add_argument("tables", nargs="*", help="any of: arrow spark")
    parser.add_argument("--megabytes", type=int, default=400, help="the size of Spark's input")
    arguments = parser.parse_args(argv)
    tables = {"arrow": arrow_table, "spark": partial(spark_table, arguments.megabytes)}
    names = chosen(parser, arguments.tables, tables)
    show(PAGE, "machine", machine(), arguments.write)
    for name in names:
        show(PAGE, f"columns-{name}", tables[name](), arguments.write)


if __name__ == "__main__":
    main()
