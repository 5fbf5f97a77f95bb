"""A program written for the first release's integrations keeps working."""

import pickle

import pytest
import spacy
from released import TEXT, assert_still_offered, pickles, stored

USES = {
    "datasets": lambda old: old({"body": TEXT})["parts"],
    "datatrove": lambda old: old.sent_tokenize(TEXT),
    "langchain": lambda old: [part.page_content for part in old.create_documents([TEXT])],
    "livekit": lambda old: old.tokenize(TEXT),
    "llama_index": lambda old: old.split_text(TEXT),
    "spacy": lambda old: [sentence.text for sentence in old(spacy.blank("en")(TEXT)).sents],
}


@pytest.mark.parametrize(("path", "parameters"), stored("extras").items(), ids=list(stored("extras")))
def test_public_names_keep_their_signatures(path, parameters):
    assert_still_offered(path, parameters)


@pytest.mark.parametrize("name", USES)
def test_old_pickles_keep_their_settings(name):
    old = pickle.loads(pickles("extras")[name])
    assert USES[name](old) == ["Dr. Lee isn't in.", "See the zorb. Kellan left!"]
