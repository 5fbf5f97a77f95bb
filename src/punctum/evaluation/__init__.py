"""Reads gold data, and scores a segmentation against it."""
