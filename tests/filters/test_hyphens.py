import pytest
from filter_support import assert_laws, runs, soup
from hypothesis import given
from hypothesis import strategies as st

from punctum import Segmenter
from punctum.filters.hyphens import HyphenFilter
from punctum.kernel.hyphens import Dehyphenator
from punctum.segmenter import pipeline_of

WRAPPED = soup(
    [
        *["sea", "sea", "gull", "gull", "The", "and", "é", "e\u0301", "7", "x" * 70, ". ", "!", "(", "好。"],
        *["http://", "www.", "@", "/", "—"],
        *["-", "-", "-\n", "-\n", "-\r\n", "\xad", "\u2010", " ", " ", "\t", "\n", "\r", "\f"],
        "and so we rowed out to ",
    ]
)


def rejoined(text, lang="en", by_paper=False):
    return HyphenFilter(lang, by_paper).render(text).text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("exam-\nple", "example"),
        ("exam- \t\r\n  ple", "example"),
        ("small-\ntown", "smalltown"),
        ("pré-\rcis pre\u0301-\ncis", "précis pre\u0301cis"),
        ("EXAM-\nPLE 1914-\n18 a -\nb a- b", "EXAM-\nPLE 1914-\n18 a -\nb a- b"),
    ],
)
def test_the_rule_of_the_paper(text, expected):
    assert rejoined(text, by_paper=True) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("exam- \r\n  ple EXAM-\nPLE exam\xad\nple in-\nter-\nest", "example EXAMPLE example interest"),
        ("exam-\fple exam-\n\fple exam-\f\r\n ple exam-\n\n\fple", "example example example exam-\n\n\fple"),
        # Addresses
        ("http://a.org/sea-\ngull-\n  nest exam-\nple", "http://a.org/sea-gull-nest example"),
        ("www.sea-\ngull.org ann@sea-\ngull.org", "www.sea-gull.org ann@sea-gull.org"),
        # The text so far
        ("Sea-gull, sea-\ngull", "Sea-gull, sea-gull"),
        ("sea-\ngull, sea-gull", "seagull, sea-gull"),
        ("smalltown, small-\ntown", "smalltown, smalltown"),
        ("salt and marsh: salt-\nmarsh", "salt and marsh: salt-marsh"),
        ("with or out: with-\nout", "with or out: without"),
        # The language's data
        ("small-\ntown small-\ner small-\npox", "small-town smaller smallpox"),
        ("steam-\ndriven mother-in-\nlaw e-\nmail", "steam-driven mother-in-law e-mail"),
        ("pre-\nand post-war, two-\nor three-ply, col-\nor", "pre-\nand post-war, two-\nor three-ply, color"),
        # Capitals and digits
        ("anti-\nNazi NATO-\nled Mc-\nCoy 1914-\n18", "anti-Nazi NATO-led McCoy 1914-18"),
        # No broken word
        ("a -\nb, c--\nd, e-\n\nf, g-\n(h)", "a -\nb, c--\nd, e-\n\nf, g-\n(h)"),
    ],
)
def test_the_informed_rule(text, expected):
    assert rejoined(text) == expected


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("fr", "peut-\nêtre de-\nmain", "peut-être demain"),
        ("de", "Ein-\nund Aus-\ngang, Nord-\nSüd", "Ein-\nund Ausgang, Nord-Süd"),
        ("pl", "biało-\n-czer-\nwony", "biało-czerwony"),
        ("auto", "small-\ntown peut-\nêtre, Ein-\nund Aus-\ngang", "small-town peut-être, Ein-\nund Ausgang"),
        ("ru", "при-\nмер", "пример"),
    ],
)
def test_other_languages(lang, text, expected):
    assert rejoined(text, lang) == expected


def test_a_token_spans_both_halves(method):
    document = Segmenter(method=method, dehyphenate=True).parse("An exam-\n ple here.")
    assert [(token.text, token.start, token.end) for token in document.tokens[1:3]] == [
        ("example", 3, 13),
        ("here", 14, 18),
    ]


def test_one_text_teaches_nothing_to_the_next():
    segmenter = Segmenter(method="weiss", dehyphenate=True)
    assert segmenter.tokens("sea-gull sea-\ngull") == ["sea-gull", "sea-gull"]
    assert segmenter.tokens("sea-\ngull") == ["seagull"]


