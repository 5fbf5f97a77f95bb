"""Boost's pattern syntax, case by case and against a literal version of the algorithm."""

import sys

import pytest
import regex
from freeling_support import forms, make, parsed, streamed
from hypothesis import given
from hypothesis import strategies as st

from punctum import Segmenter
from punctum.classic.freeling.characters import capitals, lowercase


def first_match(pattern, text):
    words, _ = make(f"TRIED 0 {pattern}", "REST 0 .+").tokenize(text + " ¤¤")
    return words[0].text if len(words) > 1 else None


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [
        ("[[:alpha:]]+", "aЖªⅣ", "aЖª"),
        ("[[:alnum:]]+", "a٣\u0301", "a٣"),
        (r"\u\l+", "Éaßª", "Éaß"),
        (r"\U\L\D\W\S", "aBc-d", "aBc-d"),
        ("[[:punct:]]+", "«_$", "«_"),
        (r"\w+", "a\u0301_‿", "a\u0301_"),
        (r"a\s+", "a\xa0\x1c\x85\u200b", "a\xa0\x1c\x85"),
        (r"a[[:blank:]]+", "a\t\xa0\n", "a\t\xa0"),
        (r"a\h+\v+", "a \t\n\vb", "a \t\n\v"),
        ("[[:cntrl:]]+", "\0\u200da", "\0\u200d"),
        ("[[:xdigit:]]+", "9aFg", "9aF"),
        ("[[:graph:]]+", "a$ b", "a$"),
        ("[[:^alpha:]x]+", "1x-a", "1x-"),
        (r"[^\W\d]+", "a_1", "a_"),
        (r"\p{L}+", "abC", "ab"),
        (r"\p{L*}+\P{Lu}\p{Nd}", "aC-1", "aC-1"),
        ("a.b", "a\nb", "a\nb"),
        ("(?-s)a.b", "a\nb", None),
        ("a$", "a\u2028b", "a"),
        ("a$", "a\U00012029b", "a"),
        ("a$", "a\vb", None),
        ("(?-m)a$", "a\nb", None),
        (r"a\r$", "a\r\nb", None),
        (r"a\r^", "a\r\nb", None),
        (r"a\R^b", "a\r\nb", "a\r\nb"),
        (r"\`a\>", "a-", "a"),
        (r"a\'", "a", None),
        (r"\x{e9}\x41\0101\t\cA\N{COMMA}", "éAA\t\1,", "éAA\t\1,"),
        (r"\Q.*(\E+", ".*((x", ".*(("),
        (r"\@\_\~", "@_~", "@_~"),
        (r"(?<q>[ab])\k<q>\g{-1}\1", "bbbbb", "bbbb"),
        (r"(a)\10", "aa0", "aa0"),
        (r"(<)?a(?(1)>|!)", "<a>", "<a>"),
        (r"(<)?a(?(1)>|!)", "a>", None),
        (r"\X", "e\u0301\u0302x", "e\u0301\u0302"),
        ("a{,2}{e}", "a{,2}{e}", "a{,2}{e}"),
        ("a{2}b{1,}c{1,2}", "aabbccc", "aabbcc"),
        ("a+?", "aaa", "a"),
        ("a++a", "aaa", None),
        ("(?>a|ab)c", "abc", None),
        ("a|ab", "ab", "a"),
        ("[^a]|[^b]", "a", "a"),
        ("[^a]|[^b]|xy", "b", "b"),
        (r"(?:\W|\D|a){3}", "a-1", None),
        ("[]a-]+", "]-a", "]-a"),
        ("[a&&b||~[]+", "a&|~[", "a&|~["),
        (r"a(?!\.\.)?", "a..", "a"),
        ("a(?#note)+(?x)#note", "aa", "aa"),
        ("a(?i:b)c", "aBc", "aBc"),
        ("(a(?i)b)c", "aBC", None),
        ("i+ CI", "iIİı", "iIİ"),
        ("s+ CI", "sSſ", "sS"),
        ("Σ+ CI", "σΣς", "σΣ"),
        ("k+ CI", "kK\u212a", "kK\u212a"),
        ("[А-Я]+ CI", "яЯё", "яЯ"),
        ("[^a]+ CI", "bBA", "bB"),
        ("[!-_]+ CI", "!_A", "!_"),
        ("[[:upper:]]+ CI", "aB中1", "aB中"),
        (r"(a)\1 CI", "aA", "aA"),
        ("a ci", "A", None),
        ("a # CI", "A", None),
    ],
)
def test_what_a_pattern_matches(pattern, text, expected):
    assert first_match(pattern, text) == expected


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("^bc", ["a", "bc"]),
        (r"\bbc", ["a", "bc"]),
        (r"\Bbc", ["a", "b", "c"]),
        ("(?<=a)bc", ["a", "b", "c"]),
        ("(?<!a)bc", ["a", "bc"]),
        ("b(?<=ab)c", ["a", "b", "c"]),
        ("b(?<=b)c", ["a", "bc"]),
        (r"b\Bc\Z", ["a", "bc"]),
    ],
)
def test_a_pattern_sees_nothing_before_the_cursor(pattern, expected):
    assert forms(make(f"TRIED 0 {pattern}", "ANY 0 ."), "abc\n\n") == expected


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("(a", "never closed"),
        ("a)", "closes nothing"),
        ("[a", "never closed"),
        ("*a", "nothing to repeat"),
        ("a**", "nothing to repeat"),
        ("a{3,2}", "backwards"),
        ("[z-a]", "backwards"),
        ("[Z-a] CI", "backwards"),
        (r"[\w-.]", "one character at each end"),
        ("a\\", "ends in a backslash"),
        (r"\p{N}", r"whole category is N\*"),
        (r"\p{Greek}", "unknown character class 'Greek'"),
        (r"\p", "needs a class"),
        (r"\x{110000}", "needs a code point"),
        (r"\N{NOTHING}", "name"),
        ("(?P<n>a)", "without the P"),
        ("(?<=a+)b", "fixed length"),
        ("(?<=a|bc)d", "fixed length"),
        (r"(a)\2", "no such group"),
        (r"\k", "needs a group"),
        ("(a)(?(1)b|c|d)", "two branches"),
        ("(a(?1))", "not supported"),
        (r"a\Kb", "not supported"),
        ("[[=a=]]", "not supported"),
    ],
)
def test_an_invalid_pattern_is_named_with_its_cause(pattern, cause):
    with pytest.raises(ValueError, match=f"tokenizer.dat, line 3: rule 'BAD' .*{cause}"):
        make("GOOD 0 a", f"BAD 0 {pattern}")


