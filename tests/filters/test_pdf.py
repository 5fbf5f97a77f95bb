import textwrap

import pytest
from filter_support import assert_laws, soup
from hypothesis import given, settings
from support import ROOT, any_text, read_jsonl, shared_path, tricky_text

from punctum import Segmenter

PDF = Segmenter(markup="pdf")

SENTENCES = [
    "The committee met in the spring to review the accounts of the harbour.",
    "It found that the dues taken during the winter were lower than in any year since the pier was built.",
    "The clerk was asked to write to the owners of the larger boats before the end of the season.",
    "Several members thought that this was too lenient, and a vote was taken after a long debate.",
    "The treasurer then read his report, which showed a small surplus for the year as a whole.",
    "A proposal to dredge the channel was put off until the surveyor had measured its depth again.",
    "Nobody could say when the lamp at the end of the breakwater had last been cleaned or painted.",
    "The chairman thanked everyone for coming through such weather, and closed the meeting at nine.",
]
LINES = textwrap.wrap(" ".join(SENTENCES), 48)
PAGES = ["\n".join(LINES[start : start + 4]) for start in range(0, len(LINES), 4)]
PROSE = "\n".join(textwrap.wrap(" ".join(SENTENCES[:2]), 60))


@pytest.mark.parametrize(
    "layout",
    [
        "{body}\n",
        "Harbour Report\n\n{body}\n\n{number}\n\n",
        "Harbour Report  {number}\r\n{body}",
        "{body}\nPage {number} of 40\n© Harbour Trust. All rights reserved.",
        "{body}\n\n- {number} -\n",
        "{roman}\n{body}",
        "{body}\nMinutes 2024/3 | {number}",
        "{body}\n{section} {number}",
        "{alternating}\n{body}",
        "{body}\nA-{number}",
        "{first}\n\nPrinted on 4 May 2020.\n\nLee et al.\n\n{rest}",
        "{first}\n\nHarbour Report\n\n{number}\n\n{rest}",
    ],
)
def test_margins_go_and_sentences_run_across_pages(layout):
    pages = [
        layout.format(
            body=body,
            number=index + 17,
            roman=["ii", "iii", "iv", "v", "vi"][index],
            section=["Dues", "Boats", "Surplus", "Lamps", "Closing"][index],
            alternating=f"Harbour Report {index + 2}" if index % 2 else f"{index + 2} The Clerk",
            first=body.partition("\n")[0],
            rest=body.partition("\n")[2],
        )
        for index, body in enumerate(PAGES)
    ]
    assert PDF.sentences("\f".join(pages)) == SENTENCES


