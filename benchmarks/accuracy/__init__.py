"""How right punctum is."""
