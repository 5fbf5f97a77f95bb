"""The tokenizer and sentence rules of Weiss, Indurkhya, Zhang and Damerau, *Text Mining*."""

from __future__ import annotations

from punctum.classic.scanning import ScanningMethod
from punctum.classic.weiss.scanner import WeissScanner


class Weiss(ScanningMethod):
    """The method `"weiss"`. It is the same for every language."""

    def scanner(self) -> WeissScanner:
        return WeissScanner()
