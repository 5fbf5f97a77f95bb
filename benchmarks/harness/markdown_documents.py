"""Real Markdown to make chunks of: the files named, or else the READMEs of the installed packages."""

from __future__ import annotations

import argparse
from importlib.metadata import distributions
from pathlib import Path

_SHORTEST = 2_000  # characters


def add_paths(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", type=Path, help="Markdown files; by default, the installed READMEs"
    )


def markdown_documents(paths: list[Path]) -> list[str]:
    if paths:
        return [path.read_text(encoding="utf-8", errors="replace") for path in paths]
    readmes = {
        (package.read_text("METADATA") or "").partition("\n\n")[2]
        for package in distributions()
        if "markdown" in str(package.metadata.json.get("description_content_type"))
        and package.name != "punctum"
    }
    return sorted(readme for readme in readmes if len(readme) >= _SHORTEST)
