"""`markup="html"`: the text of HTML, SGML or XML, however broken."""

from types import SimpleNamespace

from punctum.kernel.markup import HtmlFilter, element_ends_line

__all__ = ["HtmlFilter", "element_ends_line", "elements"]


class _LineEnders:
    def __contains__(self, name: str) -> bool:
        return element_ends_line(name)


elements = SimpleNamespace(BLOCKS=_LineEnders(), LINE_BREAKS=())