@pytest.mark.parametrize(
    "pages",
    [
        pytest.param(
            [f"Article {n}\n{SENTENCES[n]}" for n in range(1, 5)], id="headings in step with the pages"
        ),
        pytest.param([f"{n} {'ABCDE'[n]}nd\n{SENTENCES[n]}" for n in range(1, 5)], id="numbered ones too"),
        pytest.param([f"{SENTENCES[n]}\nTotal: {n * n}0" for n in range(4)], id="totals"),
        pytest.param([f"{SENTENCES[n]} It was\n{n * 7}" for n in range(4)], id="numbers in no series"),
        pytest.param([f"We sat on day {n}.\n{SENTENCES[n]}" for n in range(4)], id="a sentence that counts"),
        pytest.param([f"{LINES[2 * n]}\nas agreed." for n in range(4)], id="the same last words"),
        pytest.param([f"{SENTENCES[0]} See\np. 12", SENTENCES[1]], id="a citation"),
        pytest.param([PAGES[0]] * 4, id="equal pages"),
        pytest.param([f"{SENTENCES[n]}\nWe agreed." for n in range(2)], id="a sentence twice"),
        pytest.param([f"{SENTENCES[0]}\nSigned in\n2019"], id="one page"),
    ],
)
def test_body_text_stays(pages):
    assert "".join(PDF.sentences("\f".join(pages))).replace(" ", "") == "".join("".join(pages).split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "We tied the boat to a\n\n\fring in the wall. It held.",
            "We tied the boat to a ring in the wall.|It held.",
        ),
        (
            "We sent all of the boats to the\n\n9\n\n\fNorth Pier.",
            "We sent all of the boats to the North Pier.",
        ),
        ("The boats were counted by Dr.\nLee.", "The boats were counted by Dr. Lee."),
        (
            "We rowed to the har-\n\n\fbour and the break\ufffewater.",
            "We rowed to the harbour and the breakwater.",
        ),
        ("We saw a tide-\ngauge. The tide-gauge was new.", "We saw a tide-gauge.|The tide-gauge was new."),
        ("The \ufb01rst  e\ufb00ort of F¨arber\tfai\xadled.", "The first effort of Färber failed."),
        (
            "4.\n\nDues fall in May.\n\n(b)\n\nBoats pay.\n\n4.2\nWe go.",
            "4. Dues fall in May.|(b) Boats pay.|4.2 We go.",
        ),
        ("We need:\n• rope\n• tar and\n  paint", "We need:|• rope|• tar and paint"),
        (
            "1.1 The dues are set out at some length in clause\n2.1 below.\n"
            "1.2 Boats pay:\n(a) in May; and\n(b) in June.",
            "1.1 The dues are set out at some length in clause 2.1 below.|"
            "1.2 Boats pay:|(a) in May; and|(b) in June.",
        ),
        (
            "Harbour Dues\nBoats that stay for longer than a week pay Captain\nMoss at the end of it.",
            "Harbour Dues|Boats that stay for longer than a week pay Captain Moss at the end of it.",
        ),
        (
            "The larger boats of the northern fleet were all\nsold\nto\nCaptain\nMoss\n"
            "at the end of the season for next to nothing.",
            "The larger boats of the northern fleet were all sold to Captain Moss "
            "at the end of the season for next to nothing.",
        ),
        (
            "The dues1 that were collected in the winter were\n1See the ledger.\flower than before.",
            "The dues1 that were collected in the winter were|1See the ledger.|lower than before.",
        ),
        (
            "The dues that were collected in the winter were\nFigure 2: Dues by month\n\nlower than before.",
            "The dues that were collected in the winter were|Figure 2: Dues by month|lower than before.",
        ),
        (
            "港口的委员会在春天开会审查了冬天收到的全部费\n用。然后散会。",
            "港口的委员会在春天开会审查了冬天收到的全部费用。|然后散会。",
        ),
    ],
)
def test_lines_join_into_sentences(text, expected):
    assert PDF.sentences(text) == expected.split("|")


def test_a_head_that_changes_on_every_page_goes_where_it_interrupts_a_sentence():
    lines = textwrap.wrap(" ".join(SENTENCES[1:4]), 40)
    heads = ["Dues", "Large boats", "The vote"]
    text = "\f".join("\n".join([head, *lines[3 * n : 3 * n + 3]]) for n, head in enumerate(heads))
    assert PDF.sentences(text) == ["Dues", *SENTENCES[1:4]]


def test_the_titles_of_slides_stay():
    titles = ["Dues", "Boats", "Lamps", "Boats at sea"]
    slides = [f"{title}\n" + "\n".join(textwrap.wrap(SENTENCES[n], 34)) for n, title in enumerate(titles)]
    assert PDF.sentences("\f".join(slides))[::2] == titles


def test_a_greeting_ends_at_its_line():
    assert PDF.sentences(f"{PROSE}\nDear Ann,\n{PROSE}") == [*SENTENCES[:2], "Dear Ann,", *SENTENCES[:2]]


def test_a_speaker_who_is_cut_off_ends_where_pdftotext_swallowed_the_line_break():
    speech = "We -- we -- yes -- we paid.\nAnd then I -Who paid?\n"
    assert PDF.sentences(f"{PROSE}\n{speech}")[-2:] == ["And then I -", "Who paid?"]


def test_a_nearly_full_line_ends_a_paragraph_where_wrapped_lines_are_even():
    row, title = "dues and more dues and more dues and more dues", "dues and more dues and more dues Tern"
    text = "\n".join([*[row] * 20, title, "Petrel came in."])
    assert PDF.sentences(text)[-1] == "Petrel came in."


