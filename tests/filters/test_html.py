import html

import pytest
from filter_support import assert_laws, runs, soup
from hypothesis import given
from markup_support import blocks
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
        ("<w>Ada</w><w>King</w><c>.</c>", ["Ada King."]),
        ("<w:p><w:t>to</w:t><w:t>day</w:t></w:p><w:p>next</w:p>", ["today", "next"]),
        ("<script src='x'/>kept", ["kept"]),
        # References
        ("&lt;p&gt; &amp;amp; AT&T &unknown; &copy2020 &notit;", ["<p> &amp; AT&T &unknown; ©2020 ¬it;"]),
        ("&#233;&#xE9&#146;&#0;&#xD800;&#x110000;", ["éé’\ufffd\ufffd\ufffd"]),
        ("a&#32; &#10;b&nbsp;c", ["a b\xa0c"]),
        pytest.param(f"&#{'9' * 5000};&#{'0' * 5000}65;", ["\ufffdA"], id="long numbers"),
    ],
)
def test_shows_what_a_browser_shows(source, expected):
    assert blocks(HtmlFilter(), source) == expected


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
