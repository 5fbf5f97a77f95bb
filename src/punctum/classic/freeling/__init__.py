"""FreeLing's tokenizer and sentence splitter, driven by rule files in FreeLing's own format."""

from punctum.classic.freeling.rules import FreeLing, default_rules

__all__ = ["FreeLing", "default_rules"]
