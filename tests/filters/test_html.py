import html

import pytest
from filter_support import assert_laws, runs, soup
from hypothesis import given, settings
from markup_support import assert_is_sound, blocks, outline
from support import any_text

from punctum import Segmenter
from punctum.filters.html import HtmlFilter

TAG_SOUP = soup(
    [
        *["It", "ran.", "Dr.", " ", " ", "\n", "\r\n", "\xa0", "\0", "\ud800", "don", "t", "ex-", "?", "é"],
        *["<", ">", "</", "/>", "<a ", "=", '"', "'", "<p>", "</p>", "<b>", "</b>", "<br>", "<td>", "<img>"],
        *[
            "<pre>",
            "</pre>",
            "<code>",
            "</code>",
            "<script>",
            "</script>",
            "<textarea>",
            "<rt>",
            "<x>",
            "</x>",
        ],
        *["<!--", "-->", "<![CDATA[", "]]>", "<!DOCTYPE x [", "]>", "<?", "&", "&#", ";", "&amp", "&#39;"],
        *["&nbsp;", "&#32;", "&#10;", "&fjlig;", "&nvlt;", "&ThickSpace;", "&period;", "&#1;"],
        *[
            "<table>",
            "</table>",
            "<tr>",
            "</td>",
            "<h2>",
            "<li>",
            "<title>",
            "</title>",
            "<svg>",
            "&#x1F9ED;",
        ],
    ]
)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<h1>Tides</h1><p>High at <b>six</b>.</p>", ["Tides", "High at six."]),
        ("<ul><li>tea<li>milk</ul>after", ["tea", "milk", "after"]),
        ("<TABLE><TR><TD>a<TD>b</TABLE>", ["a", "b"]),
        ("un<i>believ</i>able", ["unbelievable"]),
        ("one\n\n   two <b> three</b>\r\n\tfour", ["one two three four"]),
        ("one <br> two<br>\n<br/>three", ["one\ntwo", "three"]),
        ("<pre>a\n  b&#10;c</pre>d\ne", ["a\n  b\nc", "d e"]),
        ("left<img src=x>right<img src=y>.", ["left right."]),
        ("<ruby>漢<rp>(</rp><rt>かん</rt><rp>)</rp></ruby>字", ["漢字"]),
        ("\ufeff<!DOCTYPE html><title>Home</title>Hi", ["Home", "Hi"]),
        # What is not shown
        ("a<script>if (x<y) s = '</p>'</SCRIPT >b<style>p{}</style>c", ["abc"]),
        ("a<script><!-- write('<script>x</script>') --></script>b", ["ab"]),
        ("a<template><template>x</template>y</template>b", ["ab"]),
        ("a<!-- <p> -- > -->b<!-->c<!--->d<!-- --!>e", ["abcde"]),
        ("<textarea><b>&lt;</textarea><xmp><b>&lt;</xmp>", ["<b><", "<b>&lt;"]),
        ("<title>The <script> &amp; <b></title><p>Body", ["The <script> & <b>", "Body"]),
        ("<title>Never closed<p>Body", ["Never closed", "Body"]),
        ("Let <math><mi>x</mi><annotation>{\\tex x}</annotation></math> be", ["Let x be"]),
        ("(<m:math>\n <m:mi>x</m:mi>\n <m:annotation>y</m:annotation>\n</m:math>).", ["(x)."]),
        ("<math><mi>x</mi><mo>+</mo><mn>1</mn><annotation-xml><p><math>y</math>z</math>!", ["x+1!"]),
        ('a <math>x</math><span class="katex-html"><span>x</span>x</span> b', ["a x b"]),
        ("<annotation>no formula here</annotation>", ["no formula here"]),
        ("a <svg><title>b</title><desc><p>c</p></desc><defs><text>d</text></defs></svg> e", ["a e"]),
        ("a <svg><text>b</text><text>c</text><title>unclosed</svg> d", ["a b c d"]),
        ("<svg><path><p>a<title>b</title>", ["a", "b"]),
        ("<ruby>漢<rt><span>かん</span></rt>字<rt><b>じ</b></ruby>を", ["漢字を"]),
        ("<ruby><rb>a<rt>b<rb>c<rtc><i>d</i></rtc></ruby><rt>e<p>f", ["ac", "f"]),
        ('<h1>Use<a href="#use">¶</a></h1><h2>Run<a>#</a></h2><a>#</a> 3', ["Use", "Run", "# 3"]),
        # Broken pages
        ("1 < 2, 3 <4 and <论语> > all <", ["1 < 2, 3 <4 and <论语> > all <"]),
        ("<a title='x > y' b=\"'\" c=d'e>link</a>", ["link"]),
        ('<a "quoted>text', ["text"]),
        ('shown <a title="never closed>lost', ["shown"]),
        ("shown <!-- lost", ["shown"]),
        ("shown <script>lost", ["shown"]),
        ("a</>b</ 3>c</b></b><b><i>d</b></i>", ["abcd"]),
        # XML and SGML
        (
            '<?xml version="1.0"?><!DOCTYPE d [<!ENTITY e "x">]><d><![CDATA[a <b> &amp;]]></d>',
            ["a <b> &amp;"],
        ),
        ('<?xml version="1.0"?><имя>Ада</имя>', ["Ада"]),
        ("<DOC><HEADLINE>Flood</HEADLINE><TEXT>It rained</TEXT></DOC>", ["Flood", "It rained"]),
        ("<sec><title>On <italic>E. coli</italic></title>", ["On E. coli"]),
        ("<w>Ada</w><w>King</w><c>.</c>", ["Ada King."]),
        ("<w:p><w:t>to</w:t><w:t>day</w:t></w:p><w:p>next</w:p>", ["today", "next"]),
        ("<script src='x'/>kept", ["kept"]),
        # References
        ("&lt;p&gt; &amp;amp; AT&T &unknown; &copy2020 &notit;", ["<p> &amp; AT&T &unknown; ©2020 ¬it;"]),
        ("&#233;&#xE9&#146;&#0;&#xD800;&#x110000;", ["éé’\ufffd\ufffd\ufffd"]),
        ("é&mdash;a&#x1F9ED;b", ["é—a🧭b"]),
        ("a&#32; &#10;b&nbsp;c", ["a b\xa0c"]),
        pytest.param(f"&#{'9' * 5000};&#{'0' * 5000}65;", ["\ufffdA"], id="long numbers"),
    ],
)
def test_shows_what_a_browser_shows(source, expected):
    assert blocks(HtmlFilter(), source) == expected


