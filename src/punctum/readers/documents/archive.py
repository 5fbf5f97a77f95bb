"""Reads the members of a ZIP archive, up to a limit on their unpacked size."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO
from zipfile import BadZipFile, ZipFile

from punctum.readers.errors import InputError, check_size

_IS_ENCRYPTED = 1


class Archive:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self.names = dict.fromkeys(archive.namelist())

    def check_size(self, names: Iterable[str]) -> None:
        size = sum(self._archive.getinfo(name).file_size for name in names if name in self.names)
        check_size(size, "the text and markup of this document are over the limit of {} bytes, unpacked")

    def read(self, name: str) -> bytes:
        if name not in self.names:
            raise InputError(f"this document is damaged: it lacks {name}")
        member = self._archive.getinfo(name)
        if member.flag_bits & _IS_ENCRYPTED:
            raise InputError("this document is encrypted", "save a copy without the password")
        self.check_size([name])
        with self._archive.open(member) as file:
            # With no size given, all would be unpacked before the stated size is checked.
            return file.read(member.file_size + 1)


@contextmanager
def open_archive(file: IO[bytes]) -> Iterator[Archive]:
    try:
        with ZipFile(file) as archive:
            yield Archive(archive)
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, UnicodeError) as error:
        cause = "its end is missing" if "not a zip file" in str(error) else error
        raise InputError(f"this DOCX, EPUB or ZIP file is damaged: {cause}") from None
