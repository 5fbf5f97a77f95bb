"""A lint of every `data/<code>/sentences.txt`, for whoever edits one."""

import unicodedata
from collections import Counter
from pathlib import Path

import pytest

from punctum.kernel.sentences import CUES
from punctum.languages.codes import language_names
from punctum.languages.files import DATA_FOLDER, parse_sections, read_sections, settings_of

CODES = sorted(path.parent.name for path in Path(DATA_FOLDER).glob("*/sentences.txt"))
ABBREVIATION_CLASSES = ("never", "number", "may")
ORDINAL_LISTS = ("before-ordinal", "after-ordinal")
WORD_LISTS = ("openers", "joiners", "capitalised", "endings", "before-title", *ORDINAL_LISTS)

SWITCHES = {("ordinals", "period"), ("nouns", "capitalised"), ("speakers", "first"), ("code", "dotted")}
SWITCHES |= {("dates", "year-first"), ("numerals", "before-name"), ("quotations", "after-colon")}
SWITCHES |= {("unmarked", value) for value in ("opener", "capital", "ending", "space")}

every_language = pytest.mark.parametrize("code", CODES)


def source(code):
    return Path(DATA_FOLDER, code, "sentences.txt").read_text(encoding="utf-8")


def own_sections(code):
    return parse_sections(source(code), code)


def entries(sections, *names):
    return [entry for name in names for entry in sections.get(name, ())]


def repeated(items):
    return [item for item, count in Counter(items).items() if count > 1]


def is_spelled_with(entry, marks):
    return all(unicodedata.category(char)[0] in "LMN" or char in marks for char in entry)


def test_the_files_are_found():
    assert {"und", "en"} <= set(CODES)


@every_language
def test_the_folder_bears_a_canonical_code(code):
    assert code == "und" or code in language_names()


@every_language
def test_the_file_is_normalised_and_opens_with_a_comment(code):
    text = source(code)
    assert text.startswith("# ") and text.endswith("\n")
    assert [word for word in text.split() if not unicodedata.is_normalized("NFC", word)] == []


@every_language
def test_sections_are_known(code):
    others = {"settings", "names", "last", "after-number"}
    assert own_sections(code).keys() <= {*others, *CUES, *ABBREVIATION_CLASSES, *WORD_LISTS}


@every_language
def test_settings_are_known(code):
    for name, value in settings_of(own_sections(code)).items():
        if name == "inherit":
            assert value in CODES and value != code
        elif name == "terminators":
            assert value and all(unicodedata.category(char)[0] == "P" for char in value)
        else:
            assert (name, value) in SWITCHES


@every_language
def test_an_abbreviation_is_a_word_with_one_final_period(code):
    malformed = [
        entry
        for entry in entries(own_sections(code), *ABBREVIATION_CLASSES, "after-number")
        if not (entry[0].isalpha() and entry[-1] == "." and is_spelled_with(entry, ".-/'’&°"))
        or ".." in entry
    ]
    assert malformed == []


@every_language
def test_an_abbreviation_stands_in_one_class_once(code):
    assert repeated(entries(read_sections(code, "sentences"), *ABBREVIATION_CLASSES)) == []


@every_language
def test_a_single_capital_is_left_to_the_rule_for_initials(code):
    abbreviations = entries(own_sections(code), *ABBREVIATION_CLASSES)
    assert [entry for entry in abbreviations if len(entry) == 2 and entry.isupper()] == []


@every_language
def test_listed_words_are_bare_and_in_lower_case(code):
    words = entries(own_sections(code), *WORD_LISTS)
    assert [word for word in words if word != word.lower() or not is_spelled_with(word, "-'’\u200c")] == []


@every_language
def test_a_word_stands_in_a_list_once(code):
    sections = read_sections(code, "sentences")
    assert [
        word for name in (*WORD_LISTS, *CUES, "names") for word in repeated(entries(sections, name))
    ] == []


@every_language
def test_ordinal_lists_need_the_setting(code):
    sections = read_sections(code, "sentences")
    has_ordinals = "ordinals" in settings_of(sections) or "ordinal-signs" in sections
    assert has_ordinals or not entries(sections, *ORDINAL_LISTS)


@every_language
def test_a_name_ends_in_its_mark(code):
    assert [name for name in entries(own_sections(code), "names") if name[-1] not in "!?"] == []


@every_language
def test_a_hard_rule_does_not_catch_an_opener(code):
    """Openers are ordinary words, and an ordinary word in `[never]` would hide real boundaries."""
    sections = read_sections(code, "sentences")
    never = entries(sections, "never") + entries(own_sections("und"), "never")
    stems = {entry[:-1] for entry in never if len(entry) > 2}
    assert stems & set(entries(sections, "openers")) - set(entries(sections, "joiners")) == set()
