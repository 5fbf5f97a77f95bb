import pytest
from filter_support import assert_laws, runs, soup
from hypothesis import given, settings
from markdown_it import MarkdownIt
from markup_support import COMMONMARK, EXTRAS, assert_is_sound, blocks, outline
from support import any_text

from punctum import Segmenter
from punctum.filters.markdown import MarkdownFilter


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        # Blocks
        ("# Tides ##\nHigh\nwater\n## C#", ["Tides", "High water", "C#"]),
        ("Tides\n=====\nHigh\n---\n***\n#tag", ["Tides", "High", "#tag"]),
        ("- tea\n- warm\nmilk\n  1. a\n  2) b\n\n    more", ["tea", "warm milk", "a", "b", "more"]),
        ("- [x] done\n- [ ] open", ["done", "open"]),
        ("born in\n1984. Then", ["born in 1984. Then"]),
        ("> [!NOTE]\n> one *two\n> three*\nlazy\n>> four", ["one two three lazy", "four"]),
        ("```py\nx = *a*\n\n  # b\n```\nafter", ["x = *a*\n\n  # b", "after"]),
        ("~~~~\n~~~\nopen", ["~~~\nopen"]),
        ("> ```\n> a\n>  b\n\nout", ["a\n b", "out"]),
        ("text\n\n    *code*\n\t\tmore", ["text", "*code*\n\tmore"]),
        (
            "up\n| a | *b* |\n|:--|--:|\n| `x|y` | c\\|d |\ne | f\n\ng|h",
            [*["up", "a", "b", "x|y", "c|d", "e", "f", "g|h"]],
        ),
        ("`a\\|b`|c\n-|-\n\n`d\\|e`", ["a|b", "c", "d\\|e"]),
        ("---\ntitle: Hidden\n---\nShown", ["Shown"]),
        ("---\nShown\n\n---\nToo", ["Shown", "Too"]),
        ("<div>\n<p>a &amp; *b*<p>c\n</div>\n\n<!--\n\nhidden\n-->\n*d*", ["a & *b*", "c", "d"]),
        ("\ufeff# a\r\nb\r\nc\r\r- d", ["a", "b c", "d"]),
        # Links
        ('[a *b*](http://x.org/(1) "T") ![alt](<a b.png>) [![c](d)](e)', ["a b alt c"]),
        ("[a][K], [k][], [k] and [other][x]\n\n[k]: http://x.org\n  'Title'", ["a, k, k and [other][x]"]),
        ("Said.[^1] Or[^2]\n\n[^1]: A note\n\n    goes on", ["Said. Or[^2]", "A note", "goes on"]),
        (
            "<https://x.org/_a_> <a@b.org> http://x.org/_a_/b",
            ["https://x.org/_a_ a@b.org http://x.org/_a_/b"],
        ),
        ("[a [b](c)](d) [e](f", ["[a b](d) [e](f"]),
        # The rest of a line
        ("***a*** __b__ ~~c~~ un*believ*able", ["a b c unbelievable"]),
        ("snake_case_name, 2 * 3 * 4, ~5, **open", ["snake_case_name, 2 * 3 * 4, ~5, **open"]),
        ("**注意。**次へ", ["注意。次へ"]),
        ("`` a`*b* `` and `open", ["a`*b* and `open"]),
        (r"\*a\* \a &copy; &copy &notit;", [r"*a* \a © &copy &notit;"]),
        ("a  \nb\\\nc<br>d", ["a\nb\nc\nd"]),
        ("a <b>c</b><!-- d --><script>e</script> 1 < 2 <!-- f", ["a c 1 < 2 <!-- f"]),
        ("a <!ELEMENT b> &#1234567; &#12345678;", ["a \ufffd &#12345678;"]),
        ("> <pre>a\n> b</pre>", ["a\n b"]),
        ("[ẞ  É] [b]\n\n[ss é]: u", ["ẞ É [b]"]),
        # As chat models write
        ("**Note:**a **Tip: **b **50%**off", ["Note:a Tip: b 50%off"]),
        ("5*3 is 15, and 2*4 is 8", ["5*3 is 15, and 2*4 is 8"]),
        ("##Tea\n**Steps**\n3. boil\n4. pour", ["Tea", "Steps", "boil", "pour"]),
        ("1. See\n|a|b|\n|-|-|\n\n| cut | short", ["See", "a", "b", "cut", "short"]),
        ("|x| is big", ["|x| is big"]),
        ("<think>\nA **plan**\n</think>", ["A plan"]),
    ],
)
def test_drops_the_syntax(source, expected):
    assert blocks(MarkdownFilter(), source) == expected


@pytest.mark.parametrize(
    "line",
    ["• b", "🚚 b", "B. b", "c) b", "III. b", "[2] b", "Date: b", "**Due date:** b", "**Due**: b", "**Due**"],
)
def test_a_line_that_looks_like_an_item_keeps_its_break(line):
    assert blocks(MarkdownFilter(), f"a\n{line}") == [f"a\n{line.replace('*', '')}"]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**Tea**\nBoil", "Tea\nBoil"),
        ("a **b**\nC", "a b C"),
        ("a\n**b** c", "a b c"),
        ("page\n14. A", "page 14. A"),
    ],
)
def test_a_bold_title_keeps_its_break_and_a_wrap_does_not(source, expected):
    assert blocks(MarkdownFilter(), source) == [expected]


