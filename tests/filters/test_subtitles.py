import pytest
from filter_support import assert_laws, soup
from hypothesis import given
from support import any_text

from punctum import Segmenter
from punctum.filters.subtitles import cue_times

SUBTITLES = Segmenter(markup="subtitles")


def srt(*cues, step=2):
    return "".join(
        f"{number + 1}\n00:00:{number * step:02},000 --> 00:00:{number * step + 2:02},000\n{cue}\n\n"
        for number, cue in enumerate(cues)
    )


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text,
        lambda text: "\ufeff" + text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r").rstrip(),
        lambda text: text.replace("\n\n", "\n"),
        lambda text: text.replace("\n", " \n\n"),
        lambda text: text.replace(",000", ".0").replace(" --> ", "-->").replace("00:00:", "0:0:"),
        lambda text: text.replace("000\n", "000 X1:40 X2:600 Y1:20 Y2:50\n"),
        lambda text: "WEBVTT\n\n" + text.replace(",", ".").replace("00:00:", "00:"),
    ],
)
def test_sentences_run_across_cues_however_the_file_is_written(change):
    text = change(srt("It rained\nall", "day in", "1999", "here. We left."))
    assert SUBTITLES.sentences(text) == ["It rained all day in 1999 here.", "We left."]
    assert [cue[2:] for cue in cue_times(text)] == [(0, 2), (2, 4), (4, 6), (6, 8)]


def test_only_the_cues_of_webvtt_are_shown():
    text = (
        "WEBVTT - Rain\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nREGION\nid:left\n\n"
        "NOTE It is\nnot said.\n\n"
        "intro\n01:02:03.450 --> 01:02:04.000 align:start\n"
        "<v Ada>It <c.loud>rained</c><01:02:03.900> on R&amp;D</v>\n\n"
        "01:02:04.000 --> 01:02:05.000\n<v.shy Bo>no it did not\n"
        "NOTE that <ruby>雨<rt>あめ</rt></ruby> &lt; 3"
    )
    assert SUBTITLES.sentences(text) == ["It rained on R&D", "no it did not NOTE that 雨 < 3"]
    first = cue_times(text)[0]
    assert first == (text.index("<v Ada>"), text.index("</v>") + 4, 3723.45, 3724)


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        (['{\\an8}<font color="red"><I>We</I> </font> sat\\Nhere.'], ["We sat here."]),
        (["If a < b and b > c,", "<i></i>", "we stop."], ["If a < b and b > c, we stop."]),
        (["- Is it wet\n- It is", "- said Ada."], ["- Is it wet", "- It is - said Ada."]),
        (["so we left", ">> thank you"], ["so we left", ">> thank you"]),
        (["[door closes]", "We left."], ["[door closes]", "We left."]),
        (["Stop!", "Stop!", "Stop!"], ["Stop!", "Stop!", "Stop!"]),
        (["今天下", "雨了。"], ["今天下雨了。"]),
        (
            [
                " \nit<00:00:00.500><c> rained</c>",
                "it rained\n ",
                "it rained\nall day",
                "all day",
                "all day\nhere",
            ],
            ["it rained all day here"],
        ),
    ],
)
def test_styling_goes_and_speakers_part(cues, expected):
    assert SUBTITLES.sentences(srt(*cues)) == expected


def test_a_long_silence_ends_a_sentence_before_a_capital():
    assert SUBTITLES.sentences(srt("Oslo in May", "Ada sat", "and sat.", step=20)) == [
        "Oslo in May",
        "Ada sat and sat.",
    ]


def test_text_without_cues_is_kept():
    assert (SUBTITLES.sentences("It rained.\nWe left."), cue_times("It rained.")) == (
        ["It rained.", "We left."],
        [],
    )


FRAGMENTS = [
    *[
        "WEBVTT",
        "NOTE",
        "\n",
        "\n",
        "\n\n",
        "\r",
        " ",
        "1",
        "\n00:01.000 --> 00:02.000\n",
        "\n0:0:9,0 --> 0:0:9,5\n",
    ],
    *[
        "<i>",
        "<v A>",
        "<",
        "{\\a}",
        "&amp;",
        "&#32;",
        "&#1;",
        "&x;",
        "- ",
        "[a]",
        "We go.",
        "so",
        "\ufeff",
        "\u2028",
    ],
]


@given(soup(FRAGMENTS) | any_text)
def test_laws(text):
    assert_laws(SUBTITLES, text)
    edges = [edge for cue in cue_times(text) for edge in cue[:2]]
    assert edges == sorted(edges)
