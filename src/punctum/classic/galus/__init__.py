"""Stanisław Galus's *Division of text into sentences* (2005), written for Polish."""

from __future__ import annotations

from punctum.classic.galus.scanner import GalusScanner
from punctum.classic.scanning import ScanningMethod


class Galus(ScanningMethod):
    """The method `"galus"`. It is the same for every language."""

    def scanner(self) -> GalusScanner:
        return GalusScanner()
