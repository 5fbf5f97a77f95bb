"""`markup="html"`: the text of HTML, SGML or XML, however broken, in one pass.

Tags are found as in the HTML standard's tokenizer. No tree is built, so nesting costs nothing. The standard
library's parser will not do: it gives no exact offsets, and some versions take quadratic time.
"""

from __future__ import annotations

import re

from punctum.filters.html import elements
from punctum.filters.html.entities import decode_reference
from punctum.filters.page import Page
from punctum.filters.protocols import Edit

# A name starts with an ASCII letter, so that <论语> is text; in declared XML, with any letter.
_HTML_MARKUP, _XML_MARKUP = (
    re.compile(rf"<(?:(/?)({letter}[^\t\n\f\r />]*)|[!?]|/(?=.))", re.DOTALL)
    for letter in ("[A-Za-z]", r"[^\W\d]")
)
_ATTRIBUTE = re.compile(
    r"""[\t\n\f\r /]*
    (?: (?P<close> > | \Z )
      | [^\t\n\f\r />] [^\t\n\f\r />=]*
        (?: [\t\n\f\r ]* = [\t\n\f\r ]* (?: "[^"]*"? | '[^']*'? | [^\t\n\f\r >]* ) )? )""",
    re.VERBOSE,
)
_COMMENT = re.compile(r"<!--(?:-?>|.*?(?:--!?>|\Z))", re.DOTALL)
_DECLARATION = re.compile(r"<[^>]*>?")
_DOCTYPE_SUBSET = re.compile(r"<!DOCTYPE[^\[<>]*\[\s*(?=[<%\]])", re.IGNORECASE)
_SUBSET_END = re.compile(r"\]\s*>")
_SCRIPT_MARK = re.compile(r"<!(?=--)|-->|</?script(?=[\t\n\f\r />])", re.IGNORECASE | re.ASCII)
_CDATA_START, _CDATA_END = "<![CDATA[", "]]>"


class HtmlFilter:
    """Drops tags, scripts and comments, decodes entities, and ends a sentence at each block."""

    def __init__(self, keeps_wraps: bool = False) -> None:
        self._keeps_wraps = keeps_wraps

    def filter_text(self, text: str) -> list[Edit]:
        page = Page(text, self._keeps_wraps)
        HtmlReader(page).read(int(text.startswith("\ufeff")), len(text))
        return page.finish()


class HtmlReader:
    """Reads stretches of a page's source as HTML."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._source = page.source
        self._markup = _XML_MARKUP if page.source.startswith(("<?xml", "\ufeff<?xml")) else _HTML_MARKUP
        self._limit = 0
        self._preformatted = 0
        self._field_end = -1
        self._may_have_subset = True

    def read(self, position: int, limit: int) -> None:
        self._limit = limit
        while match := self._markup.search(self._source, position, limit):
            self._text(position, match.start())
            position = self._tag(match) if match[2] else self._declaration(match.start())
        self._text(position, limit)

    def _text(self, start: int, end: int) -> None:
        search_from = start
        while (ampersand := self._source.find("&", search_from, end)) >= 0:
            search_from = ampersand + 1
            if reference := decode_reference(self._source, ampersand, end):
                self._show(start, ampersand)
                characters, start = reference
                self._page.substitute(ampersand, start, characters, flows=not self._preformatted)
        self._show(start, end)

    def _show(self, start: int, end: int) -> None:
        if start < end:
            (self._page.verbatim if self._preformatted else self._page.flow)(start, end)

    def _declaration(self, start: int) -> int:
        """Pass a comment, a declaration, an instruction or a CDATA section, and return its end."""
        source, limit = self._source, self._limit
        if source.startswith(_CDATA_START, start, limit):
            end = self._find(_CDATA_END, start)
            self._show(start + len(_CDATA_START), end)
            return min(end + len(_CDATA_END), limit)
        if self._may_have_subset and _DOCTYPE_SUBSET.match(source, start, limit):
            if subset_end := _SUBSET_END.search(source, start, limit):
                return subset_end.end()
            self._may_have_subset = False  # Searching again and again would take quadratic time.
        match = _COMMENT.match(source, start, limit) or _DECLARATION.match(source, start, limit)
        assert match
        return match.end()

    def _tag(self, match: re.Match[str]) -> int:
        """Act on a tag, and return where reading goes on. A tag that never closes takes all the rest."""
        name, end = match[2].lower(), self._tag_end(match.end())
        is_closing, is_empty = bool(match[1]), self._source.endswith("/>", 0, end)
        if name.rpartition(":")[2] in elements.BLOCKS:
            self._page.end_block()
        elif name in elements.LINE_BREAKS:
            self._page.line_break()
        elif name in elements.BOXES or (match.start() == self._field_end and not is_closing):
            self._page.gap()
        if is_closing:
            self._close(name, end)
        elif not is_empty:
            return self._open(name, end)
        return end

    def _tag_end(self, position: int) -> int:
        while True:
            attribute = _ATTRIBUTE.match(self._source, position, self._limit)
            assert attribute
            position = attribute.end()
            if attribute["close"] is not None:
                return position

    def _open(self, name: str, position: int) -> int:
        if name in elements.PREFORMATTED:
            self._preformatted += 1
        if name in elements.CODE:
            self._page.begin_code()
        elif name in elements.RUBY_NOTES:
            return self._find("<", position)
        elif name in elements.UNSHOWN:
            return self._content_end(name, position)
        elif name in elements.LITERAL:
            end = self._content_end(name, position)
            (self._text if name == "textarea" else self._show)(position, end)
            return end
        return position

    def _close(self, name: str, end: int) -> None:
        if name in elements.PREFORMATTED:
            self._preformatted = max(self._preformatted - 1, 0)
        elif name in elements.CODE:
            self._page.end_code()
        elif name not in elements.PHRASING and name not in elements.UNSHOWN and ":" not in name:
            self._field_end = end  # In XML, <given>Ada</given><family>King</family> is two words.

    def _content_end(self, name: str, position: int) -> int:
        """Return where the end tag begins of an element whose content is not markup."""
        if name == "script":
            return self._script_end(position)
        tags = re.compile(rf"<(/?){name}(?=[\t\n\f\r />])", re.IGNORECASE | re.ASCII)
        depth = 1
        for tag in tags.finditer(self._source, position, self._limit):
            depth += -1 if tag[1] else int(name == "template")
            if not depth:
                return tag.start()
        return self._limit

    def _script_end(self, position: int) -> int:
        # Old pages write a script from inside a commented script; the inner end tag does not count.
        in_comment = in_inner_script = False
        for mark in _SCRIPT_MARK.finditer(self._source, position, self._limit):
            if mark[0] == "<!":
                in_comment = True
            elif mark[0] == "-->":
                in_comment = in_inner_script = False
            elif mark[0][1] != "/":
                in_inner_script = in_comment
            elif in_inner_script:
                in_inner_script = False
            else:
                return mark.start()
        return self._limit

    def _find(self, mark: str, position: int) -> int:
        found = self._source.find(mark, position, self._limit)
        return self._limit if found < 0 else found
