"""Finds a classic method by its name or its object."""

from __future__ import annotations

from punctum.method import Method

NAMES = ("weiss", "galus", "grefenstette", "freeling")


def classic_method(method: object, lang: str) -> Method:
    """Return the classic method that `method` names or configures, for the language `lang`."""
    if method == "weiss":
        from punctum.classic.weiss import Weiss

        return Weiss()
    if method == "galus":
        from punctum.classic.galus import Galus

        return Galus()
    if method == "grefenstette":
        from punctum.classic.grefenstette import Grefenstette

        method = Grefenstette()
    elif method == "freeling":
        from punctum.classic.freeling import default_rules

        method = default_rules()
    make = getattr(method, "_method", None)
    if make is None or isinstance(method, type):
        names = ", ".join(map(repr, ("model", *NAMES)))
        raise ValueError(
            f"method must be one of {names}, or a FreeLing or Grefenstette object, not {method!r}"
        )
    made: Method = make(lang)
    return made
