"""Reads the text of one Markdown block: code spans, links, emphasis, escapes, entities and tags."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from punctum.filters.html import HtmlReader
from punctum.filters.html.elements import UNSHOWN
from punctum.filters.html.entities import decode_reference
from punctum.filters.markdown.emphasis import Delimiter, paired_marks
from punctum.filters.markdown.syntax import DESTINATION, LABEL, TAG, TITLE, CodeSpans, normal_label
from punctum.filters.page import Page

_SYNTAX = re.compile(
    r"""(?=[\\`*_~!\[\]<&\r\nh])
    (?: (?P<escape> \\[!-/:-@\[-`{-~] )
      | (?P<line_break> \\[\r\n] | (?<=[ ][ ])[\r\n] )
      | (?P<backticks> `+ )
      | (?P<delimiter> \*+ | _+ | (?<!~)~~(?!~) )
      | (?P<opener> !?\[ )
      | (?P<closer> \] )
      | (?P<angle> < )
      | (?P<entity> &\#?[A-Za-z0-9]{1,32}; )
      | (?P<url> https?://[^\s<>\[\]()*`\\&]*[A-Za-z0-9/] ) )""",
    re.VERBOSE,
)
_LABEL = re.compile(LABEL)
_TARGET = re.compile(rf"\(\s*(?:{DESTINATION}(?:\s+{TITLE})?\s*)?\)")
_AUTOLINK = re.compile(r"<(?:[A-Za-z][A-Za-z0-9+.-]{1,31}:[^\s<>]*|[^\s<>@\\]+@[A-Za-z0-9.-]+)>")
_TAG = re.compile(TAG)
_PADDING = " \r\n"
_HTML_SPANS = {"<!--": "-->", "<?": "?>", "<![CDATA[": "]]>"}


class _Mark(NamedTuple):
    """A stretch that is not plain text. Marks never overlap."""

    start: int
    end: int
    role: Literal["syntax", "character", "line_break", "code", "html"] = "syntax"
    character: str = ""


class _Bracket(NamedTuple):
    start: int
    end: int
    delimiters_before: int


def show_inline(page: Page, start: int, end: int, labels: set[str], in_table: bool) -> None:
    """Show `start:end` of the page's source. `labels` are those that links and footnotes can refer to."""
    html = HtmlReader(page)
    for mark in _Scan(page.source, start, end, labels).marks():
        if start < mark.start:
            page.flow(start, mark.start)
        start = mark.end
        if mark.role == "character":
            page.substitute(mark.start, mark.end, mark.character)
        elif mark.role == "line_break":
            page.line_break()
        elif mark.role == "html":
            html.read(mark.start, mark.end)
        elif mark.role == "code":
            _show_code(page, mark.start, mark.end, in_table)
    page.flow(start, end)


def _show_code(page: Page, start: int, end: int, in_table: bool) -> None:
    page.begin_code()
    while in_table and (escape := page.source.find("\\|", start, end)) >= 0:
        page.flow(start, escape)
        start = escape + 1
    page.flow(start, end)
    page.end_code()


