"""Awkward texts of any size, and the settings that must bear them. The tests use them too."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

Shape = Callable[[int], str]


def run(unit: str, before: str = "", after: str = "") -> Shape:
    """Return the shape that repeats `unit` to about a given number of characters."""
    return lambda size: before + unit * max(1, size // len(unit)) + after


def nest(opener: str, core: str, closer: str) -> Shape:
    return lambda size: run(opener)(size // 2) + core + closer * max(1, size // 2 // len(opener))


SHAPES: dict[str, Shape] = {
    "one huge word": run("a", "Ah"),
    "tiny words with stops": run("q. "),
    "stops before their words": run(". and so on\n\n"),
    "doubled apostrophes and a double quote": run("''wet floor\" "),
    "a bracket full of numbers": run("58 ", "Shown.[", "9]"),
    "an unclosed tag with attributes": run('x="1" ', "<span ", 'alt="left open'),
    "an unclosed attribute": run("more ", '<span alt="'),
    "control characters round list numbers": run("7.\x1eBrot\x1c8.\x1fSalz\0"),
    "question marks after an abbreviation": run("?", "Compare Fig. "),
    "detached runs of dots": run("Bon .. Enfin .... "),
    "a dotted abbreviation glued to a word": run("a cost-e.g., the edge of an egg "),
    "replacement syntax in quotes": run(r"$1 and \g<0>, ", "['", "']."),
    "a chain of dotted numbers": run("314.", after="15"),
    "a run of exclamation marks": run("!", "Wait"),
    "a stretched vowel": run("u", "sal", "t"),
    "plain sentences": run("The tide turned. "),
    "one long token in a sentence": run("xK7", "Use ", " to log in."),
    "wide characters and stray returns": run("Źdźbło ü 海 𝄞. " * 20 + "\r\n\r\r"),
    "brackets at the very end": run("Tide Tables 3. (2011) ", after="(2012)"),
    "a colon, spaces and a bracket": run(" ", "Größe:", "(in cm)"),
    "a wide gap between sentences": run(" ", "We ate.", "They left."),
    "emoji": run("🪁"),
    "joined emoji": run("👩\u200d"),
    "flags": run("🇫"),
    "emoji after a stop": run(" 🎉", "Done."),
    "white space alone": run(" \t\xa0\u2003"),
    "line breaks": run("\n", "Top", "end"),
    "carriage returns": run("\r", "Top.", "End"),
    "one word a line": run("Plum\n"),
    "list items": run("1. Fig\n"),
    "hyphens at the margin": run("ab-\n", after="cd"),
    "hyphenated words": run("ab-", after="cd"),
    "apostrophes in a word": run("l'", after="eau's"),
    "capitalised words": run("New York "),
    "initials": run("A."),
    "periods": run("."),
    "spaced periods": run(". "),
    "openers": run("(["),
    "closers after a stop": run(")", "End."),
    "nested brackets": nest("(", "Go. On.", ")"),
    "sentences in unclosed brackets": run("(It is. "),
    "straight quotes": run('"'),
    "sentences in unclosed quotes": run("“It is. "),
    "backticks": run("`"),
    "sentences between backticks": run("It is. `` So. ` "),
    "combining marks": run("\u0301", "e", ". Next"),
    "lone surrogates": run("\ud800. \udfff"),
    "an endless address": run("a.b/", "http://"),
    "at signs": run("a.b@"),
    "Chinese without a stop": run("港口的船"),
    "nested tags": nest("<b><p>", "Deep.", "</p></b>"),
    "unclosed comments": run("<!-- "),
    "broken entities": run("&am&#1"),
    "unclosed emphasis": run("*a _b "),
    "unclosed links": run("[a]("),
    "nested block quotes": run("> - ", after="Deep."),
    "table cells": run("|a", after="|\n|-|\n"),
    "unclosed formulas": run("$a \\(b. "),
    "empty pages": run("\f", "Top", "end"),
    "pages that are all alike": run("Annual Report\nThe tide tur-\n7\n\f"),
    "cues without a stop": run("1\n00:00:01,000 --> 00:00:02,000\n<i>and so\n\n"),
    "arrows without times": run("--> {\\a <", "WEBVTT\n\n00:01.000 --> 00:02.000\n"),
    "a language to each paragraph": run("Мы вернулись домой поздно вечером.\n\n我们很晚才回到家里。\n\n"),
    "speech without a stop": run("so we went home and i said okay "),
}

# The arguments of a `Segmenter`, for every method and every filter.
SETTINGS: dict[str, dict[str, Any]] = {
    "model": {},
    "model-zh": {"lang": "zh"},
    "quotes-keep": {"quotes": "keep"},
    "newlines-space": {"newlines": "space"},
    "newlines-break": {"newlines": "break"},
    "weiss": {"method": "weiss"},
    "galus": {"method": "galus", "lang": "pl"},
    "grefenstette": {"method": "grefenstette"},
    "freeling": {"method": "freeling"},
    "html": {"markup": "html"},
    "markdown": {"markup": "markdown"},
    "pdf": {"markup": "pdf"},
    "subtitles": {"markup": "subtitles"},
    "auto": {"lang": "auto"},
    "unpunctuated": {"unpunctuated": True},
    "dehyphenate": {"dehyphenate": True},
    "dehyphenate-paper": {"dehyphenate": "paper"},
    "clitics": {"clitics": True},
    "names": {"names": True},
}


def is_kernel_alone(setting: str) -> bool:
    return "method" not in SETTINGS[setting] and setting not in ("pdf", "subtitles")
