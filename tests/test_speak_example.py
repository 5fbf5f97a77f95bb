import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT


def speak(*arguments, text="", path=None):
    command = [sys.executable, ROOT / "examples" / "speak.py", *arguments]
    environment = {**os.environ, "PATH": path or os.environ["PATH"]}
    return subprocess.run(command, input=text, env=environment, capture_output=True, text=True, check=True)


def test_without_a_voice_the_pieces_are_printed(tmp_path):
    result = speak("-", text="Hi. **We are open** all day.\n\n---\n\n# Come in", path=str(tmp_path))
    assert result.stdout.splitlines() == ["'Hi. We are open all day.'", "'Come in'"]
    assert "espeak-ng is not installed" in result.stderr


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="needs espeak-ng")
def test_each_piece_is_spoken(tmp_path):
    pieces = speak("--save", tmp_path).stdout.splitlines()
    assert len(pieces) == sum(wav.stat().st_size > 10_000 for wav in tmp_path.iterdir()) > 3
