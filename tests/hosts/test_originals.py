"""The replacements, side by side with NLTK and pySBD."""

import inspect

import nltk.tokenize
import pysbd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from punctum.integrations import nltk as our_nltk
from punctum.integrations import pysbd as our_pysbd

WORDS = [
    "the",
    "Dr.",
    "U.S.",
    "don't",
    "dogs",
    "Ann's",
    "WE'LL",
    "cannot",
    "3,500",
    "9:30",
    "a-b",
    "it’s",
    "$5",
]
OPENERS = ["", "", "", '"', "(", "“", "'", '("', "``", "[", "--"]
CLOSERS = ["", "", "", ",", ";", ":", '"', ',"', ")", "”", "'", "?!", "...", "%", "''", "—"]
ENDINGS = ["", ".", '."', ".)", "?", ".”", ".'"]
words = st.tuples(*map(st.sampled_from, (OPENERS, WORDS, CLOSERS))).map("".join)


def parameters(function):
    return [(each.name, each.default) for each in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (our_nltk.sent_tokenize, nltk.tokenize.sent_tokenize),
        (our_nltk.word_tokenize, nltk.tokenize.word_tokenize),
        (our_nltk.PunktTokenizer, nltk.tokenize.PunktTokenizer),
        (our_nltk.PunktTokenizer.tokenize, nltk.tokenize.PunktTokenizer.tokenize),
        (our_nltk.PunktTokenizer.span_tokenize, nltk.tokenize.PunktTokenizer.span_tokenize),
        (our_nltk.PunktTokenizer.sentences_from_text, nltk.tokenize.PunktTokenizer.sentences_from_text),
        (our_pysbd.Segmenter, pysbd.Segmenter),
        (our_pysbd.Segmenter.segment, pysbd.Segmenter.segment),
    ],
)
def test_signatures(ours, theirs):
    assert parameters(ours) == parameters(theirs)


@given(st.lists(words, max_size=8), st.sampled_from(ENDINGS))
def test_one_sentence_gives_nltks_tokens(words, ending):
    sentence = " ".join([*words, f"end{ending}"])
    assert our_nltk.word_tokenize(sentence, preserve_line=True) == nltk.word_tokenize(
        sentence, preserve_line=True
    )


@pytest.mark.parametrize("make_parameters", [our_nltk.PunktParameters, nltk.tokenize.punkt.PunktParameters])
@pytest.mark.parametrize("abbreviations", [set(), {"blickenst", "z.q"}])
def test_own_abbreviations_give_nltks_sentences(make_parameters, abbreviations):
    text = "Ask the blickenst. Lee knows. Blickenst. Ames does not."
    ours, theirs = make_parameters(), nltk.tokenize.punkt.PunktParameters()
    ours.abbrev_types = theirs.abbrev_types = abbreviations
    expected = nltk.tokenize.PunktSentenceTokenizer(theirs).sentences_from_text(text)
    assert our_nltk.PunktSentenceTokenizer(ours).sentences_from_text(text) == expected
    assert len(expected) == (2 if abbreviations else 4)


@pytest.mark.parametrize(
    "options", [{}, {"clean": True}, {"char_span": True}, {"clean": True, "doc_type": "pdf"}]
)
@pytest.mark.parametrize(
    "text",
    [
        " Dr. Lee sat.  We left. ",
        "Menu\nWe sat.\n\nWhy?\n",
        'He said "We sat. We left" and went.',
        "<b>We</b> sat.",
    ],
)
def test_plain_text_gives_pysbds_results(options, text):
    assert repr(our_pysbd.Segmenter(**options).segment(text)) == repr(
        pysbd.Segmenter(**options).segment(text)
    )
