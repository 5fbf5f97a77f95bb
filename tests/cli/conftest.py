import io
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from punctum.cli import main


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def lines(self):
        assert self.code == 0, self.err
        return self.out.split("\n")[:-1]

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def write():
    def write(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return write


@pytest.fixture
def run(monkeypatch, capsysbinary):
    """Run a command line in this process."""

    def run(line, stdin=""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        with pytest.raises(SystemExit) as ending:
            main(line.split())
        out, err = capsysbinary.readouterr()
        return Result(ending.value.code, out.decode(), err.decode())

    return run


@pytest.fixture
def start():
    """Start a command line as a process of its own, in a process group of its own."""
    processes = []

    def start(line, env=(), **streams):
        streams = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | streams
        command = [sys.executable, "-m", "punctum", *line.split()]
        environment = os.environ | dict(env)
        processes.append(
            subprocess.Popen(command, bufsize=0, env=environment, start_new_session=True, **streams)
        )
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()
