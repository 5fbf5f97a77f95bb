"""Four classic systems, each written to read like its source."""
