"""Streaming chat answers to a voice."""
