import importlib
import re
import subprocess
import sys

import pytest
from support import ROOT

HOSTS = [
    ("spacy", "spacy", "spacy", "spacy"),
    ("langchain", "langchain_text_splitters", "langchain-text-splitters", "langchain"),
    ("llama_index", "llama_index", "llama-index-core", "llama-index"),
    ("livekit", "livekit", "livekit-agents", "livekit"),
    ("pipecat", "pipecat", "pipecat-ai", "pipecat"),
    ("datasets", "datasets", "datasets", "datasets"),
    ("datatrove", "datatrove", "datatrove", "datatrove"),
]


@pytest.mark.parametrize(("module", "host", "package", "extra"), HOSTS)
def test_the_error_names_the_package_and_an_extra_that_brings_it(monkeypatch, module, host, package, extra):
    monkeypatch.delitem(sys.modules, f"punctum.integrations.{module}", raising=False)
    for name in [host, *(name for name in sys.modules if name.startswith(f"{host}."))]:
        monkeypatch.setitem(sys.modules, name, None)
    with pytest.raises(ImportError, match=rf"pip install --upgrade {package}`.*punctum\[{extra}\]"):
        importlib.import_module(f"punctum.integrations.{module}")
    assert re.search(
        rf'^{extra} = \["{package}\b', (ROOT / "pyproject.toml").read_text("utf-8"), re.MULTILINE
    )


def test_the_replacements_do_not_need_their_originals():
    program = """
import sys
sys.modules.update(nltk=None, pysbd=None)
from punctum.integrations import nltk, pysbd
print(nltk.word_tokenize("We sat."), pysbd.Segmenter().segment("We sat."))
"""
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output == "['We', 'sat', '.'] ['We sat.']\n"
