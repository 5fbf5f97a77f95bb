"""`dehyphenate`: rejoins words that were broken at the right margin."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import lru_cache

from punctum.kernel.hyphens import LISTS, Dehyphenator
from punctum.languages.files import DATA_FOLDER, read_sections


class HyphenFilter:
    """Deletes the line break in a broken word, and the hyphen unless it belongs to the word.

    If it `gives_wraps`, the method sees a line break before each rejoined word. Otherwise the two lines would
    be one, and beside it their neighbours would look as short as headings.
    """

    def __init__(self, lang: str, by_paper: bool, gives_wraps: bool = False) -> None:
        lists = {} if by_paper else _word_lists(lang)
        self.native = Dehyphenator(lists, by_paper=by_paper, gives_wraps=gives_wraps)
        self.render, self.renderer = self.native.render, self.native.renderer


@lru_cache(32)
def _word_lists(lang: str) -> dict[str, Iterable[str]]:
    """The filter runs before detection, so "auto" gets the lists of all languages, which seldom clash."""
    codes = sorted(os.listdir(DATA_FOLDER)) if lang == "auto" else [lang]
    files = [file for code in codes if (file := read_sections(code, "filters"))] or [
        read_sections("und", "filters")
    ]
    return {name: [word for file in files for word in file.get(name, ())] for name in LISTS}
