"""Guesses a legacy encoding, by how much the text that it gives looks like some language.

Costs are rough negative log probabilities. The languages are in `encodings.txt`.
"""

from __future__ import annotations

import codecs
import math
import os
import re
import unicodedata
from collections import Counter
from functools import cache, cached_property

from punctum.languages.files import parse_sections

_OTHER_ENCODING = 16.0
# English is also the language of those who name none, and "auto" names none.
_OTHER_ENCODING_THAN_ENGLISH = 4.0
_OTHER_LANGUAGE = 2.0
_CAPITAL = 1.0
_PUNCTUATION = 3.5
_SIGN = 5.0
_FOREIGN_LETTER = 7.0
_RARE = 9.0
_CONTROL = 25.0
_ODD_NEIGHBOUR = 6.0
_EVERYDAY_KANA = 3.5
_EVERYDAY_HANGUL = 4.5
_EVERYDAY_IDEOGRAPH = 5.0
_RARE_IDEOGRAPH = 13.0
# Past this cost for each byte, the text is in no language that the table knows.
_WORST_FIT = 6.5

_MARKS = "‘’‚“”„«»–—…•·§°€£©®™№¡¿\xa0\xad،؛؟、。，．！？：；「」『』（）《》・\u3000"
_SIGNS = "½¼¾²³×÷±¢¥µºª†"
_MARKS_INSIDE_WORDS = "‘´–—…·\xa0\xad،"
_WORD_OUTSIDE_ASCII = re.compile(
    rb"[^\x80-\xff]?[\x80-\xff](?:[^\x80-\xff]{0,3}[\x80-\xff])*[^\x80-\xff]{0,3}"
)
# This reads the shapes that `_shape` gives.
_ODDITY = re.compile(
    r"""
    [al](?=L) | l(?=A) | c(?=C)                                # a capital inside a word
    | [aA](?=[cC]) | [cC](?=[aA]) | a(?=i) | i(?=a)            # two scripts in one word
    | [aAlLcC](?=[$"i][aAlLcC]) | \$(?=[alc]) | a(?=\$)        # a symbol among letters
    | (?<![aAlLcC])’(?=c)                                      # an apostrophe that opens a word
    | [lL](?=[lL]{2})                                          # accents in a heap
    """,
    re.VERBOSE,
)


def guess_encodings(sample: bytes, lang: str, among: list[str] | None = None) -> list[str]:
    """Return the encodings that give the likeliest reading of `sample`, the best first; none if none fits.

    The sample may end inside a character. Those of `lang` are preferred.
    """
    words = b"\n".join(_WORD_OUTSIDE_ASCII.findall(sample))
    readings = {
        encoding: text
        for encoding in among or _languages_by_encoding()
        if (text := read_as(words, encoding)) is not None and not text.isascii()
    }
    costs = {encoding: _cost(text, encoding, lang) for encoding, text in readings.items()}
    ranked = sorted(costs, key=costs.__getitem__)
    allowance = _WORST_FIT * count_high_bytes(sample) + 2 * _OTHER_ENCODING
    if not among and (not ranked or costs[ranked[0]] > allowance):
        return _ask_charset_normalizer(sample) or ranked[:1]
    return [encoding for encoding in ranked if readings[encoding] == readings[ranked[0]]]


def read_as(sample: bytes, encoding: str) -> str | None:
    """Return the whole characters of `sample`, or None if `encoding` cannot decode it."""
    try:
        return make_decoder(encoding).decode(sample)
    except UnicodeError:
        return None


def make_decoder(encoding: str) -> codecs.IncrementalDecoder:
    """Return a strict decoder. Shift JIS is taken to include the characters that Windows adds to it."""
    is_shift_jis = codecs.lookup(encoding).name == "shift_jis"
    return codecs.getincrementaldecoder(encoding)("punctum.cp932" if is_shift_jis else "strict")


def count_high_bytes(data: bytes) -> int:
    return len(data.translate(None, bytes(range(128))))


def _read_windows_extension(error: UnicodeError) -> tuple[str, int]:
    if isinstance(error, UnicodeDecodeError):
        text = bytes(error.object[error.start : error.start + 2]).decode("cp932", "replace")
        if len(text) == 1 and unicodedata.category(text) != "Co" and text not in "\ufffd\x80":
            return text, error.start + 2
    raise error