def test_the_memory_of_words_has_a_bound():
    text = "a b sea-gull sea-\ngull"
    assert Dehyphenator({}, most_words=2).render(text).text.endswith(" seagull")
    assert Dehyphenator({}, most_words=9).render(text).text.endswith(" sea-gull")


@pytest.mark.parametrize("rule", [True, "paper"])
def test_follows_markup_but_spares_code_and_blocks(rule):
    html = Segmenter(method="weiss", markup="html", dehyphenate=rule)
    assert runs(html, "<p>An <b>exam-</b>\n  ple<li>pre-<li>war") == ["An example", "pre-", "war"]
    markdown = Segmenter(method="weiss", markup="markdown", dehyphenate=rule)
    assert runs(markdown, "> exam-\n> ple\n```\nx = a-\nb\n```") == ["example", "x = a-\nb"]


@pytest.mark.parametrize("rule", [True, "paper"])
@given(text=WRAPPED)
def test_keeps_the_laws(method, rule, text):
    assert_laws(Segmenter(method=method, dehyphenate=rule), text)


@pytest.mark.parametrize("rule", [True, "paper"])
@pytest.mark.parametrize("streaming_method", ["model", "galus"])
@given(text=WRAPPED, size=st.integers(1, 9))
def test_a_stream_gives_the_batch_result(streaming_method, rule, text, size):
    segmenter = Segmenter(method=streaming_method, dehyphenate=rule, names=True)
    stream = segmenter.stream()
    first = [*stream.feed("It began."), *stream.flush()]
    streamed = list(stream.iterate(text[start : start + size] for start in range(0, len(text), size)))

    def facts(sentences, shift):
        return [
            (item.text, item.start - shift, item.end - shift)
            for sentence in sentences
            for item in (sentence, *sentence.tokens)
        ]

    assert facts(streamed, first[0].end) == facts(segmenter.parse(text).sentences, 0)


def test_a_stream_hands_over_a_sentence_once_the_next_word_is_complete():
    stream = Segmenter(dehyphenate=True).stream()
    returned = [sentence.text for piece in "It is an exam-\nple. We " for sentence in stream.feed(piece)]
    assert returned == ["It is an example."]


NARROW = """\
The harbour master wrote that the northern break-
water had been weakened by the storms of Novem-
ber, and that repairs would not begin before Easter
Monday unless the council and the engineers of the
Coastal Authority could agree on a cheaper alterna-
tive to granite. Nobody expected them to do so."""


def test_rejoined_lines_do_not_make_their_neighbours_look_like_headings():
    assert [sentence[-12:] for sentence in Segmenter(dehyphenate=True).sentences(NARROW)] == [
        " to granite.",
        "em to do so.",
    ]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("We rowed out to the light-\nhouse at dawn", "We rowed out to the\nlighthouse at dawn"),
        ("We rowed out to ship/light-\nhouse", "We rowed out to\nship/lighthouse"),
        ('We rowed out to  ("light-\nho-\n use") now', 'We rowed out to \n("lighthouse") now'),
        ("We rowed.\n" + " " * 20 + "Light-\nhouse", "We rowed.\n" + " " * 20 + "Lighthouse"),
    ],
)
def test_the_splitter_sees_the_line_break_before_the_word(text, shown):
    assert pipeline_of(Segmenter(dehyphenate=True)).filter(text).text_for_method() == shown


def test_a_line_break_that_ends_a_sentence_is_not_moved():
    text = "We rowed out to the light-\nhouse at dawn"
    assert Segmenter(dehyphenate=True, newlines="break").sentences(text) == [rejoined(text)]


@pytest.mark.parametrize("by_paper", [False, True])
@given(text=WRAPPED, size=st.integers(1, 9))
def test_the_renderer_gives_the_rendering_of_the_whole(by_paper, text, size):
    rule = HyphenFilter("en", by_paper, gives_wraps=True)
    renderer, whole = rule.renderer(), rule.render(text)
    parts = [renderer.feed(text[start : start + size]) for start in range(0, len(text), size)]
    parts.append(renderer.close())
    assert "".join(part.text for part in parts) == whole.text
    assert [number for part in parts for number in part.replacements] == list(whole.replacements)
    assert [number for part in parts for number in part.wraps] == list(whole.wraps)
