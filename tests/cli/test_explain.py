import html
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest
from hypothesis import given, settings
from support import tricky_text

from punctum import Decision, Segmenter
from punctum.cli.options import METHODS
from punctum.cli.printers.base import Origin
from punctum.cli.printers.decisions import PagePrinter
from punctum.writers.decisions import list_decisions
from punctum.writers.html_report import Reading, page_section

TEXT = "Dr. Ito came.\nWe ate."
MARKUP = 'Hi <script>document.title = "run"</script>. </td><img src=x onerror="document.title = 1"> &amp; "x.'

PROBE = """<iframe src="page.html" width=1300 height=800></iframe><script>onload = () => {
  const page = frames[0].document, mark = page.querySelector("td .mark"), tip = mark.firstChild;
  const seen = {cells: [...page.querySelectorAll("td")].map(cell => cell.innerText), title: page.title};
  seen.lefts = [...page.querySelectorAll("th")].map(cell => cell.getBoundingClientRect().left);
  seen.foreign = page.querySelectorAll("script, img, [src], [href]").length;
  seen.hidden = tip.offsetHeight;
  mark.focus();
  seen.shown = tip.offsetHeight;
  seen.reason = tip.innerText;
  page.getElementById("show-galus").click();
  seen.columns = [...page.querySelectorAll("th")].filter(cell => cell.offsetWidth).length;
  document.body.textContent = JSON.stringify(seen);
}</script>"""


class Columns(HTMLParser):
    """The text and the cuts in each method's column."""

    def __init__(self, page):
        super().__init__()
        self.texts, self.cuts, self.method, self.depth = {}, {}, None, 0
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.depth += tag == "span"
        if tag == "td":
            self.method = attributes["class"]
        elif self.method and "cut" in attributes.get("class", ""):
            self.cuts.setdefault(self.method, []).append(int(attributes["data-offset"]))

    def handle_endtag(self, tag):
        self.depth -= tag == "span"
        self.method = None if tag == "td" else self.method

    def handle_data(self, data):
        if self.method and not self.depth:
            self.texts[self.method] = self.texts.get(self.method, "") + "".join(data.split())


@pytest.mark.parametrize("method", METHODS)
def test_every_reason_of_the_library_is_shown(run, method):
    decisions = Segmenter(method=method).explain(TEXT)
    out = run(f"explain --method {method}", TEXT).out
    assert decisions and all(reason in out for decision in decisions for reason in decision.reasons)
    records = run(f"explain --method {method} --format jsonl", TEXT).records
    assert [(each["offset"], each["is_boundary"]) for each in records] == [
        (each.offset, each.is_boundary) for each in decisions
    ]


def test_methods_are_compared_at_each_place(run):
    lines = run("explain --method weiss --method galus", TEXT).lines
    assert lines[0] == "1:4  Dr.‖ Ito came.↵We ate."
    assert [lines[1], lines[3]] == ["  weiss  join", "  galus  split"]


def test_a_text_cannot_steer_the_terminal(run):
    assert "\x1b" not in run("explain --method all", "Red\x1b[31m. Next \x1b]0;title one.").out


def test_doubt_is_marked():
    decisions = [Decision(3, False, ("why",), 0.4), Decision(13, True, ("why",), 0.99)]
    listing = "".join(list_decisions(TEXT, "a", {"model": decisions}, in_colour=False))
    assert (
        "a:1:4" in listing
        and "join (40.0% for a split, doubtful)" in listing
        and "split (99.0% for a split)" in listing
    )
    section = "".join(page_section(TEXT, "a", "en", [Reading("model", [13, 21], decisions)]))
    assert re.findall(r'class="mark ([^"]*)', section) == ["join doubtful", "cut", "cut"]


def test_only_rows_on_which_methods_differ_stand_out():
    readings = [Reading("a", [2, 5, 8, 11], []), Reading("b", [2, 8, 11], [])]
    section = "".join(page_section("A. B. C. D.", "name", "en", readings))
    assert re.findall(r'<tr class="(\w+)', section) == ["agreed", "disputed", "agreed"]


def test_sentences_and_tokens_have_a_page_too(run):
    assert Columns(run("sentences --format html", TEXT).out).cuts == {"model": [13, 21]}
    assert 'Dr.<span class="token-end">' not in run("sentences --format html", TEXT).out
    assert 'Ito<span class="token-end">' in run("tokens --format html", TEXT).out


@settings(max_examples=50)
@given(tricky_text.map(lambda text: re.sub("[\0\ud800]", "<", text)))
def test_each_column_holds_the_whole_text_and_its_own_cuts(text):
    segmenters = {method: Segmenter(method=method) for method in METHODS}
    columns = Columns(b"".join(PagePrinter(segmenters).print(text, Origin("name", False))).decode())
    for method, segmenter in segmenters.items():
        assert columns.texts.get(method, "") == "".join(text.split())
        assert columns.cuts.get(method, []) == [end for _, end in segmenter.sentence_spans(text)]


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium: apt-get install chromium")
def test_the_page_in_a_browser(run, write):
    assert run("explain --format html --output page.html", MARKUP).code == 0
    probe = Path(write("probe.html", PROBE)).absolute()
    flags = (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
        " --disable-component-update --disable-sync --allow-file-access-from-files"
    )
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags += " --no-sandbox"  # Chromium refuses to start as root without it.
    command = [
        "chromium",
        *flags.split(),
        f"--user-data-dir={probe.parent}/profile",
        "--dump-dom",
        probe.as_uri(),
    ]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    seen = json.loads(html.unescape(re.search("<body>(.*)</body>", dom, re.S)[1]))
    assert " ".join(seen["cells"][:: len(METHODS)]).split() == MARKUP.split()
    assert seen["foreign"] == 0 and seen["title"].startswith("punctum")
    assert seen["lefts"] == sorted(set(seen["lefts"])) and len(seen["lefts"]) == len(METHODS)
    assert seen["hidden"] == 0 < seen["shown"]
    assert Segmenter().explain(MARKUP)[0].reasons[0] in seen["reason"]
    assert seen["columns"] == len(METHODS) - 1


def test_the_legend_names_what_the_page_shows(run):
    pages = [run(f"{command} --format html", "Yes.").out for command in ("sentences", "tokens", "explain")]
    shown = [("token boundary" in page, "the methods differ" in page) for page in pages]
    assert shown == [(False, False), (True, False), (False, True)]


def test_the_page_under_auto_has_the_one_method_that_detects_languages(run):
    result = run("explain --lang auto --format html", "Yes.")
    assert result.code == 0 and '<table lang="und">' in result.out and "weiss" not in result.out
