"""Speaks a chat model's answer while it is still being written. It needs no key and no network.

    python examples/speak.py                         # a canned answer
    my-model | python examples/speak.py - --lang de  # any text on standard input

Each piece is printed, and spoken if espeak-ng is installed.
"""

from __future__ import annotations

import argparse
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from punctum import Segmenter

ANSWER = """\
Sure! If you have only one day in Lisbon, stay in the old town and do it all on foot.

## Morning
1. **Climb to the castle** before 10 a.m., when the queues begin.
2. Walk down through [Alfama](https://example.com/alfama)

---

Lunch costs about $12.50. <break time="0.5s"/>Enjoy your trip!
"""


def canned_answer() -> Iterator[str]:
    """Stand in for a model, which sends a few characters at a time."""
    for start in range(0, len(ANSWER), 4):
        time.sleep(0.01)
        yield ANSWER[start : start + 4]


def speak(text: str, lang: str, wav: Path | None) -> None:
    command = ["espeak-ng", "-m", "-v", lang, "--stdin", *(["-w", str(wav)] if wav else [])]  # -m reads SSML
    subprocess.run(command, input=text.encode(), check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("input", nargs="?", choices=["-"], help="read standard input")
    parser.add_argument("--lang", default="en", help="the language of the text and of the voice")
    parser.add_argument(
        "--save", type=Path, metavar="FOLDER", help="write a WAV file for each piece, in silence"
    )
    arguments = parser.parse_args()
    has_voice = shutil.which("espeak-ng")
    if not has_voice:
        print("espeak-ng is not installed, so the pieces are only printed", file=sys.stderr)
    if arguments.save:
        arguments.save.mkdir(parents=True, exist_ok=True)

    parts = iter(lambda: sys.stdin.read(1), "") if arguments.input else canned_answer()
    stream = Segmenter(arguments.lang, markup="markdown").stream(min_size=20, max_size=200, first_size=60)
    spoken = []
    with ThreadPoolExecutor(1) as voice:  # It speaks the pieces in order, while the next ones arrive.
        for number, piece in enumerate(stream.iterate(parts), 1):
            print(repr(piece.text), flush=True)
            if has_voice:
                wav = arguments.save and arguments.save / f"{number:03}.wav"
                spoken.append(voice.submit(speak, piece.text, arguments.lang, wav))
    for each in spoken:
        each.result()


if __name__ == "__main__":
    main()
