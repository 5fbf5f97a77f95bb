"""The overlap of chunks where the user names none."""

from __future__ import annotations


def default_overlap(size: int) -> int:
    """Return the hosts' own 200, but at most a fifth of `size`, so that a small size works on its own."""
    return min(200, size // 5)
