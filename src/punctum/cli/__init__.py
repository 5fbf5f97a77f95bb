"""The `punctum` command."""

from __future__ import annotations

import gc
from collections.abc import Sequence

INTERRUPTED = 130


def main(args: Sequence[str] | None = None) -> None:
    """Run the command on `args`, or else on the process's own, and exit."""
    try:
        if args is None:
            _import_for_good()
        from punctum.cli.program import program

        program.main(args, prog_name="punctum")
    except KeyboardInterrupt:
        raise SystemExit(INTERRUPTED) from None


def _import_for_good() -> None:
    """Keep the garbage collector off the modules: searching them takes a fifth of a short run."""
    gc.disable()
    try:
        import punctum.cli.program  # noqa: F401
    finally:
        gc.freeze()
        gc.enable()
