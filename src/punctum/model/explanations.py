"""Puts the kernel's verdicts into words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from punctum.document import Decision
from punctum.kernel.results import probability
from punctum.kernel.sentences import LISTINGS, SCORE_SCALE

Record = dict[str, Any]

_LONGEST_QUOTE = 30
_SHAPES = {
    "lower": "in lower case",
    "title": "capitalised",
    "upper": "in capitals",
    "mixed": "in mixed case",
    "initial": "a single capital",
    "letter": "a single letter",
    "roman": "a Roman numeral",
    "number": "a number",
    "dotted number": "a number with periods",
    "with digits": "letters and digits",
    "dotted upper": "capitals with periods",
    "dotted lower": "letters with periods",
    "dotted long": "words with periods between them",
    "caseless": "in a script without case",
    "unspaced": "in a script without spaces",
}
_LISTINGS = {
    LISTINGS["never"]: "listed as an abbreviation",
    LISTINGS["number"]: "listed as an abbreviation before numbers",
    LISTINGS["may"]: "an abbreviation that may end a sentence",
}
_LEFT_FACTS = {
    "is_mostly_abbreviation": "mostly seen as an abbreviation",
    "is_joiner": "a word that seldom stands last",
    "is_ordinary": "known as an ordinary word",
}
_RIGHT_FACTS = {
    "is_opener": "a word that often opens a sentence",
    "is_name": "capitalised within sentences too",
    "is_usually_lower": "usually in lower case",
}


def decisions(text: str, verdicts: Iterable[Record]) -> list[Decision]:
    """One decision for each offset. Punctuation, a line break and a space may be judged there in turn."""
    found: list[Decision] = []
    for verdict in verdicts:
        offset, score = verdict["end"], probability(verdict["score"])
        explain = _weights if verdict["rule"]["name"] == "scored" else _rule
        reasons = tuple(explain(verdict, _quote(text, verdict["left"]), _quote(text, verdict["right"])))
        if found and found[-1].offset == offset:
            earlier = found.pop()
            reasons = (*earlier.reasons, *reasons)
            score = score if verdict["is_boundary"] else max(score, earlier.probability)
        found.append(Decision(offset, verdict["is_boundary"], reasons, score))
    return found


def _rule(verdict: Record, left: str, right: str) -> Iterator[str]:
    yield verdict["rule"]["reason"].format(left=left, right=right, site=verdict["site"])
    if verdict["is_boundary"] != verdict["rule"]["splits"]:
        yield "but the data that this model was trained on has the opposite convention"


def _weights(verdict: Record, left: str, right: str) -> Iterator[str]:
    listing = _LISTINGS.get(verdict["left"]["listing"])
    topics = {
        "mark": _describe_site(verdict),
        "left": f"before it stands {left}{_describe_word(verdict['left'], _LEFT_FACTS, listing)}",
        "right": f"after it comes {right}{_describe_word(verdict['right'], _RIGHT_FACTS)}",
        "both": "those two together",
        "sentence": "the length, capitals and brackets of the sentence so far",
        "lines": "the widths, markers and endings of the lines round it",
    }
    for topic, weight in sorted(verdict["weights"].items(), key=lambda item: -abs(item[1])):
        yield f"{topics[topic]}: {abs(weight) / SCORE_SCALE:.1f} {'for' if weight > 0 else 'against'} a split"
    if verdict["site"] == "space" and verdict["score"] > 0 and not verdict["is_boundary"]:
        yield "a boundary without punctuation needs more certainty than that"


def _quote(text: str, word: Record) -> str:
    found = text[word["start"] : word["end"]]
    if not found:
        return "no word"
    return f"“{found[:_LONGEST_QUOTE]}{'…' * (len(found) > _LONGEST_QUOTE)}”"


def _describe_site(verdict: Record) -> str:
    if verdict["site"] == "space":
        return "a space with no punctuation"
    tail = "" if verdict["tail"] == "nothing" else f" and its {verdict['tail']}"
    return f"the {verdict['site']}{tail}{', with no space after' if verdict['is_glued'] else ''}"


def _describe_word(word: Record, facts: dict[str, str], listing: str | None = None) -> str:
    shape = _SHAPES.get(word["shape"])
    fact = listing or next((wording for name, wording in facts.items() if word[name]), None)
    return f" ({', '.join(filter(None, [shape, fact]))})" if shape else ""
