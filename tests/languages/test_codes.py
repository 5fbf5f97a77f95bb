import subprocess
import sys
import warnings
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import any_text, shared_path

from punctum import Segmenter
from punctum.languages import codes
from punctum.languages.codes import canonical_code, checked_lang, language_names

SPELLINGS = {
    "en": ["en", "EN", "en-US", "en_GB", "eng", "english", "English", "eng_Latn", "en-US-u-ca-gregory"],
    "pt": ["pt_BR", "por-BR", "Brazilian Portuguese"],
    "de": ["deu", "ger", "de-CH-1996"],
    "es": ["es-419", "spa-MX"],
    "nb": ["no", "no_NO", "nor", "nob", "Norwegian", "Norwegian Bokmål", "norwegian_bokmal"],
    "nn": ["nno", "nynorsk"],
    "sl": ["slovene", "Slovenian"],
    "he": ["iw", "iw-IL", "heb"],
    "id": ["in", "ind"],
    "ar": ["arb", "ara"],
    "zh": ["cmn", "zho-CN", "chi", "zh-Hant-TW"],
    "sr": ["srp-Cyrl", "sr-Latn"],
    "fa": ["pes", "prs", "fas", "per", "farsi"],
    "ku": ["kmr"],
    "ff": ["fuc"],
    "yue": ["yue", "Cantonese"],
    "ckb": ["ckb-Arab"],
    "fil": ["fil"],
    "und": ["und", "UND", "und-Latn"],
    "xx": ["xx", "XX-YY"],
    "tlh": ["tlh"],
}


@pytest.mark.parametrize("code", SPELLINGS)
def test_every_spelling_gives_the_code(code):
    assert {canonical_code(spelling) for spelling in SPELLINGS[code]} == {code}


@pytest.mark.parametrize(
    "lang",
    [
        *["", " ", "e", "klingonish", "en-", "-en", "en--US", "en US", "en\n", "12", "e1", "ру", "../en"],
        *["en/..", "en-x", "en-waytoolong", "not-a-language", "en\0", "\ud800"],
    ],
    ids=ascii,
)
def test_a_malformed_language_is_refused_with_the_accepted_forms(lang):
    with pytest.raises(ValueError, match=r"'en-US'.*'english'.*`punctum languages`") as caught:
        canonical_code(lang)
    assert repr(lang) in str(caught.value)


@pytest.mark.parametrize("lang", [None, 1, b"en", ["en"]])
def test_a_language_must_be_a_str(lang):
    with pytest.raises(TypeError, match="lang must be a str"):
        canonical_code(lang)


@given(any_text | st.text("enUS-_x1", max_size=9))
def test_a_result_is_a_stable_and_safe_folder_name(lang):
    try:
        code = canonical_code(lang)
    except ValueError as error:
        assert "unknown language" in str(error)
    else:
        assert code.isascii() and code.isalpha() and code.islower() and len(code) in (2, 3)
        assert canonical_code(code) == code


def test_every_code_and_name_in_the_table_leads_to_its_own_row():
    for row_codes, names in codes._read_table():
        assert {canonical_code(alias) for alias in row_codes + names} == {row_codes[0]}


def test_names_are_english_and_distinct():
    names = language_names()
    assert (names["de"], names["el"], names["yue"]) == ("German", "Greek", "Cantonese")
    assert Counter(names.values()).most_common(1)[0][1] == 1


def test_a_two_letter_code_needs_no_table():
    script = (
        "from punctum.languages import codes; codes._TABLE_PATH = None; "
        "print(codes.canonical_code('pt_BR'), codes.canonical_code('no'))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["pt", "nb"]


def test_every_language_of_the_gold_data_has_a_name():
    news = [path.name.partition(".")[0] for path in shared_path("gold", "news").iterdir()]
    dev = [path.name.partition("-")[0] for path in shared_path("gold", "dev").iterdir()]
    assert news and dev
    assert {canonical_code(stem) for stem in news + dev} <= language_names().keys()


@pytest.mark.parametrize(
    ("given", "meant"),
    [("jp", "ja"), ("CN", "zh"), ("gr", "el"), ("cz-CZ", "cs"), ("dk", "da"), ("kr", "ko"), ("usa", "en")],
)
def test_a_country_code_warns_at_the_callers_line(given, meant):
    with pytest.warns(UserWarning, match=f"neutral model; did you mean '{meant}'") as caught:
        Segmenter(given)
    assert [each.filename for each in caught] == [__file__]


def test_no_language_with_a_model_is_taken_for_a_country():
    from punctum.model.knowledge import NEUTRAL_LANGUAGES
    from punctum.model.method import shipped_languages

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for lang in [*shipped_languages(), "AUTO", "und", "xx", "ja-JP", "la", "sme", "Northern Sami"]:
            checked_lang(lang)
    assert set(codes._countries().values()) <= {*shipped_languages(), *NEUTRAL_LANGUAGES}
