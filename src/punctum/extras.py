"""Says what to install when an optional dependency is missing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needs(package: str, extra: str, purpose: str = "this integration") -> Iterator[None]:
    """Surround the imports of `package`, as PyPI names it, which comes with punctum's `extra`."""
    try:
        yield
    except ImportError as error:
        raise ImportError(
            f"{purpose} needs {package} ({error}). Run `pip install --upgrade {package}`, or install "
            f"punctum with its extra: `pip install 'path/to/punctum[{extra}]'` or "
            f"`pip install 'punctum[{extra}] @ git+URL'`",
            name=error.name,
        ) from error
