"""`FreeLing` objects: tokenizing, splitting, and being a value."""

import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import pytest
from freeling_support import CATCH_ALL, forms, make, section

from punctum import FreeLing, Segmenter
from punctum.classic.freeling import budget, tokenizer


def test_the_first_rule_that_succeeds_wins():
    assert forms(make("SHORT 0 ab", "LONG 0 abc", "ANY 0 ."), "abc") == ["ab", "c"]


def test_the_offset_runs_on_and_counts_the_newline():
    rules = make(*CATCH_ALL)
    assert rules.tokenize(" 😀 ab ", offset=10) == ([("😀", 11, 12), ("ab", 13, 15)], 17)
    assert rules.tokenize("") == ([], 1)


def test_white_space_is_not_that_of_python():
    assert forms(make(*CATCH_ALL), "a\u3000b\xa0c\x1fd\u2028e") == ["a", "b", "\xa0", "c", "\x1f", "d", "e"]


def test_offsets_fall_behind_at_a_character_that_no_rule_takes():
    assert make("RUN 0 [a-z]+").tokenize("a?? b") == ([("a", 0, 1), ("b", 2, 3)], 4)


@pytest.mark.parametrize(
    ("rules", "text", "expected"),
    [
        (["R 2 (do)(n't)"], "don't", ["do", "n't"]),
        (["R 1 (do)(n)"], "done", ["do", "ne"]),
        (["R 2 (a)-(b)"], "a-b", ["a", "b", "b"]),
        ([r"R 3 (\$)?(5)(%)?"], "5%", ["5", "%"]),
        (["R 1 (ha|ho)+"], "haho", ["ho", "ho"]),
        (["R 1 (a)(b)", "R 2 (c)(d)"], "cde", ["c", "de"]),
    ],
)
def test_groups_become_tokens_by_their_lengths(rules, text, expected):
    assert forms(make(*rules, *CATCH_ALL), text) == expected


def test_a_star_rule_needs_every_piece_in_the_list_and_tries_no_shorter_match():
    rules = make(
        r"*PAIR 2 (\w!)(\w!)?", r"*RUN 0 (\w\.)+", *CATCH_ALL, abbreviations=["a!", "b!", "i.", "σ."]
    )
    assert forms(rules, "A!b! a!") == ["A!", "b!", "a", "!"]
    assert forms(rules, "İ. Σ. i.x.") == ["İ.", "Σ.", "i", ".", "x", "."]


def test_a_long_line_gives_what_its_parts_give():
    rules = make(r"*SHORT 0 \w+\.", *CATCH_ALL, abbreviations=["dr."])
    part = "word, " * 150 + "Dr. No. "
    assert forms(rules, part * 5) == (["word", ","] * 150 + ["Dr.", "No", "."]) * 5


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("R 0 x*", "only empty tokens at 'ab'"),
        ("R 1 (x*)a", "only empty tokens at 'ab'"),
        ("R 2 ((a)b)", "past the end of the text at 'ab'"),
    ],
)
def test_a_rule_on_which_freeling_hangs_or_crashes_is_an_error(rule, cause):
    with pytest.raises(ValueError, match=f"tokenizer.dat, line 3: rule 'R' .*{cause}"):
        make("DIGIT 0 1", rule).tokenize("1 ab")


def test_a_pattern_that_takes_exponential_time_is_an_error(monkeypatch):
    monkeypatch.setattr(tokenizer, "MATCH_SECONDS", 0.05)
    with pytest.raises(ValueError, match=r"tokenizer.dat, line 3: rule 'SLOW' takes too long at 'aaaa"):
        make("FINE 0 x", "SLOW 0 (a|aa)+b", *CATCH_ALL).tokenize("x y " + "a" * 200)


def test_a_pattern_that_takes_quadratic_time_is_an_error(monkeypatch):
    monkeypatch.setattr(budget, "CREDIT_SECONDS", 0.05)
    monkeypatch.setattr(tokenizer, "MATCH_SECONDS", 0.05)
    with pytest.raises(ValueError, match="line 3: rule 'SLOW' takes too long"):
        make("FINE 0 x", "SLOW 0 (ab|ba)+c", "ANY 0 .").tokenize("ab" * 50_000)


def test_one_long_pause_is_forgiven_but_several_are_not(monkeypatch):
    monkeypatch.setattr(budget, "thread_time", count(step=60).__next__)
    account = budget.Budget(rule_count=1)
    assert [account.is_spent(cursor) for cursor in (1, 2, 3)] == [False, False, True]


def test_single_characters_as_alternatives_do_not_run_away():
    assert forms(make("CODE 0 ([a-z]|[a-c])*1", *CATCH_ALL), "a" * 200) == ["a" * 200]


