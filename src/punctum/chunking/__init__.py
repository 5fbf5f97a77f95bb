"""Packs sentences into chunks, and finds where a long one may be split."""
