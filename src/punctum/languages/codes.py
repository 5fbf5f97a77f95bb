"""Language codes and names."""

from __future__ import annotations


def canonical_code(lang: str) -> str:
    """Return the code under which punctum knows the language `lang`."""
    return lang.lower().replace("_", "-").partition("-")[0]
