import gzip

import pytest

SUBTITLES = (
    "1\n00:00:01,000 --> 00:00:02,500\nIt rained all\n\n2\n00:00:03,000 --> 00:00:04,250\nday. We left.\n"
)


@pytest.mark.parametrize(
    ("name", "text", "flag"),
    [
        ("a", "<!DOCTYPE html><title>Café</title>", "--markup html"),
        ("a", "<p>Café.</p>", "--markup html"),
        ("a", SUBTITLES, "--markup subtitles"),
        ("a", "WEBVTT\n\n", "--markup subtitles"),
        ("a", '{"t": "Yes."}\n', "--field"),
        ("a", 'id;user name;text\n1;Al;"Yes; no."\n2;Bo;No.\n', "--field"),
        ("a.csv", "text\nYes.\n", "--field"),
    ],
)
def test_a_forgotten_flag_is_named_once(run, write, name, text, flag):
    result = run(f"sentences {write(name, text)} {name}")
    assert result.code == 0 and result.out and flag in result.err and result.err.count("\n") == 1


@pytest.mark.parametrize(
    "text",
    [
        "Yes, we went.\nNo, we stayed.\nWell, who knows.\n",
        "Anna,\nthanks,\nBo,\n",
        "Close it with </p>, as the page says.",
        "<speak>Hello.</speak>",
        "{braces} are fine.",
        "\tIndented\n\tlines\n\tof verse\n",
    ],
)
def test_prose_gets_no_hint(run, text):
    assert run("sentences", text).err == ""


def test_auto_markup_goes_by_each_name(run, write):
    write("in/a.HTML.gz", gzip.compress(b"<p>*One*</p>"))
    write("in/b.md", "*Two*")
    write("in/c.srt", SUBTITLES)
    write("in/d.txt", "*Five*")
    assert run("sentences in --markup auto") == (0, "*One*\nTwo\nIt rained all day.\nWe left.\n*Five*\n", "")


@pytest.mark.parametrize("command", ["sentences", "tokens", "chunks --size 20"])
def test_subtitles_have_the_times_of_their_first_and_last_cue(run, command):
    records = run(f"{command} --markup subtitles -f jsonl", SUBTITLES).records
    assert [(each["start_time"], each["end_time"]) for each in records] == [(1, 4.25), (3, 4.25)]
