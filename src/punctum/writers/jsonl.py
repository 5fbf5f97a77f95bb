"""JSON Lines output."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Collection, Mapping
from json.encoder import encode_basestring
from typing import TYPE_CHECKING

from punctum.document import Decision, Sentence

if TYPE_CHECKING:
    from punctum.writers.direct import DirectTokens

Convert = Callable[[int], int]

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


def sentence_members(
    sentence: Sentence, convert: Convert, with_tokens: bool, direct: DirectTokens | None
) -> str:
    start, end = convert(sentence.start), convert(sentence.end)
    members = span_members(sentence.text, start, end)
    if sentence.is_rubbish:
        members += ', "rubbish": true'
    if not with_tokens:
        return members
    if direct and end - start == len(sentence.text):  # Each of its characters is one unit long.
        return f'{members}, "tokens": [{direct.json_objects(sentence.text, start)}]'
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


def safe_for_line_readers(lines: str) -> str:
    """Escape the line breaks that JSON allows in a string, since some readers end a line at them."""
    if not any(line_break in lines for line_break in _OTHER_LINE_BREAKS):
        return lines
    return re.sub(f"[{_OTHER_LINE_BREAKS}]", lambda match: f"\\u{ord(match[0]):04x}", lines)
