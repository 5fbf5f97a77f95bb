"""Language codes and names."""

from __future__ import annotations

import os
import sys

_TABLE_PATH = os.path.join(os.path.dirname(__file__), "codes.txt")
_COUNTRIES_PATH = os.path.join(os.path.dirname(__file__), "countries.txt")
_PACKAGE_FOLDER = os.path.dirname(os.path.dirname(__file__)) + os.sep

# These stand here and not in the table, so that no two-letter code needs a file read.
_REPLACED_CODES = {"in": "id", "iw": "he", "ji": "yi", "jw": "jv", "mo": "ro", "no": "nb", "sh": "sr"}

# The only one-letter subtags that BCP 47 has assigned: transforms, Unicode locales and private use.
_EXTENSION_SUBTAGS = ("t", "u", "x")

_codes_by_alias: dict[str, str] = {}
_codes_by_country: dict[str, str] = {}


def checked_lang(lang: str) -> str:
    """Return "auto", or the canonical code of `lang`, with a warning if it looks like a country's code."""
    if isinstance(lang, str) and lang.lower() == "auto":
        return "auto"
    code = canonical_code(lang)
    if code != "en" and code in _countries() and lang.lower().replace("_", "-").partition("-")[0] == code:
        _warn_of_country(code)
    return code


def canonical_code(lang: str) -> str:
    """Return the code under which punctum knows the language `lang`, a code or an English name.

    That is the ISO 639-1 code where there is one, and else the three-letter one, without script or region.
    A well-formed code that punctum does not know comes back in lower case.
    """
    if not isinstance(lang, str):
        raise TypeError(f"lang must be a str, such as 'en', not {lang!r}")
    subtags = lang.lower().replace("_", "-").split("-")
    if lang.isascii() and _is_well_formed(subtags):
        code = subtags[0]
        return (_REPLACED_CODES if len(code) == 2 else _aliases()).get(code, code)
    if subtags == ["auto"]:
        raise ValueError("the language cannot be detected here: pass its code, such as 'en', not 'auto'")
    named = _aliases().get(" ".join(subtags))
    if named is None:
        raise ValueError(
            f"unknown language {lang!r:.80}: pass a code such as 'en', 'en-US', 'pt_BR', 'eng' "
            "or 'eng_Latn', an English name such as 'english', 'auto' to detect it, "
            "or 'und' for the neutral model; `punctum languages` lists the choices"
        )
    return named


def language_names() -> dict[str, str]:
    """Return the English name of each language that punctum can name, by its canonical code."""
    return {codes[0]: names[0] for codes, names in _read_table()}


def _is_well_formed(subtags: list[str]) -> bool:
    language, *rest = subtags
    if not (2 <= len(language) <= 3 and language.isalpha()):
        return False
    for index, subtag in enumerate(rest, 1):
        if len(subtag) > 8 or not subtag.isalnum():
            return False
        if len(subtag) == 1 and (subtag not in _EXTENSION_SUBTAGS or index == len(rest)):
            return False
    return True


def _aliases() -> dict[str, str]:
    global _codes_by_alias
    if not _codes_by_alias:
        # Bound only once it is whole, so that another thread never sees half of it.
        _codes_by_alias = {
            alias.lower().replace("-", " "): codes[0]
            for codes, names in _read_table()
            for alias in codes + names
        }
    return _codes_by_alias


def _countries() -> dict[str, str]:
    global _codes_by_country
    if not _codes_by_country:
        _codes_by_country = {
            country: codes[0] for codes, entries in _read_table(_COUNTRIES_PATH) for country in entries
        }
    return _codes_by_country


def _warn_of_country(code: str) -> None:
    import warnings

    names, meant = language_names(), _countries()[code]
    problem = f"is {names[code]}, which gets" if code in names else "is not a language code, so it gets"
    # The warning points at the caller's own line, however deep in the package the code was passed on.
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
        frame, level = frame.f_back, level + 1
    warnings.warn(
        f"{code!r} {problem} the neutral model; did you mean {meant!r} ({names[meant]})?", stacklevel=level
    )


def _read_table(path: str = "") -> list[tuple[list[str], list[str]]]:
    with open(path or _TABLE_PATH, "rb") as file:
        lines = file.read().decode().splitlines()
    rows = (line.partition(": ") for line in lines if line and line[0] != "#")
    return [(codes.split(), names.split(", ")) for codes, _, names in rows]
