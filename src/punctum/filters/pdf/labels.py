"""What stands in front of a heading, a clause, a list item or a caption."""

from __future__ import annotations

import re

_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50}

# A heading that the file's outline or fonts prove, as the command's reader writes it.
MARKED_HEADING = re.compile(r"(#{1,6}) +(?=\S)")

BULLET = re.compile(r"[•◦▪▫■□●○‣⁃∙·➢➤►▶✓✔❖◆\uf000-\uf0ff]\s*|[-–—−*](?:\s+|\Z)")
# 7.  7.2  A.1  (a)  iv)  B.  [12]
_ORDINAL = r"(?:\d{1,3}|[^\W\d_]|[ivxl]{2,6}|[IVXL]{2,6})"
NUMBERING = re.compile(
    rf"(?:(?:\d{{1,3}}|[A-Z])(?:\.\d{{1,3}}){{1,5}}\.?|\(?{_ORDINAL}\)|{_ORDINAL}\.|\[\d{{1,3}}\])(?=\s|\Z)"
)

PARTS = "part|book|title|teil|partie|titre|parte|título|titolo|deel|część|dział|часть|частина"
CHAPTERS = (
    "chapter|appendix|annex|schedule|exhibit|kapitel|anhang|anlage|chapitre|annexe|capítulo|anexo|capitolo"
    "|allegato|hoofdstuk|bijlage|rozdział|załącznik|глава|приложение|розділ|додаток"
)
ARTICLES = (
    r"article|art\.|artikel|artículo|artigo|articolo|artykuł|статья|стаття|clause|cláusula|lesson|step|slide"
)
SECTIONS = "section|abschnitt|sección|seção|sezione|раздел|§"
NAMED_LABEL = re.compile(
    rf"(?i:(?P<part>{PARTS})|(?P<chapter>{CHAPTERS})|(?P<article>{ARTICLES})|{SECTIONS})\s*"
    r"(?:\d{1,4}[a-z]?(?:\.\d{1,3}){0,3}|\b[IVXL]{1,7}|\b[A-Z])\b[.:]?|第\s?[\d一二三四五六七八九十百]{1,5}\s?[章节節条條]"
)
# The sections that papers leave without a number.
MAIN_SECTION = re.compile(
    r"(?=[A-Z])(?i:abstract|introduction|conclusions?|acknowledge?ments?|references|bibliography|appendix"
    r"|limitations|contents|index|preface)"
)
CAPTION = re.compile(
    r"(?i:fig(?:ure|ura|\.)|tab(?:le|leau|elle|la|ela|ella|\.)|abb(?:ildung|\.)|listing|algorithm|rys(?:unek|\.)"
    r"|рис(?:унок|\.)|таблиц[ая])\s*[A-Z]?\d{1,3}(?:[.-]\d{1,3})?(?:(?P<colon>\s?[:|])|\.\s+\S|\s[–—]\s)"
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
