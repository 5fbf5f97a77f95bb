"""Checks of arguments, with errors that say what to pass."""

from __future__ import annotations


def check_text(text: object) -> None:
    """Raise `TypeError` unless `text` is a `str`."""
    if isinstance(text, str):
        return
    problem = f"text must be a str, not {'None' if text is None else type(text).__name__}"
    if isinstance(text, (bytes, bytearray, memoryview)):
        raise TypeError(f"{problem}: decode it first, as in data.decode('utf-8')")
    if text is None:
        raise TypeError(f"{problem}: pass '' for a missing text")
    raise TypeError(f"{problem}: pass one string at a time")


def check_choice(name: str, value: object, choices: tuple[object, ...]) -> None:
    """Raise `ValueError`, listing the choices, unless `value` is one of them."""
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")
