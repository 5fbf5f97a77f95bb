"""The old home of `probability`, until its users have switched to `punctum.kernel.results`."""

from punctum.kernel.results import probability

__all__ = ["probability"]
