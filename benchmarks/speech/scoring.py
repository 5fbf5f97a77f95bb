"""Finds what is wrong with the pieces that a splitter made of a chat answer."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from benchmarks.speech.chat_answers import Answer

IN_MATH, JOINED_ITEM, LABEL, LONE_MARK = LAYOUT_ERRORS = (
    "split in math",
    "joined item",
    "label split off",
    "lone mark",
)
FALSE_BOUNDARY, MISSED_BOUNDARY = "false boundary", "missed boundary"

_MARKER = r"(?:[-*+•]|(?:\d+|[A-Za-z]|[IVX]+|[가나다])[.)])"
_ITEM = re.compile(rf"\s*\n *{_MARKER} ")
_ONLY_MARKER = re.compile(rf"(?:(?:#+|[>|]|{_MARKER})(?:\s+|$))+")
_LABEL_END = re.compile(r"[:：]\**$")
_TAG = re.compile(r"</?[a-z][^<>]*>")
_SYNTAX = re.compile(r"(?m)\*\*|`|~~|\]\(|^ *(?:#+ |[-*+] |> |\||[-*_]{3}$)|(?<![\w*])\*\w[^*\n]*\*")


class Piece(NamedTuple):
    """`sent_at` is the number of characters that had been fed when the piece came out."""

    text: str
    start: int
    end: int
    sent_at: int


class Error(NamedTuple):
    kind: str
    offset: int
    piece: int  # the index of a piece that it spoils


def errors(answer: Answer, pieces: Sequence[Piece]) -> Iterator[Error]:
    """Yield each false and each missed boundary. Dropped markup may lie on either side of a true one."""
    allowed = {*answer.ends, *answer.optional}
    for index, (piece, following) in enumerate(pairwise(pieces)):
        if _ONLY_MARKER.fullmatch(piece.text):
            yield Error(LONE_MARK, piece.end, index)
        elif allowed.isdisjoint(range(piece.end, following.start + 1)):
            yield Error(_kind_of_split(answer, piece), piece.end, index)
    starts = [piece.start for piece in pieces]
    for end in answer.ends:
        index = bisect_right(starts, end - 1) - 1
        if index >= 0 and end < pieces[index].end:
            yield Error(JOINED_ITEM if _ITEM.match(answer.text, end) else MISSED_BOUNDARY, end, index)


def wrong_pieces(found: Sequence[Error]) -> int:
    """Count the pieces that are not one true sentence. A false boundary spoils two."""
    after = {error.piece + 1 for error in found if error.kind not in (JOINED_ITEM, MISSED_BOUNDARY)}
    return len(after | {error.piece for error in found})


def has_syntax(text: str) -> bool:
    return bool(_SYNTAX.search(text))


def is_silent(text: str) -> bool:
    return not any(map(str.isalnum, _TAG.sub("", text)))


def _kind_of_split(answer: Answer, piece: Piece) -> str:
    if any(start < piece.end < end for start, end in answer.math):
        return IN_MATH
    return LABEL if _LABEL_END.search(piece.text) else FALSE_BOUNDARY
