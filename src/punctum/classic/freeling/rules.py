"""A pair of rule files, ready for use."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable
from functools import cache
from itertools import pairwise
from pathlib import Path

from punctum.checks import check_text
from punctum.classic.freeling.method import FreeLingMethod
from punctum.classic.freeling.source import Source, read_source
from punctum.classic.freeling.splitter import Splitter
from punctum.classic.freeling.splitter_file import SplitterRules, read_splitter
from punctum.classic.freeling.tokenizer import Tokenizer, Word

_DEFAULT_TOKENIZER = Path(__file__).with_name("tokenizer.dat")
_DEFAULT_SPLITTER = Path(__file__).with_name("splitter.dat")


class FreeLing:
    """FreeLing's tokenizer and splitter, with the rules of your files. Pass it to `Segmenter` as `method`.

    It is immutable and thread-safe. It compares and pickles as the text of its files, which it reads once.

    Args:
        tokenizer: the path of a `tokenizer.dat`.
        splitter: the path of a `splitter.dat`; without one, punctum's own is used.

    Raises:
        ValueError: a file has a fault. The message gives the file, the line and the cause.
        OSError: a file cannot be read.
    """

    __slots__ = ("_built_method", "_sources", "_splitter", "_tokenizer")
    _sources: tuple[Source, Source | None]
    _tokenizer: Tokenizer
    _splitter: SplitterRules
    _built_method: FreeLingMethod

    def __init__(
        self, tokenizer: str | os.PathLike[str], splitter: str | os.PathLike[str] | None = None
    ) -> None:
        self._load(read_source(tokenizer), None if splitter is None else read_source(splitter))

    def tokenize(self, line: str, offset: int = 0) -> tuple[list[Word], int]:
        """Return the words of `line`, counting from `offset`, and the offset for the next line.

        Each word has `text`, `start` and `end` just as FreeLing gives them, quirks included.
        """
        check_text(line)
        offset = operator.index(offset)
        if offset < 0:
            raise ValueError(f"offset must be 0 or more, not {offset}")
        return self._tokenizer.tokenize(line, offset)

    def split(self, words: Iterable[Word]) -> list[list[Word]]:
        """Group `words` into sentences. The last word ends the last sentence."""
        words = list(words)
        try:
            forms = [word.text for word in words]
        except AttributeError:
            raise TypeError("split takes the words that come first in the result of tokenize") from None
        verdicts = Splitter(self._splitter).judge(forms, len(forms))
        edges = [0, *(verdict.position + 1 for verdict in verdicts if verdict.reason.ends), len(words)]
        return [words[start:end] for start, end in pairwise(edges) if start < end]

    def _load(self, tokenizer: Source, splitter: Source | None) -> None:
        assign = super().__setattr__
        assign("_sources", (tokenizer, splitter))
        assign("_tokenizer", Tokenizer(tokenizer, is_known_linear=tokenizer == _built_in(_DEFAULT_TOKENIZER)))
        assign("_splitter", read_splitter(splitter or _built_in(_DEFAULT_SPLITTER)))
        assign("_built_method", FreeLingMethod(self._tokenizer, self._splitter))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a FreeLing is immutable; make a new one from other files")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __getstate__(self) -> list[tuple[str, str]]:
        return [(source.name, source.text) for source in self._sources if source]

    def __setstate__(self, state: list[tuple[str, str]]) -> None:
        tokenizer, *splitter = (Source(name, text) for name, text in state)
        self._load(tokenizer, splitter[0] if splitter else None)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FreeLing) and self._sources == other._sources

    def __hash__(self) -> int:
        return hash(self._sources)

    def __repr__(self) -> str:
        return f"FreeLing({', '.join(repr(source.name) for source in self._sources if source)})"


def method_of(rules: FreeLing) -> FreeLingMethod:
    return rules._built_method


@cache
def default_rules() -> FreeLing:
    """Return punctum's own rules, which `method="freeling"` uses."""
    return FreeLing(_DEFAULT_TOKENIZER)


_built_in = cache(read_source)
