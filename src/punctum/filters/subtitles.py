"""`markup="subtitles"`: the words of SRT and WebVTT, without numbers, times and styling."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from punctum.filters.builder import RenderingBuilder, wrap_separator
from punctum.filters.offsets import trimmed
from punctum.filters.rendering import BlockKind, Rendering

_LINE = re.compile(r"([^\r\n]*)(?:\r\r\n|\r\n?|\n|\Z)")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n|\r\r(?!\n)")
_TIME = r"(?:(\d{1,6}): ?)?(\d{1,3}): ?(\d{1,2})(?:[.,:] ?(\d{1,6}))?"
_TIMING = re.compile(rf"-?{_TIME}\s*(?:-{{1,3}}|[–—]) ?>\s*-?{_TIME}")
_NOT_A_CUE = re.compile(r"WEBVTT\b|NOTE(?:\s|\Z)|(?:STYLE|REGION)\Z")
# Players know only these tags, so `a <b and c> d` is the one inequality that is lost.
_STYLING = (
    r"<rt\b[^<>]{0,200}>[^<>]{0,200}|<\d[\d:.]{4,16}>|\{(?:\\|[A-Za-z]:)[^{}]{0,200}\}"
    r"|</?(?i:[bciusv]|lang|ruby|rt|font|span|em|strong)(?:[\s.][^<>]{0,200})?>|&(?:lrm|rlm);|[\u200e\u200f\ufeff]"
)
_MARKUP = re.compile(rf"(?P<styling>{_STYLING})|(?P<space>\s+|(?i:<br ?/?>)|\\[Nh]|&nbsp;)|&#?\w{{1,32}};")
_VOICE = re.compile(r"<v(?:\.[^\s<>]{0,200})?\s([^<>]{1,200})>")
_NEW_SPEAKER = re.compile(r">>|[-–—‐](?![-–—\d])")
_SOUND = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|[♪♫].*[♪♫]")
_RUNS_ON = re.compile(r"(?:[^\W_]|,)\Z")
_LONG_SILENCE = 5.0  # seconds
_ROLLING_GAP = 0.05

_Span = tuple[int, int]
_Part = tuple[int, int, str]  # a range of the source, and what is shown for it


class Cue(NamedTuple):
    """Where a cue's text stands in the source, and when it is shown, in seconds."""

    start: int
    end: int
    start_time: float
    end_time: float


class _Line(NamedTuple):
    text: str
    parts: list[_Part]
    voice: str | None


class SubtitleFilter:
    """Joins the lines of the cues. Another speaker, a sound or a long silence begins a paragraph."""

    def render(self, text: str) -> Rendering:
        builder = RenderingBuilder(len(text))
        previous, voice = None, None
        for line, silence in _spoken_lines(text):
            if previous is None:
                builder.open_block(BlockKind.PARAGRAPH, 0, line.parts[0][0])
            elif line.voice not in (None, voice) or _begins_paragraph(previous.text, line.text, silence):
                builder.close_block()
                builder.open_block(BlockKind.PARAGRAPH, 0, line.parts[0][0])
            else:
                builder.separate(wrap_separator(previous.text, line.text))
            for part in line.parts:
                builder.show(*part)
            previous, voice = line, line.voice or voice
        if previous:
            builder.close_block()
        return builder.finish()


def cue_times(text: str) -> list[Cue]:
    """Return the cues that have text, in the order of the file."""
    return [Cue(lines[0][0], lines[-1][1], *times) for times, lines in _cues(text) if times and lines]


def _begins_paragraph(previous: str, line: str, silence: float) -> bool:
    if _NEW_SPEAKER.match(line):
        # Some styles also put a dash before a line that finishes the sentence of the one before.
        return line[0] == ">" or not line[1:].lstrip()[:1].islower()
    if _SOUND.fullmatch(previous) or _SOUND.fullmatch(line):
        return not line[0].islower() and (bool(_SOUND.fullmatch(previous)) or not _RUNS_ON.search(previous))
    return silence >= _LONG_SILENCE and not line[0].islower() and not previous.endswith(",")


