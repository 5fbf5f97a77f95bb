"""`markup="markdown"`: the text of CommonMark, with GitHub's extensions, formulas and speech tags."""

from punctum.kernel.markup import MarkdownFilter

__all__ = ["MarkdownFilter"]
