"""The places where a chunk may end. A seam is the offset at which the next piece begins."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from punctum.filters.offsets import trimmed

Span = tuple[int, int]

_CLOSERS = "[)\\]}\"'’”»）］｝」』】》〉]{0,4}"
# Some marks part clauses only before white space; the others do anywhere but inside a number.
_SPACED_MARK = r"[,;:.!?…–،؛؟՝\u0387\u037e।॥፣፤፥၊។៖]|--|(?<=\s)-"
_UNSPACED_MARK = r"[，、；：。！？—](?!—|(?<=\d.)\d)"
_CLAUSE_END = re.compile(rf"(?:{_SPACED_MARK}){_CLOSERS}\s+|{_UNSPACED_MARK}{_CLOSERS}\s*")
_WHITE_SPACE = re.compile(r"\s+")
# On its own, \X counts back through a run of flags for each flag, which is quadratic.
_GRAPHEME = r"\p{Regional_Indicator}{2}(?=\p{Regional_Indicator})|\X"


def seams_between(text: str, spans: Sequence[Span]) -> list[int]:
    """Return a seam between each two spans. Text that a method dropped goes with the span that it touches."""
    seams = []
    for (_, end), (start, _) in pairwise(spans):
        seam = start
        while seam > end and not text[seam - 1].isspace():
            seam -= 1
        seams.append(seam if seam > end else start)
    return seams


def split_at(text: str, span: Span, seams: Iterable[int]) -> list[Span]:
    """Return the pieces of `span` between the seams, trimmed of white space, without the empty ones."""
    pieces = (trimmed(text, start, end) for start, end in pairwise((span[0], *seams, span[1])))
    return [piece for piece in pieces if piece[0] < piece[1]]


def ladder_of_seams(text: str, tokens: Sequence[Span]) -> list[Callable[[Span], Iterable[int]]]:
    """Return, best first, the ways to find seams within a span of the sentence that has these tokens."""
    token_seams = seams_between(text, tokens)

    def within(span: Span) -> list[int]:
        return token_seams[bisect_right(token_seams, span[0]) : bisect_left(token_seams, span[1])]

    def clauses(span: Span) -> Iterable[int]:
        token_starts = set(within(span))  # A period within a token is an abbreviation's.
        marks = _CLAUSE_END.finditer(text, *span)
        seams = [mark.end() for mark in marks if mark[0][0] != "." or mark.start() in token_starts]
        return on_graphemes(span, seams)

    def spaced_tokens(span: Span) -> Iterable[int]:
        return [seam for seam in within(span) if text[seam - 1].isspace()]

    def touching_tokens(span: Span) -> Iterable[int]:
        return on_graphemes(span, within(span))

    def words_of_a_token(span: Span) -> Iterable[int]:
        return [match.end() for match in _WHITE_SPACE.finditer(text, *span)]

    def graphemes(span: Span) -> Iterable[int]:
        import regex

        return [span[0] + match.end() for match in regex.finditer(_GRAPHEME, text[span[0] : span[1]])]

    def code_points(span: Span) -> Iterable[int]:
        return range(*span)

    def on_graphemes(span: Span, seams: list[int]) -> Iterable[int]:
        if all(text[seam - 1].isspace() for seam in seams):
            return seams
        return sorted(set(seams).intersection(graphemes(span)))

    return [clauses, spaced_tokens, touching_tokens, words_of_a_token, graphemes, code_points]
