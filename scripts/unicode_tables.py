"""Writes the kernel's character tables: `python scripts/unicode_tables.py [--check]`.

The properties come from `regex` and `unicodedata2`, at the versions that the `unicode` dependency group pins.
"""

from __future__ import annotations

import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path

import regex
import unicodedata2

UNICODE_VERSION = "18.0.0"
TARGET = Path(__file__).parent.parent / "src/punctum/kernel/unicode_tables.h"
CODE_POINTS = 0x110000
BLOCK_BITS = 7
DIRECT = 0x500  # Latin, Greek and Cyrillic are looked up in one step.
GRAPHEME_SHIFT = 27
HANGUL_SYLLABLES = range(0xAC00, 0xD7A4)

FLAGS = {
    "SPACE": r"[\p{White_Space}\x1c-\x1f]",  # str.isspace
    "LINE_BREAK": r"[\n-\r\x1c-\x1e\x85\u2028\u2029]",  # str.splitlines
    "LETTER": r"\p{L}",
    # Georgian has two cases on paper, but starts no sentence with a capital.
    "UPPER": r"[[\p{Lu}\p{Lt}]--\p{Georgian}]",
    "LOWER": r"[\p{Ll}--\p{Georgian}]",
    "DIGIT": r"\p{Nd}",
    "NUMERAL": r"[\p{Nl}\p{No}]",
    "COMBINING": r"[\p{M}\p{GCB=Extend}\p{GCB=SpacingMark}\u200d\xad\u1160-\u11ff]",
    # Myanmar's little section is a comma; Tibetan's shad and the Greek question mark are missing.
    "TERMINAL": r"[[\p{Sentence_Terminal}…\u037e\u0f0d\u0f0e\u17d4\u17d5]--[\u104a]]",
    "COLON": r"[:;]",
    "OPENER": r"[\p{Ps}¿¡]",
    "CLOSER": r"\p{Pe}",
    "QUOTE": r"[\p{Quotation_Mark}《》]",
    "DASH": r"\p{Pd}",
    "PUNCTUATION": r"\p{P}",
    "SYMBOL": r"\p{S}",
    "CURRENCY": r"\p{Sc}",
    "EMOJI": r"[\p{Extended_Pictographic}\p{Regional_Indicator}]",
    "HAN": r"\p{Han}",
    "HIRAGANA": r"\p{Hiragana}",
    "KATAKANA": r"[\p{Katakana}ーｰ]",
    "UNSPACED": r"[\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]",
    "INVISIBLE": r"[\p{Cc}\p{Cf}]",
    "BACKTICK": r"`",
}
# The classes of UAX #29. A later one overrides an earlier one.
GRAPHEME_CLASSES = {
    "OTHER": r"\p{GCB=Other}",
    "CONTROL": r"[\p{GCB=Control}\r\n]",
    "EXTEND": r"\p{GCB=Extend}",
    "CONJUNCT_EXTEND": r"[\p{GCB=Extend}&&\p{InCB=Extend}]",
    "LINKER": r"[\p{GCB=Extend}&&\p{InCB=Linker}]",
    "ZWJ": r"\u200d",
    "SPACING_MARK": r"\p{GCB=SpacingMark}",
    "PREPEND": r"\p{GCB=Prepend}",
    "REGIONAL": r"\p{GCB=Regional_Indicator}",
    "PICTOGRAPH": r"\p{Extended_Pictographic}",
    "CONSONANT": r"\p{InCB=Consonant}",
    "HANGUL_L": r"\p{GCB=L}",
    "HANGUL_V": r"\p{GCB=V}",
    "HANGUL_T": r"\p{GCB=T}",
    "HANGUL_LV": r"\p{GCB=LV}",
    "HANGUL_LVT": r"\p{GCB=LVT}",
}
EVERY_CHARACTER = "".join(map(chr, range(CODE_POINTS)))
MARK_SPREAD = 0x10001  # keeps a letter with a mark clear of every other letter; chars.pxd uses it too


def members(pattern: str) -> list[int]:
    return [match.start() for match in regex.finditer(pattern, EVERY_CHARACTER, regex.V1)]


