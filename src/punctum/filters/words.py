"""What the filters that work on words share: their language data, and how words are compared."""

from __future__ import annotations

import unicodedata

from punctum.languages.files import read_sections

# For character classes of regular expressions. `\w` lacks the accents of decomposed text.
WORD_CHARACTERS = r"\w\u0300-\u036f"
APOSTROPHES = "'’ʼ"
HYPHENS = "-\u2010\u2011"

_PLAIN_MARKS = str.maketrans(dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys(HYPHENS, "-"))


def fold(word: str) -> str:
    """Return `word` in lower case, composed, and with the apostrophe and hyphen of ASCII."""
    if word.isascii():
        return word.lower()
    return unicodedata.normalize("NFC", word.lower()).translate(_PLAIN_MARKS)


class WordLists:
    """The sections of a language's file, or of the neutral one if it has none."""

    def __init__(self, lang: str, job: str = "filters") -> None:
        self._sections = read_sections(lang, job) or read_sections("und", job)

    def __getitem__(self, section: str) -> frozenset[str]:
        return frozenset(map(fold, self._sections.get(section, ())))
