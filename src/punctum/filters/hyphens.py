"""`dehyphenate`: rejoins words that were broken at the right margin."""

from __future__ import annotations

from collections.abc import Iterable

from punctum.filters.protocols import Replace
from punctum.kernel.hyphens import LISTS, Dehyphenator
from punctum.languages.files import read_sections


class HyphenFilter:
    """Deletes the line break in a broken word, and the hyphen unless it belongs to the word.

    If it `gives_wraps`, the method sees a line break before each rejoined word. Otherwise the two lines would
    be one, and beside it their neighbours would look as short as headings.
    """

    def __init__(self, lang: str, by_paper: bool, gives_wraps: bool = False) -> None:
        sections = {} if by_paper else read_sections(lang, "filters") or read_sections("und", "filters")
        lists: dict[str, Iterable[str]] = {name: sections.get(name, ()) for name in LISTS}
        self.native = Dehyphenator(lists, by_paper=by_paper, gives_wraps=gives_wraps)
        self.render, self.renderer = self.native.render, self.native.renderer

    def filter_text(self, text: str) -> Iterable[Replace]:
        numbers = self.render(text).replacements
        return map(Replace, numbers[::4], numbers[1::4])
