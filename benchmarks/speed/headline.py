"""Times punctum beside the fastest peers."""

from __future__ import annotations

import tempfile
import time
import zlib
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path

from benchmarks.harness.peers import Unit, cutters
from benchmarks.harness.report import chosen, new_parser, show
from benchmarks.harness.tables import markdown_table
from benchmarks.harness.timing import (
    MEGABYTE,
    NEWS_FILES,
    Work,
    articles,
    best_seconds,
    english_of_size,
    machine,
    megabytes_of,
    one_by_one,
    run_python,
    speeds,
)
from punctum import Segmenter

PAGE = "evidence/performance.md"
FAST_PEERS = {
    "sentences": ("sentencex", "sakurs", "simplemma", "icu", "blingfire"),
    "tokens": ("icu", "blingfire"),
}
YARDSTICKS = {"sentences": {}, "tokens": {"`str.split`": str.split}}
FINDS_NOTHING = {("sentences", "simplemma", "zh"), ("tokens", "blingfire", "zh")}
PASSES = 60
SLOW_PASSES = 3
FIRST_TEXT = "Dr. Okafor is in. She can see you now."
FIRST_CALLS = {
    "punctum": f"import punctum; punctum.sentences({FIRST_TEXT!r})",
    "sentencex": f"import sentencex; sentencex.segment('en', {FIRST_TEXT!r})",
}


@cache
def measured(unit: Unit, lang: str) -> dict[str, float]:
    return speeds(cutters(unit, lang, FAST_PEERS[unit]) | YARDSTICKS[unit], articles(lang), PASSES)


def english() -> str:
    rows = []
    for unit, rivals in FAST_PEERS.items():
        found = measured(unit, "en")
        fastest = max(rivals, key=found.__getitem__)
        rows.append([unit, f"{found['punctum']:,.0f}", f"{found[fastest]:,.0f}, {fastest}"])
    return markdown_table(["MB/s on English news", "punctum", "Fastest peer"], rows)


def throughput(unit: Unit, langs: Sequence[str]) -> str:
    rivals, yardsticks, rows = FAST_PEERS[unit], YARDSTICKS[unit], []
    for lang in langs:
        found = measured(unit, lang)
        ratio = found["punctum"] / max(
            found.get(name, 0) for name in rivals if (unit, name, lang) not in FINDS_NOTHING
        )
        cells = [f"{found[name]:,.0f}" if name in found else "" for name in ("punctum", *rivals, *yardsticks)]
        rows.append([lang, *cells, f"{ratio:.1f}×"])
    return markdown_table(
        [f"{unit.title()}, MB/s", "punctum", *rivals, *yardsticks, "Against the fastest peer"], rows
    )


def short_texts() -> str:
    texts = [text[start : start + 100] for text in articles("en") for start in range(0, len(text) - 100, 100)]
    rows = []
    for unit, rivals in FAST_PEERS.items():
        works = {name: one_by_one(cut) for name, cut in cutters(unit, "en", rivals).items()}
        times = {name: 1e6 * best / len(texts) for name, best in best_seconds(works, texts, PASSES).items()}
        own, rival = times["punctum"], min(rivals, key=times.__getitem__)
        rows.append([unit, f"{own:.2f}", rival, f"{times[rival]:.2f}", f"{times[rival] / own:.1f}×"])
    return markdown_table(["One call on 100 characters", "punctum, µs", "Fastest peer", "µs", "Ratio"], rows)


