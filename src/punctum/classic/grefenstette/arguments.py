"""Turns what users pass as a corpus or a list of words into texts and sets."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterable, Iterator

from punctum.classic.scanning import composed

Words = str | os.PathLike[str] | Iterable[str]
Texts = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]

_LONGEST_FILE_NAME = 4096
# One word, or one line that ends in an extension.
_FILE_NAME = re.compile(r"\S+|.*\.[a-z][a-z0-9]{1,5}")


def corpus_texts(corpus: Texts) -> Iterator[str]:
    """Yield the texts of a corpus that is given as a file, a text, or several of either."""
    if isinstance(corpus, str):
        yield _read(corpus) if _names_file(corpus) else corpus
        return
    for item in [corpus] if isinstance(corpus, os.PathLike) else _items("corpus", corpus):
        yield _read(item) if isinstance(item, os.PathLike) else _string("corpus", item)


def word_set(name: str, words: Words) -> frozenset[str]:
    """Return the words of an iterable or a file. In a file, `#` begins a comment line."""
    if isinstance(words, (str, os.PathLike)):
        words = (line for line in _read(words).splitlines() if not line.lstrip().startswith("#"))
    return frozenset(composed(word) for item in _items(name, words) for word in _string(name, item).split())


def _names_file(corpus: str) -> bool:
    if len(corpus) > _LONGEST_FILE_NAME:
        return False
    if os.path.exists(corpus):
        return True
    if _FILE_NAME.fullmatch(corpus):  # A mistyped name must not become a corpus of one word.
        raise FileNotFoundError(f"there is no corpus file {corpus!r}; if that is a text, pass it in a list")
    return False


def _read(path: str | os.PathLike[str]) -> str:
    """Read a file as the command reads its inputs: in any encoding, compressed or not."""
    from punctum.readers.decoding import read_text
    from punctum.readers.errors import InputError

    def warn(guess: str) -> None:
        warnings.warn(f"{os.fspath(path)}: {guess}", UnicodeWarning, stacklevel=1)

    try:
        return read_text(os.path.abspath(path), "und", warn)
    except InputError as error:
        open(path, "rb").close()  # A file that cannot be opened raises its own OSError.
        raise ValueError(f"{os.fspath(path)}: {error}") from None


def _items(name: str, values: object) -> Iterable[object]:
    if isinstance(values, (bytes, bytearray)) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a file's path or a list of strings, not {type(values).__name__}")
    return values


def _string(name: str, item: object) -> str:
    if not isinstance(item, str):
        raise TypeError(f"{name} must hold only strings, not {type(item).__name__}")
    return item
