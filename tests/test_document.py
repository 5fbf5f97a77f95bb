"""The result objects are made in the kernel, and behave as plain Python ones."""

import copy
import dataclasses
import gc
import pickle
import sys
import weakref

import pytest

from punctum import Document, Segmenter, Sentence, Token

pytestmark = pytest.mark.kernel

TEXT = "It rained. Bring 2 hats."


@pytest.fixture
def document():
    return Segmenter().parse(TEXT)


def test_a_token_is_a_frozen_dataclass(document):
    token = document.tokens[4]
    assert token == Token("2", 17, 18, "number") != Token("2", 17, 18)
    assert hash(token) == hash(Token("2", 17, 18, "number"))
    assert repr(token) == "Token(text='2', start=17, end=18, kind='number')"
    assert dataclasses.astuple(dataclasses.replace(token, end=19)) == ("2", 17, 19, "number")
    for name in ("text", "start"):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(token, name, 0)


def test_a_token_can_be_subclassed_and_holds_whatever_it_is_given():
    @dataclasses.dataclass(frozen=True)
    class Tagged(Token):
        tag: str = ""

    assert dataclasses.astuple(Tagged("a", None, 1.5, tag="DT")) == ("a", None, 1.5, "word", "DT")
    assert not any(hasattr(Token.__new__(Token), name) for name in ("text", "start", "end", "kind"))


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_results_pickle_under_their_public_names(document, protocol):
    data = pickle.dumps((document, document.tokens), protocol)
    again, tokens = pickle.loads(data)
    assert again == document and tokens == again.tokens == document.tokens
    assert again.sentences[0].lang == "en"
    assert b"kernel" not in data and b"analysis" not in data


def test_a_document_is_the_same_whichever_part_is_read_first(document):
    other = Segmenter().parse(TEXT)
    assert copy.deepcopy(other).tokens == document.tokens
    assert Document(TEXT, other.sentences) == document
    assert document.sentences is document.sentences and document.tokens is document.tokens


def test_the_language_takes_no_part_in_equality():
    assert {Sentence("Go", 0, 2, [], lang="en")} == {Sentence("Go", 0, 2, [], lang="de")}


@pytest.mark.parametrize(("name", "value"), [("text", "Other"), ("start", 99), ("confidence", 0.25)])
def test_changing_a_sentence_leaves_its_tokens(document, name, value):
    sentence = document.sentences[1]
    setattr(sentence, name, value)
    assert getattr(sentence, name) == value
    assert sentence.tokens == document.tokens[3:]


def test_a_sentence_does_not_keep_the_whole_text():
    text = TEXT * 2
    references = sys.getrefcount(text)
    sentence = Segmenter().parse(text).sentences[0]
    assert sys.getrefcount(text) == references
    assert sentence.tokens[0].text == "It"


def test_a_cycle_through_a_filter_is_collected():
    class Keeper:
        def filter_tokens(self, sentence, tokens):
            return tokens

    keeper = Keeper()
    keeper.sentences = Segmenter(filters=[keeper]).parse(TEXT).sentences
    reference = weakref.ref(keeper)
    del keeper
    gc.collect()
    assert reference() is None