def test_a_huge_word_gets_more_time(monkeypatch):
    monkeypatch.setattr(tokenizer, "MATCH_SECONDS", 1e-4)
    monkeypatch.setattr(tokenizer, "MATCH_SECONDS_PER_CHARACTER", 1e-4)
    word = "ab" * 50_000
    assert forms(make("PAIRS 0 (ab|ba)+"), word) == [word]


def split(text, *general, markers=("( )", '" "'), enders=(". 0", "! 1"), starters=("¿",)):
    sections = {"General": general, "Markers": markers, "SentenceEnd": enders, "SentenceStart": starters}
    rules = make(*CATCH_ALL, splitter="".join(section(*item) for item in sections.items()))
    return " | ".join("".join(word.text for word in words) for words in rules.split(rules.tokenize(text)[0]))


def test_an_ambiguous_ender_needs_a_capital_or_a_listed_start():
    assert split("a. b. C. ¿d. ǅ! e.") == "a.b. | C. | ¿d.ǅ! | e."
    assert split("") == ""


def test_markers_count_only_if_splitting_between_them_is_forbidden():
    assert split("(a. B) c") == split("(a. B) c", "AllowBetweenMarkers 2") == "(a. | B)c"
    assert split("(a. B) c", "AllowBetweenMarkers 1", "AllowBetweenMarkers true") == "(a.B)c"


def test_markers_nest_and_only_the_innermost_can_close():
    assert split('( " ) a! " b! ) c! d', "AllowBetweenMarkers 0") == '(")a!"b!)c! | d'


def test_max_words_lets_an_ender_count_but_forces_no_split():
    general = "AllowBetweenMarkers 0", "MaxWords 3"
    assert split("(a! b c d! e! f", *general) == "(a!bcd! | e! | f"
    assert split("(a b) (c! d)", *general) == "(ab)(c!d)"


def test_a_form_keeps_its_first_entry():
    assert split("a. b", enders=[". 0", ". 1"]) == "a.b"
    assert split("» a! « b! » c", "AllowBetweenMarkers 0", markers=["« »", "» «"]) == "»a! | «b!»c"


def test_without_a_splitter_file_our_own_is_used():
    assert Segmenter(method=make(*CATCH_ALL)).sentences("One. Two? three") == ["One.", "Two? three"]


def test_wrong_arguments_are_named():
    rules = make(*CATCH_ALL)
    with pytest.raises(TypeError, match="decode it first"):
        rules.tokenize(b"a")
    with pytest.raises(ValueError, match="offset must be 0 or more"):
        rules.tokenize("a", -1)
    with pytest.raises(TypeError, match="result of tokenize"):
        rules.split(rules.tokenize("a"))


def test_rules_are_an_immutable_value():
    rules = make(*CATCH_ALL)
    assert len({rules, make(*CATCH_ALL), make("ANY 0 ."), make(*CATCH_ALL, splitter="")}) == 3
    with pytest.raises(AttributeError, match="immutable"):
        rules.extra = 1
    with pytest.raises(AttributeError, match="immutable"):
        del rules._sources


def test_repr_makes_the_same_rules(tmp_path):
    (tmp_path / "t").write_text(section("RegExps", CATCH_ALL))
    (tmp_path / "s").write_text("")
    rules = FreeLing(tmp_path / "t", tmp_path / "s")
    assert eval(repr(rules)) == rules


def test_a_pickle_works_in_another_process_without_the_files_and_stays_the_same():
    rules = make(r"*SHORT 0 \w+\.", *CATCH_ALL, abbreviations=["a.", "b.", "c."], splitter="")
    data = pickle.dumps(rules)
    script = (
        "import pickle, sys; rules = pickle.load(sys.stdin.buffer); "
        "print(rules.tokenize('b.')[0][0].text, pickle.dumps(rules).hex())"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7"}
    output = subprocess.check_output([sys.executable, "-c", script], input=data, env=environment)
    assert output.decode().split() == ["b.", data.hex()]


def test_threads_share_the_rules():
    segmenter = Segmenter(method=make(r"*SHORT 0 \w+\.", *CATCH_ALL, abbreviations=["dr."]))
    texts = [f"Dr. No {number} came (late. Again). He left. " * 100 for number in range(16)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(segmenter.token_spans, texts)) == list(map(segmenter.token_spans, texts))


def test_a_macro_in_escaped_braces_as_the_manual_prints_it_is_literal_text():
    def rules(pattern):
        return make(f"WORD 0 {pattern}+", "ANY 0 .", macros=["ALPHA [[:alpha:]]"])

    assert forms(rules("{ALPHA}"), "ab") == ["ab"]
    assert forms(rules(r"\{ALPHA\}"), "ab {ALPHA}") == ["a", "b", "{ALPHA}"]
