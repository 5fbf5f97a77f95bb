"""The places where a long sentence may be split, for chunks and for a stream's `max_size`."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, pairwise

from punctum.filters.offsets import trimmed

Span = tuple[int, int]

_CLOSERS = "[)\\]}\"'’”»）］｝」』】》〉]{0,4}"
# Some marks part clauses only before white space; the others do anywhere but inside a number.
_SPACED_MARK = r"[,;:.!?…–،؛؟՝\u0387\u037e।॥፣፤፥၊។៖]|--|(?<=\s)-"
_UNSPACED_MARK = r"[，、；：。！？—](?!—|(?<=\d.)\d)"
_CLAUSE_END = re.compile(rf"(?:{_SPACED_MARK}){_CLOSERS}\s+|{_UNSPACED_MARK}{_CLOSERS}\s*")
_LINE_BREAK = re.compile(r"[\r\n]")
_WHITE_SPACE = re.compile(r"\s+")
# On its own, \X counts back through a run of flags for each flag, which is quadratic.
_GRAPHEME = r"\p{Regional_Indicator}{2}(?=\p{Regional_Indicator})|\X"

LONGEST_TAG = 512
_TAG_NAME_AND_ATTRIBUTES = rf"/?[A-Za-z][\w:.-]{{0,64}}(?:[\s/=][^<>]{{0,{LONGEST_TAG}}})?"
TAG = re.compile(rf"<{_TAG_NAME_AND_ATTRIBUTES}>")
# A stream cannot wait to see a tag closed.
_TAG_SO_FAR = re.compile(rf"<(?:{_TAG_NAME_AND_ATTRIBUTES}(?:>|\Z)|/?\Z)")
# Formulas, of which the last may still be open. A dollar sign before a digit is a price, unless TeX follows.
_MATH_SO_FAR = re.compile(
    r"\$\$.*?(?:\$\$|\Z)|\\[(\[].*?(?:\\[)\]]|\Z)"
    r"|(?<![\w$\\])\$(?=[^\s\d]|[^$]{0,12}[\\^=])[^$\n]*(?:\$(?!\d)|\Z)",
    re.DOTALL,
)
_WORD_GAP = re.compile(r"(?<=\S)[^\S\xa0\u2007\u202f]\s*")
_NOT_SPACE = re.compile(r"\S")
# Letters of the scripts that put no space between words.
_UNSPACED_LETTER = re.compile(r"[\u0e00-\u109f\u1780-\u17ff\u3041-\u30fa\u3400-\u9fff\U00020000-\U0003ffff]")


def split_point(
    text: str,
    size: int,
    *,
    min_size: int = 0,
    gap_scores: Iterable[tuple[int, float]] = (),
    is_whole: bool = False,
) -> int | None:
    """Return where the first piece of a sentence that is longer than `size` should end.

    Only the text up to its first visible character past `size` is read, so a stream need not wait. The
    exception is a tag that opens the text and is itself too long: the result is its end, or None while it is
    still open and the sentence is not whole. An end before `min_size` is taken only to save a word.
    """
    gap_scores = list(gap_scores)
    beyond = _NOT_SPACE.search(text, size)
    window = text[: beyond.end()] if beyond else text
    tag_pattern = TAG if is_whole else _TAG_SO_FAR
    reach = len(window) + 2 * LONGEST_TAG if is_whole else len(window)
    tags = [tag.span() for tag in tag_pattern.finditer(text, 0, reach)]

    def is_allowed(end: int) -> bool:
        return 0 < end <= size and not _is_inside(tags, end)

    ends: Iterable[int] = chain.from_iterable(_ends_by_preference(window, tags, gap_scores))
    if formulas := [formula.span() for formula in _MATH_SO_FAR.finditer(window)]:
        ends = sorted(ends, key=partial(_is_inside, formulas))
    longest = 0
    for end in filter(is_allowed, ends):
        if end >= min_size:
            return end
        longest = max(longest, end)
    if longest:
        return longest
    tag = tag_pattern.match(text)
    if tag:
        return tag.end() if tag[0].endswith(">") else None
    ends = (trimmed(window, 0, end)[1] for end in reversed(_grapheme_ends(window)))
    return next(filter(is_allowed, ends), trimmed(window, 0, size)[1])


def _ends_by_preference(
    window: str, tags: Sequence[Span], gap_scores: Iterable[tuple[int, float]]
) -> Iterator[Iterable[int]]:
    """Yield the kinds of place at which a piece may end, best first, and the best of each kind first."""
    gaps = [gap.start() for gap in _WORD_GAP.finditer(window) if not _is_inside(tags, gap.start())]
    tidy = [end for end in gaps if window[end - 1] != "." and not _strands_tag(window, tags, end)]
    # The word that crosses the limit may be the last, so another stays behind with it.
    roomy = tidy[:-1] if gaps and tidy[-1:] == gaps[-1:] else tidy
    scores = {trimmed(window, 0, min(offset, len(window)))[1]: score for offset, score in gap_scores}
    yield sorted(scores.keys() & roomy, key=lambda end: (scores[end], end), reverse=True)
    clauses = [end for end in _clause_ends(window) if not _strands_tag(window, tags, end)]
    yield reversed([end for end in clauses if end not in gaps[-1:]])
    yield reversed(roomy)
    yield reversed(gaps)
    yield (trimmed(window, 0, min(edge, len(window)))[1] for tag in reversed(tags) for edge in reversed(tag))
    yield (
        end
        for end in reversed(_grapheme_ends(window))
        if _UNSPACED_LETTER.match(window, end) and not window[end - 1].isspace()
    )


def _clause_ends(text: str) -> Iterator[int]:
    for match in _CLAUSE_END.finditer(text):
        # Inside a sentence, a single period is an abbreviation's.
        is_abbreviation = match[0][0] == "." and not text.endswith("..", 0, match.start() + 1)
        if not is_abbreviation and match.end() < len(text):
            yield match.start() + len(match[0].rstrip())


def _is_inside(tags: Sequence[Span], offset: int) -> bool:
    index = bisect_left(tags, (offset, 0)) - 1
    return index >= 0 and offset < tags[index][1]


def _strands_tag(text: str, tags: Sequence[Span], end: int) -> bool:
    """Tell whether a split at `end` would separate a tag from the words that it opens or closes."""
    following = _NOT_SPACE.search(text, end)
    if following and text.startswith("</", following.start()):
        return True
    if not _is_inside(tags, end - 1):
        return False
    tag = text[text.rindex("<", 0, end) : end]
    return not tag.startswith("</") and not tag.endswith("/>")


def _grapheme_ends(text: str) -> list[int]:
    if text.isascii():
        return list(range(1, len(text) + 1))
    import regex

    return [match.end() for match in regex.finditer(_GRAPHEME, text)]


def splits_between(text: str, spans: Sequence[Span]) -> list[int]:
    """Return an offset between each two spans. What a method dropped goes with the span that it touches."""
    splits = []
    for (_, end), (start, _) in pairwise(spans):
        split = start
        while split > end and not text[split - 1].isspace():
            split -= 1
        splits.append(split if split > end else start)
    return splits


def split_at(text: str, span: Span, splits: Iterable[int]) -> list[Span]:
    """Return the pieces of `span` between the offsets, trimmed of white space, without the empty ones."""
    pieces = (trimmed(text, start, end) for start, end in pairwise((span[0], *splits, span[1])))
    return [piece for piece in pieces if piece[0] < piece[1]]


class SplitPoints:
    """The places in one long text at which the next piece may begin. It is tokenized only if need be."""

    def __init__(
        self, text: str, sentences: Sequence[Span], tokenize: Callable[[str], Sequence[Span]]
    ) -> None:
        self._text = text
        self._sentences = sentences
        self._tokenize = tokenize

    def by_preference(self) -> list[Callable[[Span], Iterable[int]]]:
        """Return, best first, the ways to find such places within a span."""
        between_words = (self._sentences_or_lines, self._clauses, self._spaced_tokens, self._touching_tokens)
        outside_tags = [partial(self._outside_tags, find) for find in between_words]
        return [*outside_tags, self._spaces, self._graphemes, lambda span: range(*span)]

    @cached_property
    def _token_splits(self) -> list[int]:
        return splits_between(self._text, self._tokenize(self._text))

    def _outside_tags(self, find: Callable[[Span], Iterable[int]], span: Span) -> Iterable[int]:
        tags = [tag.span() for tag in TAG.finditer(self._text, *span)]
        return [split for split in find(span) if not _is_inside(tags, split)] if tags else find(span)

    def _sentences_or_lines(self, span: Span) -> Iterable[int]:
        """A table row has several sentences, and a script or a comment has none."""
        if self._sentences:
            return splits_between(self._text, self._sentences)
        return [match.end() for match in _LINE_BREAK.finditer(self._text, *span)]

    def _clauses(self, span: Span) -> Iterable[int]:
        splits = [
            match.end()
            for match in _CLAUSE_END.finditer(self._text, *span)
            # A period within a token is an abbreviation's.
            if match[0][0] != "." or self._tokens((match.start() - 1, match.start() + 1))
        ]
        return self._on_graphemes(span, splits)

    def _tokens(self, span: Span) -> list[int]:
        splits = self._token_splits
        return splits[bisect_right(splits, span[0]) : bisect_left(splits, span[1])]

    def _spaced_tokens(self, span: Span) -> Iterable[int]:
        return [split for split in self._tokens(span) if self._text[split - 1].isspace()]

    def _touching_tokens(self, span: Span) -> Iterable[int]:
        return self._on_graphemes(span, self._tokens(span))

    def _spaces(self, span: Span) -> Iterable[int]:
        return [match.end() for match in _WHITE_SPACE.finditer(self._text, *span)]

    def _graphemes(self, span: Span) -> Iterable[int]:
        return [span[0] + end for end in _grapheme_ends(self._text[span[0] : span[1]])]

    def _on_graphemes(self, span: Span, splits: list[int]) -> Iterable[int]:
        if self._text.isascii() or all(self._text[split - 1].isspace() for split in splits):
            return splits
        return sorted(set(splits).intersection(self._graphemes(span)))
