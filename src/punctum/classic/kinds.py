"""The kind of a classic method's token, told from its shape alone."""

from __future__ import annotations

import re
from unicodedata import category

from punctum.document import Kind

_SHAPES = re.compile(
    r"""
      (?P<date>   \d{1,2} ([/.-]) \d{1,2} \2 (?:\d{4}|\d\d) | \d{4} ([/.-]) \d{1,2} \3 \d{1,2} )
    | (?P<number> [-+−]? [$€£¥]? [.,]? \d+ (?:[.,/:\s]\d+)* \s? [%‰$€£¥]? )
    | (?P<url>    (?i: [a-z]{2,16}:// | www\. ) \S+ )
    | (?P<email>  [\w.+'-]+ @ [\w-]+ (?:\.[\w-]+)+ )
    | (?P<handle> [@\#] [^\W\d] \w* )
    """,
    re.VERBOSE,
)
_KINDS: dict[str | None, Kind] = {kind: kind for kind in ("date", "number", "url", "email", "handle")}
_EMOJI = re.compile("[\U0001f000-\U0001faff\u2600-\u27bf\u231a\u231b\u23e9-\u23fa\u2b50\u2b55]|.\ufe0f")
# Unicode files these under punctuation, but readers take them for signs.
_SIGNS = frozenset("#%&*@\\§¶‰")


def kind_of(token: str) -> Kind:
    """Return the kind that the shape of `token` suggests."""
    if token.isalpha():
        return "word"
    if shape := _SHAPES.fullmatch(token):
        return _KINDS[shape.lastgroup]
    if any(map(str.isalpha, token)):
        return "abbreviation" if token.endswith(".") and not token.endswith("..") else "word"
    if _EMOJI.match(token):
        return "emoji"
    if any(map(str.isalnum, token)):
        return "number"
    if all(category(character)[0] == "P" and character not in _SIGNS for character in token):
        return "punctuation"
    return "symbol"
