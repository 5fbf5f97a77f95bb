import gzip
import json

import pytest
from support import read_jsonl, shared_path

from corpora.documents import Sentence, divide, join
from corpora.formats import SENTENCE_READERS, read_conllu, read_craft, read_ntrex, read_spans


def converted(form, text, language="en"):
    return [join(part, language) for part in divide(SENTENCE_READERS[form](text, language))]


def pieces(document, unit):
    return [document["text"][start:end] for start, end in document[unit]]


def rows(*lines):
    return "".join(
        line if line.startswith("#") else line.replace(" ", "\t") for line in map("{}\n".format, lines)
    )


def test_conllu_gives_surface_tokens_and_the_clitics_that_spell_them():
    first = rows(
        "# text = Don't zum", "1-2 Don't", "1 Do", "2 n't", "2.1 gone", "3-4 zum", "3 zu", "4 dem", ""
    )
    second = rows("# newpar", "# text = Go.", "1 Go", "2 . SpaceAfter=No", "", "# text = Now", "1 Now")
    (document,) = converted("conllu", first + second)
    assert document["text"] == "Don't zum\n\nGo.Now"
    assert pieces(document, "tokens") == ["Don't", "zum", "Go", ".", "Now"]
    assert document["clitics"] == [2]


def test_a_document_whose_forms_do_not_spell_its_text_has_no_tokens():
    assert converted("conllu", rows("# text = zum", "1 zu", "2 dem")) == [
        {"text": "zum", "sentences": [[0, 3]]}
    ]


def test_where_every_sentence_is_a_document_they_are_joined():
    sentence = rows("# newdoc", "# newpar", "# text = Go", "1 Go", "")
    assert [document["text"] for document in converted("conllu", sentence * 2)] == ["Go Go"]


def test_conllu_needs_its_text():
    with pytest.raises(ValueError, match="no '# text' line"):
        read_conllu("1\tGo\n", "en")


def test_a_long_document_is_divided():
    assert [len(part) for part in divide([Sentence("Go.")] * 101)] == [50, 50, 1]


def test_words_and_lines():
    (words,) = converted("words", "猫\tO\nだ\tO\n\n犬\tB-X\n", "ja")
    assert (pieces(words, "sentences"), pieces(words, "tokens")) == (["猫だ", "犬"], ["猫", "だ", "犬"])
    assert converted("lines", " Uno.\r\n\r\nDos.\n") == [{"text": "Uno. Dos.", "sentences": [[0, 4], [5, 9]]}]


def test_transcripts_lose_their_events_and_break_at_speakers():
    words = ["Hi|1|||,", "<laugh>|1|||", "Bo|1|||.", "So|1|||…", "<noise>|3|||.", "Yes|2|||?"]
    (document,) = converted("rev", "\n".join(["token|speaker|ts|endTs|punctuation", *words]))
    assert document["text"] == "Hi, Bo. So…\n\nYes?"
    assert pieces(document, "sentences") == ["Hi, Bo.", "So…", "Yes?"]


def test_overlapping_and_padded_spans_are_clipped():
    spans = [{"start": start, "end": end} for start, end in [(3, 9), (0, 5), (9, 10)]]
    (document,) = read_spans({"a/Code.jsonl": json.dumps({"text": "Uno. Dos.\n", "spans": spans})})
    assert (document["id"], pieces(document, "sentences")) == ("Code-0", ["Uno.", "Dos."])


def raw(name):
    return gzip.decompress(shared_path("gold", "raw", f"{name}.gz").read_bytes()).decode("utf-8-sig")


def gold(name):
    return read_jsonl(shared_path("gold", f"{name}.jsonl.gz"))


@pytest.mark.parametrize(
    ("sample", "form", "name"),
    [
        ("hy_bsut-ud-train.conllu", "conllu", "hy-bsut"),
        ("sr_set-ud-train.iob2", "conllu", "sr-set"),
        ("train.bio", "words", "ja-gsd-more"),
        ("14.nlp", "rev", "en-podcasts"),
    ],
)
def test_real_sentences_give_the_sets_that_the_models_were_trained_on(sample, form, name):
    known = [{key: value for key, value in d.items() if key != "id"} for d in gold(f"train/{name}")]
    *whole, last = converted(form, raw(sample), name[:2])
    assert all(document in known for document in whole)
    # A sample may end inside a document.
    count = len(last["sentences"])
    assert any(
        d["text"].startswith(last["text"]) and d["sentences"][:count] == last["sentences"] for d in known
    )


def test_real_documents_give_the_sets_that_the_models_were_trained_on():
    news = read_ntrex(raw("newstest2019-ref.deu.txt"), raw("DOCUMENT_IDS.tsv"), "deu")
    assert list(news) == gold("news/deu")[:3]
    article = {name: raw(name) for name in ("14737183.txt", "14737183.conllu")}
    assert list(read_craft(article)) == gold("train/en-craft")[:1]
    (statute,) = read_spans({"Constitution.jsonl": raw("Constitution.jsonl")})
    assert statute in gold("dev/es-legal")
