import re
from unicodedata import normalize

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import shared_path

from punctum import Segmenter
from punctum.classic.galus.abbreviations import MAX_LENGTH, final_abbreviation, read_table
from punctum.classic.galus.lexer import Lexer

GALUS = Segmenter("pl", method="galus")
TABLE = read_table()
MARKS = {".", "?", "!", "…", "..."}


def c_lexemes(text):
    """Each lexeme's text, with a straight quote turned to face its way, and its span."""
    lexemes = []
    for found in re.finditer(r"[^\W\d_]+|\d+|\.\.\.|\S", text):
        is_closing = found[0] == '"' and text[: found.start()][-1:].strip()
        lexemes.append(("”" if is_closing else found[0], *found.span()))
    return lexemes


def is_z(value):
    return value in MARKS or value in ";,:)]}>”»’-"


def c_isabb(run):
    spelled = ""
    for value, following in zip(run, [*run[1:], ""], strict=True):
        is_alike = (value + following).isalpha() or (value + following).isdigit()
        spelled += value + " " * is_alike
    return any(spelled.endswith(entry) and not spelled[: -len(entry)][-1:].isalpha() for entry in TABLE)


def c_next_run(values, start):
    """`get_next_run` over a list: where the run ends, and whether it is a candidate for a sentence."""
    at = start
    if is_z(values[at]):
        while at < len(values) and is_z(values[at]):
            at += 1
        return at, False
    while True:
        at = next((i + 1 for i in range(at, len(values)) if values[i] in MARKS), None)
        if at is None:
            return len(values), False
        if at < len(values) and is_z(values[at]):
            continue
        i = next((i for i in range(at, len(values)) if values[i].isalnum()), None)
        if i is None:
            return at, True
        x, y, z = values[at - 2], values[at - 1], values[i]
        if z[0].islower():
            at = i
        elif y != "." or not x.isalnum():
            return at, True
        elif x.isdigit():
            if z.isalpha():
                return at, True
        elif not c_isabb(values[start:at]) and not (len(x) == 1 and x.isupper() and z.isalpha()):
            return at, True


def c_runs(text):
    lexemes = c_lexemes(text)
    values = [value for value, _, _ in lexemes]
    runs, start = [], 0
    while start < len(values):
        end, is_sentence = c_next_run(values, start)
        is_sentence &= any(value[0].isupper() or value.isdigit() for value in values[start:end])
        joins = not is_sentence and runs and not runs[-1][2]
        runs.append((runs.pop()[0] if joins else lexemes[start][1], lexemes[end - 1][2], is_sentence))
        start = end
    return runs


WORDS = ["Dom ", "kot", "Żuk", "好", "K", "12", "np.", "m kw.", "dr hab."]
PIECES = [*WORDS, ". ", ". ", "( .", *'   ...?!…,-—()„”"+']


@settings(max_examples=max(500, settings().max_examples))
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_runs_are_those_of_the_papers_program(text):
    document = GALUS.parse(text)
    runs = sorted((run.start, run.end, not run.is_rubbish) for run in document.sentences + document.rubbish)
    assert runs == c_runs(text)
    assert list(GALUS.token_spans(text)) == [(start, end) for _, start, end in c_lexemes(text)]


@pytest.mark.parametrize(
    ("marked", "step", "is_boundary"),
    [
        ("Pada.|", "2", True),
        ("Co?|, Nic.", "3", False),
        ("Pada.| * *", "4", True),
        ("Co?| — spytał.", "5", False),
        ("Pada...| Wieje.", "6", True),
        ("Pada (znów).| Wieje.", "7", True),
        ("Urodził się w roku 1974.| Było to w lecie.", "8a", True),
        ("Było to tuż po 6.| Konferencji.", "8a", True),  # The paper knows that this one is wrong.
        ("Jest 12.|08.2005.", "8b", False),
        ("Mówi prof.| Nowak.", "8c", False),
        ("A.| Kowalski urodził się w lipcu.", "8d", False),
        ("W lipcu urodził się K.| 12 sierpnia miał już miesiąc.", "8e", True),
        ("Koty, psy itd.| Wszystkie śpią.", "8f", True),
    ],
)
def test_each_step_decides_and_is_named(marked, step, is_boundary):
    text, offset = marked.replace("|", ""), marked.index("|")
    (decision,) = [d for d in GALUS.explain(text) if d.offset == offset]
    assert decision.reasons[0].startswith(f"step {step}:")
    assert decision.is_boundary == is_boundary
    assert GALUS.sentences(text)[0] == (text[:offset] if is_boundary else text)


