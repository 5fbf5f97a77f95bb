"""A LlamaIndex node parser."""

from __future__ import annotations

import hashlib
import pickle
import uuid
from collections.abc import Callable, Sequence, Sized
from typing import Any

from punctum.checks import check_choice
from punctum.chunks import Chunk, check_sizes
from punctum.extras import needs
from punctum.integrations._chunks import default_overlap, metadata_of, refuse_stock_keywords
from punctum.segmenter import Segmenter, pipeline_of

with needs("llama-index-core", extra="llama-index"):
    from llama_index.core.node_parser import MetadataAwareTextSplitter
    from llama_index.core.node_parser.node_utils import build_nodes_from_splits, default_id_func
    from llama_index.core.schema import BaseNode, Document, MetadataMode
    from llama_index.core.utils import get_tokenizer, get_tqdm_iterable
    from pydantic import BaseModel, Field, field_serializer

__all__ = ["PunctumNodeParser"]

_LEAVE_OUT = "leave it out, since a long sentence is split at clauses and then between tokens"
_INSTEAD = {
    "separator": _LEAVE_OUT,
    "secondary_chunking_regex": _LEAVE_OUT,
    "paragraph_separator": "a blank line ends a paragraph. Leave it out, or use newlines='break' or markup=",
    "chunking_tokenizer_fn": "it finds the sentences itself. Use language=, abbreviations= or model=",
}


