"""The paper's tokens: numbers, which hold ambiguous punctuation; strings; and separators."""

from __future__ import annotations

import regex

from punctum.classic.kinds import kind_of
from punctum.classic.scanning import SPACE
from punctum.method import TokenSpan

_SIGN = r"(?:(?<![\w.%)\]+−-])[-+−](?=[$€£]?\d))?"
_FRACTION_OR_DATE = r"\d++(?:/\d++)++"
_BARE_DECIMALS = r"(?<![\w.,)\]\"'”’»%])\.\d++"
_ENGLISH_NUMBER = rf"[$€£]?(?:{_FRACTION_OR_DATE}|\d++(?:[,.]\d++)*+|{_BARE_DECIMALS})%?"
_GAP = r"[ \xa0\u2009\u202f]"
_FRENCH_NUMBER = (
    rf"[$€£]?(?:{_FRACTION_OR_DATE}|(?:\d{{1,3}}(?:{_GAP}\d{{3}}(?!\d))++|\d++)(?:[,.]\d++)*+|{_BARE_DECIMALS})"
    rf"(?:{_GAP}?[%$€£](?!\d))?"
)
# What a string goes on over, if more of it follows at once: governor's, U.S.-made, and/or, AT&T.
_CONNECTOR = r"(?:\.?[-'’/\u2010\u2011]|[.&@\xad])"
# One sign, with the accents and joined parts that make an emoji of it.
_SEPARATOR = (
    rf"\.++|[?!]|\p{{RI}}\p{{RI}}|[^{SPACE}](?:\u200d\p{{So}}|[\p{{M}}\p{{EMod}}\U000e0020-\U000e007f])*+"
)


def _grammar(number: str) -> regex.Pattern[str]:
    part = rf"(?:{number}\w*+|\w++)"
    string = rf"{_SIGN}{part}(?:{_CONNECTOR}{part})*+"
    return regex.compile(rf"(?P<string>{string})(?P<period>\.(?!\.))?|{_SEPARATOR}")


# A match is a separator, or a `string` (numbers are strings too) with the `period` that follows it, if any.
ENGLISH = _grammar(_ENGLISH_NUMBER)
FRENCH = _grammar(_FRENCH_NUMBER)


def first_letter(token: str) -> str:
    """Return the first letter of `token`, or "". Only a token that has one can be an abbreviation."""
    return token[0] if token[0].isalpha() else next(filter(str.isalpha, token), "")


def tokenize(sentence: str, grammar: regex.Pattern[str], full_stop: int | None) -> list[TokenSpan]:
    """Return the tokens of `sentence`. A word keeps its period, unless that stands at `full_stop`."""
    spans = []
    for found in grammar.finditer(sentence):
        if found["period"] and (found.start("period") == full_stop or not first_letter(found[0])):
            spans += [found.span("string"), found.span("period")]
        else:
            spans.append(found.span())
    return [(start, end, kind_of(sentence[start:end])) for start, end in spans]
