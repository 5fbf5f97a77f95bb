"""Runs the data builder on git repositories made here, which git takes for GitHub's."""

import dataclasses
import shutil
import subprocess
import sys

import pytest
from support import ROOT, read_jsonl

from corpora.build import main
from corpora.sources import Source
from punctum.evaluation.gold import read_gold

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


def conllu(*sentences):
    """Each sentence is a document's first if it begins with "^"."""
    blocks = []
    for sentence in sentences:
        text = sentence.removeprefix("^")
        rows = (f"{n}\t{form}" + "\t_" * 8 for n, form in enumerate(text.replace(".", " .").split(), 1))
        blocks.append("\n".join(["# newdoc"] * (text != sentence) + [f"# text = {text}", *rows]) + "\n\n")
    return "".join(blocks)


def git(folder, *arguments):
    command = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.org", *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


@pytest.fixture
def publish(tmp_path, monkeypatch):
    """Commit files to a repository, and return a row of the table for that commit."""
    remotes, config = tmp_path / "remotes", tmp_path / "gitconfig"
    config.write_text(
        f'[url "{remotes.as_uri()}/"]\ninsteadOf = https://github.com/\n'
        "[uploadpack]\nallowFilter = true\nallowAnySHA1InWant = true\n"
    )
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(config))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")

    def publish(repository, files, **fields):
        folder = remotes / repository
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content.encode())
        for step in (["init"], ["add", "."], ["commit", "-m", "data"]):
            git(folder, *step)
        commit = git(folder, "rev-parse", "HEAD")
        row = Source("xx-a", "train", "treebanks", repository, commit, "conllu", "*.conllu", "", "1", "", "")
        return dataclasses.replace(row, **fields)

    return publish


@pytest.fixture
def build(tmp_path):
    def build(sources, *arguments):
        main([str(tmp_path / "gold"), *arguments], sources)
        return texts_in(tmp_path / "gold")

    return build


def texts_in(folder):
    files = folder.glob("*/*.jsonl.gz")
    return {f"{path.parent.name}/{path.name[:-9]}": [d.text for d in read_gold(path)] for path in files}


def test_documents_are_shared_out_between_train_and_dev(publish, build, tmp_path):
    files = {"xx-ud-dev.conllu": conllu("^A.", "Also.", "^B.", "^C.", "^D.", "^E."), "other.txt": "no"}
    train = publish("ud/A", files, documents="0 1 2 mod 4")
    dev = dataclasses.replace(train, role="dev", documents="3 mod 4")
    assert build([train, dev]) == {"train/xx-a": ["A. Also.", "B.", "C.", "E."], "dev/xx-a": ["D."]}
    assert read_jsonl(tmp_path / "gold/dev/xx-a.jsonl.gz") == [
        {"id": "xx-a-3", "text": "D.", "sentences": [[0, 2]], "tokens": [[0, 1], [1, 2]], "clitics": []}
    ]


def test_the_pinned_commit_is_read_and_only_the_named_files_are_downloaded(publish, build, tmp_path):
    old = publish("ud/A", {"a.conllu": conllu("Old."), "audio.wav": "very large"})
    publish("ud/A", {"a.conllu": conllu("New.")})
    assert build([old]) == {"train/xx-a": ["Old."]}
    (cache,) = (tmp_path / "gold/.cache").iterdir()
    absent = [
        line
        for line in git(cache, "rev-list", "--objects", "--missing=print", "--all").split()
        if "?" in line
    ]
    assert absent == ["?" + git(tmp_path / "remotes/ud/A", "rev-parse", "HEAD:audio.wav")]


def test_a_second_run_needs_no_remote_and_gives_the_same_bytes(publish, build, tmp_path):
    source, built = publish("ud/A", {"a.conllu": conllu("One.")}), tmp_path / "gold/train/xx-a.jsonl.gz"
    build([source])
    first = built.read_bytes()
    built.unlink()
    (tmp_path / "remotes").rename(tmp_path / "gone")
    build([source])
    assert built.read_bytes() == first


def test_measured_and_test_sentences_stay_out_of_the_added_training_sets(publish, build):
    measured, tested, kept = "We measure on this.", "The test file has this.", "Nothing else has this."
    files = {"xx-ud-dev.conllu": conllu(measured, "Yes."), "xx-ud-test.conllu": conllu(tested)}
    dev = publish("ud/A", files, role="dev", paths="*-ud-dev.conllu")
    more = {"a.conllu": conllu(kept, "^" + measured.upper(), "Yes.", tested)}
    train = publish("other/B", more, name="xx-a-more", group="more")
    assert build([dev, train], "--set", "xx-a-more") == {"train/xx-a-more": [kept, "Yes."]}


def test_a_set_that_is_trained_on_its_test_file_keeps_it(publish, build):
    source = publish("ud/A", {"xx-ud-test.conllu": conllu("All of this is for training.")}, group="more")
    assert build([source]) == {"train/xx-a": ["All of this is for training."]}


def test_news_gives_a_file_for_each_language(publish, build):
    files = {
        "DOCUMENT_IDS.tsv": "a\na\na\nb\n",
        "N/news-src.eng.txt": "Title\r\nOne.\r\nTwo.\r\nOther\r\n",
        "N/news-ref.zho-CN.txt": "题\n一。\n二。\n别\n",
    }
    news = {"name": "news", "role": "news", "format": "ntrex", "documents": "0 mod 2"}
    source = publish("ms/N", files, paths="**/N/news-*.txt DOCUMENT_IDS.tsv", **news)
    assert build([source]) == {"news/eng": ["Title\n\nOne. Two."], "news/zho-CN": ["题\n\n一。二。"]}


def test_articles_are_chosen_by_name(publish, build):
    files = {
        "c/1.conllu": conllu("One."),
        "t/1.txt": "One.\n",
        "c/2.conllu": conllu("Two."),
        "t/2.txt": "Two.",
    }
    source = publish("uc/C", files, format="craft", paths="c/*.conllu t/*.txt", documents="1")
    assert build([source]) == {"train/xx-a": ["One.\n"]}


def test_a_count_that_differs_from_the_table_is_reported(publish, build, capfd):
    build([publish("ud/A", {"a.conllu": conllu("One.", "Two.")}, sentences="3")])
    assert "2 sentences, but the shipped models and figures rest on 3" in capfd.readouterr().err


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"repository": "ud/Gone"}, "git could not get https://github.com/ud/Gone"),
        ({"commit": "1" * 40}, "at 1111"),
        ({"paths": "*.iob2"}, "no file matches *.iob2"),
        ({"format": "spans"}, "Expecting value"),
        ({"format": "craft"}, "not in the format 'craft'"),
    ],
)
def test_a_failed_set_is_named_and_the_others_are_built(change, message, publish, build, tmp_path, capfd):
    good = publish("ud/A", {"a.conllu": conllu("One.")})
    with pytest.raises(SystemExit, match=r"not built: xx-bad$"):
        build([dataclasses.replace(good, name="xx-bad", **change), good])
    assert message in capfd.readouterr().err
    assert texts_in(tmp_path / "gold") == {"train/xx-a": ["One."]}


@pytest.mark.parametrize(
    ("name", "message"), [("en-etw", "did you mean en-ewt"), ("en-brown", "github.com/nltk/nltk_data")]
)
def test_the_script_refuses_a_set_that_it_cannot_build(name, message, publish, tmp_path):
    command = [sys.executable, "-S", ROOT / "scripts/build-data", "gold", "--set", name]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 2 and message in result.stderr
    assert not (tmp_path / "gold").exists()
