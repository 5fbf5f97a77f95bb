"""The default method: its model file, training, learning from raw text, and evaluation."""
