"""Makes segmenters from the flags."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass, fields
from importlib import import_module
from typing import Any

import punctum
from punctum.cli.inputs import Reader
from punctum.cli.report import Stop, describe
from punctum.readers.errors import InputError
from punctum.readers.sources import Source, find_sources
from punctum.readers.word_lists import parse_abbreviations, parse_lines
from punctum.segmenter import Segmenter

_METHODS_BY_FLAG = {
    "abbreviations": ("model", "grefenstette"),
    "newlines": ("model",),
    "quotes": ("model",),
    "model": ("model",),
    "unpunctuated": ("model",),
    "rules": ("freeling",),
    "splitter": ("freeling",),
    "level": ("grefenstette",),
    "corpus": ("grefenstette",),
    "lexicon": ("grefenstette",),
}


@dataclass(frozen=True)
class Settings:
    """The flags that shape a segmenter, as they were typed."""

    lang: str
    abbreviations: str | None = None
    newlines: str = "auto"
    quotes: str = "split"
    markup: str | None = None
    unpunctuated: bool = False
    dehyphenate: str | None = None
    clitics: bool = False
    names: bool = False
    filters: tuple[str, ...] = ()
    model: str | None = None
    rules: str | None = None
    splitter: str | None = None
    level: str | None = None
    corpus: str | None = None
    lexicon: str | None = None

    @classmethod
    def taken_from(cls, flags: dict[str, Any]) -> Settings:
        return cls(**{field.name: flags.pop(field.name) for field in fields(cls)})

    def files(self) -> list[Source]:
        paths = (self.abbreviations, self.model, self.rules, self.splitter, self.corpus, self.lexicon)
        return find_sources(filter(None, paths))

    def segmenters(self, methods: Sequence[str]) -> dict[str, Segmenter]:
        """Return a segmenter for each method. Each takes the flags that it can honour, and some one must."""
        for flag, takers in _METHODS_BY_FLAG.items():
            if getattr(self, flag) != getattr(Settings, flag) and not set(takers) & set(methods):
                raise Stop(f"--{flag} needs --method {' or '.join(takers)}")
        try:
            return {method: self._segmenter(method) for method in methods}
        except (ValueError, TypeError, OSError, ImportError) as error:
            raise Stop(describe(error)) from None

    def _segmenter(self, method: str) -> Segmenter:
        options: dict[str, Any] = {
            "method": method,
            "markup": None if self.markup == "auto" else self.markup,
            "dehyphenate": "paper" if self.dehyphenate == "paper" else bool(self.dehyphenate),
            "clitics": self.clitics,
            "names": self.names,
            "filters": [_imported(name) for name in self.filters],
        }
        if method == "model":
            options.update(newlines=self.newlines, quotes=self.quotes, model=self.model)
            options.update(abbreviations=self._abbreviations() or (), unpunctuated=self.unpunctuated)
        elif method == "freeling":
            options.update(method=self._freeling())
        elif method == "grefenstette":
            options.update(method=self._grefenstette())
        return Segmenter(self.lang, **options)

    def _freeling(self) -> object:
        if self.rules is None and self.splitter is not None:
            raise Stop("--splitter needs --rules")
        return "freeling" if self.rules is None else punctum.FreeLing(self.rules, self.splitter)

    def _grefenstette(self) -> object:
        knowledge: dict[str, Any] = {
            "corpus": None if self.corpus is None else [Reader(self.lang).text(self.corpus)],
            "lexicon": None if self.lexicon is None else parse_lines(Reader(self.lang).text(self.lexicon)),
            "abbreviations": self._abbreviations(),
        }
        given = {name: value for name, value in knowledge.items() if value is not None}
        level: Any = self.level or ["structure", *given][-1]
        return punctum.Grefenstette(level, **given)

    def _abbreviations(self) -> list[str] | None:
        if self.abbreviations is None:
            return None
        try:
            return parse_abbreviations(Reader(self.lang).text(self.abbreviations))
        except InputError as error:
            raise Stop(f"{self.abbreviations}: {error}") from None


def _imported(name: str) -> object:
    module, _, attribute = name.partition(":")
    if not all(module.split(".")) or module.endswith(".py") or not attribute:
        raise Stop(f"--filters takes MODULE:NAME, as in cleaning:Footnotes for cleaning.py, not {name!r}")
    if os.getcwd() not in sys.path:
        sys.path.append(os.getcwd())
    try:
        found = getattr(import_module(module), attribute)
    except (ImportError, AttributeError, SyntaxError) as error:
        raise Stop(f"--filters {name}: {error}") from None
    return found() if isinstance(found, type) else found
