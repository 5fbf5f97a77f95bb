"""Records what release 0.1.0 (commit 5f66596) offers, and compares the code under test with the record.

The files in `compatibility/` were written by `python tests/released.py`, with that commit and every extra
installed. They stand for the programs of our users, so never write them with later code.
"""

import inspect
import json
import os
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path

STORED = Path(__file__).with_name("compatibility")
TEXT = "Dr. Lee isn't in. See the zorb. Kellan left!"

MODULES = {
    "core": [
        "punctum",
        "punctum.filters",
        "punctum.classic.freeling",
        *(f"punctum.integrations.{name}" for name in ("arrow", "nltk", "pysbd")),
    ],
    "extras": [
        f"punctum.integrations.{name}"
        for name in "datasets datatrove langchain livekit llama_index pipecat spacy spark".split()  # noqa: SIM905
    ],
}
# A classic method, since its answers are fixed by its paper and the model's improve.
COMMANDS = [
    "sentences --method weiss",
    "sentences --method weiss -f jsonl",
    "tokens --method weiss",
    "tokens --method weiss -f jsonl",
    "tokens --method weiss -f conllu",
    "chunks --method weiss --size 30 -f jsonl",
    "explain --method weiss -f jsonl",
]
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def stored(name):
    return json.loads((STORED / f"{name}.json").read_text(encoding="utf-8"))


def parameters_of(function):
    """Return the kind and the default of each parameter, by name."""
    return {
        name: f"{it.kind.name}={'' if it.default is it.empty else repr(it.default).partition(' at 0x')[0]}"
        for name, it in inspect.signature(function).parameters.items()
        if name != "self"
    }


def broken_calls(old, new):
    """Yield each way in which a call that fits the parameters `old` could fail or change under `new`."""
    for index, (name, spec) in enumerate(old.items()):
        kind, _, default = spec.partition("=")
        if kind.startswith("VAR_"):
            if spec not in new.values():
                yield f"{name} is gone"
        elif name not in new:
            yield f"{name} is gone"
        else:
            new_kind, _, new_default = new[name].partition("=")
            moved = kind in POSITIONAL and list(new).index(name) != index
            if moved or new_kind not in (kind, "POSITIONAL_OR_KEYWORD"):
                yield f"{name} has moved"
            if default and new_default != default:
                yield f"the default of {name} was {default}"
    for name, spec in new.items():
        if name not in old and spec.endswith("=") and not spec.startswith("VAR_"):
            yield f"{name} is new and required"


def assert_still_offered(path, parameters):
    module, _, names = path.partition(":")
    found = import_module(module)
    for name in names.split("."):
        found = getattr(found, name)
    if parameters is not None:
        assert list(broken_calls(parameters, parameters_of(found))) == []


def flags_of(command):
    """Return what a script can depend on in each flag and argument of a click command."""
    flags = {}
    for parameter in command.params:
        default = parameter.default
        is_option = parameter.param_type_name == "option"
        for name in parameter.opts + parameter.secondary_opts if is_option else [parameter.name]:
            flags[name if is_option else f"argument {sum(not key.startswith('-') for key in flags)}"] = {
                "values": 0 if is_option and parameter.is_flag else parameter.nargs,
                "repeats": parameter.multiple,
                "required": parameter.required,
                "choices": list(getattr(parameter.type, "choices", ())),
                "default": default if isinstance(default, (str, int, float)) and default else None,
            }
    return flags


def output_of(arguments):
    command = [sys.executable, "-m", "punctum", *arguments.split()]
    return subprocess.run(command, input=TEXT, capture_output=True, encoding="utf-8", check=True).stdout


def _interface(modules):
    for module in map(import_module, modules):
        for name in module.__all__:
            path, value = f"{module.__name__}:{name}", getattr(module, name)
            # Users get a stream from a segmenter, and only fit the two protocols.
            yield path, None if name in ("Stream", "TextFilter", "TokenFilter") else parameters_of(value)
            for owner in value.__mro__ if inspect.isclass(value) else ():
                if owner.__module__.startswith("punctum"):
                    yield from _members(path, value, owner)


