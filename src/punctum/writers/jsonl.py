"""JSON Lines output."""

from __future__ import annotations

import json
import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Mapping
from json.encoder import encode_basestring
from typing import TYPE_CHECKING

from punctum.document import Decision, Sentence
from punctum.writers.plain import to_utf8

if TYPE_CHECKING:
    from punctum.chunks import Chunk

Convert = Callable[[int], int]

SPAN = ("text", "start", "end")
TIMES = ("start_time", "end_time")

_OTHER_LINE_BREAKS = "\x85\u2028\u2029"


def quoted(text: str) -> str:
    return encode_basestring(text)


def opening(fields: Mapping[str, str], own: Collection[str]) -> str:
    """Return `{` and `fields`, whose values are JSON. A name that is among `own` gets `input_` before it."""
    members = []
    for name, value in fields.items():
        if name in own:
            while name in own or name in fields:
                name = f"input_{name}"
        members.append(f"{quoted(name)}: {value}, ")
    return "{" + "".join(members)


def span_members(text: str, start: int, end: int) -> str:
    return f'"text": {encode_basestring(text)}, "start": {start}, "end": {end}'


class CueTimes:
    """Tells when each part of a subtitle file is on screen."""

    def __init__(self, subtitles: str) -> None:
        from punctum.filters.subtitles import cue_times

        self._cues = cue_times(subtitles)
        self._starts = [cue.start for cue in self._cues]

    def members(self, start: int, end: int) -> str:
        """Return the start of the first cue and the end of the last, in seconds; none before any cue."""
        first, last = bisect_right(self._starts, start) - 1, bisect_left(self._starts, end) - 1
        if last < 0:
            return ', "start_time": null, "end_time": null'
        times = self._cues[max(first, 0)].start_time, self._cues[last].end_time
        return ', "start_time": {}, "end_time": {}'.format(*(round(time, 3) for time in times))


def chunk_members(chunk: Chunk, convert: Convert, with_headings: bool, times: CueTimes | None) -> str:
    members = span_members(chunk.text, convert(chunk.start), convert(chunk.end))
    if with_headings:
        members += f', "headings": [{", ".join(map(quoted, chunk.headings))}]'
    if chunk.page is not None:
        members += f', "page": {chunk.page}'
    return members + times.members(chunk.start, chunk.end) if times else members


def sentence_members(
    sentence: Sentence, convert: Convert, with_lang: bool, times: CueTimes | None, with_tokens: bool
) -> str:
    members = span_members(sentence.text, convert(sentence.start), convert(sentence.end))
    if with_lang:
        members += f', "lang": "{sentence.lang}"'
    if times:
        members += times.members(sentence.start, sentence.end)
    if sentence.is_rubbish:
        members += ', "rubbish": true'
    if not with_tokens:
        return members
    tokens = [
        f'{{{span_members(token.text, convert(token.start), convert(token.end))}, "kind": "{token.kind}"}}'
        for token in sentence.tokens
    ]
    return f'{members}, "tokens": [{", ".join(tokens)}]'


def decision_members(method: str, decision: Decision, convert: Convert) -> str:
    members = {
        "method": method,
        "offset": convert(decision.offset),
        "is_boundary": decision.is_boundary,
        "probability": round(decision.probability, 4),
        "reasons": decision.reasons,
    }
    return json.dumps(members, ensure_ascii=False)[1:-1]


def lines(opening: str, members: list[str]) -> bytes:
    return encoded("".join([f"{opening}{each}}}\n" for each in members]))


def encoded(text: str) -> bytes:
    """Escape the line breaks that JSON allows in a string, since some readers end a line at them."""
    if not text.isascii() and any(line_break in text for line_break in _OTHER_LINE_BREAKS):
        text = re.sub(f"[{_OTHER_LINE_BREAKS}]", lambda match: f"\\u{ord(match[0]):04x}", text)
    return to_utf8(text)
