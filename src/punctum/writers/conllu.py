"""CoNLL-U output: tokenization only, in NFC as the format demands."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import count, groupby
from typing import NamedTuple

from punctum.document import Sentence, Token
from punctum.kernel.base import Spans
from punctum.writers.offset_units import SourceWindow
from punctum.writers.plain import visible

Tokenize = Callable[[str, Spans], Spans]
# Takes a sentence's text, and whether the next one touches it.
TokenLines = Callable[[str, bool], str]

NEW_PARAGRAPH = "# newpar\n"

_BLANK_LINE = re.compile(r"[\r\n][^\S\r\n]*[\r\n]|\u2029")
# Sentences may be written out of order, by several processes, and so get their numbers last of all.
_BLANK_ID = "# sent_id = \n"
_EMPTY_COLUMNS = "\t_" * 7


class _Surface(NamedTuple):
    form: str
    words: list[str]


class Numbering:
    """Fills in the `sent_id` of each sentence, counting from 1."""

    def __init__(self) -> None:
        self._numbers = count(1)

    def __call__(self, sentences: bytes) -> bytes:
        first, *rest = sentences.split(_BLANK_ID.encode())
        return first + b"".join([b"# sent_id = %d\n%b" % (next(self._numbers), each) for each in rest])


def new_document(name: str, fields: Mapping[str, str]) -> str:
    """Return the comments that open a document. The values of `fields` are JSON."""
    comments = [f"# newdoc id = {'_'.join(visible(name).split())}\n"]
    comments += [f"# meta::{visible(key)} = {visible(value)}\n" for key, value in fields.items()]
    return unicodedata.normalize("NFC", "".join(comments)) + NEW_PARAGRAPH


def kernel_lines(find_words: Tokenize, find_tokens: Tokenize | None) -> TokenLines:
    """Have the kernel write the lines. `find_tokens` leaves clitics on, where `find_words` splits them."""
    from punctum.kernel.conllu import token_lines
    from punctum.kernel.tokens import whole_text

    def lines(text: str, is_glued_to_next: bool) -> str:
        sentence = whole_text(text)
        words = find_words(text, sentence)
        return token_lines(
            text, words, find_tokens(text, sentence) if find_tokens else words, is_glued_to_next
        )

    return lines


class Writer:
    """Writes the sentences of one text. `window` shows what lies between them; `opening` goes first.

    A paragraph starts at each of `block_starts`; if those are None, after each blank line.
    """

    def __init__(
        self, window: SourceWindow, opening: str, block_starts: Sequence[int] | None, lines: TokenLines | None
    ) -> None:
        self._window = window
        self._opening = opening
        self._block_starts = block_starts
        self._lines = lines
        self._last_end: int | None = None
        # A sentence waits here for the character after it.
        self._waiting: list[tuple[str, Sentence, Sequence[Token]]] = []

    def write(self, sentences: Iterable[tuple[Sentence, Sequence[Token]]]) -> str:
        """Take sentences, each with its tokens before clitics were split, and return the finished lines."""
        for sentence, whole_tokens in sentences:
            if self._lines or sentence.tokens:
                self._waiting.append((self._comments_before(sentence), sentence, whole_tokens))
        is_last_open = self._last_end == self._window.end
        return self._release(len(self._waiting) - is_last_open)

    def close(self) -> str:
        return self._release(len(self._waiting))

    def _comments_before(self, sentence: Sentence) -> str:
        last_end, self._last_end = self._last_end, sentence.end
        if last_end is None:
            return self._opening
        if self._block_starts is None:
            gap = self._window.between(last_end, sentence.start).replace("\r\n", "\n")
            is_new = bool(_BLANK_LINE.search(gap))
        else:
            is_new = bisect_left(self._block_starts, last_end) < bisect_left(self._block_starts, sentence.end)
        return NEW_PARAGRAPH if is_new and not self._is_glued_at(last_end) else ""

    def _is_glued_at(self, offset: int) -> bool:
        return bool(self._window.between(offset, offset + 1).strip())

    def _release(self, number: int) -> str:
        ready, self._waiting = self._waiting[:number], self._waiting[number:]
        return "".join(comments + self._block(sentence, whole) for comments, sentence, whole in ready)

    def _block(self, sentence: Sentence, whole_tokens: Sequence[Token]) -> str:
        is_glued = self._is_glued_at(sentence.end)
        if self._lines:
            lines = self._lines(sentence.text, is_glued)
        else:
            lines = _token_lines(sentence, whole_tokens, is_glued)
        text = " ".join(sentence.text.split())
        return unicodedata.normalize("NFC", f"{_BLANK_ID}# text = {text}\n{lines}\n")


def _token_lines(sentence: Sentence, whole_tokens: Sequence[Token], is_glued_to_next: bool) -> str:
    """Return a sentence's lines. Tokens that lie in one of `whole_tokens` form a multiword range."""
    surfaces = list(_surfaces(sentence.tokens, whole_tokens))
    glued = [*_glued(sentence.text, surfaces), is_glued_to_next]
    lines = []
    number = 1
    for (form, words), is_glued in zip(surfaces, glued, strict=True):
        misc = "SpaceAfter=No" if is_glued else "_"
        if len(words) == 1:
            lines.append(f"{number}\t{' '.join(form.split())}{_EMPTY_COLUMNS}\t{misc}")
        else:
            lines.append(f"{number}-{number + len(words) - 1}\t{form}{_EMPTY_COLUMNS}\t{misc}")
            lines += [f"{each}\t{word}{_EMPTY_COLUMNS}\t_" for each, word in enumerate(words, number)]
        number += len(words)
    return "\n".join(lines) + "\n"


def _surfaces(words: Sequence[Token], whole_tokens: Sequence[Token]) -> Iterator[_Surface]:
    for whole, group in groupby(zip(_holders(words, whole_tokens), words, strict=True), lambda pair: pair[0]):
        forms = [word.text for _, word in group]
        if whole is not None and whole.text.split() == ["".join(forms)]:
            yield _Surface(whole.text, forms)
        else:
            yield from (_Surface(form, [form]) for form in forms)


def _holders(words: Sequence[Token], whole_tokens: Sequence[Token]) -> Iterator[Token | None]:
    remaining = iter(whole_tokens)
    whole = next(remaining, None)
    for word in words:
        while whole is not None and whole.end < word.end:
            whole = next(remaining, None)
        yield whole


def _glued(text: str, surfaces: list[_Surface]) -> Iterator[bool]:
    """Follow the forms along `text`, and not their offsets, which count the markup of the input too."""
    position = 0
    for surface in surfaces[:-1]:
        for part in surface.form.split():
            start = text.find(part, position)
            position = position if start < 0 else start + len(part)
        yield not text[position : position + 1].isspace()
