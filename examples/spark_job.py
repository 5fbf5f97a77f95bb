"""A Spark job that reads Parquet, adds a column of sentences or tokens, and writes Parquet."""

import argparse

from pyspark.sql import SparkSession

from punctum.integrations.spark import segment


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", help="a Parquet file or folder")
    parser.add_argument("target", help="a folder that does not exist yet")
    parser.add_argument("--column", default="text")
    parser.add_argument("--lang", default="en")
    parser.add_argument(
        "--unit", default="sentences", choices=["sentences", "tokens", "sentence_spans", "token_spans"]
    )
    arguments = parser.parse_args()

    with SparkSession.builder.appName("punctum").getOrCreate() as spark:
        frame = spark.read.parquet(arguments.source)
        segment(frame, arguments.column, arguments.lang, unit=arguments.unit).write.parquet(arguments.target)


if __name__ == "__main__":
    main()
