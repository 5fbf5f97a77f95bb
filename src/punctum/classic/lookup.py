"""Finds a classic method by its name or its object."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from punctum.classic.freeling.method import FreeLingMethod
    from punctum.classic.scanning import ScanningMethod

NAMES = ("weiss", "galus", "grefenstette", "freeling")


def classic_method(method: object, lang: str) -> ScanningMethod | FreeLingMethod:
    """Return the classic method that `method` names or configures, for the language `lang`."""
    if method == "weiss":
        from punctum.classic.weiss import Weiss

        return Weiss()
    if method == "galus":
        from punctum.classic.galus import Galus

        return Galus()
    from punctum.classic import grefenstette

    method = grefenstette.Grefenstette() if method == "grefenstette" else method
    if isinstance(method, grefenstette.Grefenstette):
        return grefenstette.method_of(method, lang)
    from punctum.classic.freeling import rules

    method = rules.default_rules() if method == "freeling" else method
    if isinstance(method, rules.FreeLing):
        return rules.method_of(method)
    names = ", ".join(map(repr, ("model", *NAMES)))
    raise ValueError(f"method must be one of {names}, or a FreeLing or Grefenstette object, not {method!r}")
