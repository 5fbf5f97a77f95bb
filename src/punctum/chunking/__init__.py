"""Chunks for retrieval, and the places where a long sentence may be split."""

from punctum.chunking.packing import make_chunks

__all__ = ["make_chunks"]
