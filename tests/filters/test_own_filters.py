import pickle
import re
from dataclasses import dataclass, replace

import pytest
from filter_support import assert_laws, runs
from hypothesis import given
from hypothesis import strategies as st
from support import tricky_text

from punctum import Segmenter, Token
from punctum.filters import Boundary, Protect, Replace


@dataclass
class Gives:
    edits: object

    def filter_text(self, text):
        return self.edits


@dataclass
class GivesTokens:
    tokens: object

    def filter_tokens(self, sentence, tokens):
        return self.tokens


class DropCitations:
    def filter_text(self, text):
        return (Replace(*match.span()) for match in re.finditer(r"\[\d+\]", text))


class LowerWords:
    calls = 0

    def filter_tokens(self, sentence, tokens):
        self.calls += 1
        return [replace(token, text=token.text.lower()) for token in tokens if token.kind == "word"]


@dataclass
class Scrambles:
    """Makes arbitrary edits, each given as a step, a length and a replacement."""

    plan: list

    def filter_text(self, text):
        position = 0
        for step, length, replacement in self.plan:
            start = min(position + step, len(text))
            position = min(start + length, len(text))
            if replacement == "boundary":
                yield Boundary(start)
            elif replacement == "protect":
                yield Protect(start // 2, position)
            else:
                yield Replace(start, position, replacement)


def test_filters_follow_the_built_in_ones(method):
    source = "<p>It <b>rained</b>&#91;1].[2] We left.</p>"
    segmenter = Segmenter(method=method, markup="html", filters=[LowerWords(), DropCitations()])
    assert segmenter.sentences(source) == ["It rained.", "We left."]
    assert segmenter.tokens(source) == ["it", "rained", "we", "left"]
    assert [source[start:end] for start, end in segmenter.token_spans(source)] == [
        "It",
        "rained",
        "We",
        "left",
    ]


def test_boundaries_and_protected_ranges_overrule_the_method(method):
    text = "It rained. We left and slept. Done."
    segmenter = Segmenter(method=method, filters=[Gives([Boundary(18), Protect(0, 25)])])
    assert runs(segmenter, text) == ["It rained. We left", "and slept.", "Done."]
    decisions = {decision.offset: decision for decision in segmenter.explain(text)}
    assert [decisions[offset].is_boundary for offset in (10, 18, 29)] == [False, True, True]
    assert "allows no boundary" in decisions[10].reasons[0] and "forces" in decisions[18].reasons[0]


def test_a_boundary_cuts_a_token_in_two(method):
    assert Segmenter(method=method, filters=[Gives([Boundary(3)])]).tokens("TeaMilk") == ["Tea", "Milk"]


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (Replace(0, 5, "AB DE"), [("AB", 0, 2), ("DE", 3, 5), ("f", 6, 7)]),
        (Replace(0, 5, "x y"), [("x y", 0, 5), ("f", 6, 7)]),
        (Replace(2, 2, " "), [("ab", 0, 2), ("cde", 2, 5), ("f", 6, 7)]),
        (Replace(5, 5, " new"), [("abcde new", 0, 5), ("f", 6, 7)]),
        (Replace(0, 0, "new "), [("new abcde", 0, 5), ("f", 6, 7)]),
    ],
)
def test_offsets_of_replacements(edit, expected):
    tokens = Segmenter(method="weiss", filters=[Gives([edit])]).parse("abcde f").tokens
    assert [(token.text, token.start, token.end) for token in tokens] == expected


@pytest.mark.parametrize(
    ("edits", "text"),
    [
        ([Replace(1, 3), Replace(3, 3, "x"), Boundary(3)], "Tx"),
        ([Replace(0, 0, "x"), Replace(0, 2), Boundary(2)], "xe"),
    ],
)
def test_a_token_that_runs_into_inserted_text_stays_in_its_sentence(method, edits, text):
    document = Segmenter(method=method, filters=[Gives(edits)]).parse("The")
    (run,) = document.sentences + document.rubbish
    assert [(it.text, it.start, it.end) for it in (run, *run.tokens)] == [(text, 0, 3)] * 2


def test_text_inserted_where_all_was_deleted_has_no_place():
    filters = [Gives([Replace(0, 3)]), Gives([Replace(0, 0, "new")])]
    assert Segmenter(filters=filters).sentences("old") == []


_REPLACEMENTS = st.sampled_from(["", " ", "x", "Go. Now! ", "\n\n", "boundary", "protect"])
_PLANS = st.lists(st.tuples(st.integers(0, 6), st.integers(0, 4), _REPLACEMENTS), max_size=8)


@given(tricky_text, st.lists(_PLANS.map(Scrambles), min_size=1, max_size=3))
def test_any_edits_keep_the_laws(method, text, filters):
    assert_laws(Segmenter(method=method, filters=filters), text)


def test_token_filters_run_only_on_demand_and_in_streams():
    lower = LowerWords()
    first, second = Segmenter(method="galus", filters=[lower]).stream().iterate(["It is. We", " go."])
    assert lower.calls == 0
    assert second.tokens == [Token("we", 7, 9), Token("go", 10, 12)]
    assert (first.text, lower.calls) == ("It is.", 1)


@pytest.mark.parametrize(
    ("options", "name"), [({"markup": "html"}, "markup='html'"), ({"filters": [DropCitations()]}, "filters=")]
)
def test_a_stream_names_the_filter_that_needs_the_whole_text(options, name):
    with pytest.raises(ValueError, match=f"{name} needs the whole text"):
        Segmenter(method="galus", **options).stream()


def test_segmenters_and_documents_pickle():
    segmenter = Segmenter(method="weiss", markup="markdown", filters=[Gives([Replace(0, 1, "W")])])
    document = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(segmenter)).parse("*we* go")))
    assert document.tokens == [Token("We", 1, 3), Token("go", 5, 7)]


@pytest.mark.parametrize(
    ("wrong", "message"),
    [(str.lower, "has neither"), ("html", "has neither"), (LowerWords, r"LowerWords\(\)")],
)
def test_a_wrong_object_is_refused_at_once(wrong, message):
    with pytest.raises(TypeError, match=message):
        Segmenter(method="weiss", filters=[wrong])


@pytest.mark.parametrize(
    ("wrong", "error", "message"),
    [
        (Gives("new text"), TypeError, "Gives.filter_text must return an iterable"),
        (Gives(None), TypeError, "not NoneType"),
        (Gives([(0, 1, "")]), TypeError, "not a Replace"),
        (Gives([Replace(0, 1, None)]), TypeError, "with a str"),
        (Gives([Boundary(1.5)]), TypeError, "not integers"),
        (Gives([Protect(0, 99)]), ValueError, "no span of a text of 5 characters"),
        (Gives([Replace(2, 4), Replace(3, 5)]), ValueError, "out of order"),
        (GivesTokens(["We"]), TypeError, "GivesTokens.filter_tokens gave 'We', not a Token"),
        (GivesTokens([Token("go", 3, 5), Token("We", 0, 2)]), ValueError, "out of order"),
        (GivesTokens([Token("", 1, 1)]), ValueError, "empty"),
        (GivesTokens([Token("We ", 0, 3)]), ValueError, "white space"),
    ],
)
def test_a_wrong_result_names_the_filter(wrong, error, message):
    with pytest.raises(error, match=message):
        Segmenter(method="weiss", filters=[wrong]).tokens("We go")
