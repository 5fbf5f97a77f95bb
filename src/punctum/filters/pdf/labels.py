"""What stands in front of a heading, a clause, a list item or a caption, and how pages are numbered."""

from __future__ import annotations

import re

from punctum.languages.files import read_sections

_WORDS = read_sections("und", "pdf")
_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50}

# A heading that the file's outline or fonts prove, as the command's reader writes it.
MARKED_HEADING = re.compile(r"(#{1,6}) +(?=\S)")

BULLET = re.compile(r"[•◦▪▫■□●○‣⁃∙·➢➤►▶✓✔❖◆\uf000-\uf0ff]\s*|[-–—−*](?:\s+|\Z)")
# 7.  7.2  A.1  (a)  iv)  B.  [12]
_ORDINAL = r"(?:\d{1,3}|[^\W\d_]|[ivxl]{2,6}|[IVXL]{2,6})"
NUMBERING = re.compile(
    rf"(?:(?:\d{{1,3}}|[A-Z])(?:\.\d{{1,3}}){{1,5}}\.?|\(?{_ORDINAL}\)|{_ORDINAL}\.|\[\d{{1,3}}\])(?=\s|\Z)"
)


def _any_of(section: str) -> str:
    return f"(?i:{'|'.join(map(re.escape, _WORDS[section]))})"


NAMED_LABEL = re.compile(
    rf"(?:(?P<part>{_any_of('parts')})|(?P<chapter>{_any_of('chapters')})|(?P<article>{_any_of('articles')})"
    rf"|{_any_of('sections')})\s*"
    r"(?:\d{1,4}[a-z]?(?:\.\d{1,3}){0,3}|\b[IVXL]{1,7}|\b[A-Z])\b[.:]?"
    r"|第\s?[\d一二三四五六七八九十百]{1,5}\s?[章节節条條]"
)
MAIN_SECTION = re.compile(rf"(?=[A-Z]){_any_of('main_sections')}")
CAPTION = re.compile(
    _any_of("captions") + r"\s*[A-Z]?\d{1,3}(?:[.-]\d{1,3})?(?:(?P<colon>\s?[:|])|\.\s+\S|\s[–—]\s)"
)
PAGE_NUMBER = re.compile(
    rf"(?P<before>[-–—−\[(|·•] ?|[A-Z][-–]|{_any_of('pages')} ?)?(?P<number>\d{{1,5}}|(?i:[ivxl]{{1,7}}))"
    rf"(?: ?{_any_of('totals')} ?\d{{1,5}})?(?: ?[-–—−\])|·•页頁]| ?\| ?P ?a ?g ?e)?"
)


def leading_label(text: str) -> str:
    """Return the bullet or number with which a line begins, if any."""
    match = BULLET.match(text) or NUMBERING.match(text) or (not text[0].islower() and NAMED_LABEL.match(text))
    return match[0].rstrip() if match else ""


def roman_value(numeral: str) -> int:
    digits = [_ROMAN_DIGITS.get(letter, 1) for letter in numeral.lower()]
    return sum(
        -digit if digit < after else digit for digit, after in zip(digits, [*digits[1:], 0], strict=True)
    )


def is_first(label: str) -> bool:
    return label.strip("().") in ("1", "a", "i", "A", "I")


def successors(label: str) -> set[str]:
    """Return the labels that may come next in the list of `label`, such as "(j)" and "(ii)" after "(i)"."""
    match = re.search(r"(\d+|[^\W\d_]+)\W?\Z", label)
    if not match:
        return set()
    ordinal = match[1]
    following = {str(int(ordinal) + 1)} if ordinal.isdigit() else {chr(ord(ordinal[-1]) + 1)}
    if set(ordinal.lower()) <= _ROMAN_DIGITS.keys():
        tens, units = divmod(roman_value(ordinal) + 1, 10)
        numeral = "x" * tens + ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")[units]
        following.add(numeral if ordinal.islower() else numeral.upper())
    return {label[: match.start()] + each + label[match.end(1) :] for each in following}