def all_flags() -> list[int]:
    flags = [0] * CODE_POINTS
    for number, pattern in enumerate(GRAPHEME_CLASSES.values()):
        for code in members(pattern):
            flags[code] = number << GRAPHEME_SHIFT
    for bit, pattern in enumerate(FLAGS.values()):
        for code in members(pattern):
            flags[code] |= 1 << bit
    return flags


def key_shift(code: int, flags: Sequence[int]) -> int:
    """What to add to a character for its part in a word's key, which ignores case and composition.

    A combining mark is left for the kernel to spread, and a Hangul syllable for it to take apart.
    """
    combining = 1 << list(FLAGS).index("COMBINING")
    if code in HANGUL_SYLLABLES:
        return 0
    parts = unicodedata2.normalize("NFD", "'" if chr(code) in "’ʼ" else chr(code))
    if flags[code] & combining:
        return sum(map(ord, parts)) - code
    if flags[ord(parts[0])] & combining or any(not flags[ord(part)] & combining for part in parts[1:]):
        return 0
    base = regex._regex.fold_case(regex.IGNORECASE | regex.UNICODE, parts[0])
    return ord(base.lower()[0] if base.isascii() else base) + MARK_SPREAD * sum(map(ord, parts[1:])) - code


def c_array(kind: str, name: str, values: Sequence[int]) -> str:
    suffix = "u" if kind == "uint32_t" else ""
    body = textwrap.fill(" ".join(f"{value}{suffix}," for value in values), 150).replace(" ", "")
    return f"static const {kind} {name}[{len(values)}] = {{\n{body}\n}};\n"


def header() -> str:
    if unicodedata2.unidata_version != UNICODE_VERSION:
        raise SystemExit(f"unicodedata2 holds Unicode {unicodedata2.unidata_version}, not {UNICODE_VERSION}")
    flags = all_flags()
    characters = [(flags[code], key_shift(code, flags) % 2**32) for code in range(CODE_POINTS)]
    records: dict[tuple[int, int], int] = {}
    blocks: dict[tuple[int, ...], int] = {}
    block_of = []
    for start in range(0, CODE_POINTS, 1 << BLOCK_BITS):
        block = (
            records.setdefault(each, len(records)) for each in characters[start : start + (1 << BLOCK_BITS)]
        )
        block_of.append(blocks.setdefault(tuple(block), len(blocks)))
    constants = {f"IS_{name}": 1 << bit for bit, name in enumerate(FLAGS)}
    constants |= {f"GRAPHEME_{name}": number for number, name in enumerate(GRAPHEME_CLASSES)}
    constants |= {"GRAPHEME_SHIFT": GRAPHEME_SHIFT, "UNICODE_BLOCK_BITS": BLOCK_BITS}
    constants |= {"UNICODE_DIRECT": DIRECT, "MARK_SPREAD": MARK_SPREAD}
    return "".join(
        [
            "/* Written by scripts/unicode_tables.py. Do not edit. */\n#pragma once\n#include <stdint.h>\n",
            f'#define UNICODE_VERSION "{UNICODE_VERSION}"\n',
            *(f"#define {name} {value}\n" for name, value in constants.items()),
            c_array("uint32_t", "DIRECT_FLAGS", flags[:DIRECT]),
            c_array("uint32_t", "DIRECT_KEY_SHIFTS", [shift for _, shift in characters[:DIRECT]]),
            c_array("uint16_t", "BLOCK_OF", block_of),
            c_array("uint16_t", "RECORD_OF", [record for block in blocks for record in block]),
            c_array("uint32_t", "RECORD_FLAGS", [flag for flag, _ in records]),
            c_array("uint32_t", "RECORD_KEY_SHIFTS", [shift for _, shift in records]),
        ]
    )


if __name__ == "__main__":
    if "--check" not in sys.argv:
        TARGET.write_text(header(), encoding="ascii")
    elif TARGET.read_text(encoding="ascii") != header():
        raise SystemExit(f"{TARGET} is out of date: run {sys.argv[0]}")
