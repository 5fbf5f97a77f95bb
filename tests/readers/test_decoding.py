import codecs
import io
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from punctum.readers.decoding import decode, is_text_encoding
from punctum.readers.errors import InputError
from punctum.readers.sources import BLOCK_SIZE, Blocks

TEXTS = {
    "pl": "Sąsiad śpi, a źrebię biega po łące. Żółty wóz już odjechał.",
    "cs": "Včera jsme šli přes řeku. Žádný člověk tam nebyl.",
    "de": "„Schöne Grüße“, sagte er. Das Öl kostet 5 €.",
    "fr": "L’été, nous déjeunons près du canal. Ça coûte peu.",
    "en": "The café’s 14½ m³ tank cost £5 – “a bargain”.",
    "tr": "Dün ışıklar söndü. Çocuğu okula götürmüş.",
    "ru": "Вечером пошёл снег. Мы остались дома.",
    "el": "Το πλοίο έφυγε νωρίς. Άλλοι έμειναν στο λιμάνι.",
    "ja": "今日は雨が降っています。駅まで歩きましょう。",
    "zh": "今天下雨了。我们走路去车站。",
    "ko": "오늘은 비가 옵니다. 역까지 걸어갑시다.",
}
LEGACY = [
    *[("pl", "cp1250"), ("pl", "iso8859-2"), ("cs", "cp1250"), ("cs", "iso8859-2"), ("de", "cp1252")],
    *[("fr", "cp1252"), ("en", "cp1252"), ("tr", "cp1254"), ("ru", "cp1251"), ("ru", "koi8-r")],
    *[("el", "cp1253"), ("ja", "shift_jis"), ("ja", "euc-jp"), ("zh", "gb18030"), ("ko", "euc-kr")],
]
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


class Trickle(io.BytesIO):
    def __init__(self, data, size):
        super().__init__(data)
        self.size = size

    def read1(self, size):
        return super().read1(min(size, self.size))


def read(data, lang="en", encoding=None, size=BLOCK_SIZE):
    notes = []
    return "".join(decode(Blocks(Trickle(data, size)), encoding, lang, notes.append)), notes


@pytest.mark.parametrize("size", [1, BLOCK_SIZE])
@pytest.mark.parametrize(("lang", "encoding"), LEGACY)
def test_a_legacy_encoding_is_guessed_and_named(lang, encoding, size):
    text, (note,) = read(TEXTS[lang].encode(encoding), lang, size=size)
    assert text == TEXTS[lang]
    assert TEXTS[lang].encode(encoding).decode(note.split()[3]) == text


@pytest.mark.parametrize(("lang", "encoding"), LEGACY)
def test_a_longer_text_needs_no_language(lang, encoding):
    assert read(TEXTS[lang].encode(encoding) * 3)[0] == TEXTS[lang] * 3


def test_an_encoding_outside_the_table_is_left_to_charset_normalizer():
    text = TEXTS["pl"] * 20
    assert read(text.encode("cp852")) == (text, ["guessed the encoding cp852"])


@pytest.mark.parametrize("size", [1, BLOCK_SIZE])
@pytest.mark.parametrize("encoding", ["utf-8", *WIDE])
def test_a_byte_order_mark_decides_and_is_dropped(encoding, size):
    data = ("\ufeff" + TEXTS["pl"]).encode(encoding)
    assert read(data, size=size) == read(data, encoding=encoding, size=size) == (TEXTS["pl"], [])


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("encoding", WIDE)
def test_wide_encodings_are_recognised_without_a_mark(encoding, lang):
    text, (note,) = read(TEXTS[lang].encode(encoding))
    assert text == TEXTS[lang] and encoding in note


@pytest.mark.parametrize("encoding", ["utf-8", "cp1250", "iso8859-2"])
def test_the_guess_waits_for_the_first_byte_outside_ascii(encoding):
    text = "Plain words. " * 30_000 + TEXTS["pl"]
    assert read(text.encode(encoding), "pl")[0] == text


def test_the_guess_stays_open_while_two_encodings_agree():
    text = "Żółw był mały. " * 20_000 + "Sąsiad śpi."
    decoded, notes = read(text.encode("iso8859-2"), "pl")
    assert decoded == text
    assert "iso-8859-2" in notes[-1]


def test_shift_jis_includes_what_windows_adds():
    text = TEXTS["ja"] * 1000 + "①髙"
    assert read(text.encode("cp932"), "ja")[0] == text


def test_a_declaration_in_markup_beats_the_guess():
    page = '<meta charset="iso-8859-2"><p>čas'
    assert read(page.encode("iso8859-2"), "fr")[0] == page
    assert read(page.encode(), "fr")[0] == page


@pytest.mark.parametrize("size", [1, 7, BLOCK_SIZE])
@pytest.mark.parametrize(
    ("good", "bad", "encoding"),
    [
        (TEXTS["pl"].encode(), b"\xff more", None),
        ("Café. ".encode(), b"\xff\xfe more", None),
        (TEXTS["ru"].encode(), b"\xd0", None),
        (b"abc ", b"\xe9 more", "utf-8"),
        (b"abc ", b"\x81", "cp1252"),
        ("\ufeffabc".encode("utf-16-le"), b"\x00\xdca\x00", None),
        ("\ufeffabc".encode("utf-16-le"), b"x", "utf-16"),
        (TEXTS["ja"].encode("shift_jis"), b"\x81 ", "shift_jis"),
    ],
)
def test_an_undecodable_byte_is_an_error_with_its_position(good, bad, encoding, size):
    with pytest.raises(InputError, match=f"byte 0x{bad[0]:02x} at position {len(good)} "):
        read(good + bad, encoding=encoding, size=size)


@pytest.mark.parametrize(
    "data",
    [
        bytes(range(256)),
        bytes(500),
        b"\0\1\2\3",
        b"\x7fELF\2\1\1" + bytes(9),
        b"header " * 50_000 + bytes(range(255, -1, -1)),
    ],
    ids=range(5),
)
def test_a_binary_file_is_refused(data):
    with pytest.raises(InputError, match="binary"):
        read(data)


def test_stray_control_characters_do_not_make_text_binary():
    for text in ["1.\x1fTee\x1d2.\x1fMilch", "\x1b[1mBold\x1b[0m", "Words. " * 20 + "\0"]:
        assert read(text.encode()) == (text, [])
    assert read(b"a\0b", encoding="utf-8")[0] == "a\0b"


def test_only_text_encodings_can_be_named():
    assert is_text_encoding("Windows-1250") and is_text_encoding("utf-16")
    assert not any(map(is_text_encoding, ["rot13", "base64", "klingon", ""]))


printable = st.text(st.characters(exclude_categories=("Cc", "Cs")).filter(lambda each: each != "\ufeff"))


@given(printable, st.integers(1, 9), st.sampled_from(["NFC", "NFD"]))
def test_utf8_is_read_as_it_is_however_it_arrives(text, size, form):
    text = unicodedata.normalize(form, text)
    assert read(text.encode(), size=size) == (text, [])


@given(
    st.sampled_from([b"", b"\x1f\x8b\x08", codecs.BOM_UTF16, "é".encode(), b'<meta charset="idna">']),
    st.binary(),
    st.integers(1, 9),
    st.sampled_from(["en", "pl", "ja", "und"]),
)
def test_any_bytes_give_text_or_a_clear_error(head, data, size, lang):
    try:
        text, _ = read(head + data, lang, size=size)
    except InputError as error:
        assert str(error)
    else:
        assert "\ufffd" not in text or b"\xfd" in data or b"\xbd" in data
