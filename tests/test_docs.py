"""Runs the examples of the README and the docs, and follows their links."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from support import ROOT

from benchmarks.__main__ import find_parts

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
# What needs a heavy library runs in tests/hosts: one whole page, and the blocks that use Spark.
HOSTS_PAGE = "integrations.md"
FENCE = re.compile(r"^(?P<indent> *)(?P<fence>`{3,})(?P<kind>\w*)\n(?P<code>.*?)^ *(?P=fence)$", re.M | re.S)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.M)


class Block(NamedTuple):
    kind: str
    code: str
    line: int


def blocks_of(page):
    text = page.read_text(encoding="utf-8")
    for found in FENCE.finditer(text):
        code = re.sub(f"(?m)^{found['indent']}", "", found["code"])
        yield Block(found["kind"], code, text.count("\n", 0, found.start()) + 1)


def run_pycon(page, block, names):
    test = doctest.DocTestParser().get_doctest(block.code, {}, page.name, str(page), block.line)
    test.globs, report = names, []
    results = doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False)
    assert results.attempted, f"{page.name}:{block.line} has no >>>"
    assert not results.failed, "".join(report)


def run_python(page, block, names):
    exec(compile("\n" * block.line + block.code, str(page), "exec"), names)


def run_console(page, block, names):
    assert block.code.startswith("$ "), f"{page.name}:{block.line} has no $"
    for command, expected in COMMAND.findall(block.code):
        result = subprocess.run(
            ["sh", "-c", command.encode()],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=120,
        )
        place = f"{page.name}:{block.line}: {command}\n{result.stderr}"
        assert result.stdout.rstrip("\n") == expected.rstrip("\n"), place
        # An example may fail only to show its error.
        assert result.returncode == 0 or ("2>&1" in command and expected), place


RUNNERS = {"pycon": run_pycon, "python": run_python, "console": run_console}


def examples_of(page):
    return [block for block in blocks_of(page) if block.kind in RUNNERS and "spark" not in block.code.lower()]


def run_examples(page):
    names = {"__name__": "__main__"}
    for block in examples_of(page):
        RUNNERS[block.kind](page, block, names)


def prose_of(page):
    return FENCE.sub("", page.read_text(encoding="utf-8"))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    for link in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"(`+).+?\1", "", prose_of(page))):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if ":" not in name and (not target.exists() or (anchor and anchor not in anchors_of(target))):
            yield link


@pytest.fixture
def reader_folder(tmp_path, monkeypatch):
    """A folder with the samples, in which `scripts/punctum` and `punctum` are the code under test."""
    (tmp_path / "scripts").mkdir()
    command = tmp_path / "scripts" / "punctum"
    command.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m punctum "$@"\n')
    command.chmod(0o755)
    if (ROOT / "examples").exists():
        shutil.copytree(ROOT / "examples", tmp_path / "examples")
    folders = [command.parent, Path(sys.executable).parent, os.environ["PATH"]]
    monkeypatch.setenv("PATH", os.pathsep.join(map(str, folders)))
    monkeypatch.setenv("PYTHONUTF8", "1")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if page.name != HOSTS_PAGE and examples_of(page)],
    ids=lambda page: page.name,
)
def test_the_examples_give_what_they_show(page, reader_folder):
    run_examples(page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert list(broken_links(page)) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_benchmarks_that_a_page_names_exist(page):
    commands = r"(?:scripts/benchmark |-m benchmarks |-m benchmarks\.\w+\.)([a-z_]+)"
    assert set(re.findall(commands, page.read_text(encoding="utf-8"))) <= set(find_parts())


@pytest.mark.parametrize(
    "block", ["pycon\n>>> 1 + 1\n3", "python\nassert 1 + 1 == 3", "console\n$ echo 2\n3", "console\n$ false"]
)
def test_a_wrong_example_is_caught(block, reader_folder):
    page = reader_folder / "page.md"
    page.write_text(f"```{block}\n```\n")
    with pytest.raises(AssertionError):
        run_examples(page)


def test_a_broken_link_is_caught(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A `b`\n[1](#a-b) [2](page.md#c) [3](gone.md) `[4](code)` [5](https://example.org)\n")
    assert list(broken_links(page)) == ["page.md#c", "gone.md"]
