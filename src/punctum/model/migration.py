"""Brings what a file of format 1 holds up to date, so that it decides as it did."""

from __future__ import annotations

# Format 1 had fewer rules. Each rule here takes the score, and so the convention, of the one it came from.
_HEIRS = {
    "heading": "before block, after block, quoted blank line",
    "next item": "numbered clause",
    "plain stop": "next speech, before notation, missing space",
    "plain opener": "opener after abbreviation, opener after number, opener after letter, "
    "opener after street, opener after user's abbreviation",
    "inside token": "dotted name",
    "goes on": "before closer",
    "clause": "clause without capital",
    "list marker": "wide list marker, marker line",
    "never final": "wrapped abbreviation",
    "initials": "first initial",
    "ordinal": "inside date",
    "name with mark": "title, name before lower case",
    "omission": "aside",
    "speaker": "speech tag, dialogue tag",
    "particle": "quotative",
}
# These conventions were the scorer's to learn, and stay so.
_LEFT_TO_SCORER = ("item line", "short word", "before quotation", "after colon", "label", "named label")
# Format 1 did not record where it had learned to look for boundaries without punctuation, nor how surely.
_UNMARKED = {
    "opener 512": "de en es et kk lv pl ro ru",
    "capital 410": "da fi hr lt nb nl nn pt sk sv tr",
    "ending 256": "ko",
    "space 0": "th",
}


def migrate_rule_scores(scores: dict[str, int]) -> dict[str, int]:
    heirs = {heir: scores[rule] for rule in scores.keys() & _HEIRS for heir in _HEIRS[rule].split(", ")}
    return scores | heirs | dict.fromkeys(_LEFT_TO_SCORER, 0)


def unmarked_in_format_1(lang: str) -> str:
    return next((kind for kind, codes in _UNMARKED.items() if lang in codes.split()), "none 0")
