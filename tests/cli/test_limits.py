"""A small file that unpacks to more than the memory there is must be refused, not read."""

import gzip
import io
import subprocess
import sys
import zipfile
import zlib

import pytest
from documents_support import docx, epub, pdf

resource = pytest.importorskip("resource")
pytest.importorskip("pypdfium2")
pytest.importorskip("docx")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")

MEMORY = 700 << 20
MEGABYTE = b"word " * 200_000
MEGABYTES = 2000


def deflated():
    """After a full flush, the same bytes stand for the same text wherever they are."""
    packer = zlib.compressobj(wbits=-zlib.MAX_WBITS)
    return (packer.compress(MEGABYTE) + packer.flush(zlib.Z_FULL_FLUSH)) * MEGABYTES + packer.flush()


def inflated(data, name):
    """Return the archive with a huge member in place of `name`."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(copy, "w") as new:
        for member in old.namelist():
            new.writestr(member, deflated() if member == name else old.read(member))
        new.getinfo(name).compress_type = zipfile.ZIP_DEFLATED
        new.getinfo(name).file_size = MEGABYTES * len(MEGABYTE)
    return copy.getvalue()


BOMBS = {
    "text.gz": lambda: gzip.compress(MEGABYTE) * MEGABYTES,
    "pdf.gz": lambda: gzip.compress(b"%PDF-1.7\n" + MEGABYTE) * MEGABYTES,
    "a.pdf": lambda: pdf(b"x\x9c" + deflated()),
    "a.docx": lambda: inflated(docx(""), "word/document.xml"),
    "a.epub": lambda: inflated(epub(""), "book/text/part 0.xhtml"),
}


def test_what_is_read_whole_is_refused_past_the_limit(start, write):
    names = [write(name, make()) for name, make in BOMBS.items()]
    process = start(
        f"chunks {' '.join(names)} {write('good', 'Fine.')}",
        stdin=subprocess.DEVNULL,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY)),
    )
    out, err = process.communicate()
    assert (process.returncode, out) == (1, b"Fine.\n")
    assert [line.split(": ")[1] for line in err.decode().splitlines() if "250,000,000" in line] == names


@pytest.mark.parametrize("flags", ["", "--method weiss"])
def test_a_stream_has_no_limit_but_one_sentence_has(run, monkeypatch, flags):
    monkeypatch.setattr("punctum.readers.errors.MOST_HELD", 5000)
    monkeypatch.setattr("punctum.readers.sources.BLOCK_SIZE", 500)
    assert len(run(f"sentences {flags}", "It rained. " * 1000).lines) == 1000
    assert "a sentence is over the limit of 5,000" in run(f"sentences {flags}", "word " * 2000).err
