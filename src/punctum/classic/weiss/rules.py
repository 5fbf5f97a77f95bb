"""The book's ten sentence rules, numbered in its order. The first that fits decides."""

from __future__ import annotations

from punctum.classic.scanning import Verdict, composed


def judge(token: str, mark: str, is_spaced: bool, next_start: str) -> Verdict:
    """Say whether `mark` ends a sentence.

    `token` runs from the previous white space to the mark, `is_spaced` tells whether white space follows,
    and `next_start` is the next character that is not white space, if there is one.
    """
    token = composed(token)
    first = token[:1]
    if mark != ".":
        return Verdict(True, "rule 1: every ? and ! ends a sentence")
    if token.endswith(('"', "'")):
        return Verdict(True, "rule 2: a quotation mark stands before the period")
    if not is_spaced:
        return Verdict(False, "rule 3: no white space follows the period")
    if token.endswith((")", "}", "]")):
        return Verdict(True, "rule 4: a closing bracket stands before the period")
    if first.isupper() and len(token) < 5 and next_start.isupper():
        return Verdict(
            False, f"rule 5: “{token}” is capitalized and under 5 characters, and a capital follows"
        )
    if "." in token:
        return Verdict(False, f"rule 6: “{token}” has other periods")
    if first.islower() and next_start.isupper():
        return Verdict(True, f"rule 7: “{token}” begins in lower case, and a capital follows")
    if len(token) < 2:
        return Verdict(False, "rule 8: the token before the period has under 2 characters")
    if next_start in ("$", "(", "{", "[", '"', "'"):
        return Verdict(True, f"rule 9: the next token begins with {next_start}")
    return Verdict(False, "rule 10: no earlier rule fits, so the period ends no sentence")
