"""What the filters that work on words share: their language data, and how words are compared."""

from __future__ import annotations

import unicodedata

from punctum.languages.files import read_sections

TYPE_CHECKING = False
if TYPE_CHECKING:
    from punctum.kernel.tokens import WordFilter

APOSTROPHES = "'’ʼ"
HYPHENS = "-\u2010\u2011"

_ASCII_FORMS = str.maketrans(dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys(HYPHENS, "-"))
_FILTER_LISTS = (
    *("proclitics", "enclitics", "contractions", "whole"),
    *("particles", "not_names", "possessives", "starters", "before_capitals"),
)


def fold(word: str) -> str:
    """Return `word` in lower case, composed, and with the apostrophe and hyphen of ASCII."""
    if word.isascii():
        return word.lower()
    return unicodedata.normalize("NFC", word.lower()).translate(_ASCII_FORMS)


class WordLists:
    """The sections of a language's file, or of the neutral one if it has none."""

    def __init__(self, lang: str, job: str = "filters") -> None:
        self._sections = read_sections(lang, job) or read_sections("und", job)

    def __getitem__(self, section: str) -> frozenset[str]:
        return frozenset(map(fold, self._sections.get(section, ())))


def word_filter(lang: str, clitics: bool, names: bool, *, has_fast_path: bool = True) -> WordFilter | None:
    """Return the kernel's filter for `clitics=True` and `names=True`, if either is asked for."""
    if not (clitics or names):
        return None
    from punctum.kernel.tokens import WordFilter

    own, sentence_lists = WordLists(lang), WordLists(lang, "sentences")
    lists = {name: own[name] for name in _FILTER_LISTS}
    lists["starters"] |= sentence_lists["openers"] | sentence_lists["joiners"]
    return WordFilter(lists, clitics=clitics, names=names, has_fast_path=has_fast_path)