@pytest.mark.parametrize(
    ("text", "sentences", "rubbish"),
    [
        (").. Pada.", ["Pada."], [").."]),
        ("Pada. Wieje", ["Pada."], ["Wieje"]),
        ("pada. Wieje.", ["Wieje."], ["pada."]),
        (", pada. Wieje. * ! *", ["Wieje."], [", pada.", "* ! *"]),
        ("„Pada.”", [], ["„Pada.”"]),
    ],
)
def test_rubbish(text, sentences, rubbish):
    document = GALUS.parse(text)
    assert [run.text for run in document.sentences] == sentences
    assert [run.text for run in document.rubbish] == rubbish
    assert "".join(GALUS.tokens(text)) == text.replace(" ", "")
    reasons = {decision.offset: decision.reasons[-1] for decision in GALUS.explain(text)}
    assert all(reasons[run.end].startswith("rubbish:") for run in document.rubbish)


def test_a_straight_quote_faces_by_the_space_before_it():
    assert GALUS.sentences('Pada. "Wieje." Grzmi.') == ["Pada.", '"Wieje." Grzmi.']


def test_lexemes_and_their_kinds():
    tokens = GALUS.parse("Żółw-2x.... 5%").tokens
    assert [token.text for token in tokens] == ["Żółw", "-", "2", "x", "...", ".", "5", "%"]
    assert [token.kind for token in tokens[:3]] == ["word", "punctuation", "number"]


def test_decomposed_letters_are_letters():
    text = normalize("NFD", "Mówi inż. Ż. Żółć. Koniec.")
    assert GALUS.sentences(text) == [normalize("NFD", "Mówi inż. Ż. Żółć."), "Koniec."]


def test_a_run_may_outgrow_the_papers_buffers():
    text = "Raz " + "dwa " * 2000 + "x" * 99 + ". " + "* " * 500 + "Trzy."
    assert len(GALUS.sentences(text)) == 2


def test_every_entry_is_found_at_the_end_of_a_run():
    for entry in TABLE:
        assert final_abbreviation(list(Lexer().lexemes(f"Oto, {entry}", 0))), entry


def test_an_inner_full_stop_is_judged_before_its_entry_is_complete():
    assert GALUS.sentences("To Am.Pn. i m.in. Polska.") == ["To Am.", "Pn. i m.in. Polska."]


def test_an_abbreviation_matches_in_its_own_case_and_after_no_letter():
    assert len(GALUS.sentences("To PROF. Nowak. To kontrprof. Nowak. To 2prof. Nowak.")) == 5


def test_the_table_agrees_with_its_length_fields():
    assert (len(TABLE), MAX_LENGTH) == (456, 11)
    assert {entry: len(entry) for entry in TABLE} == TABLE
    assert {"Bl.", "Pl.", "l.l.", "inż.leśn.", "cięż.", "Amer.Płd."} <= TABLE.keys()


def test_the_length_fields_are_the_papers():
    paper = shared_path("papers", "galus-2005.txt").read_text(encoding="utf-8")
    printed = paper[paper.index('{"A.D."') : paper.index("{NULL")]
    assert list(TABLE.values()) == [int(length) for length in re.findall(r",\s*(\d+)\s*\\?\}", printed)]
    undamaged = re.findall(r'"([A-Za-z. -]+\.)"', printed)
    assert len(undamaged) > 350
    assert set(undamaged) <= TABLE.keys()
