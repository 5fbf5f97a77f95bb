"""The command that lists the languages."""

from __future__ import annotations

import click

from punctum.cli.output import open_output
from punctum.languages.codes import language_names

_DATA = {"gold": "gold data", "news": "news only", "neutral": "the neutral model"}


@click.command()
def languages() -> None:
    """List the languages that have a model, and what it was trained on.

    Gold data has sentence boundaries that people marked. News has none, so expect more errors there.
    Any other well-formed code gets the neutral model, as und does.
    """
    from punctum.model.knowledge import NEUTRAL_LANGUAGES, training_data

    names = language_names()
    kinds = training_data() | dict.fromkeys(NEUTRAL_LANGUAGES, "neutral")
    rows = [(code, names.get(code, code), _DATA[kind]) for code, kind in sorted(kinds.items())]
    rows.append(("und", "any other language", _DATA["neutral"]))
    width = max(len(name) for _, name, _ in rows)
    with open_output(None, []) as output:
        output.write("".join(f"{code:4} {name:{width}}  {data}\n" for code, name, data in rows).encode())
