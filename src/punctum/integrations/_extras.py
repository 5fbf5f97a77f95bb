"""Says what to install when a host is missing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needs(package: str, extra: str) -> Iterator[None]:
    """Surround the imports of a host, which is `package` on PyPI and comes with punctum's `extra`."""
    try:
        yield
    except ImportError as error:
        raise ImportError(
            f"this integration needs {package} ({error}). Run `pip install --upgrade {package}`, or install "
            f"punctum with its extra: `pip install 'path/to/punctum[{extra}]'` or "
            f"`pip install 'punctum[{extra}] @ git+URL'`",
            name=error.name,
        ) from error
