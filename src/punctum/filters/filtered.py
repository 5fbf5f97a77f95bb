"""The old home of `FilteredText`, until its users have switched to `punctum.kernel.filtered`."""

from punctum.kernel.filtered import FilteredText

__all__ = ["FilteredText"]
