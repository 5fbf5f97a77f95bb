from unicodedata import normalize

import pytest

from punctum import Grefenstette, Segmenter


def segmenter(*arguments, lang="en", **knowledge):
    return Segmenter(lang, Grefenstette(*arguments, **knowledge))


def assert_cuts(seg, marked):
    assert seg.sentences(marked.replace("|", "")) == [sentence.strip() for sentence in marked.split("|")]


@pytest.mark.parametrize(
    ("lang", "token", "kind"),
    [
        *[("en", number, "number") for number in ("123,456.78", "0.5", ".22", "1/2", "12.5%", "-3%")],
        *[("en", amount, "number") for amount in ("$1,200.50", "$.50", "£3")],
        *[("fr", number, "number") for number in ("123 456,78", "1\xa0000", "2\u202f000\u202f000", "3,5")],
        *[("fr-CA", amount, "number") for amount in ("12,5 %", "12,5%", "1 200,50 $", "3\xa0€", "3/4")],
        ("en", "02/02/94", "date"),
        ("fr", "02/02/94", "date"),
        *[("en", word, "word") for word in ("governor's", "3.5-inch", "U.S.-made", "AT&T", "example.org")],
        *[("fr", word, "word") for word in ("l’addition", "va-t-il", "e\u0301te\u0301")],
        *[("en", emoji, "emoji") for emoji in ("👍🏽", "🇳🇴", "👩\u200d🔬")],
    ],
)
def test_tokens_that_hold_ambiguous_punctuation(lang, token, kind):
    (sentence,) = Segmenter(lang, "grefenstette").parse(f"so {token}, or {token}.").sentences
    assert [token.text for token in sentence.tokens] == ["so", token, ",", "or", token, "."]
    assert sentence.tokens[1].kind == kind


def test_only_french_groups_of_three_digits_join_over_a_space():
    assert segmenter().tokens("123 456") == ["123", "456"]
    assert segmenter(lang="fr").tokens("1994 123 12 3456") == ["1994", "123", "12", "3456"]


def test_an_abbreviation_keeps_its_period_and_a_full_stop_is_a_token():
    tokens = segmenter().parse("Mr. Li (U.S.) left.").tokens
    assert [token.text for token in tokens] == ["Mr.", "Li", "(", "U.S.", ")", "left", "."]
    assert [tokens[0].kind, tokens[-1].kind] == ["abbreviation", "punctuation"]


@pytest.mark.parametrize(
    "marked",
    [
        "Ask J. Lee, i.e. Mr. Lee of the U.S. Assn. Then go.",
        "Ask Gen.| Lee.| It costs 3.50.| Pay up.",
        "It was the Act. Both are wrong, as in the paper.",
        'Why?!| "Go."| (Now.)| Well...| no.',
        "Cats, dogs, etc., and more.| Done.",
        "A heading\n\nis no end.",
    ],
)
def test_structure(marked):
    assert_cuts(segmenter(), marked)


def test_a_french_closing_quote_stays_with_its_sentence():
    assert_cuts(segmenter(lang="fr"), "« Il pleut. »| « Ah ? »| Oui.")


@pytest.mark.parametrize("evidence", [",", ";", "?", " then", " 4", " Lee."])
def test_the_corpus_shows_an_abbreviation(evidence):
    assert_cuts(segmenter("corpus", corpus=f"Ask Gen.{evidence}"), "Ask Gen. Lee and Mr. Li.| Go.")


@pytest.mark.parametrize("corpus", ["Ask Gen. Lee now.", "Gen. 4 and Gen too", ""])
def test_the_corpus_shows_none(corpus):
    assert_cuts(segmenter("corpus", corpus=corpus), "Ask Gen.| Lee, or Gen.| 4.")


def test_without_a_corpus_each_text_is_its_own():
    seg = segmenter("corpus")
    assert_cuts(seg, "See Fig. A now.| See Fig. 2 too.")
    assert_cuts(seg, "See Fig.| A now.")


@pytest.mark.parametrize(
    ("marked", "step", "is_boundary"),
    [
        ("A dog.| ran", 1, False),
        ("A dog.|; Cat", 1, False),
        ("A dog.| Cat", 2, True),
        ("A hr.| Cat", 2, False),
        ("In Rome.| Cat", 3, True),
        ("In Twice.| Cat", 3, True),
        ("In Sen.| Cat", 4, False),
        ("A fig.| Cat", 4, False),
    ],
)
def test_the_four_steps_of_the_lexicon(marked, step, is_boundary):
    corpus = "Rome. Rome. Rome. Rome Twice. Twice. Sen. Sen. Sen. A fig. b"
    seg = segmenter("lexicon", corpus=corpus, lexicon=["dog", "fig"])
    decision = seg.explain(marked.replace("|", ""))[0]
    assert (decision.offset, decision.is_boundary) == (marked.index("|"), is_boundary)
    assert decision.reasons[0].startswith(f"step {step}:")


def test_what_step_1_finds_is_known_everywhere_in_its_corpus():
    assert_cuts(segmenter("lexicon", lexicon=["fig"]), "See fig. A and fig. b and fig. C")


def test_with_another_corpus_it_is_known_from_then_on_and_in_that_text_alone():
    seg = segmenter("lexicon", corpus=[], lexicon=["fig"])
    for _ in range(2):
        assert_cuts(seg, "See fig.| A and fig. b and fig. C")


def test_without_a_lexicon_the_corpus_gives_the_words():
    assert_cuts(segmenter("lexicon"), "The dog saw a dog.| It took an hr. Then")


def test_the_built_in_list():
    marked = "Gen. J. Lee, Ph.D. Of Calif. Came in Jan. 1990 for approx. 5 hr. Or a xyz. day.| Act.| Go."
    assert_cuts(segmenter("abbreviations"), marked)


def test_the_built_in_list_has_the_papers_entries():
    entries = "Av Ct Jas Msec Mts Tech Vs dia eqn eqns fig figs gm hp kc mc mil mos nw pl prop var"
    text = " ".join(f"See {entry}. Four." for entry in entries.split())
    sentences = Segmenter(method=Grefenstette("abbreviations")).sentences(text)
    assert sentences == [f"See {entry}. Four." for entry in entries.split()]


def test_a_given_list_replaces_the_built_in_one():
    seg = segmenter("abbreviations", abbreviations=["Xyz.", normalize("NFD", "Éd")])
    assert_cuts(seg, "Xyz. Lee and Éd. Li met Gen.| Wu and Gen. and Mrs.| Wu.")


def test_reasons_name_the_pattern_and_the_missing_blank():
    decisions = segmenter().explain("J. U.S. Mr. etc., 4. Go")
    assert [decision.reasons[0][:9] for decision in decisions[:3]] == ["pattern 1", "pattern 2", "pattern 3"]
    assert "no blank follows" in decisions[3].reasons[-1]
    assert [decision.is_boundary for decision in decisions] == [False] * 4 + [True] * 2


@pytest.mark.parametrize("level", ["corpus", "lexicon"])
def test_a_text_that_is_its_own_corpus_cannot_stream(level):
    with pytest.raises(ValueError, match="needs the whole text"):
        segmenter(level).stream()
