"""The `punctum` command."""

from __future__ import annotations

from collections.abc import Sequence

INTERRUPTED = 130


def main(args: Sequence[str] | None = None) -> None:
    """Run the command on `args`, or else on the process's own, and exit."""
    try:
        from punctum.cli.program import program

        program.main(args, prog_name="punctum")
    except KeyboardInterrupt:
        raise SystemExit(INTERRUPTED) from None
