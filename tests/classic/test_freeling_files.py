"""Reading rule files: their syntax, their faults and their limits."""

import pytest
from freeling_support import CATCH_ALL, forms, load, make, section
from hypothesis import given
from hypothesis import strategies as st

from punctum import FreeLing

RULES = section("RegExps", CATCH_ALL)
TOKENIZER = section("RegExps", [r"*SHORT 0 \w+\.", *CATCH_ALL]) + section("Abbreviations", ["núm."])
SPLITTER = section("SentenceEnd", [". 0"]) + section("SentenceStart", ["¿"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_line_ends_and_byte_order_marks_change_nothing(encoding, line_end):
    rules = load(*(text.replace("\n", line_end).encode(encoding) for text in (TOKENIZER, SPLITTER)))
    assert rules == load(TOKENIZER, SPLITTER)
    sentences = rules.split(rules.tokenize("Núm. Dos. ¿Y")[0])
    assert [[word.text for word in words] for words in sentences] == [["Núm.", "Dos", "."], ["¿", "Y"]]


def test_sections_repeat_in_any_order_and_the_last_may_stay_open():
    text = "<Abbreviations>\n#a.\n##b.\nc. \nD.\n</Abbreviations>\n\n<RegExps> \n*S 0 #*\\w\\.\n</RegExps>\n"
    rules = load(text + "## note\n<RegExps>\nANY\t0\t\\S+?  and surplus")
    assert forms(rules, "#a. ##b. c. D.") == ["#a.", "#", "#", "b", ".", "c", ".", "D", "."]


def test_text_outside_the_sections_is_ignored_with_a_warning(caplog):
    assert forms(load(RULES + "LOST 0 a-b\n"), "a-b") == ["a", "-", "b"]
    assert "tokenizer.dat, line 5: text outside the sections" in caplog.text


def test_white_space_round_an_entry_counts_with_a_warning(caplog):
    rules = make(
        r"*SHORT 0 \w\.", *CATCH_ALL, abbreviations=["a.", "b. ", " c."], splitter="<SentenceStart>\n- "
    )
    assert forms(rules, "a. b. c.") == ["a.", "b", ".", "c", "."]
    assert "tokenizer.dat, line 8: the white space round this entry" in caplog.text
    assert "1 more like it" in caplog.text
    assert "splitter.dat, line 2: the white space" in caplog.text


def test_macros_are_plain_text_applied_once_in_file_order():
    macros = [
        "EARLY x",
        "OUTER {LATE}+",
        "LATE y",
        "LATE z",
        "BACK ={EARLY}",
        "ALT p|q",
        "SELF {SELF}",
        "EMPTY",
    ]
    rules = make("A 0 {OUTER}{EMPTY}", "B 0 {BACK}", "C 0 _{ALT}_", "ANY 0 .", macros=macros)
    assert forms(rules, "yy zz ={EARLY} =x _p q_") == ["yy", "z", "z", "={EARLY}", "=", "x", "_p", "q_"]


def rules_of(*lines):
    return section("RegExps", lines)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<Regexps>\n", "line 1: unknown tag '<Regexps>'.*<RegExps>"),
        (SPLITTER, "line 1: unknown tag '<SentenceEnd>'"),
        ("<Macros>\n</RegExps>\n", "line 2: </RegExps> does not match the open <Macros>"),
        ("\n</Macros>\n", "line 2: </Macros> does not match an opening tag"),
        ("<Macros>\n<RegExps>\n", "line 2: <RegExps> opens inside <Macros>"),
        (RULES + "<Macros>\nA a\n", "line 6: a macro comes after a rule"),
        (
            "<Macros>\nA a{A}\n</Macros>\n" + rules_of("R 0 {A}"),
            "line 2: the macro '{A}' contains itself; line 5",
        ),
        (rules_of("R 0"), "line 2: .*there is no pattern"),
        (rules_of("R x a"), "line 2: .*the count 'x' is not a number"),
        (rules_of("R -1 a"), "line 2: .*the count '-1' is not a number"),
        (rules_of("  ## an indented note"), "line 2: .*## in the first column"),
        (rules_of("R 10 " + "(a)" * 10), "line 2: the count may be 9 at most"),
        (rules_of("R 2 (a)"), "line 2: rule 'R' has the count 2 but its pattern has 1 group"),
        (rules_of("R 1 (a)", "R 0 b"), "line 3: .*as the first rule of that name has"),
        (b"<RegExps>\nR 0 \xe9\n", "line 2: byte 0xe9 is not valid UTF-8"),
        (RULES.encode("utf-16-le"), "line 1: a NUL character"),
        ("", "no rules"),
    ],
)
def test_a_fault_in_the_tokenizer_file_is_located(content, message):
    with pytest.raises(ValueError, match=f"tokenizer.dat[,:] {message}"):
        load(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (section("General", ["MaxWord 3"]), "unknown setting 'MaxWord'"),
        (section("General", ["MaxWords many"]), "MaxWords needs a number"),
        (section("Markers", ["("]), "a line of this section reads OPEN CLOSE"),
        (section("Markers", ["< >"]), "unknown tag '< >'"),
        (section("SentenceEnd", ["."]), "a line of this section reads FORM 0 or FORM 1"),
    ],
)
def test_a_fault_in_the_splitter_file_is_located(content, message):
    with pytest.raises(ValueError, match=f"splitter.dat, line 2: {message}"):
        load(RULES, content)


