import gzip
import os
import pickle
import subprocess
import sys

import pytest

from punctum import Grefenstette, Segmenter

TEXT = "See Fig. 2 in the café.\nThen go."


@pytest.mark.parametrize(
    "data",
    [TEXT.encode(), TEXT.encode("utf-8-sig"), TEXT.encode("utf-16"), gzip.compress(TEXT.encode(), mtime=0)],
)
def test_a_corpus_may_be_a_text_a_file_or_several(tmp_path, data):
    path = tmp_path / "my corpus"
    path.write_bytes(data)
    forms = {Grefenstette("corpus", corpus) for corpus in (TEXT, [TEXT], path, str(path), iter([path]))}
    assert len(forms) == 1
    assert Segmenter(method=forms.pop()).sentences("Fig. A") == ["Fig. A"]


def test_words_may_be_an_iterable_or_a_file(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes("\ufeff# titles\r\nGen. Éd\r\n\r\n".encode())
    forms = (path, str(path), {"Gen", "Éd."}, iter(["Éd\n", "Gen.\n"]))
    assert len({Grefenstette("abbreviations", abbreviations=words) for words in forms}) == 1


def test_a_guessed_encoding_is_named(tmp_path):
    path = tmp_path / "words.txt"
    path.write_bytes("déjà élève été fenêtre très".encode("cp1252"))
    with pytest.warns(UnicodeWarning, match=r"words\.txt: guessed the encoding"):
        assert Grefenstette("lexicon", lexicon=path) == Grefenstette(
            "lexicon", lexicon=["déjà élève été fenêtre très"]
        )


def test_a_damaged_file_is_named(tmp_path):
    path = tmp_path / "corpus.gz"
    path.write_bytes(gzip.compress(TEXT.encode())[:-9])
    with pytest.raises(ValueError, match=r"corpus\.gz: .*truncated"):
        Grefenstette("corpus", path)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"level": "words"}, ValueError, "'structure', 'corpus', 'lexicon', 'abbreviations'"),
        ({"corpus": TEXT}, ValueError, "uses no corpus.*'corpus' or 'lexicon'"),
        ({"level": "corpus", "lexicon": []}, ValueError, "uses no lexicon"),
        ({"level": "lexicon", "abbreviations": []}, ValueError, "uses no abbreviations"),
        ({"level": "corpus", "corpus": "no/such"}, FileNotFoundError, "no/such"),
        ({"level": "corpus", "corpus": "no such file.txt"}, FileNotFoundError, "no such file"),
        ({"level": "corpus", "corpus": b"text"}, TypeError, "not bytes"),
        ({"level": "lexicon", "lexicon": "missing.txt"}, FileNotFoundError, "missing"),
        ({"level": "lexicon", "lexicon": 3}, TypeError, "not int"),
        ({"level": "lexicon", "lexicon": ["a", None]}, TypeError, "only strings"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        Grefenstette(**arguments)


def test_it_is_an_immutable_value():
    method = Grefenstette("lexicon", corpus="a dog.", lexicon=["dog"])
    assert method != Grefenstette("lexicon", corpus="a dog.", lexicon=["cat"])
    assert pickle.loads(pickle.dumps(Segmenter(method=method))) == Segmenter(method=method)
    assert repr(method) == "Grefenstette('lexicon', corpus=<1 word without a period>, lexicon=<1 word>)"
    assert repr(Grefenstette()) == "Grefenstette('structure')"
    with pytest.raises(AttributeError, match="immutable"):
        method.level = "corpus"


def test_its_pickle_is_the_same_in_every_process():
    program = (
        "import pickle, punctum;"
        "print(pickle.dumps(punctum.Grefenstette('lexicon', 'a b c d. e f. g', set('uvwxyz'))).hex())"
    )
    pickles = {
        subprocess.check_output([sys.executable, "-c", program], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(pickles) == 1
