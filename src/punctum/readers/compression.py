"""Unpacks gzip, bzip2, xz and zstd as the bytes arrive, in blocks of bounded size."""

from __future__ import annotations

import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, Protocol

from punctum.extras import needs
from punctum.readers.errors import InputError

ENDINGS = (".gz", ".bz2", ".xz", ".zst", ".zstd")

_GZIP_FRAMING = 16 + zlib.MAX_WBITS
# Large dumps are often packed with `zstd --long=31`, which the library refuses by default.
_ZSTD_WINDOW_BITS = 31 if sys.maxsize > 1 << 32 else 30


class _Decompressor(Protocol):
    @property
    def eof(self) -> bool: ...

    @property
    def unused_data(self) -> bytes: ...

    def decompress(self, data: bytes, max_length: int, /) -> bytes: ...


class Compression(NamedTuple):
    """`start` gives a decompressor for one member, and the error that it raises."""

    name: str
    signatures: tuple[bytes, ...]
    start: Callable[[], tuple[_Decompressor, type[Exception]]]

    def unpack(self, blocks: Iterable[bytes], block_size: int) -> Iterator[bytes]:
        member, failure = self.start()
        for block in blocks:
            # Members may be joined end to end, and padded with zeros.
            while not member.eof or (block := block.lstrip(b"\0")):
                if member.eof:
                    member, _ = self.start()
                try:
                    data = member.decompress(block, block_size)
                except failure as error:
                    raise InputError(f"damaged {self.name} data: {_cause(error)}") from None
                # Only zlib hands back the input that it has not used yet.
                block = member.unused_data if member.eof else getattr(member, "unconsumed_tail", b"")
                if data:
                    yield data
                elif not block:
                    break
        if not member.eof:
            raise InputError(f"the {self.name} data is truncated")


def _cause(error: Exception) -> str:
    return str(error).rpartition(": ")[2].lower()


def _gzip() -> tuple[_Decompressor, type[Exception]]:
    return zlib.decompressobj(_GZIP_FRAMING), zlib.error


def _bzip2() -> tuple[_Decompressor, type[Exception]]:
    import bz2

    return bz2.BZ2Decompressor(), OSError


def _xz() -> tuple[_Decompressor, type[Exception]]:
    import lzma

    return lzma.LZMADecompressor(lzma.FORMAT_XZ), lzma.LZMAError


def _zstd() -> tuple[_Decompressor, type[Exception]]:
    with needs("backports.zstd", extra="documents", purpose="reading zstd"):
        if sys.version_info >= (3, 14):
            from compression import zstd
        else:
            from backports import zstd
    options = {zstd.DecompressionParameter.window_log_max.value: _ZSTD_WINDOW_BITS}
    return zstd.ZstdDecompressor(options=options), zstd.ZstdError


# "BZh" alone could open a text, so the level and the mark of the first block, or of the end, count too.
_BZIP2 = tuple(b"BZh%d%b" % (level, mark) for level in range(1, 10) for mark in (b"1AY&SY", b"\x17rE8P\x90"))
# A zstd file may open with a frame to skip, as those of pzstd do.
_ZSTD = (b"\x28\xb5\x2f\xfd", b"\x50\x2a\x4d\x18")

COMPRESSIONS = (
    Compression("gzip", (b"\x1f\x8b",), _gzip),
    Compression("bzip2", _BZIP2, _bzip2),
    Compression("xz", (b"\xfd7zXZ\0",), _xz),
    Compression("zstd", _ZSTD, _zstd),
)
