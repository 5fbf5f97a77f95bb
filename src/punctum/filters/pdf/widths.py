"""Tells the lines that reach the right margin from those that stop short of it."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

from punctum.filters.pdf.lines import LETTER_WIDTH, Line, fixed_width, proportional_width

_NARROWEST_MEASURE = 35 * LETTER_WIDTH  # for a text with too few lines to show its own
_SHORTEST_WRAP = 20 * LETTER_WIDTH
_ENOUGH = 8  # wrapped lines, to know a measure by
_AFTER_SUPERSCRIPT = re.compile(r"(?:\d{1,3}|[†‡∗])(?: [a-z]{2}|[,;)] )")
_FIRST_WORD = re.compile(r"[\u3000-\u9fff]|\S{1,60}")


def fullness(lines: Sequence[Line]) -> list[float]:
    """Return for each line how much of its column it would fill with the first word of the next.

    Below 1, that word would have fitted, so the line was ended on purpose.
    """
    texts = [" ".join(line.text.split()) if "  " in line.text else line.text for line in lines]
    wrapped = [index for index in range(len(lines) - 1) if _is_surely_wrapped(lines[index], lines[index + 1])]
    width = _font([texts[index] for index in wrapped[:500]])
    widths = list(map(width, texts))
    wrapped = [index for index in wrapped if widths[index] >= _SHORTEST_WRAP]
    measures = _measures(lines, widths, wrapped)
    own = [width / measure for width, measure in zip(widths, measures, strict=True)]
    words = [width(" " + (_FIRST_WORD.match(text) or [""])[0]) for text in texts[1:]]
    filled = [
        share + word / measure for share, word, measure in zip(own, [*words, 0], measures, strict=False)
    ]
    for index in _joined_lines(lines, own):
        filled[index] -= 1
    for index in _scattered_words(lines, own):
        filled[index] = 1
    for index in range(1, len(lines)):
        # PDFium and pypdf break a line at a raised number, so its two parts are one line.
        if _AFTER_SUPERSCRIPT.match(texts[index]) and not lines[index].blanks and own[index - 1] < 0.9:
            filled[index - 1], filled[index] = 1, filled[index] + own[index - 1]
    return filled


def is_even(lines: Sequence[Line], filled: Sequence[float]) -> bool:
    """Tell whether the estimates are so good that nearly every wrapped line is seen to be full."""
    shares = [
        share for share, pair in zip(filled, pairwise(lines), strict=False) if _is_surely_wrapped(*pair)
    ]
    return len(shares) >= 2 * _ENOUGH and 20 * sum(share < 0.97 for share in shares) <= len(shares)


def _joined_lines(lines: Sequence[Line], own: list[float]) -> Iterator[int]:
    """Yield the lines that hold a full line and a short one: pdftotext joins them at a hyphen."""
    if sum(share > 1.7 for share in own) <= sum(line.text[-1] == "-" for line in lines):
        return
    for index, share in enumerate(own):
        if 1.15 < share < 1.7 and all(
            abs(other - share) > 0.15 for other in own[max(index - 1, 0) : index] + own[index + 1 : index + 2]
        ):
            yield index


def _scattered_words(lines: Sequence[Line], own: list[float]) -> Iterator[int]:
    """Yield the words of loosely justified lines, which pdftotext puts on a line each."""
    for is_single, group in groupby(range(len(lines)), lambda index: " " not in lines[index].text):
        run = list(group)
        unfinished = [lines[index].text for index in run[:-1] if not lines[index].is_terminated]
        if not is_single or not unfinished or not any(lines[index].text[0].islower() for index in run):
            continue
        first, after = run[0], run[-1] + 1
        follows_prose = first > 0 and not lines[first].blanks and own[first - 1] > 0.7
        leads_to_prose = after < len(lines) and not lines[after].blanks and own[after] > 0.7
        if follows_prose or leads_to_prose:
            yield from run


def _is_surely_wrapped(line: Line, following: Line) -> bool:
    first = following.text[0]
    return not line.is_terminated and first.isalpha() and not first.isupper()


def _font(wrapped: list[str]) -> Callable[[str], int]:
    """Return the way to measure by which the wrapped lines are most alike."""
    return max(proportional_width, fixed_width, key=lambda width: len(_commonest(list(map(width, wrapped)))))


def _commonest(widths: list[int]) -> list[int]:
    """Return, in order, the largest set of widths that are within a tenth of each other."""
    widths = sorted(widths)
    ranges = ((bisect_left(widths, 0.9 * width), bisect_right(widths, width)) for width in set(widths))
    first, last = max(ranges, key=lambda found: (found[1] - found[0], found[1]), default=(0, 0))
    return widths[first:last]


def _measure(widths: list[int], least: int, default: int) -> int:
    """Return the width of the column in which most of these lines were wrapped."""
    common = _commonest(widths)
    return common[len(common) * 3 // 4] if len(common) >= least else default


def _measures(lines: Sequence[Line], widths: list[int], wrapped: list[int]) -> list[int]:
    """Return the width of each line's column: the page's, or less within a narrower block."""
    by_page = defaultdict(list)
    for index in wrapped:
        by_page[lines[index].page].append(widths[index])
    usual = _measure([widths[index] for index in wrapped], 1, max([_NARROWEST_MEASURE, *widths]))
    of_page = {page: _measure(found, _ENOUGH, usual) for page, found in by_page.items()}
    measures = [of_page.get(line.page, usual) for line in lines]
    for index, later in pairwise(wrapped):
        narrow = max(widths[index], widths[later])
        is_block = later - index <= 3 and min(widths[index], widths[later]) > 0.85 * narrow
        if is_block and narrow < 0.9 * of_page[lines[index].page]:
            for near in range(max(index - 2, 0), min(later + 3, len(lines))):
                measures[near] = min(measures[near], narrow)
    return measures
