"""Printers: each segments a text in one way and writes the result in one format."""