codecs.register_error("punctum.cp932", _read_windows_extension)


def _ask_charset_normalizer(sample: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    best = from_bytes(sample[: sample.rfind(b" ") + 1] or sample).best()
    is_usable = best is not None and best.encoding != "ascii" and read_as(b"a .\n", best.encoding) == "a .\n"
    return [best.encoding] if best is not None and is_usable else []


class _Language:
    def __init__(self, code: str, entries: list[str]) -> None:
        self.code = code
        self.encodings = [entry for entry in entries if "=" not in entry]
        self._settings = dict(entry.split("=") for entry in entries if "=" in entry)

    @cached_property
    def costs(self) -> dict[str, float]:
        """The cost of each character that is at home in the language."""
        costs: dict[str, float] = {}
        letters = self._settings.get("letters", "")
        total = sum(1 / (rank + 4) for rank in range(len(letters)))
        for rank, letter in enumerate(letters):
            costs[letter] = 0.5 + math.log((rank + 4) * total)
            costs.setdefault(letter.upper(), costs[letter] + _CAPITAL)
        for codes in filter(None, self._settings.get("everyday", "").split(",")):
            costs.update((character, _everyday_cost(character)) for character in _characters_in(codes))
        return costs


def _characters_in(codes: str) -> str:
    codec, first, last = re.split(r":|-(?=\w+$)", codes)
    pairs = (code.to_bytes(2, "big") + b"\n" for code in range(int(first, 16), int(last, 16) + 1))
    return re.sub(r"[\0-\x7f]", "", b"".join(pairs).decode(codec, "ignore"))


def _everyday_cost(character: str) -> float:
    if character < "\u3100":
        return _EVERYDAY_KANA
    return _EVERYDAY_HANGUL if "가" <= character <= "힣" else _EVERYDAY_IDEOGRAPH


@cache
def _languages_by_encoding() -> dict[str, list[_Language]]:
    path = os.path.join(os.path.dirname(__file__), "encodings.txt")
    with open(path, encoding="utf-8") as file:
        sections = parse_sections(file.read(), path)
    table: dict[str, list[_Language]] = {}
    for code, entries in sections.items():
        language = _Language(code, entries)
        for encoding in language.encodings:
            table.setdefault(encoding, []).append(language)
    return table


def _cost(text: str, encoding: str, lang: str) -> float:
    counts = Counter(text)
    shapes = text.translate({ord(character): _shape(character) for character in counts})
    outside_ascii = [(each, count, _stray_cost(each)) for each, count in counts.items() if each > "\x7f"]
    languages = _languages_by_encoding()[encoding]
    fit = min(
        sum(count * language.costs.get(each, stray) for each, count, stray in outside_ascii)
        + _OTHER_LANGUAGE * (language.code != lang)
        for language in languages
    )
    if all(language.code != lang for language in languages):
        fit += _OTHER_ENCODING_THAN_ENGLISH if lang in ("en", "auto") else _OTHER_ENCODING
    return fit + _ODD_NEIGHBOUR * len(_ODDITY.findall(shapes))


@cache
def _stray_cost(character: str) -> float:
    if character in _MARKS:
        return _PUNCTUATION
    if character in _SIGNS:
        return _SIGN
    if unicodedata.category(character) in ("Cc", "Co", "Cn"):
        return _CONTROL
    if _shape(character) == "i":
        return _RARE_IDEOGRAPH
    return _FOREIGN_LETTER if character.isalpha() else _RARE


@cache
def _shape(character: str) -> str:
    """Letters are a (ASCII), l (other Latin), c (other alphabets) or i (East Asian); $ is a symbol."""
    if character == "’":
        return character
    if not character.isalpha() and unicodedata.category(character) != "Mn":
        is_plain = character.isascii() or character in _MARKS_INSIDE_WORDS or character > "\u2fff"
        return " " if is_plain else '"' if character in _MARKS + "²³" else "$"
    if character > "\u2fff":
        return "i"
    shape = "a" if character.isascii() else "l" if character < "\u0250" else "c"
    return shape.upper() if character.isupper() else shape