def test_blocks_have_their_kinds_and_tags():
    source = "<h2><b>Tea</b></h2> <ul><li><p>hot</p><p>sweet</p><li>cold</ul><pre>\n a\n</pre>rest"
    assert outline(HtmlFilter(), source) == [
        ("HEADING", 2, "Tea", "<h2><b>Tea</b></h2>"),
        ("ITEM", 0, "hot", "<ul><li><p>hot</p>"),
        ("PARAGRAPH", 0, "sweet", "<p>sweet</p>"),
        ("ITEM", 0, "cold", "<li>cold</ul>"),
        ("CODE", 0, "a", "<pre>\n a\n</pre>"),
        ("PARAGRAPH", 0, "rest", "rest"),
    ]


def test_a_row_is_followed_by_all_its_cells():
    assert outline(HtmlFilter(), "<tr><td></td><td><p>a<p>b<td>c</tr><tr><td></tr>") == [
        ("ROW", 3, "a\n\nb\n\nc", "<tr><td></td><td><p>a<p>b<td>c</tr>"),
        ("CELL", 0, "", "<td></td>"),
        ("CELL", 0, "a\n\nb", "<td><p>a<p>b"),
        ("CELL", 0, "c", "<td>c</tr>"),
    ]


@pytest.mark.parametrize(
    ("inner", "kinds"), [("<h1>b</h1>", ["HEADING"]), ("<table><tr><td>b</table>", ["ROW", "CELL"])]
)
def test_a_table_that_lays_out_the_page_has_no_rows(inner, kinds):
    found = outline(HtmlFilter(), f"<table><tr><td>a<td>{inner}<p>c</table>")
    assert [kind for kind, *_ in found] == ["PARAGRAPH", *kinds, "PARAGRAPH"]


@settings(max_examples=300)
@given(TAG_SOUP)
def test_blocks_and_offsets_are_sound(source):
    assert_is_sound(HtmlFilter(keeps_wraps=True).render(source), source)


def test_blocks_end_sentences_with_every_method(method):
    source = "<h2>Ask Dr.</h2><ul><li>cold tea,<li>warm milk</ul><p>It is\n\nlate. We close.</p>"
    expected = ["Ask Dr.", "cold tea,", "warm milk", "It is late.", "We close."]
    assert runs(Segmenter(method=method, markup="html"), source) == expected


def test_code_is_not_cut(method):
    source = "<p>Type <code>Go home. Stop!</code> Then wait. It ends.</p><p><code>Open. Code<p>It is. We go."
    expected = ["Type Go home. Stop! Then wait.", "It ends.", "Open. Code", "It is.", "We go."]
    assert runs(Segmenter(method=method, markup="html"), source) == expected


def test_offsets_index_the_source(method):
    source = "<p>&nbsp;Caf&eacute; <b>op</b>ens&#33;&#32;</p>"
    (sentence,) = Segmenter(method=method, markup="html").parse(source).sentences
    assert source[sentence.start : sentence.end] == "Caf&eacute; <b>op</b>ens&#33;"
    pairs = [(token.text, source[token.start : token.end]) for token in sentence.tokens]
    assert pairs == [("Café", "Caf&eacute;"), ("opens", "op</b>ens"), ("!", "&#33;")]


def test_an_entity_of_two_characters_is_never_shared_by_two_tokens():
    segmenter = Segmenter(method="weiss", markup="html")
    assert segmenter.tokens("a &nvlt; b") == ["a", "<\u20d2", "b"]
    assert segmenter.token_spans("a &nvlt; b") == [(0, 1), (2, 8), (9, 10)]


@given(TAG_SOUP)
def test_tag_soup_keeps_the_laws(method, source):
    assert_laws(Segmenter(method=method, markup="html", dehyphenate=True, clitics=True, names=True), source)


@given(any_text)
def test_escaped_text_comes_back(text):
    shown = HtmlFilter().render(f"<p>{html.escape(text)}</p>").text
    assert shown.split() == text.split()


@given(soup(["&", "#", "x", "4", "1", "0", ";", "amp", "not", "in", "lt", "eacute", "A"]))
def test_references_are_decoded_as_by_the_standard_library(text):
    assert HtmlFilter().render(text).text.split() == html.unescape(text).split()
