import asyncio
import pickle

import pytest
from llama_index.core import Document, Settings
from llama_index.core.ingestion import IngestionPipeline
from llama_index.core.ingestion.pipeline import get_transformation_hash
from llama_index.core.node_parser import SentenceWindowNodeParser
from llama_index.core.utils import get_tokenizer

from punctum import Segmenter
from punctum.integrations.llama_index import PunctumNodeParser

TEXT = "We go. " * 4


def spans(nodes):
    return [(node.start_char_idx, node.end_char_idx) for node in nodes]


def test_offsets_are_true_where_the_text_repeats_itself():
    parser = PunctumNodeParser(chunk_size=4, chunk_overlap=0, tokenizer=str.split)
    documents = [Document(text=TEXT), Document(text=""), Document(text=f" {TEXT}")]
    expected = [(0, 13), (14, 27), (1, 14), (15, 28)]
    assert spans(parser.get_nodes_from_documents(documents)) == expected
    assert spans(asyncio.run(parser.acall(documents))) == expected


def test_offsets_of_nodes_of_nodes_index_the_document():
    document = Document(text=TEXT)
    large, small = (PunctumNodeParser(size, 0, tokenizer=str.split) for size in (4, 2))
    nodes = small(large([document]))
    assert spans(nodes) == [(0, 6), (7, 13), (14, 20), (21, 27)]
    assert {node.ref_doc_id for node in nodes} == {document.id_}


def test_nodes_are_linked_and_leave_room_for_metadata():
    parser = PunctumNodeParser(chunk_size=6, chunk_overlap=0, tokenizer=str.split)
    first, second = parser([Document(text=TEXT, metadata={"page": 7})])
    assert (first.text, first.metadata) == ("We go. We go.", {"page": 7})
    assert first.next_node.node_id == second.node_id
    with pytest.raises(ValueError, match="metadata takes 7 tokens"):
        parser([Document(text=TEXT, metadata={"title": "a b c d e f"})])


def test_sizes_count_the_global_tokenizers_tokens():
    text = "Dr. Lee sat. It rained all day. " * 20
    expected = Segmenter().chunks(text, 30, 6, lambda piece: len(get_tokenizer()(piece)))
    assert PunctumNodeParser(chunk_size=30).split_text(text) == [chunk.text for chunk in expected]


def test_every_setting_survives_pickling_and_a_dict():
    parser = PunctumNodeParser(3, 0, tokenizer=str.split, language="de", markup="html")
    pickled = pickle.loads(pickle.dumps(parser))
    from_dict = PunctumNodeParser.from_dict(parser.to_dict(), tokenizer=str.split)
    for copy in (pickled, from_dict):
        assert copy.to_json() == parser.to_json()
        assert copy.split_text("<p>Sie kam.</p><p>Er ging heim.</p>") == ["Sie kam.", "Er ging heim."]


def test_a_tokenizer_that_cannot_be_pickled_is_an_error_and_is_kept():
    parser = PunctumNodeParser(4, 0, tokenizer=lambda text: text.split())
    with pytest.raises((AttributeError, pickle.PicklingError), match="lambda"):
        pickle.dumps(parser)
    assert parser.split_text(TEXT) == ["We go. We go."] * 2


def test_the_cache_key_follows_the_settings():
    def keys(settings):
        return {get_transformation_hash([], PunctumNodeParser(**each)) for each in settings}

    settings = [{}, {"language": "de"}, {"quotes": "keep"}, {"tokenizer": str.split}, {"tokenizer": list}]
    assert len(keys(settings)) == len(settings)
    assert keys(settings) == keys(settings)


def test_an_ingestion_pipeline_with_two_workers():
    pipeline = IngestionPipeline(transformations=[PunctumNodeParser(4, 0, tokenizer=str.split)])
    nodes = pipeline.run(documents=[Document(text=TEXT), Document(text=f" {TEXT}")], num_workers=2)
    assert spans(nodes) == [(0, 13), (14, 27), (1, 14), (15, 28)]


def test_a_segmenter_serves_the_sentence_window_parser():
    parser = SentenceWindowNodeParser.from_defaults(
        sentence_splitter=Segmenter(abbreviations=["Zq."]).sentences
    )
    nodes = pickle.loads(pickle.dumps(parser))([Document(text="Ask Zq. Lee now. We left.")])
    assert [node.text for node in nodes] == ["Ask Zq. Lee now.", "We left."]


@pytest.mark.parametrize(
    "keyword", ["separator", "paragraph_separator", "secondary_chunking_regex", "chunking_tokenizer_fn"]
)
def test_a_keyword_of_the_stock_splitter_gets_advice(keyword):
    with pytest.raises(TypeError, match=f"punctum takes no {keyword}: .*(eave it out|Use)"):
        PunctumNodeParser.from_defaults(**{keyword: " "})


def test_from_defaults():
    parser = PunctumNodeParser.from_defaults(chunk_size=100, callback_manager=None, tokenizer=None)
    assert (parser.chunk_size, parser.chunk_overlap, parser.split_text("We go.")) == (100, 20, ["We go."])


def test_the_default_overlap_follows_the_global_size(monkeypatch):
    monkeypatch.setattr(Settings, "_node_parser", pickle.loads(pickle.dumps(PunctumNodeParser())))
    Settings.chunk_size = 128
    assert Settings.chunk_overlap == 25
    assert len(Settings.node_parser([Document(text=TEXT * 20)])) > 1
    Settings.chunk_overlap = 7
    Settings.chunk_size = 64
    assert Settings.chunk_overlap == 7


def test_headings_and_page_reach_the_metadata_but_not_the_models():
    document = Document(text="# Rain\n\nIt *rained*.\n\f\n## Later\n\nWe left.")
    parser = PunctumNodeParser(4, tokenizer=str.split, markup="markdown", keep_markup=True)
    nodes = pickle.loads(pickle.dumps(parser))([document])
    assert [(node.get_content("embed"), node.metadata) for node in nodes] == [
        ("# Rain\n\nIt *rained*.", {"headings": ["Rain"], "page": 1}),
        ("## Later\n\nWe left.", {"headings": ["Rain", "Later"], "page": 2}),
    ]
    assert (document.metadata, document.excluded_embed_metadata_keys) == ({}, [])


def test_the_options_outlast_the_working_folder(made_elsewhere):
    parser = pickle.loads(pickle.dumps(made_elsewhere(PunctumNodeParser)))
    text = "Ask the zorb. Kellan and the blick. Kellan"
    assert parser._segmenter().sentences(text) == [text]
