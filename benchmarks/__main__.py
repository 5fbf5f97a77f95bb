"""Scores and times punctum beside its peers. Name a part to run it alone, with arguments of its own."""

from __future__ import annotations

import argparse
import pkgutil
import runpy
import subprocess
import sys

import benchmarks

MAIN_PARTS = ("accuracy", "speed", "plot", "scaling", "shapes")
SCORING_PARTS = ("accuracy", "plot")


def main() -> None:
    if sys.argv[1:2] and sys.argv[1] in {module.name for module in pkgutil.iter_modules(benchmarks.__path__)}:
        runpy.run_module(f"benchmarks.{sys.argv.pop(1)}", run_name="__main__", alter_sys=True)
        return
    parser = argparse.ArgumentParser(
        "python -m benchmarks", description=__doc__, epilog=f"Parts: {', '.join(MAIN_PARTS)}."
    )
    parser.add_argument("--write", action="store_true", help="also put the results into the docs")
    parser.add_argument("--published", action="store_true", help="take the peers' F1 from gold/peers-*.tsv")
    arguments = parser.parse_args()
    for part in MAIN_PARTS:
        flags = ["--write"] * arguments.write + ["--published"] * (
            arguments.published and part in SCORING_PARTS
        )
        # A process each, so that what one part leaves in memory does not slow the next.
        if subprocess.call([sys.executable, "-m", f"benchmarks.{part}", *flags]):
            raise SystemExit(f"the part {part!r} failed")


if __name__ == "__main__":
    main()
