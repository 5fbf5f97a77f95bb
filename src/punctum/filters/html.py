"""`markup="html"`: the text of HTML, SGML or XML, however broken."""

from punctum.kernel.markup import HtmlFilter, element_ends_line

__all__ = ["HtmlFilter", "element_ends_line"]
