import os
from pathlib import Path

import pytest
from support import posix_only

BAD_LATE = "Żółw był tu. ".encode() * 20_000 + b"\xff"


def test_each_bad_file_gets_one_line_and_the_others_are_read(run, write):
    os.mkdir("empty")
    result = run(f"sentences gone {write('a', 'One.')} {write('image', bytes(99))} empty - a/b", "Two.")
    assert (result.code, result.out) == (1, "One.\nTwo.\n")
    assert [line.split(": ")[1] for line in result.err.splitlines()] == ["gone", "image", "empty", "a/b"]


def test_a_sentence_never_runs_into_the_next_file(run, write):
    assert run(f"sentences {write('a', 'no end')} {write('b', 'here')}").lines == ["no end", "here"]


def test_a_folder_is_read_in_order_without_its_hidden_files(run, write):
    for name in ["in/b", "in/a/z", "in/.git/x", "in/c"]:
        write(name, "Yes.")
    files = [Path(record["file"]).as_posix() for record in run("sentences in --format jsonl").records]
    assert files == ["in/a/z", "in/b", "in/c"]


@posix_only
def test_links_in_a_folder_are_followed_but_not_in_a_circle(run, write):
    write("in/a", "One.")
    write("elsewhere/b", "Two.")
    os.symlink("../elsewhere", "in/link")
    os.symlink(".", "in/self")
    os.mkfifo("in/pipe")
    assert run("sentences in").lines == ["One.", "Two."]


def test_output_goes_to_a_file(run):
    assert run("sentences --output out", "Żółw. Był tu.").out == ""
    assert Path("out").read_text("utf-8") == run("sentences --output -", "Żółw. Był tu.").out != ""


def test_a_failure_leaves_the_earlier_output_as_it_was(run, write):
    result = run(f"sentences {write('bad', BAD_LATE)} --output {write('out', 'old')}")
    assert result.code == 1 and f"bad: byte 0xff at position {len(BAD_LATE) - 1} " in result.err
    assert Path("out").read_text() == "old"
    assert sorted(os.listdir()) == ["bad", "out"]


def test_an_output_file_holds_only_whole_inputs(run, write):
    assert run(f"sentences {write('a', 'One.')} {write('bad', BAD_LATE)} a --output out").code == 1
    assert Path("out").read_text() == "One.\nOne.\n"


@posix_only
@pytest.mark.parametrize(
    "line",
    [
        "sentences in/a --output in/a",
        "sentences in/a --output link",
        "sentences in --output hard",
        "sentences --abbreviations in/a --output in/a",
        "evaluate in/a --output in/a",
        "train in/a --output in/a",
        "learn in --output link",
    ],
)
def test_an_input_is_never_overwritten(run, write, line):
    write("in/a", "One. Two.")
    os.symlink("in/a", "link")
    os.link("in/a", "hard")
    result = run(line)
    assert result.code == 2 and "in/a: this input is the output too" in result.err
    assert Path("in/a").read_text() == "One. Two."


@pytest.mark.parametrize(
    ("path", "cause"), [("no/out", "no/out: No such file"), (".", ".: "), ("new/", "a file")]
)
def test_an_impossible_output_is_named(run, path, cause):
    result = run(f"sentences --output {path}", "One.")
    assert result.code != 0 and cause in result.err and result.err.count("\n") == 1


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_an_error(run):
    assert run("sentences --output /dev/full", "One.") == (
        1,
        "",
        "punctum: /dev/full: No space left on device\n",
    )
