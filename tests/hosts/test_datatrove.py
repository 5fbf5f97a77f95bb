import copy

import dill
from datatrove.data import Document
from datatrove.executor import LocalPipelineExecutor
from datatrove.pipeline.dedup import SentenceDedupFilter, SentenceDedupSignature, SentenceFindDedups
from datatrove.pipeline.dedup.sentence_dedup import SentDedupConfig
from datatrove.pipeline.filters import GopherQualityFilter
from datatrove.pipeline.readers import JsonlReader
from datatrove.pipeline.writers import JsonlWriter
from datatrove.utils.text import split_into_sentences, split_into_words
from hypothesis import given
from support import read_jsonl, tricky_text

import punctum
from punctum.integrations.datatrove import PunctumTokenizer


@given(tricky_text)
def test_sentences_and_spans_agree_one_to_one(text):
    tokenizer = PunctumTokenizer("eng_Latn")
    assert split_into_words(text, tokenizer) == punctum.tokens(text)
    assert [text[start:end] for start, end in tokenizer.span_tokenize(text)] == tokenizer.sent_tokenize(text)
    assert list(filter(None, map(str.strip, split_into_sentences(text, tokenizer)))) == punctum.sentences(
        text
    )


def test_options_survive_copying():
    tokenizer = PunctumTokenizer(clitics=True)
    for copied in (copy.deepcopy(tokenizer), dill.loads(dill.dumps(tokenizer))):
        assert copied.word_tokenize("We don't") == ["We", "do", "n't"]
        assert repr(copied) == "PunctumTokenizer('en', clitics=True)"


def test_sentence_deduplication(tmp_path):
    documents = [
        Document("We sat. Ask Dr. Lee now.", "a"),
        Document("It rained. Ask Dr. Lee now. We left.", "b"),
    ]
    config = SentDedupConfig(n_sentences=1, min_doc_words=1, min_num_sentences=1)
    signatures, duplicates = str(tmp_path / "signatures"), str(tmp_path / "duplicates")
    SentenceDedupSignature(signatures, config=config, language=PunctumTokenizer())(documents)
    SentenceFindDedups(signatures, duplicates, config=config)()
    kept = SentenceDedupFilter(duplicates, config=config, language=PunctumTokenizer())(documents)
    assert [document.text for document in kept] == ["We sat. Ask Dr. Lee now.", "It rained. We left."]


def test_a_filter_in_two_workers(tmp_path):
    (tmp_path / "in").mkdir()
    for name in "ab":
        lines = ['{"text": "Too short."}', '{"text": "The barn and the field that they have were quiet."}']
        (tmp_path / "in" / f"{name}.jsonl").write_text("\n".join(lines))
    steps = [
        JsonlReader(str(tmp_path / "in")),
        GopherQualityFilter(min_doc_words=5, language=PunctumTokenizer()),
        JsonlWriter(str(tmp_path / "out")),
    ]
    LocalPipelineExecutor(steps, tasks=2, workers=2, logging_dir=str(tmp_path / "logs")).run()
    kept = [row["id"] for path in sorted((tmp_path / "out").iterdir()) for row in read_jsonl(path)]
    assert kept == ["a.jsonl/1", "b.jsonl/1"]
