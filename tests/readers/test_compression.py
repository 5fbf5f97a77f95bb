import bz2
import gzip
import io
import lzma
import sys

import pytest

from punctum.readers.errors import InputError
from punctum.readers.sources import BLOCK_SIZE, Blocks


def zstd(data, **options):
    module = pytest.importorskip("compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd")
    packer = module.ZstdCompressor(options={module.CompressionParameter[k]: v for k, v in options.items()})
    return packer.compress(data) + packer.flush()


def xz(data):
    return lzma.compress(data, preset=0)


each_compression = pytest.mark.parametrize(
    ("name", "pack"), [("gzip", gzip.compress), ("bzip2", bz2.compress), ("xz", xz), ("zstd", zstd)]
)


class Trickle(io.BytesIO):
    def read1(self, size):
        return super().read1(1)


@each_compression
@pytest.mark.parametrize("file", [io.BytesIO, Trickle])
def test_members_are_joined_and_unpacked_in_small_blocks(name, pack, file):
    blocks = list(Blocks(file(pack(b"") + pack(b"a" * 500_000) + bytes(4) + pack(b"End.") + bytes(8))))
    assert b"".join(blocks) == b"a" * 500_000 + b"End." and max(map(len, blocks)) <= BLOCK_SIZE


@each_compression
def test_bad_data_is_an_error_that_names_the_compression(name, pack):
    data = pack(b"Some words.")
    with pytest.raises(InputError, match=f"the {name} data is truncated"):
        list(Blocks(io.BytesIO(data[:-3])))
    with pytest.raises(InputError, match=f"damaged {name} data"):
        list(Blocks(io.BytesIO(data + b"and some more words")))


def test_zstd_may_have_a_long_window_and_a_frame_to_skip():
    data = b"\x50\x2a\x4d\x18\2\0\0\0ab" + zstd(b"Words.", window_log=28)
    assert b"".join(Blocks(io.BytesIO(data))) == b"Words."


@pytest.mark.parametrize("text", [b"BZh", b"BZh9 is how it starts.", b"P", b"PAR1 is a gene."])
def test_text_may_start_like_a_signature(text):
    assert b"".join(Blocks(Trickle(text))) == text
