"""What you need to write a filter of your own, to pass as `Segmenter(filters=[...])`."""

from punctum.filters.protocols import Boundary, Protect, Replace, TextFilter, TokenFilter

__all__ = ["Boundary", "Protect", "Replace", "TextFilter", "TokenFilter"]
