import pytest

from punctum import Segmenter


def names(text, lang="en", method="weiss", **options):
    return [token for token in Segmenter(lang, method, names=True, **options).tokens(text) if " " in token]


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("en", "We flew to New York with Ada King.", ["New York", "Ada King"]),
        ("en", "New York is big.", ["New York"]),
        ("en", "In New York it rains. Yesterday Ada King left. Call Ada.", ["New York", "Ada King"]),
        ("en", 'She said, "The Red Sea is warm."', ["Red Sea"]),
        ("en", "We saw The Hague, Paris, Rome and Oslo.", ["The Hague"]),
        ("en", "It was John F. Kennedy who spoke.", ["John F. Kennedy"]),
        ("en", "Ask Jean-Luc O'Brien of the Bank of England.", ["Jean-Luc O'Brien", "Bank of England"]),
        ("en", "Hear Ludwig van der Berg at Marks & Spencer.", ["Ludwig van der Berg", "Marks & Spencer"]),
        ("en", "On Monday Ada and I told Tom I was in Rome of all places.", []),
        ("en", "We took Ada's Ford.", []),
        ("en", "THE END IS NEAR.", []),
        ("en", "Ten Odd Ways To Cook Rice Without Any Pot", []),
        ("fr", "Selon Charles de Gaulle, tout va bien.", ["Charles de Gaulle"]),
        ("ru", "Это написал Лев Толстой.", ["Лев Толстой"]),
    ],
)
def test_joins_names_with_every_method(method, lang, text, expected):
    assert names(text, lang, method) == expected


def test_a_name_is_its_slice_of_the_input(method):
    token = Segmenter(method=method, names=True).parse("We saw New  York.").tokens[2]
    assert (token.text, token.start, token.end, token.kind) == ("New  York", 7, 16, "word")


def test_a_blank_line_separates_names():
    assert names("about Ada \n\nKing left") == []


def test_clitics_are_split_first(method):
    tokens = Segmenter(method=method, names=True, clitics=True).tokens("See New York's parks")
    assert tokens == ["See", "New York", "'s", "parks"]