def _spoken_lines(text: str) -> Iterator[tuple[_Line, float]]:
    """Yield each line once, though rolling captions show it again, with the silence before it."""
    cues = [(times, list(_visible_lines(text, spans))) for times, spans in _cues(text)]
    repeats, silences = [0], [0.0]
    for (earlier, shown), (times, lines) in pairwise(cues):
        silences.append(times[0] - earlier[1] if times and earlier else 0.0)
        repeats.append(_repeated_lines(shown, lines) if silences[-1] <= _ROLLING_GAP else 0)
    # In other subtitles, a line that comes twice was said twice.
    scrolls = sum(0 < count < len(lines) for count, (_, lines) in zip(repeats, cues, strict=False))
    is_rolling = scrolls > 0 and 3 * sum(map(bool, repeats)) >= len(cues)
    for (_, lines), repeated, silence in zip(cues, repeats, silences, strict=False):
        for index, line in enumerate(lines[repeated if is_rolling else 0 :]):
            yield line, 0.0 if index else silence


def _repeated_lines(shown: list[_Line], lines: list[_Line]) -> int:
    """Return how many of `lines` repeat the last of those `shown`. A player shows four at most."""
    old, new = [line.text for line in shown[-4:]], [line.text for line in lines[:4]]
    return next((count for count in range(len(new), 0, -1) if old[-count:] == new[:count]), 0)


def _visible_lines(text: str, spans: list[_Span]) -> Iterator[_Line]:
    for start, end in spans:
        parts = _parts(text, start, end)
        if parts:
            voice = _VOICE.search(text, start, end)
            yield _Line("".join(part[2] for part in parts), parts, voice[1] if voice else None)


def _parts(text: str, start: int, end: int) -> list[_Part]:
    """Return the words and entities of a line, with one space between words."""
    found: list[_Part] = []
    for match in _MARKUP.finditer(text, start, end):
        shown = "" if match["styling"] else " " if match["space"] else html.unescape(match[0])
        found += (start, match.start(), text[start : match.start()]), (*match.span(), shown)
        start = match.end()
    parts: list[_Part] = []
    for part in (*found, (start, end, text[start:end])):
        if part[2].strip() or (part[2] and parts and parts[-1][2].strip()):
            parts.append(part)
    return parts[:-1] if parts and parts[-1][2].isspace() else parts


def _cues(text: str) -> Iterator[tuple[tuple[float, float] | None, list[_Span]]]:
    """Yield the times and the lines of each cue. Text before the first has no times."""
    is_webvtt = text.lstrip("\ufeff \t\r\n").startswith("WEBVTT")
    times: tuple[float, float] | None = None
    kept: list[_Span] = []
    is_comment = False
    for span, opens_block in _lines(text):
        if timing := _TIMING.match(text, *span):
            if kept and not is_comment and _is_identifier(text, kept, span, is_webvtt, times is None):
                kept.pop()
            yield times, kept
            times, kept = (_seconds(*timing.groups()[:4]), _seconds(*timing.groups()[4:])), []
        if timing or opens_block:
            is_comment = is_webvtt and bool(_NOT_A_CUE.match(text, *span))
        if not timing and not is_comment:
            kept.append(span)
    yield times, kept


def _lines(text: str) -> Iterator[tuple[_Span, bool]]:
    """Yield each line that is not blank, and whether a blank one comes before it."""
    opens_block = True
    for line in _LINE.finditer(text, text.startswith("\ufeff")):
        start, end = trimmed(text, *line.span(1))
        if start < end:
            yield (start, end), opens_block
        opens_block = start == end


def _is_identifier(text: str, lines: list[_Span], timing: _Span, is_webvtt: bool, is_first: bool) -> bool:
    """Tell whether the last of `lines` is the number or name of the cue whose `timing` follows."""
    start, end = lines[-1]
    is_adjacent = not _BLANK_LINE.search(text, end, timing[0])
    opens_block = bool(_BLANK_LINE.search(text, trimmed(text, 0, start)[1], start))
    if text[start:end].lstrip("\ufeff").isdigit():
        return is_adjacent or is_first or (opens_block and len(lines) > 1)
    return is_webvtt and is_adjacent and opens_block


def _seconds(hours: str | None, minutes: str, seconds: str, fraction: str | None) -> float:
    whole = int(hours or 0) * 3600 + int(minutes) * 60 + int(seconds)
    return float(f"{whole}.{fraction or 0}")
