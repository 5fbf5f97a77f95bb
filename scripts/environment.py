"""Makes a virtual environment that holds this checkout, or brings it up to date.

It does nothing, and quickly, while the kernel's sources and the project's settings are as it last saw them.
"""

from __future__ import annotations

import argparse
import fcntl
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KERNEL = ROOT / "src/punctum/kernel"
OLDEST_PYTHON = (3, 10)


def fingerprint() -> str:
    sources = sorted(path for path in KERNEL.rglob("*") if path.suffix in (".pyx", ".pxd", ".pxi", ".h"))
    digest = hashlib.sha256(os.fsencode(ROOT))
    for path in [ROOT / "pyproject.toml", ROOT / "setup.py", *sources]:
        digest.update(path.read_bytes())
    return digest.hexdigest()


def is_kernel_built() -> bool:
    return all(any(KERNEL.glob(f"{source.stem}.*.so")) for source in KERNEL.glob("*.pyx"))


def run(command: list[str | Path], advice: str) -> None:
    """Run a step, and show its output only if it fails. Standard input and output are the caller's."""
    result = subprocess.run(
        command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    if result.returncode:
        raise SystemExit(f"{result.stdout.decode(errors='replace')}\nSetting up failed. {advice}")


def set_up(venv: Path, groups: list[str]) -> None:
    python, stamp = venv / "bin/python", venv / "punctum-stamp"
    pip = [python, "-m", "pip", "install", "--disable-pip-version-check"]
    sources = fingerprint()
    done = stamp.read_text().split() if stamp.exists() and python.exists() else []
    if not done:
        run([sys.executable, "-m", "venv", venv], "Python needs its venv module (Debian: python3-venv).")
    if sources not in done or not is_kernel_built():
        print(f"Building punctum in {os.path.relpath(venv)}; this takes a minute or two.", file=sys.stderr)
        advice = "It needs a package index, a C compiler and Python's headers (Debian: gcc, python3-dev)."
        run([*pip, "--editable", "."], advice)
        done = [sources]
        stamp.write_text(sources)
    if missing := [group for group in groups if group not in done]:
        print(f"Installing the packages for: {', '.join(missing)}.", file=sys.stderr)
        run([*pip, "pip>=25.1"], "Dependency groups need pip 25.1 or later.")
        run([*pip, *(f"--group={group}" for group in missing)], "pip's reason is above.")
        stamp.write_text(" ".join(done + missing))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("venv", type=Path)
    parser.add_argument("groups", nargs="*", help="dependency groups of pyproject.toml to install too")
    arguments = parser.parse_args()
    if sys.version_info < OLDEST_PYTHON:
        raise SystemExit(
            f"punctum needs Python 3.10 or later, not {sys.version.split()[0]}; set $PYTHON to one"
        )
    # Two commands of one pipeline may both find the environment missing.
    with open(__file__) as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        set_up(arguments.venv.absolute(), arguments.groups)


if __name__ == "__main__":
    main()
