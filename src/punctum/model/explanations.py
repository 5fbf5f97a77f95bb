"""Puts the kernel's verdicts into words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from punctum.document import Decision
from punctum.kernel.sentences import CUTTING_RULES, FACTS, SCORE_SCALE, SHAPES, SIGNS, SITES
from punctum.model.cuts import probability

Record = dict[str, Any]

_LONGEST_QUOTE = 30
_RULES = {
    "end of text": "the text ends here",
    "blank line": "a blank line follows",
    "every line": "a line break follows, and newlines='break' cuts at each one",
    "heading": "a heading, a code fence, a rule or a table row stands on one side of the line break",
    "next item": "the next marker of the list that opened this sentence follows",
    "plain stop": "{left} is no abbreviation, and no lower case follows its {site}",
    "script stop": "this full stop has no other use",
    "plain opener": "{left} is an abbreviation, but {right} plainly opens a sentence",
    "inside token": "the mark stands inside a word, a number or an address",
    "enclosed": "the mark stands inside backticks, or in a quotation or bracket that is kept whole",
    "goes on": "more punctuation follows, so the sentence goes on",
    "nothing before": "no word stands before the mark",
    "clause": "the {site} leads to no capital",
    "list marker": "{left} numbers an item, and stays with it",
    "user's abbreviation": "{left} is one of your abbreviations",
    "never final": "{left} is an abbreviation, or part of one, that never ends a sentence",
    "before number": "{left} is an abbreviation, and a number follows",
    "before lower case": "{left} is an abbreviation, and lower case follows",
    "initials": "{left} is an initial, and {right} goes on with the name",
    "ordinal": "{left} is an ordinal before {right}",
    "name with mark": "the mark is part of the name {left}",
    "omission": "the mark stands for an omission or an aside",
    "after closer": "lower case follows the closing quote or bracket",
    "speaker": "{right} may name who spoke the quotation",
    "citation": "{left} and {right} are both abbreviations, as in a citation",
    "before name": "{left} is an abbreviation, and {right} has a capital anywhere",
    "particle": "{right} begins with a particle, which ties it to what went before",
    "clipped": "{left} may be a word cut short, and lower case follows",
    "measure": "{left} follows a number, and so leads on to {right}",
    "interjection": "{left} is an exclamation, and the sentence goes on in lower case",
    "soft break": "newlines='space' takes a single line break for a space",
}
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
_CLASSES = {
    FACTS["never"]: "listed as an abbreviation",
    FACTS["number"]: "listed as an abbreviation before numbers",
    FACTS["may"]: "an abbreviation that may end a sentence",
}


def decisions(text: str, verdicts: Iterable[Record]) -> list[Decision]:
    """One decision for each offset. A mark, a line break and a space may be judged there in turn."""
    found: list[Decision] = []
    for verdict in verdicts:
        offset, score = verdict["place"]["end"], probability(verdict["score"])
        reasons = tuple(_reasons(text, verdict))
        if found and found[-1].offset == offset:
            earlier = found.pop()
            reasons = (*earlier.reasons, *reasons)
            score = score if verdict["is_boundary"] else max(score, earlier.probability)
        found.append(Decision(offset, verdict["is_boundary"], reasons, score))
    return found


def _reasons(text: str, verdict: Record) -> Iterator[str]:
    place = verdict["place"]
    site = SITES[place["site"]]
    left, right = _quote(text, place["left"]), _quote(text, place["right"])
    if verdict["rule"] != "scored":
        yield _RULES[verdict["rule"]].format(left=left, right=right, site=site)
        if verdict["is_boundary"] != (verdict["rule"] in CUTTING_RULES):
            yield "but the data that this model was trained on has the opposite convention"
        return
    topics = {
        "mark": _describe_site(place),
        "left": f"before it stands {left}{_describe_word(place['left'], _left_facts)}",
        "right": f"after it comes {right}{_describe_word(place['right'], _right_facts)}",
        "both": "those two together",
        "sentence": "the length, capitals and brackets of the sentence so far",
        "lines": "the widths, markers and endings of the lines round it",
    }
    for topic, weight in sorted(verdict["weights"].items(), key=lambda item: -abs(item[1])):
        yield f"{topics[topic]}: {abs(weight) / SCORE_SCALE:.1f} {'for' if weight > 0 else 'against'} a cut"
    if site == "space" and verdict["score"] > 0 and not verdict["is_boundary"]:
        yield "a cut without a mark needs more certainty than that"


def _quote(text: str, word: Record) -> str:
    found = text[word["start"] : word["end"]]
    if not found:
        return "no word"
    return f"“{found[:_LONGEST_QUOTE]}{'…' * (len(found) > _LONGEST_QUOTE)}”"


def _describe_site(place: Record) -> str:
    site = SITES[place["site"]]
    if site == "space":
        return "a space with no mark"
    tail = f" and its {SIGNS[place['tail']]}" if place["tail"] else ""
    return f"the {site}{tail}{', with no space after' if place['next'] == place['end'] else ''}"


def _describe_word(word: Record, facts: Any) -> str:
    shape = _SHAPES.get(SHAPES[word["shape"]])
    return f" ({', '.join([shape, *facts(word)])})" if shape else ""


def _left_facts(word: Record) -> Iterator[str]:
    listed = word["facts"] >> FACTS["capital" if word["is_capitalised"] else "lower"] & 3
    if listed:
        yield _CLASSES[listed]
    elif word["facts"] >> FACTS["period"] & 7 > 4:
        yield "mostly seen as an abbreviation"
    elif word["facts"] & FACTS["joiners"]:
        yield "a word that seldom stands last"
    elif word["facts"] >> FACTS["period"] & 7 in (1, 2):
        yield "known as an ordinary word"


def _right_facts(word: Record) -> Iterator[str]:
    case = word["facts"] >> FACTS["case"] & 7
    if word["facts"] & FACTS["openers"] or word["facts"] >> FACTS["start"] & 7 > 3:
        yield "a word that often opens a sentence"
    elif case in (1, 2):
        yield "capitalised within sentences too"
    elif case > 3:
        yield "usually in lower case"
