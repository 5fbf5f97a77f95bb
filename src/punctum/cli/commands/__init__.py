"""A module for each group of subcommands."""
