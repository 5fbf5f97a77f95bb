"""Runs a command on several cores, with the same output."""
