import pickle

import pytest
from langchain_core.documents import Document
from langchain_text_splitters import TextSplitter

from punctum import Segmenter
from punctum.integrations.langchain import PunctumTextSplitter


def count_words(text):
    return len(text.split())


def test_it_is_a_text_splitter_with_punctums_chunks():
    text = "Dr. Lee sat. It rained all day.\n\nWe left. " * 9
    splitter = pickle.loads(pickle.dumps(PunctumTextSplitter(chunk_size=60, chunk_overlap=20)))
    assert isinstance(splitter, TextSplitter)
    assert splitter.split_text(text) == [chunk.text for chunk in Segmenter().chunks(text, 60, 20)]


def test_start_index_is_true_where_the_text_repeats_itself():
    splitter = PunctumTextSplitter(4, 3, count_words, add_start_index=True)
    documents = splitter.create_documents(["We go. " * 4])
    assert [document.metadata["start_index"] for document in documents] == [0, 7, 14]


def test_each_chunk_has_its_own_copy_of_the_metadata():
    source = Document("We sat. We left.", metadata={"tags": ["a"]})
    first, second = PunctumTextSplitter(chunk_size=10).transform_documents([source])
    first.metadata["tags"].append("b")
    assert (second.page_content, second.metadata, source.metadata) == ("We left.", *[{"tags": ["a"]}] * 2)


def test_options_reach_the_segmenter():
    splitter = PunctumTextSplitter(chunk_size=10, language="de", markup="html")
    assert splitter.split_text("<p>Sie kam.</p><p>Er ging.</p>") == ["Sie kam.", "Er ging."]


def test_the_default_overlap_is_a_fifth_of_a_small_size():
    assert PunctumTextSplitter(chunk_size=35).split_text("We sit. " * 5)[1] == "We sit. We sit."


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"chunk_size": 9, "chunk_overlap": 9}, ValueError, "smaller than size"),
        ({"strip_whitespace": False}, ValueError, "strip_whitespace"),
        ({"separators": ["\n"]}, TypeError, "takes no separators: .* newlines='break'"),
        ({"is_separator_regex": False}, TypeError, "takes no is_separator_regex"),
        ({"keep_markup": "yes"}, ValueError, "keep_markup"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        PunctumTextSplitter(**arguments)


def test_bad_documents():
    with pytest.raises(TypeError, match="list of strings"):
        PunctumTextSplitter().create_documents("We sat.")
    with pytest.raises(ValueError, match="1 texts but 2 metadatas"):
        PunctumTextSplitter().create_documents(["We sat."], [{}, {}])


def test_from_tiktoken_encoder():
    from llama_index.core.utils import get_tokenizer

    encode = get_tokenizer()  # Loads the copy of the vocabulary that LlamaIndex ships, so none is fetched.
    splitter = PunctumTextSplitter.from_tiktoken_encoder("cl100k_base", chunk_size=12, chunk_overlap=0)
    chunks = splitter.split_text("It rained all day. " * 9 + "🧭" * 40)
    assert chunks[0] == "It rained all day. It rained all day."
    assert max(len(encode(chunk)) for chunk in chunks) == 12


def test_headings_and_page_reach_the_metadata_but_replace_nothing():
    text = "# Rain\n\nIt *rained*.\n\f\n## Later\n\nWe left."
    splitter = PunctumTextSplitter(chunk_size=20, markup="markdown", keep_markup=True)
    assert [(part.page_content, part.metadata) for part in splitter.create_documents([text])] == [
        ("# Rain\n\nIt *rained*.", {"headings": ["Rain"], "page": 1}),
        ("## Later\n\nWe left.", {"headings": ["Rain", "Later"], "page": 2}),
    ]
    assert [part.metadata["page"] for part in splitter.create_documents([text], [{"page": 0}])] == [0, 0]
