"""How fast punctum is, and how it scales."""
