"""Takes a language with options, or a segmenter that is already made."""

from __future__ import annotations

from typing import Any

from punctum.segmenter import Segmenter, shared_segmenter


def segmenter_for(lang: str | Segmenter, options: dict[str, Any]) -> Segmenter:
    if not isinstance(lang, Segmenter):
        return Segmenter(lang, **options) if options else shared_segmenter(lang)
    if options:
        raise TypeError(
            f"a Segmenter has its settings already: give {', '.join(options)} to it, or pass a language"
        )
    return lang
