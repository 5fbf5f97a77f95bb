"""The model file: named sections of inert bytes, each packed and summed. See docs/guides/models.md."""

from __future__ import annotations

import os
import zlib

MAGIC = b"punctum model\n"
FORMAT_VERSION = 2
RECORD_SIZES = {"weights": 5, "words": 6}  # in the sections whose names end in /weights and /words
LARGEST_SECTION = 64 << 20
_LARGEST_CONTENTS = 1 << 20
_HEADER_SIZE = len(MAGIC) + 12


class ModelFile:
    """An open model file. A section is read and checked when it is asked for."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = os.fspath(path)
        self._places: dict[str, tuple[int, int]] = {}
        with open(self.path, "rb") as file:
            if not file.seekable():
                raise self.error("it is a pipe; save it as a file first")
            header = file.read(_HEADER_SIZE)
            self.version, contents_size, checksum = self._check_header(header)
            contents = file.read(contents_size)
            file_size = os.fstat(file.fileno()).st_size
        if len(contents) < contents_size:
            raise self.error("it is cut off")
        if zlib.crc32(contents) != checksum:
            raise self.error("its table of contents is damaged")
        position = _HEADER_SIZE + contents_size
        for line in contents.splitlines():
            name, _, size = line.partition(b" ")
            if not (name.isascii() and size.isdigit() and len(size) < 10):
                raise self.error("its table of contents is damaged")
            self._places[name.decode()] = (position, int(size))
            position += int(size)
        if position != file_size:
            raise self.error("it is cut off" if file_size < position else "it has stray bytes at its end")

    def names(self) -> list[str]:
        return list(self._places)

    def __contains__(self, name: str) -> bool:
        return name in self._places

    def read(self, name: str) -> bytes:
        """Return a section, which must hold whole records; nothing if the file has no such section."""
        if name not in self._places:
            return b""
        position, size = self._places[name]
        with open(self.path, "rb") as file:
            file.seek(position)
            packed = file.read(size)
        unpacker = zlib.decompressobj()
        try:
            data = unpacker.decompress(packed, LARGEST_SECTION + 1)
        except zlib.error:
            raise self.error(f"its section {name!r} is damaged") from None
        if len(data) > LARGEST_SECTION:
            raise self.error(f"its section {name!r} is over the limit of {LARGEST_SECTION >> 20} MiB")
        record_size = _record_size(name)
        if not unpacker.eof or unpacker.unused_data or len(data) % record_size:
            raise self.error(f"its section {name!r} is damaged")
        return data if self.version == 1 else _from_planes(data, record_size)

    def error(self, cause: str) -> ValueError:
        return ValueError(f"{self.path}: cannot use this model: {cause}")

    def _check_header(self, header: bytes) -> tuple[int, int, int]:
        if not MAGIC.startswith(header[: len(MAGIC)]):
            raise self.error("it is not a punctum model file")
        if len(header) < _HEADER_SIZE:
            raise self.error("it is cut off" if header else "it is empty")
        version, contents_size, checksum = (
            int.from_bytes(header[start : start + 4], "little")
            for start in range(len(MAGIC), _HEADER_SIZE, 4)
        )
        if version > FORMAT_VERSION:
            raise self.error(
                f"its format, {version}, is newer than this punctum reads ({FORMAT_VERSION}); upgrade punctum"
            )
        if version == 0 or contents_size > _LARGEST_CONTENTS:
            raise self.error("its header is damaged")
        return version, contents_size, checksum


def _record_size(name: str) -> int:
    return RECORD_SIZES.get(name.partition("/")[2], 1)


def _to_planes(records: bytes, size: int) -> bytes:
    """The first byte of every record, then the second, and so on: sorted records then pack better."""
    return b"".join(records[plane::size] for plane in range(size))


def _from_planes(planes: bytes, size: int) -> bytes:
    if size == 1:
        return planes
    records, count = bytearray(len(planes)), len(planes) // size
    for plane in range(size):
        records[plane::size] = planes[plane * count : (plane + 1) * count]
    return bytes(records)


def pack_sections(sections: dict[str, bytes]) -> bytes:
    """Return the bytes of a model file that holds `sections`."""
    packed = {name: zlib.compress(_to_planes(data, _record_size(name)), 9) for name, data in sections.items()}
    contents = "".join(f"{name} {len(data)}\n" for name, data in packed.items()).encode("ascii")
    numbers = (FORMAT_VERSION, len(contents), zlib.crc32(contents))
    return b"".join(
        [MAGIC, *(number.to_bytes(4, "little") for number in numbers), contents, *packed.values()]
    )
