"""The command that lists the languages."""

from __future__ import annotations

import click

from punctum.cli.output import open_output
from punctum.languages.codes import language_names


@click.command()
def languages() -> None:
    """List the languages that have a model of their own.

    Any other well-formed code gets the neutral model, as und does.
    """
    from punctum.model.method import shipped_languages

    names = {**language_names(), "und": "any other language (the neutral model)"}
    codes = [*sorted(set(shipped_languages()) - {"und"}), "und"]
    with open_output(None, []) as output:
        output.write("".join(f"{code:4} {names.get(code, code)}\n" for code in codes).encode())