def test_a_missing_file_is_an_os_error(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.dat"):
        FreeLing(tmp_path / "absent.dat")


def test_a_file_descriptor_is_no_path():
    with pytest.raises(TypeError, match="PathLike"):
        FreeLing(0)


DOUBLING_MACROS = [f"M{level} {{M{level + 1}}}{{M{level + 1}}}" for level in range(60)]
OVER_THE_LIMITS = {
    "at most 8,000,000 bytes": RULES + "##" * 4_000_000,
    "line 502: .*at most 500 macros": section("Macros", ["A a"] * 501),
    "line 502: .*at most 500 rules": rules_of(*["R 0 a"] * 501),
    "line 64: .*at most 50,000 characters": section("Macros", DOUBLING_MACROS) + rules_of("R 0 {M0}"),
    "line 2: .*at most 30 deep": rules_of("R 0 " + "(" * 5_000),
    "line 2: .*count to 10,000 at most": rules_of("R 0 a{" + "9" * 5_000 + "}"),
    "line 2: .*at most 50,000 elements": rules_of("R 0 ((a{999}){999}){999}"),
    "line 2: .*50,000 elements": rules_of("R 0 " + "(?:" * 30 + "a" + ")+" * 30),
    "line 2: .*look-behind may": rules_of("R 0 (?<=" + "(?:" * 25 + "a" + "){9999}" * 25 + ")"),
}


@pytest.mark.parametrize("message", OVER_THE_LIMITS)
def test_a_file_over_a_limit_is_refused(message):
    with pytest.raises(ValueError, match=message):
        load(OVER_THE_LIMITS[message])


def test_the_deepest_nesting_allowed_works():
    assert forms(make("R 0 " + "(x|(?=a)" * 29 + r"(a\b)" + ")?" * 28 + ")"), "a") == ["a"]


_TAGS = ["Macros", "RegExps", "Abbreviations", "General", "Markers", "SentenceEnd", "SentenceStart"]
_LINES = [
    *(f"<{slash}{tag}>" for tag in _TAGS for slash in ("", "/")),
    *[
        "",
        " ",
        "##",
        "<>",
        "</>",
        "A {B}",
        "B {A}",
        "R 0 {A}",
        "*R 1 (a)",
        "R 0 .",
        "MaxWords 1",
        "( )",
        ". 1",
    ],
]
_lines = st.lists(st.sampled_from(_LINES) | st.text(max_size=6), max_size=6).map("\n".join)
_files = st.binary(max_size=20) | st.builds("<{}>\n{}".format, st.sampled_from(_TAGS), _lines)


@given(_files, st.booleans())
def test_any_file_loads_or_is_refused_by_name(content, is_splitter):
    try:
        rules = load(RULES, content) if is_splitter else load(content)
        words, _ = rules.tokenize("a (b. C")
    except ValueError as error:
        assert ("splitter.dat" if is_splitter else "tokenizer.dat") in str(error)
    else:
        assert [word for sentence in rules.split(words) for word in sentence] == words