class _Scan:
    """One pass over a block. Each handler takes a match of `_SYNTAX`, and returns where to go on."""

    def __init__(self, text: str, start: int, end: int, labels: set[str]) -> None:
        self._text, self._start, self._end = text, start, end
        self._labels = labels
        self._marks: list[_Mark] = []
        self._delimiters: list[Delimiter] = []
        self._brackets: list[_Bracket] = []
        self._code_spans: CodeSpans | None = None
        self._last_link_start = -1
        self._absent: set[str] = set()  # closing marks that the rest of the block lacks

    def marks(self) -> list[_Mark]:
        position = self._start
        while match := _SYNTAX.search(self._text, position, self._end):
            position = getattr(self, f"_{match.lastgroup}")(*match.span())
        self._pair_delimiters(0)
        return sorted(self._marks)

    def _add(self, *marks: _Mark) -> int:
        self._marks += marks
        return marks[-1].end

    def _url(self, start: int, end: int) -> int:
        return end  # Its underscores are not emphasis.

    def _escape(self, start: int, end: int) -> int:
        return self._add(_Mark(start, end, "character", self._text[end - 1]))

    def _line_break(self, start: int, end: int) -> int:
        return self._add(_Mark(start, end, "line_break"))

    def _entity(self, start: int, end: int) -> int:
        reference = decode_reference(self._text, start, end)
        if reference and reference[1] == end:
            self._add(_Mark(start, end, "character", reference[0]))
        return end

    def _backticks(self, start: int, end: int) -> int:
        self._code_spans = self._code_spans or CodeSpans(self._text, self._start, self._end)
        closer = self._code_spans.closer(start, end)
        if closer is None:
            return end
        code = self._text[end:closer]
        padding = int(code[0] in _PADDING and code[-1] in _PADDING and not code.isspace())
        first, last = end + padding, closer - padding
        return self._add(_Mark(start, first), _Mark(first, last, "code"), _Mark(last, closer + end - start))

    def _delimiter(self, start: int, end: int) -> int:
        before = self._text[start - 1] if start > self._start else " "
        after = self._text[end] if end < self._end else " "
        self._delimiters.append(Delimiter(self._text[start:end], start, before, after))
        return end

    def _pair_delimiters(self, first: int) -> None:
        self._marks += (_Mark(*span) for span in paired_marks(self._delimiters[first:]))
        del self._delimiters[first:]

    def _opener(self, start: int, end: int) -> int:
        if self._text.startswith("^", end):
            footnote = _LABEL.match(self._text, end - 1, self._end)
            if footnote and normal_label(footnote["label"]) in self._labels:
                return self._add(_Mark(*footnote.span()))
        self._brackets.append(_Bracket(start, end, len(self._delimiters)))
        return end

    def _closer(self, start: int, end: int) -> int:
        if not self._brackets:
            return end
        opener = self._brackets.pop()
        is_image = self._text[opener.start] == "!"
        holds_link = opener.start < self._last_link_start
        link_end = None if holds_link and not is_image else self._link_end(opener, end)
        if link_end is None:
            return end
        if not is_image:
            self._last_link_start = opener.start
        self._pair_delimiters(opener.delimiters_before)
        return self._add(_Mark(opener.start, opener.end), _Mark(start, link_end))

    def _link_end(self, opener: _Bracket, position: int) -> int | None:
        """Return the end of the target or label that makes a link of the brackets before `position`."""
        if target := _TARGET.match(self._text, position, self._end):
            return target.end()
        if not self._labels:
            return None
        second = _LABEL.match(self._text, position, self._end)
        label = (
            second if second and second["label"] else _LABEL.fullmatch(self._text, opener.end - 1, position)
        )
        if label and normal_label(label["label"]) in self._labels:
            return second.end() if second else position
        return None

    def _angle(self, start: int, end: int) -> int:
        if link := _AUTOLINK.match(self._text, start, self._end):
            first, last = end, link.end() - 1
            return self._add(_Mark(start, first), _Mark(last, link.end()))
        html_end = self._html_end(start)
        return self._add(_Mark(start, html_end, "html")) if html_end else end

    def _html_end(self, start: int) -> int | None:
        if tag := _TAG.match(self._text, start, self._end):
            name = (tag["name"] or "").lower()
            return (name in UNSHOWN and self._end_of(f"</{name}>", tag.end())) or tag.end()
        for opener, closer in _HTML_SPANS.items():
            if self._text.startswith(opener, start, self._end):
                return self._end_of(closer, start + 2)
        return None

    def _end_of(self, closer: str, position: int) -> int | None:
        if closer not in self._absent:
            match = re.compile(re.escape(closer), re.IGNORECASE).search(self._text, position, self._end)
            if match:
                return match.end()
            self._absent.add(closer)
        return None
