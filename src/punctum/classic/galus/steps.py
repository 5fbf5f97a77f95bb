"""Steps 2 to 8f, which say whether the mark y closes a potential sentence. The letters are the paper's."""

from __future__ import annotations

from collections.abc import Sequence

from punctum.classic.galus.abbreviations import final_abbreviation
from punctum.classic.galus.lexer import FULL_STOP, NUMBER, WORD, Lexeme
from punctum.classic.scanning import Verdict, composed

STEP_2 = Verdict(True, "step 2: the mark is the last lexeme of the text")
STEP_3 = Verdict(False, "step 3: the next lexeme is one that may not begin a sentence")
STEP_4 = Verdict(True, "step 4: neither a word nor a number follows in the text")
STEP_5 = Verdict(False, "step 5: the next word begins with a small letter")


def judge(run: Sequence[Lexeme], z: Lexeme | None) -> Verdict:
    """Take steps 4 to 8. `run` ends with y, and `z` is the first word or number after it, if there is one."""
    x, y = run[-2], run[-1]
    if z is None:
        return STEP_4
    if z.text[0].islower():
        return STEP_5
    if y.type != FULL_STOP:
        return Verdict(True, "step 6: the mark is not a full stop, and no small letter follows")
    if not x.is_word_or_number:
        return Verdict(True, "step 7: neither a word nor a number stands before the full stop")
    return _step_8(run, x, z)


def _step_8(run: Sequence[Lexeme], x: Lexeme, z: Lexeme) -> Verdict:
    if x.type == NUMBER and z.type == WORD:
        return Verdict(True, "step 8a: the full stop stands between a number and a capitalized word")
    if x.type == NUMBER and z.type == NUMBER:
        return Verdict(False, "step 8b: the full stop stands between two numbers, as in a date")
    if abbreviation := final_abbreviation(run):
        return Verdict(False, f"step 8c: “{abbreviation}” is in the table of abbreviations")
    is_initial = x.is_capitalized and len(composed(x.text)) == 1
    if is_initial and z.type == WORD:
        return Verdict(False, f"step 8d: “{x.text}” is an initial, and a capitalized word follows")
    if is_initial and z.type == NUMBER:
        return Verdict(True, f"step 8e: “{x.text}” is an initial, but a number follows")
    return Verdict(True, "step 8f: no earlier step fits, so the full stop closes a sentence")
