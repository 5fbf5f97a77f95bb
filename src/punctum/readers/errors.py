"""What can go wrong with an input, and the limit on what is held whole."""

from __future__ import annotations

# In characters or bytes, after unpacking. The longest novels have a twentieth of it.
MOST_HELD = 250_000_000


class InputError(Exception):
    """An input cannot be read. `fact` gives the cause and `advice` the remedy; the caller knows the name."""

    def __init__(self, fact: str, advice: str = "") -> None:
        super().__init__(f"{fact}; {advice}" if advice else fact)
        self.fact = fact
        self.advice = advice


class EncodingError(InputError):
    """The bytes are no text in the encoding that was tried. Its advice is to name another."""


def check_size(size: int, what: str, advice: str = "split it into smaller files") -> None:
    """Refuse more than `MOST_HELD`. `what` has `{}` where that number goes."""
    if size > MOST_HELD:
        raise InputError(what.format(f"{MOST_HELD:,}"), advice)
