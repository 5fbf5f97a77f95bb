"""Wraps users' filters, so that a mistake in one is an error that names it, not a wrong offset."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from punctum.document import Token
from punctum.filters.edits import apply_edits
from punctum.filters.protocols import Boundary, Edit, Protect, Replace, TextFilter, TokenFilter
from punctum.kernel.filtered import FilteredText


class _WrongKindError(TypeError, ValueError):
    """A result of the wrong type. As a `ValueError`, the command reports it like any other bad result."""


def sort_filters(filters: Iterable[Any]) -> tuple[list[CheckedTextFilter], list[CheckedTokenFilter]]:
    """Return the text filters and the token filters. One object may be both."""
    text_filters, token_filters = [], []
    for candidate in filters:
        takes_text = callable(getattr(candidate, "filter_text", None))
        takes_tokens = callable(getattr(candidate, "filter_tokens", None))
        if not takes_text and not takes_tokens:
            raise TypeError(
                "filters must hold objects with a method filter_text(text) or "
                f"filter_tokens(sentence, tokens), and {candidate!r} has neither; see punctum.filters"
            )
        if isinstance(candidate, type):
            raise TypeError(f"filters must hold objects, not classes: pass {candidate.__name__}()")
        if takes_text:
            text_filters.append(CheckedTextFilter(candidate))
        if takes_tokens:
            token_filters.append(CheckedTokenFilter(candidate))
    return text_filters, token_filters


class CheckedTextFilter:
    def __init__(self, inner: TextFilter) -> None:
        self._inner = inner
        self._name = f"{type(inner).__name__}.filter_text"

    def apply(self, filtered: FilteredText) -> None:
        apply_edits(filtered, self._edits(filtered.text))

    def _edits(self, text: str) -> Iterator[Edit]:
        position = 0
        for edit in _items(self._inner.filter_text(text), self._name, "Replace, Boundary or Protect"):
            if isinstance(edit, Replace) and isinstance(edit.text, str):
                _check_span(self._name, edit, edit.start, edit.end, len(text), position)
                position = edit.end
            elif isinstance(edit, Protect):
                _check_span(self._name, edit, edit.start, edit.end, len(text))
            elif isinstance(edit, Boundary):
                _check_span(self._name, edit, edit.offset, edit.offset, len(text))
            else:
                raise _WrongKindError(
                    f"{self._name} gave {edit!r}, not a Replace with a str, Boundary or Protect"
                )
            yield edit


class CheckedTokenFilter:
    def __init__(self, inner: TokenFilter) -> None:
        self._inner = inner
        self._name = f"{type(inner).__name__}.filter_tokens"

    def filter_tokens(self, sentence: str, tokens: list[Token]) -> Iterator[Token]:
        position = 0
        for token in _items(self._inner.filter_tokens(sentence, tokens), self._name, "Token"):
            if not isinstance(token, Token) or not isinstance(token.text, str):
                raise _WrongKindError(f"{self._name} gave {token!r}, not a Token with a str")
            _check_span(self._name, token, token.start, token.end, len(sentence), position)
            if (
                token.start == token.end
                or sentence[token.start].isspace()
                or sentence[token.end - 1].isspace()
            ):
                raise ValueError(f"{self._name} gave {token!r}, whose span is empty or ends in white space")
            position = token.end
            yield token


def _items(result: object, name: str, wanted: str) -> Iterable[object]:
    if isinstance(result, (str, Replace, Boundary, Protect)) or not isinstance(result, Iterable):
        raise _WrongKindError(f"{name} must return an iterable of {wanted}, not {type(result).__name__}")
    return result


def _check_span(name: str, item: object, start: object, end: object, length: int, position: int = 0) -> None:
    if not isinstance(start, int) or not isinstance(end, int):
        raise _WrongKindError(f"{name} gave {item!r}, whose offsets are not integers")
    if not 0 <= start <= end <= length:
        raise ValueError(f"{name} gave {item!r}, which is no span of a text of {length} characters")
    if start < position:
        raise ValueError(f"{name} gave {item!r} out of order: the one before it ends at {position}")