@pytest.mark.parametrize(
    "whole",
    [
        *["$a*b*c$", r"$x_1 \{ y_2 \}$", "$ n = 1. M $", "$$a_i * b_j = 1. Then$$"],
        *[r"\(x\)", r"\(f(x_1). G\)", r"\[ a*b*c \]", r"\[a - b\]"],
        *['<break time="1.5s"/>', '<say-as interpret-as="date. Now">', "</emphasis>", "<spell>"],
        *["<amazon:breath/>", "</mstts:express-as>", '<mark name="a"/>', '<audio src="a.mp3"/>'],
    ],
)
def test_formulas_and_speech_tags_stay_whole(method, whole):
    (run,) = runs(Segmenter(method=method, markup="markdown"), f"We *say* {whole} and <b>go</b>.")
    assert run == f"We say {whole} and go."


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("$5 is *less* than 6$, **$7**/**$8**, $*a*, $9", "$5 is less than 6$, $7/$8, $a, $9"),
        ("It is $$ but *good*, not $$", "It is $$ but good, not $$"),
        (r"\[1\] \[ \] \(see below\) \$a^*b*\$", "[1] [ ] (see below) $a^b$"),
        ("$$\na\n- b\n=\nc\n$$", "$$ a - b = c $$"),
        ('H<sub>2</sub> <sub alias="a">b</sub> <s>c</s>', 'H2 <sub alias="a">b</sub> c'),
        ('<audio src="a.mp3" controls>a</audio>', "a"),
        ("<speak>\n*a* <s>b &amp; c</s>\n</speak>", "<speak> a <s>b &amp; c</s> </speak>"),
    ],
)
def test_tells_formulas_and_speech_tags_from_their_likes(source, expected):
    assert blocks(MarkdownFilter(), source) == [expected]


def test_blocks_have_their_kinds_and_syntax():
    source = "## Tea ##\n> - hot\n>\n>   sweet\n\n***\nCups\n==\n```py\n a\n```\n| a | | $|x|$ |\n|-|-|-|\nb"
    assert outline(MarkdownFilter(), source) == [
        ("HEADING", 2, "Tea", "## Tea ##"),
        ("ITEM", 0, "hot", "> - hot"),
        ("PARAGRAPH", 0, "sweet", ">   sweet"),
        ("HEADING", 1, "Cups", "Cups\n=="),
        ("CODE", 0, "a", "```py\n a\n```"),
        ("ROW", 3, "a\n\n$|x|$", "| a | | $|x|$ |"),
        ("CELL", 0, "a", " a "),
        ("CELL", 0, "", " "),
        ("CELL", 0, "$|x|$", " $|x|$ "),
        ("ROW", 1, "b", "b"),
        ("CELL", 0, "b", "b"),
    ]


@settings(max_examples=300)
@given(soup(COMMONMARK + EXTRAS))
def test_blocks_and_offsets_are_sound(source):
    assert_is_sound(MarkdownFilter(keeps_wraps=True).render(source), source)


def test_blocks_end_sentences_with_every_method(method):
    source = "# Ask Dr.\n- cold tea,\n- warm milk\n\na|b\n-|-\n\n**It is\nlate.** We [close](x.html)."
    expected = ["Ask Dr.", "cold tea,", "warm milk", "a", "b", "It is late.", "We close."]
    assert runs(Segmenter(method=method, markup="markdown"), source) == expected


def test_code_is_not_cut(method):
    source = "Type `Go home. Stop!` Then wait. It ends.\n```\nGo home. Stop.\n\nWait!\n```\nWe left."
    expected = ["Type Go home. Stop! Then wait.", "It ends.", "Go home. Stop.\n\nWait!", "We left."]
    segmenter = Segmenter(method=method, markup="markdown")
    assert runs(segmenter, source) == expected
    assert "".join(segmenter.tokens(source)) == "".join("".join(expected).split())


def test_backticks_in_code_open_nothing():
    source = "````\n```\n````\nUse `` ` `` here. Then go. Use `` ` `` again."
    segmenter = Segmenter(markup="markdown")
    assert segmenter.sentences(source) == ["```", "Use ` here.", "Then go.", "Use ` again."]
    assert "".join(segmenter.tokens(source)).count("`") == 5


def test_offsets_index_the_source(method):
    source = "> See [the\n> **map**](m.png)\\!"
    (sentence,) = Segmenter(method=method, markup="markdown").parse(source).sentences
    assert (sentence.text, sentence.start, sentence.end) == ("See the map!", 2, len(source))
    assert [source[token.start : token.end] for token in sentence.tokens] == ["See", "the", "map", "\\!"]


def test_markers_beyond_the_nesting_limit_are_text():
    assert blocks(MarkdownFilter(), ">" * 34 + " deep") == [">> deep"]


@given(soup(COMMONMARK + EXTRAS) | any_text)
def test_any_source_keeps_the_laws(method, source):
    segmenter = Segmenter(method=method, markup="markdown", dehyphenate=True, clitics=True, names=True)
    assert_laws(segmenter, source)


def _shown(tokens):
    for token in tokens or ():
        if token.type in ("inline", "image"):
            yield from _shown(token.children)
        else:
            yield token.content


@settings(max_examples=500)
@given(soup(COMMONMARK, max_size=12))
def test_agrees_with_a_commonmark_parser(source):
    expected = "".join(_shown(MarkdownIt().parse(source)))
    assert "".join(MarkdownFilter().render(source).text.split()) == "".join(expected.split())