def threads() -> str:
    segmenter, many = Segmenter("en"), articles("en") * 80

    def pooled(function: Callable[[str], object], jobs: int) -> Work:
        def work(texts: list[str]) -> object:
            with ThreadPoolExecutor(jobs) as pool:
                return list(pool.map(function, texts))

        return work

    def batch(unit: str, jobs: int) -> Work:
        return partial(segmenter.batch, unit=unit, jobs=jobs)

    def column(jobs: int) -> Work:
        import pyarrow

        from punctum.integrations import arrow

        array = pyarrow.array(many)
        return lambda texts: arrow.sentences(array, jobs=jobs)

    def compress(text: str) -> bytes:
        return zlib.compress(text.encode(), 1)

    large = [english_of_size(MEGABYTE)]
    trials = {
        "`sentence_spans` on texts of 1 MB": (partial(pooled, segmenter.sentence_spans), large * 40),
        "`batch` on articles, sentence spans": (partial(batch, "sentence_spans"), many),
        "`batch` on articles, sentences": (partial(batch, "sentences"), many),
        "`batch` on articles, token spans": (partial(batch, "token_spans"), many),
        "`batch` on articles, tokens": (partial(batch, "tokens"), many),
        "Arrow column of articles, sentences": (column, many),
        "For scale: `zlib.compress` on texts of 1 MB": (partial(pooled, compress), large * 6),
    }
    rows = []
    for name, (make_work, texts) in trials.items():
        times = best_seconds({"one": make_work(1), "two": make_work(2)}, texts, PASSES, time.perf_counter)
        one, two = (megabytes_of(texts) / seconds for seconds in times.values())
        rows.append([name, f"{one:,.0f}", f"{two:,.0f}", f"{two / one:.2f}×"])
    return markdown_table(["MB/s", "One thread", "Two threads", "Ratio"], rows)


def command(megabytes: int) -> str:
    text = english_of_size(megabytes * MEGABYTE)
    library = best_seconds({"": one_by_one(Segmenter("en").sentences)}, [text], SLOW_PASSES)[""]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "news.txt")
        path.write_text(text, encoding="utf-8")
        seconds = min(run_python("-m", "punctum", "sentences", path).seconds for _ in range(SLOW_PASSES))
    row = [
        f"{megabytes} MB",
        f"{megabytes / seconds:,.0f}",
        f"{megabytes / library:,.0f}",
        f"{library / seconds:.2f}×",
    ]
    return markdown_table(
        ["English news", "`punctum sentences`, MB/s", "`sentences()`, MB/s", "Ratio"], [row]
    )


def start() -> str:
    programs = {"bare": "pass", **FIRST_CALLS}
    turns = [{name: run_python("-c", code) for name, code in programs.items()} for _ in range(2 * PASSES)]
    seconds = {name: min(turn[name].seconds for turn in turns) for name in programs}
    memory = {name: min(turn[name].megabytes for turn in turns) for name in programs}
    rows = [
        [name, f"{1000 * (seconds[name] - seconds['bare']):.1f}", f"{memory[name] - memory['bare']:.1f}"]
        for name in FIRST_CALLS
    ]
    return markdown_table(["Import and first sentence, over `python -c pass`", "ms", "MB"], rows)


def main(argv: Sequence[str] | None = None) -> None:
    parser = new_parser(PAGE, __doc__)
    parser.add_argument("tables", nargs="*", help="any of: sentences tokens short threads command start")
    parser.add_argument("--lang", action="append", choices=NEWS_FILES, help="time this language alone")
    parser.add_argument("--megabytes", type=int, default=200, help="the size of the command's file")
    arguments = parser.parse_args(argv)
    if arguments.write and arguments.lang:
        parser.error("--write needs every language")
    tables = {
        "sentences": partial(throughput, "sentences", arguments.lang or list(NEWS_FILES)),
        "tokens": partial(throughput, "tokens", arguments.lang or list(NEWS_FILES)),
        "short": short_texts,
        "threads": threads,
        "command": partial(command, arguments.megabytes),
        "start": start,
    }
    names = chosen(parser, arguments.tables, tables)
    show(PAGE, "machine", machine(), arguments.write)
    for name in names:
        show(PAGE, f"speed-{name}", tables[name](), arguments.write)
    if arguments.write and {"sentences", "tokens"} <= set(names):
        show("README.md", "speed-headline", english(), write=True)


if __name__ == "__main__":
    main()
