"""Finds and opens a language's network for unpunctuated text: in a user's model file, or the shipped one."""

from __future__ import annotations

import os
from functools import cache

from punctum.kernel.unpunctuated import Network
from punctum.model.file import ModelFile

SHIPPED_NETWORKS = os.path.join(os.path.dirname(__file__), "unpunctuated.model")


def section_names(lang: str) -> tuple[str, str, str]:
    return f"{lang}/network-keys", f"{lang}/network-vectors", f"{lang}/network-layers"


def file_with_network(lang: str, path: str | None) -> ModelFile | None:
    files = (ModelFile(each) for each in (path, SHIPPED_NETWORKS) if each is not None)
    return next((file for file in files if any(name in file for name in section_names(lang))), None)


def load_network(file: ModelFile, lang: str, instructions: str | None = None) -> Network:
    keys, vectors, layers = map(file.read, section_names(lang))
    try:
        return Network(keys, vectors, layers, instructions)
    except ValueError as error:
        raise file.error(str(error)) from None


def network_for(lang: str, path: str | None) -> Network:
    """Return the network, or raise a `ValueError` that says how to make one."""
    return _shipped_network(lang) if path is None else _open_network(lang, path)


@cache
def _shipped_network(lang: str) -> Network:
    return _open_network(lang, None)


def _open_network(lang: str, path: str | None) -> Network:
    file = file_with_network(lang, path)
    if file is None:
        where = "punctum ships one only for English" if path is None else f"{path} holds none"
        raise ValueError(
            f"unpunctuated=True needs a model for {lang!r}, and {where}. Make one from punctuated text: "
            f"`punctum train --unpunctuated --lang {lang} -o {lang}.model FILES`, and pass it as the model"
        )
    return load_network(file, lang)
