"""A LangChain text splitter."""

from __future__ import annotations

from collections.abc import Callable
from copy import deepcopy
from typing import Any

from punctum.chunks import Chunk, check_sizes
from punctum.integrations._extras import needs
from punctum.integrations._overlap import default_overlap
from punctum.segmenter import Segmenter

with needs("langchain-text-splitters", extra="langchain"):
    from langchain_core.documents import Document
    from langchain_text_splitters import TextSplitter

__all__ = ["PunctumTextSplitter"]


class PunctumTextSplitter(TextSplitter):
    """Cuts text into the chunks of `Segmenter.chunks`. `options` are the `Segmenter`'s.

    Chunks always keep their punctuation and are stripped, whatever `keep_separator` says.
    """

    def __init__(
        self,
        chunk_size: int = 4000,
        chunk_overlap: int | None = None,
        length_function: Callable[[str], int] = len,
        keep_separator: bool | str = True,
        add_start_index: bool = False,
        strip_whitespace: bool = True,
        *,
        language: str = "en",
        **options: Any,
    ) -> None:
        check_sizes(chunk_size, chunk_overlap or 0)
        if not strip_whitespace:
            raise ValueError("strip_whitespace must be True: a chunk never starts or ends with white space")
        super().__init__(
            chunk_size=chunk_size,
            chunk_overlap=default_overlap(chunk_size) if chunk_overlap is None else chunk_overlap,
            length_function=length_function,
            add_start_index=add_start_index,
        )
        self._segmenter = Segmenter(language, **options)

    def split_text(self, text: str) -> list[str]:
        """Return the text of each chunk."""
        return [chunk.text for chunk in self._chunks(text)]

    def create_documents(
        self, texts: list[str], metadatas: list[dict[Any, Any]] | None = None
    ) -> list[Document]:
        """Return a document for each chunk. Its `start_index` is the chunk's offset, not a search result."""
        if isinstance(texts, str):
            raise TypeError("texts must be a list of strings: pass [text]")
        if metadatas and len(metadatas) != len(texts):
            raise ValueError(f"there are {len(texts)} texts but {len(metadatas)} metadatas")
        documents = []
        for index, text in enumerate(texts):
            for chunk in self._chunks(text):
                metadata = deepcopy(metadatas[index]) if metadatas else {}
                if self._add_start_index:
                    metadata["start_index"] = chunk.start
                documents.append(Document(page_content=chunk.text, metadata=metadata))
        return documents

    def _chunks(self, text: str) -> list[Chunk]:
        return self._segmenter.chunks(text, self._chunk_size, self._chunk_overlap, self._length_function)