def test_lowercase_keeps_the_length_and_capitals_lists_every_change():
    everything = "".join(map(chr, range(sys.maxunicode + 1)))
    assert lowercase(everything) == everything.translate(capitals())


# On ASCII text these mean the same to Boost and to `regex`.
_ATOMS = [*"aabbA1,", r"\.", ".", "[ab]", "[^a]", r"\s", r"\x20", r"\w", r"\W", "[A-Za-z]", "[,.]"]
_TESTS = ["^", "$", r"\b", "(?<=a)", "(?<!b)", "(?<=[ab].)", r"(?<!\w\w)"]
_patterns = st.recursive(
    st.sampled_from(_ATOMS * 3 + _TESTS),
    lambda inner: st.one_of(
        st.lists(inner, min_size=2, max_size=3).map("".join),
        st.builds("(?:{}|{})".format, inner, inner),
        st.builds("({}{})".format, st.sampled_from(["", "", "?=", "?!", "?>"]), inner),
        st.builds("(?:{}){}".format, inner, st.sampled_from(["*", "+", "+", "?", "+?", "++", "{1,2}"])),
    ),
    max_leaves=6,
)
_rules = st.tuples(
    st.sampled_from(["", "", "", "*"]),
    st.sampled_from([(0, "{}{}"), (0, "{}{}"), (1, "({}){}"), (2, "({})({})"), (0, r"({}){}\1")]),
    _patterns,
    _patterns,
    st.sampled_from(["", "", "CI"]),
).map(lambda parts: (parts[0], parts[1][0], parts[1][1].format(parts[2], parts[3]), parts[4]))
_texts = st.lists(st.sampled_from([*"aabbAB1,.  \n", "ab ", "ba, ", "a. "]), max_size=12).map("".join)
_ABBREVIATIONS = ["a", "a.", "ab", "b"]


def literal_tokenize(rules, text):
    """The algorithm as documented, cutting off what has been read. None stands for an error."""
    words, offset = [], 0
    while text:
        if text[0] in " \n":
            text, offset = text[1:], offset + 1
            continue
        for star, count, pattern, flag in rules:
            match = regex.match(pattern, text, regex.DOTALL | regex.MULTILINE | (regex.I if flag else 0))
            pieces = match and (match.groups("")[:count] or [match[0]])
            if match and (not star or all(piece.lower() in _ABBREVIATIONS for piece in pieces)):
                if not 0 < sum(map(len, pieces)) <= len(text):
                    return None
                for piece in filter(None, pieces):
                    words.append((piece, offset, offset + len(piece)))
                    text, offset = text[len(piece) :], offset + len(piece)
                break
        else:
            text = text[1:]
    return words, offset + 1


def build(rules):
    lines = [
        f"{star}R{index} {count} {pattern} {flag}" for index, (star, count, pattern, flag) in enumerate(rules)
    ]
    return make(*lines, abbreviations=_ABBREVIATIONS)


@given(st.lists(_rules, min_size=1, max_size=5), st.lists(_texts, min_size=5, max_size=5))
def test_random_rules_agree_with_the_literal_algorithm(rules, texts):
    built = build(rules)
    for text in texts:
        if expected := literal_tokenize(rules, text):
            assert built.tokenize(text) == expected
        else:
            with pytest.raises(ValueError, match=r"only empty tokens|past the end"):
                built.tokenize(text)


@given(st.lists(_rules, min_size=1, max_size=3), st.lists(_texts, min_size=5, max_size=5))
def test_random_rules_stream_as_in_batch_or_refuse_to(rules, texts):
    segmenter = Segmenter(method=build(rules))
    try:
        segmenter.stream()
    except ValueError as error:
        assert "need the whole text" in str(error)
        return
    for text in texts:
        if literal_tokenize(rules, text):
            assert streamed(segmenter, text) == parsed(segmenter, text)


_SYNTAX = [
    *"ab1İ()[]{}|*+?^$.-,\\:<>=!#'",
    *["(?", "(?<", "(?<=", "(?i)", "(?<n>", "(?(1)", "[:alpha:]", "[^", "{2}", "{1,", "{M}", " CI", "(a)"],
    *(f"\\{letter}" for letter in "1089bBcdEgGhkNpPQRsvwWxXZ"),
]


@given(
    st.lists(st.lists(st.sampled_from(_SYNTAX), min_size=1, max_size=8).map("".join), min_size=8, max_size=8)
)
def test_any_pattern_works_or_is_refused_with_its_line(patterns):
    for pattern in patterns:
        try:
            words = forms(make(f"TRIED 0 {pattern}", "ANY 0 .", macros=["M (a|"]), "ab1(İ-")
        except ValueError as error:
            assert "tokenizer.dat, line 5: " in str(error)
        else:
            assert "".join(words) == "ab1(İ-"
