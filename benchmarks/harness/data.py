"""Finds and reads the evaluation data, which is not part of the project."""

from __future__ import annotations

import gzip
import json
import os
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[2]


def data_path(*parts: str) -> Path:
    """Return a path under `$PUNCTUM_DATA`, or else under `../shared`."""
    for folder in (os.environ.get("PUNCTUM_DATA"), ROOT.parent / "shared"):
        if folder and Path(folder, *parts).exists():
            return Path(folder, *parts)
    raise SystemExit(f"this benchmark needs {'/'.join(parts)} in $PUNCTUM_DATA or ../shared")


def read_documents(path: Path) -> list[dict[str, Any]]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]
