from punctum.extras import needs

__all__ = ["needs"]
