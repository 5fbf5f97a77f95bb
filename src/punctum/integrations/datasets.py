"""Functions for `map` in Hugging Face datasets."""

from __future__ import annotations

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from punctum.extras import needs
from punctum.segmenter import Segmenter

with needs("datasets", extra="datasets"):
    import pyarrow as pa
    from datasets import Features, List, Value

__all__ = ["Sentences", "Tokens"]


class _Splitter(ABC):
    """Pickles as its settings, punctum's version and the model's digest, which make the key of the cache."""

    _DEFAULT_OUTPUT: str

    def __init__(
        self, column: str = "text", *, output_column: str | None = None, language: str = "en", **options: Any
    ) -> None:
        self._column = column
        self._output_column = output_column or self._DEFAULT_OUTPUT
        self._segmenter = Segmenter(language, **options)
        model = options.get("model")
        self._model_digest = model and hashlib.sha256(Path(model).read_bytes()).hexdigest()

    def __call__(self, rows: Any) -> Any:
        """Return the new column for a batch, or its value for one row. A null stays a null.

        An Arrow, pandas or Polars table comes back whole, since `map` keeps only what is returned for those.
        """
        if not isinstance(rows, Mapping):
            return self._extended(rows.to_arrow() if hasattr(rows, "to_arrow") else pa.table(rows))
        self._check_column(list(rows))
        texts = rows[self._column]
        if texts is None or isinstance(texts, (str, bytes)) or not hasattr(texts, "__iter__"):
            return {self._output_column: self._pieces(texts)}
        return {self._output_column: [self._pieces(text) for text in texts]}

    def features(self, before: Mapping[str, Any]) -> Features:
        """Return `before` with the new column, whose type `map` cannot infer from nulls or empty texts."""
        return Features({**before, self._output_column: List(Value("string"))})

    def _extended(self, table: pa.Table) -> pa.Table:
        self._check_column(table.column_names)
        lists = pa.array(map(self._pieces, table[self._column].to_pylist()), pa.list_(pa.string()))
        if self._output_column in table.column_names:
            table = table.drop_columns(self._output_column)
        return table.append_column(self._output_column, lists)

    def _check_column(self, names: list[str]) -> None:
        if self._column not in names:
            raise KeyError(f"there is no column {self._column!r}; the choices are {names}")

    def _pieces(self, text: Any) -> list[str] | None:
        return None if text is None else self._split(text)

    @abstractmethod
    def _split(self, text: str) -> list[str]: ...


class Sentences(_Splitter):
    """Adds the column "sentences", with those of `column`. `options` are the `Segmenter`'s."""

    _DEFAULT_OUTPUT = "sentences"

    def _split(self, text: str) -> list[str]:
        return self._segmenter.sentences(text)


class Tokens(_Splitter):
    """Adds the column "tokens", with those of `column`. `options` are the `Segmenter`'s."""

    _DEFAULT_OUTPUT = "tokens"

    def _split(self, text: str) -> list[str]:
        return self._segmenter.tokens(text)
