"""Makes given spans of a sentence into tokens, and leaves the rest as a method has cut it."""

from __future__ import annotations

from bisect import bisect_right

from punctum.document import Kind, Token
from punctum.filters.offsets import trimmed

Span = tuple[int, int]

_UNCUT_KINDS = ("url", "email", "handle", "emoji")
_FIRST_JOINING_CHARACTER = "\u0300"


def recut(sentence: str, tokens: list[Token], units: list[Span]) -> list[Token]:
    """Return `tokens` with each of the ordered `units` as one token, unless it lies in an address.

    A unit that would part a grapheme is left alone too.
    """
    result: list[Token] = []
    index = position = 0  # the first token, and the offset, not yet in the result
    for start, end in units:
        first = bisect_right(tokens, start, key=lambda token: token.end)
        last = bisect_right(tokens, end - 1, key=lambda token: token.start)
        if first >= last or any(token.kind in _UNCUT_KINDS for token in tokens[first:last]):
            continue
        if _is_inside_grapheme(sentence, start) or _is_inside_grapheme(sentence, end):
            continue
        result += _clipped(sentence, tokens[index : first + 1], position, start)
        result.append(Token(sentence[start:end], start, end, _kind(sentence[start:end])))
        index, position = last - 1, end
    return result + _clipped(sentence, tokens[index:], position, len(sentence))


def _is_inside_grapheme(sentence: str, offset: int) -> bool:
    pair = sentence[max(offset - 1, 0) : offset + 1]
    if len(pair) < 2 or max(pair.replace("’", "'")) < _FIRST_JOINING_CHARACTER:
        return False
    import regex

    return bool(regex.fullmatch(r"\X", pair))


def _clipped(sentence: str, tokens: list[Token], low: int, high: int) -> list[Token]:
    parts = []
    for token in tokens:
        start, end = trimmed(sentence, max(token.start, low), min(token.end, high))
        if (start, end) == (token.start, token.end):
            parts.append(token)
        elif start < end:
            parts.append(Token(sentence[start:end], start, end, _kind(sentence[start:end], token.kind)))
    return parts


def _kind(text: str, kind_of_whole: Kind = "word") -> Kind:
    if text.isdigit():
        return "number"
    if not any(map(str.isalnum, text)):
        return "punctuation"
    return "abbreviation" if text.endswith(".") else kind_of_whole
