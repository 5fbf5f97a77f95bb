"""Turns blocks of bytes into text, finding the encoding as late as it can. Nothing is ever replaced."""

from __future__ import annotations

import codecs
import re
import time
from collections.abc import Callable, Iterator
from itertools import chain

from punctum.readers.errors import EncodingError, InputError
from punctum.readers.guessing import count_high_bytes, guess_encodings, make_decoder, read_as
from punctum.readers.kinds import binary_kind, refuse_unreadable
from punctum.readers.pieces import whole_text
from punctum.readers.sources import Blocks, Source, open_blocks

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_LONGEST_CHARACTER = 4
_SAMPLE_SIZE = 1 << 14
# How long a guess waits for a pipe to deliver more evidence.
_PATIENCE_SECONDS = 0.3
_ASCII = bytes(range(128))
_CONTROLS = re.compile(r"[\0-\x07\x0e-\x19]")
_DECLARATION = re.compile(rb"""<(?:meta\s[^<>]*charset|\?xml\s[^<>]*encoding)\s*=\s*["']?([\w-]+)""", re.I)
_BINARY = "this is a binary file, not text", "if it is text, give its --encoding"
_SAVE_AS_UTF8 = "save it as UTF-8 text"


def is_text_encoding(name: str) -> bool:
    try:
        b"\0".decode(name, "ignore")
    except (LookupError, ValueError):
        return False
    return True


def decode(blocks: Blocks, encoding: str | None, lang: str, note: Callable[[str], None]) -> Iterator[str]:
    """Yield the text of `blocks`, without its byte order mark. `note` hears of each guess."""
    pieces = filter(None, _Decoding(blocks, lang, note).pieces(encoding))
    return filter(None, chain(_without_mark(pieces), pieces))


def read_text(path: str, lang: str, note: Callable[[str], None]) -> str:
    """Return all the text of a file whose encoding the user has no way to name, such as a list of words."""
    with open_blocks(Source(path, path)) as blocks:
        if kind := binary_kind(blocks.head, path):
            raise InputError(f"this is a {kind} file", _SAVE_AS_UTF8)
        try:
            return whole_text(decode(blocks, None, lang, lambda guess: note(f"{guess}; {_SAVE_AS_UTF8}")))
        except EncodingError as error:
            raise InputError(error.fact, _SAVE_AS_UTF8) from None


def _without_mark(pieces: Iterator[str]) -> Iterator[str]:
    yield next(pieces, "").removeprefix("\ufeff")


class _Decoding:
    def __init__(self, blocks: Blocks, lang: str, note: Callable[[str], None]) -> None:
        self._is_ready = blocks.is_ready
        self._blocks = iter(blocks)
        self._lang = lang
        self._note = note
        self._position = 0
        self._has_ended = False

    def pieces(self, encoding: str | None) -> Iterator[str]:
        head = self._at_least_a_character(b"")
        if encoding is None and b"\0" in head[:_SAMPLE_SIZE]:
            head = self._with_more_evidence(head, 0)
        encoding = encoding or self._evident_encoding(head[:_SAMPLE_SIZE])
        yield from self._decoded(head, encoding) if encoding else self._open(head)

    def _evident_encoding(self, head: bytes) -> str | None:
        refuse_unreadable(head)
        for mark, encoding in _BYTE_ORDER_MARKS.items():
            if head.startswith(mark):
                return encoding
        if wide := _unmarked_wide_encoding(head):
            self._announce(wide)
            return wide
        if _is_binary(head):
            raise EncodingError(*_BINARY)
        return None

    def _open(self, block: bytes) -> Iterator[str]:
        """Pass on what all remaining encodings read alike, and choose among them at the first other byte."""
        declared = _declared_encoding(block[:_SAMPLE_SIZE])
        encodings: list[str] = []
        agreed, current = _ASCII, "ascii"
        while block:
            disputed = b"" if block.isascii() else block.translate(None, agreed)
            if not disputed:
                self._position += len(block)
                yield block.decode(current)
                block = self._next_block()
                continue
            # The letter before the first disputed byte is evidence too.
            first = block.index(disputed[0])
            before = block[max(first - 1, 0) : first]
            self._position += first
            yield block[:first].decode(current)
            block = self._with_more_evidence(before + block[first:], len(before))
            # A sample may stop inside a character, but the input may not.
            sample = block + b"\n" if self._has_ended else block[:_SAMPLE_SIZE]
            encodings = self._choose(sample, encodings, declared) or [current]
            block = block[len(before) :]
            if encodings[0] not in (current, "utf-8"):
                self._announce(encodings[0])
            current, agreed = encodings[0], _agreed_bytes(encodings)
            if len(encodings) == 1 or block[0] not in agreed:
                yield from self._decoded(block, current)
                return

    def _choose(self, sample: bytes, encodings: list[str], declared: str | None) -> list[str]:
        if encodings:
            return guess_encodings(sample, self._lang, encodings)
        if _is_meant_as_utf8(sample):
            return ["utf-8"]
        if _is_binary(sample):
            raise EncodingError(*_BINARY)
        if declared and read_as(sample, declared) is not None:
            return [declared]
        return guess_encodings(sample, self._lang) or ["utf-8"]

    def _decoded(self, head: bytes, encoding: str) -> Iterator[str]:
        decoder = make_decoder(encoding)
        try:
            for block in chain([head], self._blocks):
                self._position += len(block)
                yield decoder.decode(block)
            yield decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            position = self._position - len(error.object) + error.start
            fact = f"byte 0x{error.object[error.start]:02x} at position {position} is not valid {encoding}"
            raise EncodingError(fact, "repair the file, or give the right --encoding") from None
        except UnicodeError as error:
            raise InputError(f"not valid {encoding}: {error}") from None

    def _next_block(self) -> bytes:
        block = next(self._blocks, b"")
        self._has_ended = not block
        return block

    def _at_least_a_character(self, data: bytes, start: int = 0) -> bytes:
        while len(data) - start < _LONGEST_CHARACTER and not (self._has_ended or data.endswith(b"\n")):
            data += self._next_block()
        return data

    def _with_more_evidence(self, data: bytes, start: int) -> bytes:
        data = self._at_least_a_character(data, start)
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while len(data) < _SAMPLE_SIZE and not self._has_ended:
            if not self._is_ready(max(deadline - time.monotonic(), 0)):
                break
            data += self._next_block()
        return data

    def _announce(self, encoding: str) -> None:
        self._note(f"guessed the encoding {encoding}")


