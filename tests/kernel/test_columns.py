"""The column loop on raw buffers, which need no pyarrow and which nobody has checked."""

import struct
from itertools import pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from punctum import Segmenter
from punctum.kernel.columns import Column, RowSplitter
from punctum.segmenter import pipeline_of

pytestmark = pytest.mark.kernel

SEGMENTER = Segmenter()
NEW_WORKER = pipeline_of(SEGMENTER).worker_maker("tokens")
EDGE_BYTES = bytes.fromhex("41 80 8f 90 9f a0 bf c0 c1 c2 df e0 e1 ed ef f0 f4 f5 f8 ff")


def one_row(data):
    return Column("string", [None, struct.pack("=2i", 0, len(data)), data], 0, 1)


def tokens_of(column):
    *_, offsets, text = RowSplitter(NEW_WORKER(), False).split(column, 0, len(column), bytearray)
    return [bytes(text)[start:end].decode() for start, end in pairwise(memoryview(offsets).cast("q"))]


def assert_reads_as_python_does(data):
    try:
        text = data.decode()
    except UnicodeDecodeError:
        with pytest.raises(ValueError, match="row 0 is not valid UTF-8"):
            tokens_of(one_row(data))
    else:
        assert tokens_of(one_row(data)) == SEGMENTER.tokens(text)


def test_the_edges_of_utf8():
    for pair, tail in product(product(EDGE_BYTES, repeat=2), [b"", b"\x80", b"\xbf\xbf", b"A\x80", b"\x80A"]):
        assert_reads_as_python_does(bytes(pair) + tail)


@pytest.mark.parametrize("middle", [b"\xff", b"\xe2\x80", *(mark.encode() for mark in "é—😀")])
def test_a_character_at_every_place_in_a_block(middle):
    plain = b"It was a long and plain line of text, too."
    for place in range(len(plain) + 1):
        assert_reads_as_python_does(plain[:place] + middle + plain[place:])


@given(st.lists(st.integers(-2, 20) | st.sampled_from([-(2**63), 2**63 - 1]), min_size=2, max_size=2))
def test_offsets_are_followed_only_within_the_text(offsets):
    text, (start, end) = "We go home now", offsets
    column = Column("large_string", [None, struct.pack("=2q", *offsets), text.encode()], 0, 1)
    if 0 <= start <= end <= len(text):
        assert tokens_of(column) == text[start:end].split()
    else:
        with pytest.raises(ValueError, match="row 0 is damaged"):
            tokens_of(column)


@pytest.mark.parametrize(
    ("size", "buffer", "start"), [(-1, 0, 0), (15, 0, 0), (14, 0, 1), (13, 0, -1), (14, 1, 0), (14, -1, 0)]
)
def test_a_view_outside_the_buffers(size, buffer, start):
    view = struct.pack("=i4sii", size, b"We g", buffer, start)
    with pytest.raises(ValueError, match="row 7 is damaged"):
        tokens_of(Column("string_view", [None, view, b"We go home now"], 0, 1, 7))


@pytest.mark.parametrize("index", [-1, 1, 2**63 - 1])
def test_an_index_outside_the_dictionary(index):
    with pytest.raises(ValueError, match="row 0 is damaged"):
        tokens_of(Column("dictionary", [None, struct.pack("=q", index)], 0, 1, 0, one_row(b"Go")))


@pytest.mark.parametrize(
    "arguments",
    [
        ("string", [], 0, 1),
        ("string", [None, bytes(7), b""], 0, 1),
        ("string", [None, bytes(8), b""], 1, 1),
        ("string", [None, bytes(8), b""], -1, 1),
        ("string", [None, bytes(8), b""], 0, -1),
        ("string", [None, bytes(8), b""], 2**62, 2**62),
        ("string", [b"\xff", bytes(40), b""], 0, 9),
        ("string_view", [None, bytes(15)], 0, 1),
        ("dictionary", [None, bytes(8)], 0, 1),
    ],
)
def test_buffers_that_cannot_hold_their_rows(arguments):
    with pytest.raises(ValueError, match="the column is damaged"):
        Column(*arguments)


@pytest.mark.parametrize(("start", "stop"), [(-1, 1), (0, 2), (1, 0)])
def test_rows_outside_the_column(start, stop):
    with pytest.raises(IndexError):
        RowSplitter(NEW_WORKER(), False).split(one_row(b"Go"), start, stop, bytearray)
