import pytest

from punctum.readers.errors import InputError
from punctum.readers.word_lists import parse_abbreviations


@pytest.mark.parametrize(
    "text",
    [
        "# mine, all mine\nharbm.\n\n zorbat.  # rare\r\nz. B.",
        "harbm., zorbat., z. B.,",
        "harbm.;zorbat.\tz. B.",
        "harbm. zorbat.\nz. B.",
        "\"harbm.\", 'zorbat.', “z. B.”",
        '[\n"harbm.", "zorbat.",\n"z. B."]',
    ],
)
def test_every_entry_is_found(text):
    assert parse_abbreviations(text) == ["harbm.", "zorbat.", "z. B."]


@pytest.mark.parametrize(
    ("text", "cause"), [('["a.",', "not valid JSON"), ('{"a.": 1}', "not a list"), ("a.\n...", "no letter")]
)
def test_a_bad_list_is_an_error(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_abbreviations(text)
