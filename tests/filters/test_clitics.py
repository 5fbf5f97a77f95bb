import unicodedata

import pytest
from filter_support import soup
from hypothesis import given
from support import assert_covers, assert_ordered_and_trimmed

from punctum import Segmenter

# A bar shows a split that the filter must make.
CASES = [
    ("en", "I do|n't know the governor|'s dog"),
    ("en", "We|'re sure she|'ll say I|'m late and ca|n't or wo|n't go"),
    ("en", "You should|n't|'ve and he|'d|'ve"),
    ("en", "DO|N'T say we can|not or are gon|na"),
    ("fr", "L'|addition qu'|il apporte jusqu'|ici"),
    ("fr", "Alors donne|-le puis donne|-le|-moi et va|-t-il"),
    ("fr", "Qu'|est|-ce que c'|est dit|-elle ce jour|-là"),
    ("fr", "Va|-t'|en et DONNE|-LE"),
    ("fr", "Le rendez-vous d'|aujourd'hui c'est-à-dire celui-ci avec quelqu'un"),
    ("it", "Un'|ora dell'|anno"),
]


@pytest.mark.parametrize(("lang", "case"), CASES)
def test_every_method_gives_the_same_clitics(method, lang, case):
    segmenter = Segmenter(lang, method, clitics=True)
    for variant in (case, case.replace("'", "’")):
        assert segmenter.tokens(variant.replace("|", "")) == variant.replace("|", " ").split()


def test_decomposed_text():
    text = unicodedata.normalize("NFD", "l'été ce jour-là")
    tokens = Segmenter("fr", "weiss", clitics=True).tokens(text)
    assert [unicodedata.normalize("NFC", token) for token in tokens] == ["l'", "été", "ce", "jour", "-là"]


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("en", "O'Brien came at six o'clock in the 1990's, for 'tea' and rock'n'roll."),
        ("fr", "Kim Jong-il et Jean-Le Bon vont à Bar-le-Duc avec grand-père."),
        ("de", "Wie geht's, don't?"),
    ],
)
def test_other_words_stay_as_the_method_split_them(method, lang, text):
    assert Segmenter(lang, method, clitics=True).tokens(text) == Segmenter(lang, method).tokens(text)


def test_possessives_after_a_plural_and_an_abbreviation():
    tokens = Segmenter(clitics=True).tokens("The boys' dog and the U.S.'s cat")
    assert tokens == ["The", "boys", "'", "dog", "and", "the", "U.S.", "'s", "cat"]


def test_addresses_stay_whole():
    assert Segmenter("fr", clitics=True).tokens("http://x.fr/donne-le") == ["http://x.fr/donne-le"]


def test_offsets_through_an_entity(method):
    source = "<p>I don&rsquo;t.</p>"
    tokens = Segmenter(method=method, markup="html", clitics=True).parse(source).tokens[1:3]
    assert [(token.text, source[token.start : token.end]) for token in tokens] == [
        ("do", "do"),
        ("n’t", "n&rsquo;t"),
    ]


@pytest.mark.parametrize("lang", ["en", "fr"])
@given(
    text=soup(
        [*"'''’--  .\nsltİé\u03017_@", "do", "n't", "le", "-t-il", "New", "cannot", "rendez-vous", "là"]
    )
)
def test_token_filters_lose_nothing(method, lang, text):
    tokens = Segmenter(lang, method, clitics=True, names=True).parse(text).tokens
    assert all(token.text == text[token.start : token.end] for token in tokens)
    check = assert_ordered_and_trimmed if method in ("weiss", "freeling") else assert_covers
    check(text, [(token.start, token.end) for token in tokens])


@pytest.mark.parametrize(
    ("lang", "word"), [("en", "dog’s\u200d"), ("en", "don't\u20d7"), ("fr", "l'\u0301eau")]
)
def test_no_split_falls_inside_a_grapheme(lang, word):
    assert Segmenter(lang, clitics=True).tokens(word) == Segmenter(lang).tokens(word)
