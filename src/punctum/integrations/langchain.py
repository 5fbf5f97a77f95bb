"""A LangChain text splitter."""

from __future__ import annotations

from collections.abc import Callable
from copy import deepcopy
from typing import Any

from punctum.checks import check_choice
from punctum.chunks import Chunk, check_sizes
from punctum.extras import needs
from punctum.integrations._chunks import default_overlap, metadata_of, refuse_stock_keywords
from punctum.segmenter import Segmenter

with needs("langchain-text-splitters", extra="langchain"):
    from langchain_core.documents import Document
    from langchain_text_splitters import TextSplitter

__all__ = ["PunctumTextSplitter"]

_INSTEAD = dict.fromkeys(
    ("separator", "separators", "is_separator_regex"),
    "it splits at sections, paragraphs and sentences. Leave it out, or use markup='markdown' or 'html' to "
    "follow that syntax, or newlines='break' to end a sentence at every line break",
)


class PunctumTextSplitter(TextSplitter):
    """Splits text into the chunks of `Segmenter.chunks`. `options` are the `Segmenter`'s.

    A chunk's `headings` and `page` go into its metadata. Chunks always keep their punctuation and are
    stripped, whatever `keep_separator` says.
    """

    _keep_markup = False  # for older pickles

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
        keep_markup: bool = False,
        **options: Any,
    ) -> None:
        refuse_stock_keywords(options, _INSTEAD)
        check_choice("keep_markup", keep_markup, (False, True))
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
        self._keep_markup = keep_markup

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
                metadata |= metadata_of(chunk, metadata)
                if self._add_start_index:
                    metadata["start_index"] = chunk.start
                documents.append(Document(page_content=chunk.text, metadata=metadata))
        return documents

    def _chunks(self, text: str) -> list[Chunk]:
        return self._segmenter.chunks(
            text, self._chunk_size, self._chunk_overlap, self._length_function, keep_markup=self._keep_markup
        )
