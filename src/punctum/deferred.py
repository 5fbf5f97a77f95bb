"""Imports that the first sentence does not need, on paths where an import statement (1 µs) costs too much."""

from __future__ import annotations


class DeferredModule:
    """Imports a module when one of its names is first used."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> object:
        value = getattr(__import__(self._module, fromlist=[name]), name)
        setattr(self, name, value)
        return value