def _is_meant_as_utf8(sample: bytes) -> bool:
    """Damaged UTF-8 must end in an error, not be read as something else."""
    text = codecs.getincrementaldecoder("utf-8")("ignore").decode(sample)
    if read_as(sample, "utf-8") is not None:
        return not text.isascii()
    valid = re.sub(r"[\0-\x7f]+", "", text)
    invalid_bytes = count_high_bytes(sample) - len(valid.encode())
    # Legacy text forms valid sequences by chance too, but seldom these alone.
    is_familiar = re.fullmatch(r"[À-žА-я–-…]+", valid) and 4 * len(valid) >= invalid_bytes
    return len(valid) > 2 * invalid_bytes or bool(is_familiar and _begins_as_utf8(sample))


def _begins_as_utf8(sample: bytes) -> bool:
    try:
        sample.decode()
    except UnicodeDecodeError as error:
        return not sample[: error.start].isascii()
    return True


def _is_binary(sample: bytes) -> bool:
    controls = len(_CONTROLS.findall(sample.decode("latin-1")))
    if b"\0" in sample:
        return 30 * controls > len(sample) or read_as(sample, "utf-8") is None
    return controls > 2 and 20 * controls > len(sample)


def _unmarked_wide_encoding(head: bytes) -> str | None:
    """In UTF-16 and UTF-32, spaces and ASCII letters put their zero bytes on one side."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    encodings = ["utf-32-le", "utf-32-be"] if even + odd > len(head) // 2 else []
    if max(even, odd) > max(2 * min(even, odd), 1, len(head) // 200):
        encodings.append("utf-16-le" if odd > even else "utf-16-be")
    for encoding in encodings:
        text = read_as(head, encoding)
        if text and not re.search(r"[\0-\x08\x0e-\x1f\x80-\x84\ue000-\uf8ff\uffff]", text):
            return encoding
    return None


def _declared_encoding(head: bytes) -> str | None:
    """Return the legacy encoding that an HTML or XML file names."""
    declaration = _DECLARATION.search(head)
    name = declaration[1].decode().lower() if declaration else ""
    if not name or not is_text_encoding(name) or read_as(_ASCII, name) != _ASCII.decode():
        return None
    return "windows-1252" if codecs.lookup(name).name in ("iso8859-1", "ascii") else name


def _agreed_bytes(encodings: list[str]) -> bytes:
    def is_agreed(byte: int) -> bool:
        readings = {read_as(bytes([byte]), encoding) for encoding in encodings}
        return len(readings) == 1 and all(readings)

    return bytes(byte for byte in range(256) if is_agreed(byte))
