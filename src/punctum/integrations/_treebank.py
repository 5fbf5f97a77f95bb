"""Words by the Penn Treebank's conventions, as NLTK applies them, but found with their offsets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise

_ALONE = r"""][(){}<>;@#$%&?!*"«»“”‘’„\u2012-\u2015"""
_OPENING_APOSTROPHE = r"(?<!\w)'(?=\w)(?!(?i:[dmnst]|ll|re|ve)\b)"
_PIECE = re.compile(
    rf"""
    (?P<word> (?: [^{_ALONE}\s`.,:'-]+ | \.(?!\.) | -(?!-) | [,:](?=\d) | (?!{_OPENING_APOSTROPHE})'(?!') )+ )
    | \.+ | -- | `` | '' | \S
    """,
    re.VERBOSE,
)
_CLOSERS = frozenset("])}>\"'»”’ ")
_BEFORE_OPENING_QUOTE = frozenset(" ([{<«“‘„`")
# From the end of a word inwards; each group gives at most one token.
_ENDINGS = (
    ("'",),
    ("'s", "'S", "'m", "'M", "'d", "'D"),
    ("n't", "N'T", "'ll", "'LL", "'re", "'RE", "'ve", "'VE"),
)
_FUSED = {
    joined.replace("+", ""): joined.index("+")
    for joined in ("can+not", "gon+na", "wan+na", "got+ta", "gim+me", "lem+me", "d+'ye", "more+'n")
}


def word_spans(sentence: str) -> Iterator[tuple[int, int]]:
    """Yield the start and end of each token. Of the single periods, only the last is split off."""
    period = _final_period(sentence)
    edges = (0, len(sentence)) if period is None else (0, period, period + 1, len(sentence))
    for start, end in pairwise(edges):
        for piece in _PIECE.finditer(sentence, start, end):
            word = piece["word"]
            if word and ("'" in word or word.lower() in _FUSED):
                yield from pairwise(piece.start() + cut for cut in _cuts(word))
            else:
                yield piece.span()


def words(sentence: str) -> list[str]:
    """Return the tokens, with each straight double quote respelt as an opening or a closing one."""
    tokens = []
    for start, end in word_spans(sentence):
        token = sentence[start:end]
        if token in ('"', "''"):
            opens = sentence[start - 1] in _BEFORE_OPENING_QUOTE if start else token == '"'
            token = "``" if opens else "''"
        tokens.append(token)
    return tokens


def _final_period(sentence: str) -> int | None:
    last = len(sentence.rstrip()) - 1
    while last > 0 and sentence[last] in _CLOSERS:
        last -= 1
    return last if last > 0 and sentence[last] == "." and sentence[last - 1] != "." else None


def _cuts(word: str) -> list[int]:
    cuts = [len(word)]
    for group in _ENDINGS:
        ending = next((ending for ending in group if word.endswith(ending) and word != ending), None)
        if ending:
            word = word.removesuffix(ending)
            cuts.append(len(word))
    if word.lower() in _FUSED:
        cuts.append(_FUSED[word.lower()])
    return [0, *reversed(cuts)]
