"""Finds the blocks of a Markdown text a line at a time, as the CommonMark specification lays out."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from punctum.filters.html.elements import HTML_BLOCKS
from punctum.filters.markdown.lines import Line, read_lines
from punctum.filters.markdown.syntax import DESTINATION, LABEL, TAG, TITLE, normal_label
from punctum.filters.markdown.tables import cell_spans, is_header_rule

_DEEPEST_NESTING = 32
_CODE_INDENT = 4
_QUOTE = -1  # Any other container is a list item or a footnote, known by its content's indent.

_FRONT_MATTER = re.compile(
    r"\ufeff?(?:---[ \t]*[\r\n]+(?=[\w-]+:\s).*?[\r\n](?:---|\.\.\.)[ \t]*(?![^\r\n]))?", re.DOTALL
)
_ITEM = re.compile(r"(?:[-+*]|(?P<number>[0-9]{1,9})[.)])(?=[ \t]|\Z)(?=(?P<empty>[ \t]*\Z)?)")
_FOOTNOTE = re.compile(r"\[(\^[^\s\[\]]+)\]:")
_TASK = re.compile(r"\[[ xX]\](?=[ \t])")
_ALERT = re.compile(r"\[!(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION)\][ \t]*\Z")
_RULE = re.compile("|".join(rf"(?:[{mark}][ \t]*){{2}}[{mark}][{mark} \t]*\Z" for mark in "-*_"))
_UNDERLINE = re.compile(r"(?:=+|-+)[ \t]*\Z")
_HEADING = re.compile(r"#{1,6}(?=[ \t]|\Z)")
_FENCE = re.compile(r"`{3,}(?!`)(?=[^`]*\Z)|~{3,}")
_CLOSING_FENCE = re.compile(r"(`+|~+)[ \t]*\Z")
_DEFINITION = re.compile(rf"\s*{LABEL}:\s*{DESTINATION}(?:\s+{TITLE})?[ \t]*(?![^\r\n])")
_HTML_BLOCK = re.compile(rf"</?(?:{'|'.join(sorted(HTML_BLOCKS))})(?=[\s>]|/>|\Z)", re.IGNORECASE)
_LONE_TAG = re.compile(rf"(?:{TAG})\s*\Z")
# HTML that runs to a closing mark, not to the next blank line.
_HTML_SPANS = [
    (re.compile(opener, re.IGNORECASE), re.compile(closer, re.IGNORECASE))
    for opener, closer in [
        (r"<(?:pre|script|style|textarea)(?=[\s>]|\Z)", r"</(?:pre|script|style|textarea)>"),
        (r"<!--", r"-->"),
        (r"<\?", r"\?>"),
        (r"<!\[CDATA\[", r"\]\]>"),
        (r"<![A-Z]", r">"),
    ]
]


class Block(NamedTuple):
    kind: Literal["prose", "cell", "code", "html"]
    lines: list[tuple[int, int]]


class Outline:
    """The `blocks` of a text that hold something to show, and the `labels` of its links and footnotes."""

    def __init__(self, text: str) -> None:
        self.blocks: list[Block] = []
        self.labels: set[str] = set()
        self._text = text
        self._quote_marks: list[int] = []
        self._containers: list[int] = []
        self._open: Literal["paragraph", "table", "fence", "indented", "html"] | None = None
        self._fence = ""
        self._fence_indent = 0
        self._html_closer: re.Pattern[str] | None = None
        front_matter = _FRONT_MATTER.match(text)
        for line in read_lines(text, front_matter.end() if front_matter else 0):
            self._read(line)
        self._close()

    def unquoted_text(self) -> str:
        """Return the text with spaces for the `>` marks of quotes, so that a block is one stretch of it."""
        starts = [0, *(mark + 1 for mark in self._quote_marks)]
        ends = [*self._quote_marks, len(self._text)]
        return " ".join(self._text[start:end] for start, end in zip(starts, ends, strict=True))

    def _read(self, line: Line) -> None:
        depth = self._continue_containers(line)
        is_inside = depth == len(self._containers)
        if is_inside and (self._continue_literal(line) or self._promote_paragraph(line)):
            return
        while depth < _DEEPEST_NESTING and (container := self._start_container(line, is_inside)):
            self._close(depth)
            self._containers.append(container)
            depth += 1
        if line.is_blank:
            self._close(depth)
        elif not self._start_leaf(line, depth):
            self._add_prose(line, depth)

    def _close(self, depth: int = _DEEPEST_NESTING) -> None:
        """End the open block, and the containers beyond `depth`."""
        if self._open == "paragraph":
            self._take_definitions(self.blocks[-1].lines)
        self._open = None
        del self._containers[depth:]

    def _take_definitions(self, lines: list[tuple[int, int]]) -> None:
        position, end = lines[0][0], lines[-1][1]
        while (definition := _DEFINITION.match(self._text, position, end)) and definition["label"].strip():
            self.labels.add(normal_label(definition["label"]))
            position = definition.end()
        lines[:] = [line for line in lines if line[0] >= position]

    def _continue_containers(self, line: Line) -> int:
        """Pass the marks and indents of the containers that go on in this line, and count them."""
        for depth, container in enumerate(self._containers):
            if container == _QUOTE:
                if not self._pass_quote_mark(line):
                    return depth
            elif line.is_blank or line.indent >= container:
                line.outdent(container)
            else:
                return depth
        return len(self._containers)

    def _pass_quote_mark(self, line: Line) -> bool:
        if line.first != ">" or line.indent >= _CODE_INDENT:
            return False
        self._quote_marks.append(line.position)
        line.advance(1)
        line.outdent(1)
        return True

    def _start_container(self, line: Line, is_inside: bool) -> int | None:
        if self._pass_quote_mark(line):
            if alert := line.match(_ALERT):
                line.advance(len(alert[0]))
            return _QUOTE
        if line.indent >= _CODE_INDENT:
            return None
        if footnote := line.match(_FOOTNOTE):
            self.labels.add(normal_label(footnote[1]))
            line.advance(len(footnote[0]))
            line.outdent(line.indent)
            return _CODE_INDENT
        item = line.match(_ITEM)
        if not item or line.match(_RULE):
            return None
        interrupts = is_inside and self._open == "paragraph"
        if interrupts and (item["empty"] is not None or int(item["number"] or 1) != 1):
            return None  # Wrapped prose may have "1984." at the start of a line.
        return _pass_item_marker(line, len(item[0]))

    def _continue_literal(self, line: Line) -> bool:
        """Add the line to open code or HTML, if it belongs there."""
        if self._open == "fence":
            fence = line.match(_CLOSING_FENCE)
            if fence and fence[1].startswith(self._fence) and line.indent < _CODE_INDENT:
                self._close()
            else:
                self._add_code(line, self._fence_indent)
        elif self._open == "indented" and (line.is_blank or line.indent >= _CODE_INDENT):
            self._add_code(line, _CODE_INDENT)
        elif self._open == "html" and (self._html_closer or not line.is_blank):
            self._add_html(line)
        else:
            return False
        return True

    def _promote_paragraph(self, line: Line) -> bool:
        """Take a line that makes a heading, or a table's header, of what stands above it."""
        if self._open != "paragraph" or line.indent >= _CODE_INDENT or line.first not in "=-|:":
            return False
        if line.match(_UNDERLINE):
            self._close()
            return True
        lines = self.blocks[-1].lines
        if not is_header_rule(self._text[line.position : line.end]) or self._text.find("|", *lines[-1]) < 0:
            return False
        header = lines[-1]
        self._close()
        if lines:
            lines.pop()
            self._add_row(*header)
        self._open = "table"
        return True

    def _start_leaf(self, line: Line, depth: int) -> bool:
        """Start any block but a paragraph or a row."""
        if line.indent >= _CODE_INDENT:
            if self._open == "paragraph":
                return False
            self._begin(depth, "code")
            self._open = "indented"
            self._add_code(line, _CODE_INDENT)
        elif heading := line.match(_HEADING):
            self._begin(depth, "prose")
            self.blocks[-1].lines.append((heading.end(), _heading_end(self._text, heading.end(), line.end)))
        elif fence := line.match(_FENCE):
            self._begin(depth, "code")
            self._open, self._fence, self._fence_indent = "fence", fence[0], line.indent
        elif line.match(_RULE):
            self._close(depth)
        else:
            return line.first == "<" and self._start_html(line, depth)
        return True

    def _start_html(self, line: Line, depth: int) -> bool:
        closer = next((closer for opener, closer in _HTML_SPANS if line.match(opener)), None)
        if not (closer or line.match(_HTML_BLOCK) or (self._open != "paragraph" and line.match(_LONE_TAG))):
            return False
        self._begin(depth, "html")
        self._open, self._html_closer = "html", closer
        self._add_html(line)
        return True

    def _begin(self, depth: int, kind: Literal["prose", "code", "html"]) -> None:
        self._close(depth)
        self.blocks.append(Block(kind, []))

    def _add_prose(self, line: Line, depth: int) -> None:
        if self._open == "table" and depth == len(self._containers):
            self._add_row(line.position, line.end)
            return
        if self._open != "paragraph":
            self._begin(depth, "prose")
            self._open = "paragraph"
        self.blocks[-1].lines.append((line.position, line.end))

    def _add_row(self, start: int, end: int) -> None:
        self.blocks += (Block("cell", [cell]) for cell in cell_spans(self._text, start, end))

    def _add_code(self, line: Line, indent: int) -> None:
        line.outdent(indent)
        self.blocks[-1].lines.append((line.indented_start(), line.next_start))

    def _add_html(self, line: Line) -> None:
        self.blocks[-1].lines.append((line.position, line.end))
        if self._html_closer and self._html_closer.search(self._text, line.position, line.end):
            self._close()


def _pass_item_marker(line: Line, length: int) -> int:
    """Pass a list item's marker and check box, and return the indent of its content."""
    width = line.indent + length
    line.advance(length)
    padding = 1 if line.is_blank or line.indent > _CODE_INDENT else line.indent
    line.outdent(padding)
    if not line.indent and (task := line.match(_TASK)):
        line.advance(len(task[0]))
        line.outdent(line.indent)
    return width + padding


def _heading_end(text: str, start: int, end: int) -> int:
    """Return where a heading ends, without the `#` marks that may close it."""
    bare = text[start:end].rstrip(" \t").rstrip("#")
    return start + len(bare) if bare.endswith((" ", "\t")) else end
