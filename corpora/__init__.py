"""Builds the training and evaluation sets from their public sources. Needs only Python and git."""
