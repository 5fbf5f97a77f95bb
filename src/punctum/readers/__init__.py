"""From bytes to text: sources, compression, encodings and records."""
