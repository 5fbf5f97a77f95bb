"""Chunks for retrieval, and the places where a long sentence may be split."""

from punctum.chunking.assembly import make_chunks

__all__ = ["make_chunks"]
