"""Notices a flag that was probably forgotten, from the first characters of an input."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from punctum.languages.codes import language_names
from punctum.languages.detection import other_than_english
from punctum.readers.kinds import JSON_ENDINGS, TABLE_ENDINGS, ending_of, markup_of

SAMPLE_SIZE = 2000

_HTML = re.compile(r"\s*(?:<\?xml[^<>]*>\s*|<!--[^<>]*-->\s*)*<(?:!doctype html|html|head|body)\b", re.I)
_HTML_BLOCK_END = re.compile(r"</(?:p|div|h[1-6]|li|td)>", re.I)
_TAGS = re.compile(r"<[^<>]*>")
_SUBTITLES = re.compile(r"\s*(?:WEBVTT\b|(?:\d+\s+)?(?:\d+:)?\d+:\d+[,.]\d+ *--> *\d)")
_JSON_LINE = re.compile(r'\s*\{\s*"[^"\n]*"\s*:')
_COLUMN_NAME = re.compile(r"(?:[^\W\d][\w.-]*(?: [\w.-]+)?)?")
_FEWEST_ROWS = 3


class Hint(NamedTuple):
    flag: str
    message: str


def sampled(pieces: Iterator[str], inspect: Callable[[str], None]) -> Iterator[str]:
    """Pass `pieces` on with no delay, and show `inspect` their beginning."""
    sample = ""
    for piece in pieces:
        sample += piece[: SAMPLE_SIZE - len(sample)]
        yield piece
        if len(sample) == SAMPLE_SIZE:
            break
    inspect(sample)
    yield from pieces


def format_hint(sample: str, name: str) -> Hint | None:
    """Return advice for an input that is being read as plain text, and is plainly something else."""
    ending, has_tags = ending_of(name), len(_HTML_BLOCK_END.findall(sample))
    if _JSON_LINE.match(sample) or (ending in JSON_ENDINGS and sample.startswith("{")):
        return Hint("--field", "this looks like JSON Lines; name the field of the text with --field NAME")
    if _SUBTITLES.match(sample):
        return Hint("--markup subtitles", "this looks like subtitles; --markup subtitles drops their times")
    is_html = _HTML.match(sample) or (has_tags and sample.lstrip().startswith("<"))
    if (is_html and markup_of(name) != "markdown") or (markup_of(name) == "html" and "<" in sample):
        return Hint("--markup html", "this looks like HTML or XML; --markup html drops its tags")
    if (ending in TABLE_ENDINGS and sample.strip()) or (ending != ".md" and _is_table(sample)):
        return Hint("--field", "this looks like CSV or TSV; name the column of the text with --field NAME")
    return None


def _is_table(sample: str) -> bool:
    lines = sample.splitlines(keepends=True)
    for delimiter in (each for each in ",;\t" if lines and each in lines[0]):
        try:
            header, *rows = filter(None, csv.reader(lines, delimiter=delimiter))
        except csv.Error:
            continue
        whole_rows = rows[:-1] if len(sample) == SAMPLE_SIZE else rows
        # Prose has a space after its commas.
        if len(list(filter(None, header))) > 1 and all(map(_COLUMN_NAME.fullmatch, header)):
            return 1 + len(whole_rows) >= _FEWEST_ROWS and all(len(row) == len(header) for row in whole_rows)
    return False


def language_hint(sample: str) -> Hint | None:
    """Return advice for a text that is being read as English, and is plainly in another language."""
    code = other_than_english(_TAGS.sub(" ", sample))
    if code is None:
        return None
    name = language_names().get(code, code)
    return Hint("--lang", f"this looks like {name}, not English; give --lang {code}, or --lang auto")
