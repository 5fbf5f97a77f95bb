"""Scores and times punctum beside its peers. Name a part to run it alone, with arguments of its own."""

from __future__ import annotations

import argparse
import runpy
import subprocess
import sys
from pathlib import Path

MAIN_PARTS = ("treebanks", "headline", "plot", "scaling", "shapes")
SCORING_PARTS = ("treebanks", "plot")


def find_parts() -> dict[str, str]:
    """Return the module of each benchmark that can be run, by the name of its file."""
    return {
        path.stem: f"benchmarks.{path.parent.name}.{path.stem}"
        for path in sorted(Path(__file__).parent.glob("*/*.py"))
        if '__name__ == "__main__"' in path.read_text(encoding="utf-8")
    }


def main() -> None:
    parts = find_parts()
    if sys.argv[1:2] and sys.argv[1] in parts:
        runpy.run_module(parts[sys.argv.pop(1)], run_name="__main__", alter_sys=True)
        return
    parser = argparse.ArgumentParser(
        "python -m benchmarks", description=__doc__, epilog=f"Parts: {', '.join(parts)}."
    )
    parser.add_argument("--write", action="store_true", help="also put the results into the docs")
    parser.add_argument("--published", action="store_true", help="take the peers' F1 from gold/peers-*.tsv")
    arguments = parser.parse_args()
    for part in MAIN_PARTS:
        flags = ["--write"] * arguments.write + ["--published"] * (
            arguments.published and part in SCORING_PARTS
        )
        # A process each, so that what one part leaves in memory does not slow the next.
        if subprocess.call([sys.executable, "-m", parts[part], *flags]):
            raise SystemExit(f"the part {part!r} failed")


if __name__ == "__main__":
    main()
