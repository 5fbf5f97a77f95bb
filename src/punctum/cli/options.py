"""The flags that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

import click

from punctum.classic.lookup import NAMES
from punctum.languages.codes import checked_lang
from punctum.readers.decoding import is_text_encoding
from punctum.writers.offset_units import UNITS

Function = TypeVar("Function", bound=Callable[..., Any])
Decorator = Callable[[Function], Function]

METHODS = ("model", *NAMES)
LEVELS = ("structure", "corpus", "lexicon", "abbreviations")

# Flags whose value may be left out: what they then stand for, and how to tell a value from a file.
_OPTIONAL_VALUES: dict[str, tuple[str, Callable[[str], bool]]] = {
    "--dehyphenate": ("--dehyphenate=auto", ("auto", "paper").__contains__),
    **dict.fromkeys(["--jobs", "-j"], ("--jobs=0", lambda word: word.lstrip("-").isdigit())),
}


class Command(click.Command):
    """A command in which `--dehyphenate FILE` and `--jobs FILE` leave the file alone."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        args = list(args)
        for index, word in enumerate(args):
            if word == "--":
                break
            if word in _OPTIONAL_VALUES:
                when_bare, is_value = _OPTIONAL_VALUES[word]
                if not any(map(is_value, args[index + 1 : index + 2])):
                    args[index] = when_bare
        return super().parse_args(ctx, args)


def together(*decorators: Decorator[Any]) -> Callable[[Function], Function]:
    def decorate(function: Function) -> Function:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def _language(ctx: click.Context, parameter: click.Parameter, lang: str) -> str:
    try:
        return checked_lang(lang)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


def _encoding(ctx: click.Context, parameter: click.Parameter, name: str | None) -> str | None:
    if name is not None and not is_text_encoding(name):
        raise click.BadParameter(f"unknown encoding {name!r}; try a name such as utf-8, cp1250 or shift_jis")
    return name


def file(flag: str, purpose: str) -> Decorator[Any]:
    return click.option(flag, metavar="FILE", type=click.Path(readable=False), help=purpose)


def _choice(flag: str, choices: tuple[str, ...], purpose: str) -> Decorator[Any]:
    return click.option(flag, type=click.Choice(choices), default=choices[0], show_default=True, help=purpose)


def files(metavar: str, *, required: bool = False) -> Decorator[Any]:
    return click.argument(
        "files", nargs=-1, metavar=metavar, required=required, type=click.Path(readable=False)
    )


def formats(*choices: str) -> Decorator[Any]:
    purpose = "The output format.  [default: text]"
    return click.option("--format", "-f", "form", type=click.Choice(choices), help=purpose)


def methods(default: str) -> Decorator[Any]:
    purpose = f"The segmentation method; repeat it to compare.  [default: {default}]"
    choice = click.Choice([*METHODS, "all"])
    return click.option("--method", "methods", type=choice, multiple=True, help=purpose)


def field(purpose: str) -> Decorator[Any]:
    return click.option("--field", metavar="NAME", help=purpose)


def size(flag: str, purpose: str, least: int = 1, default: int | None = None) -> Decorator[Any]:
    kind = click.IntRange(least)
    return click.option(flag, metavar="N", type=kind, default=default, show_default=True, help=purpose)


def output(purpose: str = "Write to this file, atomically.", *, required: bool = False) -> Decorator[Any]:
    return click.option(
        "--output", "-o", metavar="FILE", required=required, type=click.Path(readable=False), help=purpose
    )


lang = click.option(
    "--lang",
    "-l",
    metavar="CODE",
    default="en",
    show_default=True,
    callback=_language,
    help="The language, as in pl, pt-BR, deu or english; auto detects it.",
)
encoding = click.option(
    "--encoding", metavar="NAME", callback=_encoding, help="The encoding of the input.  [default: detected]"
)
method = _choice("--method", METHODS, "The segmentation method.")

reading_and_writing = together(
    output(),
    encoding,
    field("Segment this field of JSON Lines, CSV, TSV or Parquet, and print jsonl."),
    _choice("--offsets", UNITS, "The unit of offsets in jsonl."),
    click.option(
        "--jobs",
        "-j",
        metavar="[N]",
        type=click.IntRange(0),
        default=1,
        help="Work on N cores; on all of them with 0 or no N.",
    ),
)

settings = together(
    file("--abbreviations", "Your own abbreviations: lines, commas or a JSON list."),
    _choice("--newlines", ("auto", "space", "break"), "Whether a single line break ends a sentence."),
    _choice("--quotes", ("split", "keep"), "Whether to split inside quotes and brackets."),
    click.option(
        "--markup",
        type=click.Choice(["html", "markdown", "pdf", "subtitles", "auto"]),
        help="Drop this syntax. pdf is for extracted text; auto goes by each file's name.",
    ),
    click.option("--unpunctuated", is_flag=True, help="For speech transcripts with no punctuation."),
    click.option(
        "--dehyphenate",
        type=click.Choice(["auto", "paper"]),
        metavar="[paper]",
        help="Rejoin words hyphenated at the margin; with `paper`, by the 1994 rule alone.",
    ),
    click.option("--clitics", is_flag=True, help="Split don't into do and n't."),
    click.option("--names", is_flag=True, help="Make one token of New York."),
    click.option("--filters", metavar="MODULE:NAME", multiple=True, help="A filter of your own; may repeat."),
    file("--model", "A model from `punctum train` or `punctum learn`."),
    file("--rules", "freeling: the tokenizer's rules."),
    file("--splitter", "freeling: the splitter's settings."),
    click.option("--level", type=click.Choice(LEVELS), help="grefenstette: how much it knows."),
    file("--corpus", "grefenstette: the corpus.  [default: the text itself]"),
    file("--lexicon", "grefenstette: the lexicon, one word a line."),
)
