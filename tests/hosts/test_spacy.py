import pickle
import subprocess
import sys

import pytest
import spacy
from hypothesis import given
from spacy.tokens import Doc
from spacy.training import Example
from support import tricky_text

import punctum

TEXT = "  Dr. Lee sat.  We don't know\n why.\n\nIt rained! "
SENTENCES = ["Dr. Lee sat.", "We don't know\n why.", "It rained!"]
# spaCy stores UTF-8, which has no lone surrogates.
storable_text = tricky_text.map(lambda text: text.replace("\ud800", ""))


def pipeline(lang="en", component=None, **tokenizer):
    nlp = spacy.blank(lang, config={"nlp": {"tokenizer": {"@tokenizers": "punctum", **tokenizer}}})
    nlp.add_pipe("punctum", config=component or {})
    return nlp


def sentences(doc):
    return [sentence.text.strip() for sentence in doc.sents]


@pytest.fixture(scope="module")
def nlp():
    return pipeline()


@given(text=storable_text)
def test_a_doc_spells_its_text_and_agrees_with_punctum(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    spans = [(token.idx, token.idx + len(token)) for token in doc if not token.is_space]
    assert spans == list(punctum.Segmenter().token_spans(text))
    assert list(filter(None, sentences(doc))) == punctum.sentences(text)
    assert all(token.is_sent_start is not None for token in doc)


@pytest.mark.parametrize("method", ["weiss", "galus", "grefenstette", "freeling"])
def test_a_classic_method_loses_no_text(method):
    nlp = pipeline(component={"method": method}, method=method)
    text = '"We sat," he said (twice).\n\n* * *\n\nIt rained!'
    assert nlp(text).text == text
    assert sentences(nlp(TEXT))[-1] == "It rained!"


@pytest.mark.parametrize("text", ["a  b", "a\n b", " a \n", "a\xa0b", "  ", ""])
def test_white_space_is_kept_as_spacy_keeps_it(nlp, text):
    ours, stock = (
        [(token.text, token.whitespace_) for token in made(text)] for made in (nlp, spacy.blank("en"))
    )
    assert ours == stock


def test_the_component_with_the_stock_tokenizer():
    nlp = spacy.blank("en")
    nlp.add_pipe("punctum")
    assert sentences(nlp(TEXT)) == SENTENCES


def test_a_boundary_inside_a_token_joins(nlp):
    doc = nlp(Doc(nlp.vocab, words=["We", "sat. We", "left.", "It", "rained."]))
    assert sentences(doc) == ["We sat. We left.", "It rained."]


@pytest.mark.parametrize(
    ("overwrite", "expected"), [(False, ["We", "sat. We left."]), (True, ["We sat.", "We left."])]
)
def test_earlier_marks(overwrite, expected):
    nlp = pipeline(component={"overwrite": overwrite})
    doc = Doc(nlp.vocab, words=["We", "sat.", "We", "left."], sent_starts=[None, True, False, None])
    assert sentences(nlp(doc)) == expected


def test_after_the_parser_the_error_says_where_to_put_it(nlp):
    with pytest.raises(ValueError, match="before='parser'"):
        nlp(Doc(nlp.vocab, words=["We", "sat"], heads=[1, 1], deps=["nsubj", "ROOT"]))


def test_the_language_is_the_pipelines_unless_named():
    text = "Er sah u.a. Bonn bzw. Köln. Dann ging er."
    for nlp in (pipeline("de"), pipeline("xx", {"language": "de"}, language="de")):
        assert sentences(nlp(text)) == punctum.sentences(text, "de")
        assert [token.text for token in nlp(text)] == punctum.tokens(text, "de")
    assert sentences(pipeline("xx")(text)) == punctum.sentences(text, "und")


def test_settings_survive_saving_and_pickling(tmp_path):
    nlp = pipeline(component={"newlines": "break"}, clitics=True)
    nlp.to_disk(tmp_path)
    from_bytes = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    for copy in (spacy.load(tmp_path), from_bytes, pickle.loads(pickle.dumps(nlp))):
        doc = copy(TEXT)
        assert "n't" in [token.text for token in doc]
        assert sentences(doc) == ["Dr. Lee sat.", "We don't know", "why.", "It rained!"]


def test_a_new_process_loads_it_by_entry_point_and_spawns_workers(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    program = f"""
import multiprocessing, sys, spacy
multiprocessing.set_start_method("spawn")
for doc in spacy.load(sys.argv[1]).pipe([{TEXT!r}] * 4, n_process=2, batch_size=1):
    print([sentence.text.strip() for sentence in doc.sents], "don't" in [token.text for token in doc])
"""
    output = subprocess.check_output([sys.executable, "-c", program, tmp_path], text=True, timeout=300)
    assert output.splitlines() == [f"{SENTENCES} True"] * 4


def test_evaluate_scores_the_sentences_as_for_the_sentencizer():
    ours, stock = spacy.blank("en"), spacy.blank("en")
    ours.add_pipe("punctum")
    stock.add_pipe("sentencizer")

    def scores(nlp):
        starts = [1, -1, -1, 1, -1, -1, 1, -1, -1]
        wrong = Example.from_dict(nlp.make_doc("Go now. Run."), {"sent_starts": [1, -1, -1, -1, -1]})
        example = Example.from_dict(nlp.make_doc("We left. It rained. We stayed."), {"sent_starts": starts})
        return {key: value for key, value in nlp.evaluate([example, wrong]).items() if key != "speed"}

    assert scores(ours) == scores(stock)
    assert (scores(ours)["sents_p"], scores(ours)["sents_r"]) == pytest.approx((3 / 5, 3 / 4))
    assert ours.config["training"]["score_weights"] == stock.config["training"]["score_weights"]