def _members(path, cls, owner):
    for name in vars(owner):
        if not name.startswith("_") and hasattr(cls, name):
            member = getattr(cls, name)
            yield f"{path}.{name}", parameters_of(member) if callable(member) else None


def core_objects():
    """Return a value of each public class, made without the model, whose answers may improve."""
    import punctum
    from punctum import filters
    from punctum.integrations import nltk, pysbd

    rules = punctum.FreeLing(os.path.relpath(STORED / "tokenizer.dat"))
    lexicon = punctum.Grefenstette("lexicon", corpus="the zorb. ran, and we ran", lexicon=["ran"])
    options = {"newlines": "break", "quotes": "keep", "dehyphenate": True, "clitics": True, "names": True}
    weiss = punctum.Segmenter(method="weiss")
    return {
        "segmenter": punctum.Segmenter(),
        "segmenter with options": punctum.Segmenter("de", abbreviations=["zorb"], markup="html", **options),
        "segmenter with freeling": punctum.Segmenter(method=rules),
        "segmenter with grefenstette": punctum.Segmenter("fr", lexicon, markup="markdown"),
        "freeling": rules,
        "freeling words": rules.tokenize(TEXT),
        "grefenstette": lexicon,
        "token": punctum.Token("3", 4, 5, "number"),
        "sentence": punctum.Sentence("Go", 3, 5, [punctum.Token("Go", 3, 5)], 0.75),
        "document": weiss.parse(TEXT),
        "document with its tokens read": _with_tokens_read(weiss.parse(TEXT)),
        "document with rubbish": punctum.Segmenter(method="galus").parse("and so on\n\nAla ma kota."),
        "decision": punctum.Decision(7, True, ("a reason",), 0.5),
        "chunks": weiss.chunks(TEXT, 30),
        "spans": weiss.token_spans(TEXT),
        "edits": [filters.Replace(1, 2, "x"), filters.Boundary(3), filters.Protect(4, 5)],
        "pysbd span": pysbd.TextSpan("Go.", 0, 3),
        "pysbd segmenter": pysbd.Segmenter(language="en", clean=True),
        "nltk sentence tokenizer": nltk.PunktTokenizer("german"),
        "nltk word tokenizer": nltk.NLTKWordTokenizer(),
    }


def _with_tokens_read(document):
    assert document.tokens
    return document


def _extra_objects():
    import spacy

    from punctum.integrations import datasets, datatrove, langchain, livekit, llama_index

    options = {"abbreviations": ["zorb"]}
    nlp = spacy.blank("xx", config={"nlp": {"tokenizer": {"@tokenizers": "punctum", **options}}})
    return {
        "datasets": datasets.Sentences("body", output_column="parts", **options),
        "datatrove": datatrove.PunctumTokenizer(**options),
        "langchain": langchain.PunctumTextSplitter(chunk_size=30, chunk_overlap=0, **options),
        "livekit": livekit.SentenceTokenizer(**options),
        "llama_index": llama_index.PunctumNodeParser(30, 0, tokenizer=list, **options),
        "spacy": nlp.add_pipe("punctum", config={"language": "en", **options}),
    }


def pickles(group):
    """Return the stored pickles by name, still unopened."""
    return pickle.loads((STORED / f"{group}.pickle").read_bytes())


def _record():
    from punctum.cli.program import program

    def write(name, entries):
        lines = ",\n".join(f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries)
        (STORED / f"{name}.json").write_text(f"{{\n{lines}\n}}\n", encoding="utf-8")

    for group, objects in (("core", core_objects()), ("extras", _extra_objects())):
        write(group, dict(_interface(MODULES[group])).items())
        dumped = {name: pickle.dumps(value) for name, value in objects.items()}
        (STORED / f"{group}.pickle").write_bytes(pickle.dumps(dumped))
    commands = {name: flags_of(command) for name, command in program.commands.items()}
    write("flags", ((f"{name} {flag}", spec) for name in commands for flag, spec in commands[name].items()))
    write("outputs", ((arguments, output_of(arguments)) for arguments in COMMANDS))


if __name__ == "__main__":
    _record()
