import pytest

from punctum.classic.kinds import kind_of

EXAMPLES = {
    "word": ["dog", "don't", "e\u0301", "B-52", "好", "well..."],
    "abbreviation": ["Dr.", "U.S.", "e.g."],
    "number": ["7", "1,200.50", "-3%", "$5", "1/2", "123 456,78", "3:30", "½", "٣"],
    "date": ["02/02/94", "2005-08-02", "2.8.2005"],
    "url": ["https://example.org/a?b", "www.example.org"],
    "email": ["a.b@example.org"],
    "handle": ["@ada", "#nlp"],
    "emoji": ["🧭", "👍🏽", "❤️", "1\ufe0f\u20e3"],
    "punctuation": [".", "...", "„", "—", "。"],
    "symbol": ["+", "%", "$", "©", "\0", "\ud800"],
}


@pytest.mark.parametrize("kind", EXAMPLES)
def test_kinds(kind):
    assert {token: kind_of(token) for token in EXAMPLES[kind]} == dict.fromkeys(EXAMPLES[kind], kind)
