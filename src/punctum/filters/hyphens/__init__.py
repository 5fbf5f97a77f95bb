"""`dehyphenate`: rejoins words that were broken at the right margin."""

from __future__ import annotations

from collections.abc import Iterable

from punctum.filters.hyphens.informed import HyphenLists, InformedRule
from punctum.filters.hyphens.paper import paper_deletions
from punctum.filters.hyphens.scanner import HyphenScanner, Rule
from punctum.filters.protocols import Replace
from punctum.method import Scanner


class HyphenFilter:
    """Deletes the line break in a broken word, and the hyphen unless it belongs to the word."""

    def __init__(self, lang: str, by_paper: bool) -> None:
        self._lists = None if by_paper else HyphenLists(lang)

    def filter_text(self, text: str) -> Iterable[Replace]:
        return self._new_rule()(text)

    def scanner(self, inner: Scanner) -> Scanner:
        """Return a scanner that passes its text, rejoined, to `inner`."""
        return HyphenScanner(self._new_rule(), inner)

    def _new_rule(self) -> Rule:
        return InformedRule(self._lists).deletions if self._lists else paper_deletions
