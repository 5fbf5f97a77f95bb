import json
import os
import tempfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import tricky_text

from punctum import Segmenter
from punctum.cli.parallel import sharing
from punctum.cli.parallel.parts import Divider, are_independent
from punctum.cli.parallel.pool import Pool
from punctum.cli.report import Stop
from punctum.kernel.sentences import FENCE_REACH
from punctum.segmenter import pipeline_of

PARAGRAPH = "Dr. Żak didn't see boat {} 😀. It left at\nnoon, and \"nobody. Waved\n\n  "
PROSE = "".join(map(PARAGRAPH.format, range(600)))


class Collector:
    def __init__(self):
        self.calls = []
        self.write = self.calls.append


def write_much(sink):
    for number in range(3):
        sink.write(bytes([number]) * 5_000_000)


class Death:
    """Ends the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (9,)


@pytest.fixture(autouse=True)
def small_tasks(monkeypatch):
    monkeypatch.setattr(sharing, "_TASK_SIZE", 10_000)
    monkeypatch.setattr(sharing, "_LONGEST_PART", 40_000)
    monkeypatch.setattr("punctum.readers.sources.BLOCK_SIZE", 18_000)


@pytest.fixture
def tasks(monkeypatch):
    """The tasks that were handed to other processes or threads."""
    seen = []

    def spying(delegate):
        return lambda pool, task: (seen.append(task), delegate(pool, task))

    for name in ("delegate", "delegate_to_thread"):
        monkeypatch.setattr(Pool, name, spying(getattr(Pool, name)))
    return seen


@pytest.mark.parametrize(
    "line", ["sentences", "tokens", "sentences -f jsonl --offsets utf16", "tokens -f conllu --clitics"]
)
def test_one_large_text_is_shared_and_comes_out_the_same(run, write, tasks, line):
    write("large", PROSE + "Nooooooo blaaaaaank liiiiiine heeeeeere. " * 1300 + PROSE.replace("\n", "\r\n"))
    assert run(f"{line} large --jobs 2") == run(f"{line} large")
    assert len(tasks) > 3


@pytest.mark.parametrize(
    "flags", ["--lang auto -f jsonl", "--unpunctuated", "--max-size 30", "--markup markdown", "--dehyphenate"]
)
def test_a_text_whose_parts_depend_on_each_other_is_not_divided(run, write, tasks, flags):
    write("large", PROSE)
    assert run(f"sentences {flags} --jobs 2 large") == run(f"sentences {flags} large")
    assert not tasks


def test_what_comes_before_a_bad_byte_is_printed_all_the_same(run, write):
    write("large", PROSE.encode() * 2 + b"\xff")
    assert run("sentences large --jobs 2") == run("sentences large")


def test_files_come_out_in_order_with_their_errors_and_notes(run, write, tasks):
    for number in range(12):
        write(f"in/{number:02}", PROSE[number * 50 : number * 300])
    write("in/03", bytes(99))
    write("in/07", "Sąsiad śpi.".encode("cp1250"))
    line = "tokens --lang pl --method freeling --format conllu in - gone"
    shared = run(f"{line} --jobs 2", "Piped.")
    assert shared == run(line, "Piped.")
    assert shared.code == 1 and shared.err.count("\n") == 3 and len(tasks) > 2


def test_records_come_out_in_order(run, write, tasks):
    lines = [json.dumps({"n": number, "t": PARAGRAPH.format(number)}) for number in range(700)]
    write("records", "\n".join([*lines, "bad", *lines]))
    shared = run("sentences --field t --jobs 2 records")
    assert shared == run("sentences --field t records")
    assert "line 701" in shared.err and len(tasks) > 2


def test_rows_come_out_in_order_with_the_sizes_and_languages(run, write, tasks):
    write(
        "rows.csv",
        "n;t\n" + "".join(f"{number};Das ist nicht gut, und wir gehen.\n" for number in range(1500)),
    )
    line = "sentences --field t --lang auto --max-size 20 rows.csv"
    assert run(f"{line} --jobs 2") == run(line) and len(tasks) > 2


@pytest.mark.parametrize("flag", ["--jobs", "-j"])
def test_a_bare_flag_takes_every_core_and_not_the_file(run, write, flag):
    assert run(f"sentences {flag} {write('a', 'One.')}").lines == ["One."]


def test_a_large_result_waits_on_disk_and_is_cleared_away(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    shared, direct = Collector(), Collector()
    with Pool(shared, 2) as pool:
        pool.delegate_to_thread(write_much)
    write_much(direct)
    assert shared.calls == direct.calls
    assert os.listdir(tmp_path) == []


def test_a_dead_worker_is_an_error_and_no_hang():
    with pytest.raises(Stop, match="a worker process died"), Pool(Collector(), 2) as pool:
        pool.delegate(Death())


def parts_of(text, segmenter, size=19_000):
    pieces = (text[start : start + size] for start in range(0, len(text), size))
    return ["".join(part) for part in Divider(pieces, pipeline_of(segmenter), 1)]


@pytest.mark.parametrize("fence", ["```", "~~~"])
@pytest.mark.parametrize("before", [10, 18_998, 18_999, 25_000])
def test_fenced_code_is_never_divided(fence, before):
    code = f"{'a' * (before - 1)}\n{fence}\n" + "First. Second.\n\n" * (FENCE_REACH // 17) + f"{fence}\n\n"
    parts, segmenter = parts_of(code + PROSE * 4, Segmenter()), Segmenter()
    assert len(parts) > 1 and len(parts[0]) > len(code)
    assert [each for part in parts for each in segmenter.sentences(part)] == segmenter.sentences(
        "".join(parts)
    )


def test_a_text_is_not_divided_where_decisions_see_across():
    assert are_independent("It rained.\n\n", "We left.", pipeline_of(Segmenter()))
    assert not are_independent("It rained ", "and we left.", pipeline_of(Segmenter()))


@settings(max_examples=40)
@given(
    st.lists(
        tricky_text | st.sampled_from(["$$ a. B", "c. D $$", "<a b='", "'>", "1. A", "2. B"]),
        min_size=2,
        max_size=5,
    ),
    st.sampled_from(["en", "de", "zh", "sv"]),
    st.sampled_from([{}, {"quotes": "keep"}, {"newlines": "break"}]),
)
def test_the_parts_are_split_as_the_whole_is(paragraphs, lang, options):
    segmenter, unit = Segmenter(lang, **options), "\n\n".join(paragraphs) + "\n\n"
    text = unit * (40_000 // len(unit))
    parts = parts_of(text, segmenter)
    assert "".join(parts) == text
    assert [sentence for part in parts for sentence in segmenter.sentences(part)] == segmenter.sentences(text)