class PunctumNodeParser(MetadataAwareTextSplitter):
    """Makes a node of each chunk of `Segmenter.chunks`. It takes `keep_markup` and the `Segmenter`'s options.

    Sizes count the tokens of `tokenizer`, by default LlamaIndex's global one, and include the metadata's.
    A chunk's `headings` and `page` go into its metadata, but not into the text for the models.
    """

    # Every setting is a field, since LlamaIndex pickles and hashes nothing else.
    chunk_size: int
    chunk_overlap: int = 0
    language: str = "en"
    tokenizer: Callable[[str], Sized] | None = None
    options: dict[str, Any] = Field(default_factory=dict)

    def __init__(self, chunk_size: int = 1024, chunk_overlap: int | None = None, **settings: Any) -> None:
        check_sizes(chunk_size, chunk_overlap or 0)
        refuse_stock_keywords(settings, _INSTEAD)
        fields = {name: settings.pop(name) for name in type(self).model_fields if name in settings}
        fields["options"] = {**fields.get("options", {}), **settings}
        if fields.get("id_func") == {"id_func_name": default_id_func.__name__, "title": "id_func"}:
            del fields["id_func"]  # As `to_dict` writes the default.
        fields["chunk_overlap"] = chunk_overlap
        super().__init__(
            chunk_size=chunk_size, **{name: each for name, each in fields.items() if each is not None}
        )
        self.chunk_size = chunk_size
        check_choice("keep_markup", self.options.get("keep_markup", False), (False, True))
        # As the segmenter keeps them: a path is absolute, and an iterator is not used up.
        checked = pipeline_of(self._segmenter()).settings
        self.options = {name: checked.get(name, given) for name, given in self.options.items()}

    def __setattr__(self, name: str, value: Any) -> None:
        """Let an overlap that was never given follow the size, which `Settings.chunk_size` assigns."""
        if name == "chunk_size" and "chunk_overlap" not in self.model_fields_set:
            check_sizes(value, 0)
            self.__dict__["chunk_overlap"] = default_overlap(value)
        super().__setattr__(name, value)

    @classmethod
    def from_defaults(cls, **settings: Any) -> PunctumNodeParser:
        """The same as the constructor, for code that was written for `SentenceSplitter`."""
        return cls(**settings)

    @classmethod
    def class_name(cls) -> str:
        return "PunctumNodeParser"

    def split_text(self, text: str) -> list[str]:
        """Return the text of each chunk."""
        return self.split_text_metadata_aware(text, "")

    def split_text_metadata_aware(self, text: str, metadata_str: str) -> list[str]:
        """Return the text of each chunk, leaving room in it for `metadata_str`."""
        return [chunk.text for chunk in self._chunks(self._segmenter(), text, metadata_str)]

    def _segmenter(self) -> Segmenter:
        return Segmenter(
            self.language, **{name: each for name, each in self.options.items() if name != "keep_markup"}
        )

    def _chunks(self, segmenter: Segmenter, text: str, metadata: str) -> list[Chunk]:
        tokenizer = self.tokenizer or get_tokenizer()
        taken = len(tokenizer(metadata)) if metadata else 0
        size = self.chunk_size - taken
        if size < 1:
            raise ValueError(
                f"the metadata takes {taken} tokens, and chunk_size is {self.chunk_size}: "
                "raise chunk_size or exclude some metadata"
            )
        # Metadata shrinks the overlap in proportion, or else chunks might advance a sentence at a time.
        overlap = self.chunk_overlap * size // self.chunk_size
        keep_markup = self.options.get("keep_markup", False)
        return segmenter.chunks(
            text, size, overlap, lambda piece: len(tokenizer(piece)), keep_markup=keep_markup
        )

    def _parse_nodes(
        self, nodes: Sequence[BaseNode], show_progress: bool = False, **kwargs: Any
    ) -> list[BaseNode]:
        segmenter = self._segmenter()
        parsed: list[BaseNode] = []
        for parent in get_tqdm_iterable(nodes, show_progress, "Parsing nodes"):
            text = parent.get_content(metadata_mode=MetadataMode.NONE)
            chunks = self._chunks(segmenter, text, self._get_metadata_str(parent))
            children = build_nodes_from_splits([chunk.text for chunk in chunks], parent, id_func=self.id_func)
            # The child of a node gets that node's source as its own, so its offsets must count from there.
            origin = (getattr(parent, "start_char_idx", None) or 0) if parent.source_node else 0
            for child, chunk in zip(children, chunks, strict=True):
                child.start_char_idx, child.end_char_idx = origin + chunk.start, origin + chunk.end
                if self.include_metadata:
                    _add_metadata(child, metadata_of(chunk, parent.metadata))
            parsed += children
        return parsed

    def _postprocess_parsed_nodes(
        self, nodes: list[BaseNode], parent_doc_map: dict[str, Document]
    ) -> list[BaseNode]:
        """Keep the exact offsets, which LlamaIndex overwrites with the results of a search."""
        spans = [(node.start_char_idx, node.end_char_idx) for node in nodes]
        super()._postprocess_parsed_nodes(nodes, parent_doc_map)
        for node, span in zip(nodes, spans, strict=True):
            node.start_char_idx, node.end_char_idx = span
        return nodes

    @field_serializer("tokenizer")
    def _tokenizer_digest(self, tokenizer: object) -> str | None:
        """Tell tokenizers apart in the ingestion cache's key. One that cannot be pickled is never cached."""
        if tokenizer is None:
            return None
        try:
            return hashlib.sha256(pickle.dumps(tokenizer)).hexdigest()
        except (pickle.PicklingError, AttributeError, TypeError):
            return uuid.uuid4().hex

    def __getstate__(self) -> dict[str, Any]:
        # LlamaIndex's own method deletes what it cannot pickle, from this object too. An error is better.
        state: dict[str, Any] = BaseModel.__getstate__(self)
        if "chunk_overlap" not in self.model_fields_set:
            state["__dict__"] = state["__dict__"] | {"chunk_overlap": None}  # They go to the constructor.
        return state


def _add_metadata(node: BaseNode, metadata: dict[str, Any]) -> None:
    """Add metadata that the models do not see, since the chunk's size has no room for it."""
    node.metadata = node.metadata | metadata
    node.excluded_embed_metadata_keys = [*node.excluded_embed_metadata_keys, *metadata]
    node.excluded_llm_metadata_keys = [*node.excluded_llm_metadata_keys, *metadata]
