import pickle

import pytest
from hypothesis import given
from support import any_text, assert_covers, tricky_text

import punctum
from punctum.integrations.nltk import (
    NLTKWordTokenizer,
    PunktParameters,
    PunktSentenceTokenizer,
    PunktTokenizer,
    TreebankWordTokenizer,
    sent_tokenize,
    word_tokenize,
)

NLTK_NAMES = {
    **{"czech": "cs", "danish": "da", "dutch": "nl", "english": "en", "estonian": "et", "finnish": "fi"},
    **{"french": "fr", "german": "de", "greek": "el", "italian": "it", "malayalam": "ml", "norwegian": "nb"},
    **{"polish": "pl", "portuguese": "pt", "russian": "ru", "slovene": "sl", "spanish": "es"},
    **{"swedish": "sv", "turkish": "tr"},
}


@pytest.mark.parametrize(
    ("sentence", "tokens"),
    [
        ("I don't think she'll mind.", "I do n't think she 'll mind ."),
        ("WE'RE SURE IT ISN'T", "WE 'RE SURE IT IS N'T"),
        ("Ann's dogs' bowls", "Ann 's dogs ' bowls"),
        ("don’t", "don ’ t"),
        ("You cannot; I'm Gonna", "You can not ; I 'm Gon na"),
        ('"Go," he said ("now").', "`` Go , '' he said ( `` now '' ) ."),
        ('He said "stop."', "He said `` stop . ''"),
        ("a ``b'' ''c''", "a `` b '' `` c ''"),
        ("“Oui” «non»", "“ Oui ” « non »"),
        ("the 'best' o'clock, 'tis", "the ' best ' o'clock , ' tis"),
        ("$3.50, 3,5 or 7% at 10:30: well-known", "$ 3.50 , 3,5 or 7 % at 10:30 : well-known"),
        ("wait... no--yes—so..", "wait ... no -- yes — so .."),
        ("a@b.org http://x.org/?q", "a @ b.org http : //x.org/ ? q"),
        ("Dr. Lee left the U.S.", "Dr. Lee left the U.S ."),
        ("One. Two.  ", "One. Two ."),
        (".", "."),
    ],
)
def test_treebank_conventions(sentence, tokens):
    assert word_tokenize(sentence, preserve_line=True) == tokens.split()


def test_each_sentence_has_its_period_split_off():
    assert word_tokenize("Dr. Lee sat. We left.") == ["Dr.", "Lee", "sat", ".", "We", "left", "."]


def test_preserve_line_ignores_the_language():
    assert word_tokenize("We sat.", "no such language", True) == ["We", "sat", "."]


@pytest.mark.parametrize("function", [sent_tokenize, word_tokenize, NLTKWordTokenizer().tokenize])
def test_empty_text_and_no_text(function):
    assert function("") == function(" \n") == []
    with pytest.raises(TypeError, match="must be a str"):
        function(None)


@pytest.mark.parametrize(("name", "code"), NLTK_NAMES.items())
def test_language_names(name, code):
    text = "Er kam am 3. Mai, np. z.B. hr. Lee osv. Он жил на ул. Мира. Τι; Bl.a. Dr. Ek."
    assert sent_tokenize(text, name) == sent_tokenize(text, language=code) == punctum.sentences(text, code)


@pytest.mark.parametrize(("language", "error"), [("englsih", LookupError), ("../english", ValueError)])
def test_a_bad_language_raises_what_nltk_does(language, error):
    with pytest.raises(error, match="unknown language"):
        sent_tokenize("We sat.", language)


def test_the_language_can_be_found_from_the_text():
    assert word_tokenize("Wir kamen am 3. Mai an und sind dann nicht mehr gegangen.", "auto")[3] == "3."


def test_the_sentence_class():
    tokenizer = pickle.loads(pickle.dumps(PunktSentenceTokenizer()))
    assert tokenizer.tokenize_sents([" We sat. We sat.", ""]) == [["We sat.", "We sat."], []]
    assert next(tokenizer.span_tokenize(" We sat. We sat.")) == (1, 8)
    assert list(PunktTokenizer("german").span_tokenize_sents(["Sie kam. Er ging."])) == [[(0, 8), (9, 17)]]


def test_own_abbreviations_in_parameters_or_added_later():
    text = "Ask the blickenst. Lee knows."
    parameters = PunktParameters()
    parameters.abbrev_types = {"blickenst"}
    given, loaded = PunktSentenceTokenizer(parameters), PunktTokenizer()
    assert pickle.loads(pickle.dumps(given)).sentences_from_text(text) == [text]
    assert len(loaded.tokenize(text)) == 2
    loaded._params.abbrev_types.add("blickenst")
    assert list(loaded.span_tokenize(text)) == [(0, len(text))]
    assert len(PunktTokenizer().tokenize(text)) == 2
    parameters.clear_abbrevs()
    assert len(given.tokenize(text)) == 2


def test_what_cannot_be_honoured_is_refused():
    parameters = PunktParameters()
    parameters.abbrev_types = "etc"
    with pytest.raises(TypeError, match="must be a set"):
        PunktSentenceTokenizer(parameters).tokenize("We sat.")
    with pytest.raises(ValueError, match="realign_boundaries=False"):
        PunktTokenizer().tokenize("We sat.", realign_boundaries=False)


def test_a_text_of_many_stretches_is_split_as_a_short_one():
    unit = 'He said "we cannot." Why? ' + "x" * 5000 + ".\n\n"
    assert word_tokenize(unit * 1000) == word_tokenize(unit) * 1000


def test_the_word_class():
    tokenizer = TreebankWordTokenizer()
    assert " ".join(tokenizer.tokenize("(x) [y]", convert_parentheses=True)) == "-LRB- x -RRB- -LSB- y -RSB-"
    assert list(tokenizer.span_tokenize("''dry paint\"")) == [(0, 2), (2, 5), (6, 11), (11, 12)]


@given(tricky_text | any_text)
def test_word_spans_are_exact_and_match_the_tokens(text):
    spans = list(NLTKWordTokenizer().span_tokenize(text))
    assert_covers(text, spans)
    for token, (start, end) in zip(NLTKWordTokenizer().tokenize(text), spans, strict=True):
        assert token == text[start:end] or (token in ("``", "''") and text[start:end] in ('"', "''"))
