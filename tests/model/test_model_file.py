import json
import os
import pickle
import zlib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_covers, posix_only

from punctum import Segmenter
from punctum.kernel.sentences import RULES
from punctum.model.file import FORMAT_VERSION, MAGIC, ModelFile, pack_sections
from punctum.model.knowledge import load_knowledge
from punctum.model.method import shipped_languages

STORED = Path(__file__).with_name("stored")
SMALL = pack_sections(
    {"shared/weights": bytes(50), "en/words": b"abcdef" * 9, "abbreviations": b"[firm]\nzorb.\n"}
)
TEXT = "Ask Dr. Amari... or the zorb. Kellan\nknows. No. 5 is open! (Really.)"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("models") / "mine.model"


def refusal(path, data):
    path.write_bytes(data)
    with pytest.raises(ValueError, match=r"mine\.model") as caught:
        Segmenter(model=path)
    return str(caught.value)


def test_sections_come_back_as_written(path):
    path.write_bytes(pack_sections({"a": b"", "b/c": bytes(range(256))}))
    file = ModelFile(path)
    assert (file.names(), file.read("b/c"), file.read("absent")) == (["a", "b/c"], bytes(range(256)), b"")


def test_a_pickle_finds_its_model_from_another_folder(tmp_path, monkeypatch):
    (tmp_path / "mine.model").write_bytes(pack_sections({"abbreviations": b"[firm]\nzorb.\n"}))
    monkeypatch.chdir(tmp_path)
    segmenter = Segmenter(model="mine.model")
    monkeypatch.chdir(STORED)
    assert pickle.loads(pickle.dumps(segmenter)).tokens("The zorb. Kellan") == ["The", "zorb.", "Kellan"]


@posix_only
def test_a_path_may_lead_back_out_of_a_link(tmp_path):
    (tmp_path / "real" / "inner").mkdir(parents=True)
    (tmp_path / "real" / "mine.model").write_bytes(SMALL)
    (tmp_path / "link").symlink_to("real/inner")
    assert Segmenter(model=tmp_path / "link/../mine.model") == Segmenter(
        model=tmp_path.resolve() / "real/mine.model"
    )


@posix_only
def test_a_pipe_is_not_called_a_damaged_file():
    reader, writer = os.pipe()
    with open(reader, "rb"), open(writer, "wb", buffering=0) as pipe:
        pipe.write(SMALL)
        with pytest.raises(ValueError, match="it is a pipe"):
            Segmenter(model=f"/dev/fd/{reader}")


def test_every_cut_off_file_is_refused(path):
    assert "empty" in refusal(path, b"")
    assert all("cut off" in refusal(path, SMALL[:size]) for size in range(1, len(SMALL)))


def test_every_damaged_byte_is_noticed(path):
    for index in range(len(SMALL)):
        assert refusal(path, SMALL[:index] + bytes([SMALL[index] ^ 0xFF]) + SMALL[index + 1 :])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"Just some text.\n" * 9, "not a punctum model"),
        (MAGIC + b"\x03" + SMALL[len(MAGIC) + 1 :], "newer"),
        (SMALL + b"x", "stray bytes"),
        (pack_sections({"other": b""}), "neither weights nor abbreviations"),
        (pack_sections({"shared/weights": b"", "pl/words": b""}), "trained for pl, not for en"),
        (pack_sections({"shared/weights": b"\xff" * 5, "en/words": b""}), "outside the table"),
        (pack_sections({"shared/weights": b"\0" * 7, "en/words": b""}), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(path, data, cause):
    assert cause in refusal(path, data)


def test_a_section_that_unpacks_without_end_is_refused(path, monkeypatch):
    monkeypatch.setattr(zlib, "compress", lambda data, level, quick=zlib.compress: quick(data, 1))
    assert "limit of 64 MiB" in refusal(path, pack_sections({"abbreviations": bytes(65 << 20)}))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        Segmenter(model=tmp_path / "absent.model")


contents = st.one_of(
    st.binary(max_size=30),
    st.lists(
        st.sampled_from(
            ["[firm]", "[may]", "[settings]", "unmarked=x", ".", "a.", "-9 clause", "9 heading", "² x", "\n"]
        )
    )
    .map("\n".join)
    .map(str.encode),
)


@given(
    st.dictionaries(
        st.sampled_from(
            ["shared/weights", "shared/rules", "en/weights", "en/words", "abbreviations", "unmarked"]
        ),
        contents,
    )
)
def test_any_sections_work_or_are_refused_by_name(path, sections):
    path.write_bytes(pack_sections(sections))
    try:
        segmenter = Segmenter(model=path)
    except ValueError as error:
        assert "mine.model" in str(error)
    else:
        assert_covers(TEXT, segmenter.sentence_spans(TEXT))
        assert_covers(TEXT, segmenter.token_spans(TEXT))


@pytest.mark.parametrize("expected", sorted(STORED.glob("*.json")), ids=lambda path: path.stem)
def test_files_that_earlier_releases_wrote_still_work(expected):
    """Never regenerate these: users hold files like them. A learned file has no scores of its own."""
    segmenter = Segmenter(model=expected.with_suffix(".model"))
    for text, ends in json.loads(expected.read_text(encoding="utf-8")).items():
        found = segmenter.sentence_spans(text).tagged()
        assert [[end, score][: len(ends[0])] for _, end, score in found] == ends


def test_a_stored_network_for_unpunctuated_text_still_works():
    """Never regenerate this either. The last sentence's score is not the network's."""
    segmenter = Segmenter("de", unpunctuated=True, model=STORED / "network-2.model")
    found = segmenter.sentence_spans("wir sehen brot ihr holen oft das wasser sie sehen das wasser").tagged()
    assert found[:-1] == [(0, 14, 1395), (15, 39, 1647)]


def test_stored_files_exist_for_every_format():
    for version in range(1, FORMAT_VERSION + 1):
        assert {ModelFile(STORED / f"{kind}-{version}.model").version for kind in ("learned", "trained")} == {
            version
        }


def test_format_1_is_migrated_to_rules_that_exist():
    scores = load_knowledge("en", STORED / "trained-1.model").rule_scores
    lines = ModelFile(STORED / "trained-1.model").read("shared/rules").decode().splitlines()
    assert scores.keys() - {line.partition(" ")[2] for line in lines} <= {rule["name"] for rule in RULES}
    assert scores["marker line"] == scores["list marker"] > 0


def test_the_shipped_model_has_the_languages_of_the_news():
    assert {"en", "pl", "zh", "th", "yo"} < set(shipped_languages())
