"""A program written for the first release keeps working. tests/hosts checks the heavy integrations."""

import dataclasses
import json
import pickle

import pytest
from released import (
    TEXT,
    assert_still_offered,
    broken_calls,
    core_objects,
    flags_of,
    output_of,
    parameters_of,
    pickles,
    stored,
)

import punctum
from punctum.cli.program import program

PICKLES = pickles("core")
SPLITTERS = {
    "pysbd segmenter": lambda splitter: splitter.segment("We <b>go</b>. We stay."),
    "nltk sentence tokenizer": lambda splitter: splitter.tokenize("Am 3. Mai geht es. Ja."),
    "nltk word tokenizer": lambda splitter: splitter.tokenize(TEXT),
}


@pytest.fixture(scope="module")
def fresh():
    return core_objects()


@pytest.mark.parametrize(("path", "parameters"), stored("core").items(), ids=list(stored("core")))
def test_public_names_keep_their_signatures(path, parameters):
    assert_still_offered(path, parameters)


@pytest.mark.parametrize(
    ("changed", "fault"),
    [
        (lambda a, b=1, new=0, *, c=2, d=3: 0, None),
        (lambda a, b=1: 0, "c is gone"),
        (lambda a, new=0, b=1, *, c=2: 0, "b has moved"),
        (lambda a, *, b=1, c=2: 0, "b has moved"),
        (lambda a, b=5, *, c=2: 0, "the default of b was 1"),
        (lambda a, b=1, *, c=2, d: 0, "d is new and required"),
    ],
)
def test_a_broken_signature_is_caught(changed, fault):
    old = parameters_of(lambda a, b=1, *, c=2: 0)
    assert list(broken_calls(old, parameters_of(changed))) == ([fault] if fault else [])


@pytest.mark.parametrize("name", sorted({key.split()[0] for key in stored("flags")}))
def test_commands_keep_their_flags(name):
    old = {key.split(" ", 1)[1]: spec for key, spec in stored("flags").items() if key.split()[0] == name}
    new = flags_of(program.get_command(None, name))
    assert old.keys() <= new.keys()
    for flag, was in old.items():
        now = new[flag]
        assert (now["values"], now["default"]) == (was["values"], was["default"]), flag
        assert now["repeats"] >= was["repeats"], flag
        assert not now["choices"] or (was["choices"] and set(was["choices"]) <= set(now["choices"])), flag
    assert [flag for flag in new if new[flag]["required"] and not old.get(flag, {}).get("required")] == []


@pytest.mark.parametrize(("arguments", "old"), stored("outputs").items(), ids=list(stored("outputs")))
def test_output_formats_only_gain_fields(arguments, old):
    new = output_of(arguments)
    if "jsonl" not in arguments:
        assert new == old
        return
    for was, now in zip(map(json.loads, old.splitlines()), map(json.loads, new.splitlines()), strict=True):
        # Reasons are prose for people, and may be reworded.
        assert was.keys() <= now.keys()
        assert all(now[field] == value for field, value in was.items() if field != "reasons")


@pytest.mark.parametrize("name", PICKLES)
def test_old_pickles_equal_new_objects(name, fresh):
    old, new = pickle.loads(PICKLES[name]), fresh[name]
    use = SPLITTERS.get(name, lambda value: value)
    assert use(old) == use(new) == use(pickle.loads(pickle.dumps(old)))
    if isinstance(new, punctum.Segmenter):
        assert hash(old) == hash(new)
        assert old.parse(TEXT).tokens == new.parse(TEXT).tokens
    if isinstance(new, punctum.Document):
        assert (old.sentences, old.rubbish, old.tokens) == (new.sentences, new.rubbish, new.tokens)


@pytest.mark.parametrize("name", ["token", "sentence", "decision", "chunks", "document"])
def test_old_results_have_every_field_of_new_ones(name):
    old = pickle.loads(PICKLES[name])
    old = old[0] if name == "chunks" else old
    fields = [field for field in dir(type(old)) if not field.startswith("_")]
    assert fields and all(hasattr(old, field) for field in fields)


def test_results_are_still_frozen_dataclasses():
    segmenter = punctum.Segmenter()
    for result in (segmenter.parse(TEXT).tokens[0], segmenter.chunks(TEXT, 30)[0]):
        changed = dataclasses.replace(result, text="other")
        assert (changed.text, changed.start, changed.end) == ("other", result.start, result.end)
        assert dataclasses.asdict(result)["end"] == result.end
        assert len({result, dataclasses.replace(result), changed}) == 2
        with pytest.raises(dataclasses.FrozenInstanceError):
            result.text = "other"