def test_equal_pages_lose_only_their_margins():
    text = "\f".join(f"Harbour Report\n{PROSE}\n{number}" for number in range(1, 4))
    assert PDF.sentences(text) == SENTENCES[:2] * 3


def test_double_spacing_ends_no_paragraph():
    assert PDF.sentences("\n\n".join(LINES)) == SENTENCES


def test_offsets_span_what_was_dropped():
    text = "We tied the \ufb01rst boat to a\n\nPage 3\n\fring in the wall. It held."
    assert list(PDF.sentence_spans(text)) == [(0, text.index(" It")), (text.index("It"), len(text))]


def test_a_laid_out_table_reads_as_rows():
    text = "Boat      Dues    Paid\nPetrel    12      yes\nTern      9       no\n"
    assert [chunk.text for chunk in PDF.chunks(text, 40)] == [
        "Boat | Dues | Paid\nPetrel | 12 | yes",
        "Tern | 9 | no",
    ]


@pytest.mark.parametrize(
    ("titles", "paths"),
    [
        (
            ["1 Dues", "1.1 Boats", "2 Lamps", "References"],
            ["1 Dues", "1 Dues/1.1 Boats", "2 Lamps", "References"],
        ),
        (
            ["ARTICLE I\nDUES", "Section 1.1", "ARTICLE II"],
            ["ARTICLE I DUES", "ARTICLE I DUES/Section 1.1", "ARTICLE II"],
        ),
        (["DUES", "Small boats", "LAMPS"], ["DUES", "DUES/Small boats", "LAMPS"]),
        (["1.1 Dues", "2. Tar", "46.8 Mean depth", "1.2 Lamps"], ["1.1 Dues"] * 3 + ["1.2 Lamps"]),
        (["\n# Minutes\n", "1 Dues", "2 Lamps"], ["Minutes", "Minutes/1 Dues", "Minutes/2 Lamps"]),
        (["\n## Dues\n", "1 Tar", "2 Rope", "3 Oil", "\n## Lamps\n"], ["Dues"] * 4 + ["Lamps"]),
    ],
)
def test_headings_and_their_levels(titles, paths):
    text = "".join(f"{title}\n{PROSE}\n" for title in titles)
    assert ["/".join(chunk.headings) for chunk in PDF.chunks(text, 220)] == paths


FRAGMENTS = [
    *[
        "\n",
        "\n",
        "\n\n",
        "\f",
        "\r\n",
        " ",
        "   ",
        "\t",
        "-\n",
        "\ufffe",
        "\x02",
        "\xad",
        "\ufb01",
        "¨a",
        "\0",
    ],
    *[
        "1",
        "2",
        "1.",
        "(a)",
        "•",
        "## ",
        "Page 2",
        "Article 1",
        "Table 1:",
        "Dues",
        "the",
        "We go.",
        LINES[0],
    ],
]


@pytest.mark.parametrize("method", ["model", "weiss"])
@settings(max_examples=60)
@given(soup(FRAGMENTS) | tricky_text | any_text)
def test_laws(method, text):
    assert_laws(Segmenter("en", method, markup="pdf", dehyphenate=True), text)


@pytest.mark.parametrize(
    "unit", ["a", "1\f", "1.\n", "a-\n", "a   b\n", "a\ufffe", "x1\n1 Ab cd ef.\n", "\t"]
)
def test_long_repeats_are_not_refused(unit):
    assert assert_laws(PDF, f"No {unit * 500}end").sentences[-1].text.endswith("end")


def test_the_everyday_cases():
    for case in read_jsonl(shared_path("cases", "everyday.jsonl")):
        if case.get("options") == {"markup": "pdf"}:
            found = Segmenter(case["lang"], markup="pdf").sentences(case["text"])
            assert [each.split() for each in found] == [each.split() for each in case["sentences"]]


def test_typesetting_costs_little(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    from benchmarks.accuracy.pdf import losses

    documents = read_jsonl(shared_path("gold", "pages", "en-craft.jsonl.gz"))[:2]
    assert sum(losses("en", document)[1] for document in documents) / len(documents) <= 1.5
