"""Reads files of one commit of a remote repository, and downloads no others."""

from __future__ import annotations

import os
import subprocess
import sys
from functools import cached_property
from pathlib import Path


class FetchError(Exception):
    """git is missing, or could not get what was asked for."""


class Snapshot:
    """One commit, kept in `cache` as a shallow partial clone. What is there already is not fetched again."""

    def __init__(self, url: str, commit: str, cache: Path) -> None:
        self._url = url
        self._commit = commit
        self._folder = cache / f"{url.rpartition('/')[2]}-{commit}.git"

    @property
    def paths(self) -> list[str]:
        return list(self._blobs)

    def read(self, paths: list[str]) -> dict[str, bytes]:
        """Return the files as they were committed, whatever git's settings for line ends."""
        wanted = [self._blobs[path] for path in paths]
        listing = self._git("rev-list", "--objects", "--missing=print", self._commit).decode(errors="replace")
        absent = {line[1:] for line in listing.splitlines() if line.startswith("?")}
        if missing := absent.intersection(wanted):
            # git would fetch them by itself, but with a connection for each.
            self._fetch("--stdin", lines=sorted(missing))
        output, position, files = self._git("cat-file", "--batch=%(objectsize)", lines=wanted), 0, {}
        for path in paths:
            start = output.index(b"\n", position) + 1
            end = start + int(output[position:start])
            files[path], position = output[start:end], end + 1
        return files

    @cached_property
    def _blobs(self) -> dict[str, str]:
        reference = "refs/pinned"
        if not (self._folder / reference).exists():
            self._folder.mkdir(parents=True, exist_ok=True)
            self._git("init", "--quiet", "--bare")
            self._git("config", "remote.origin.url", self._url)
            self._fetch("--depth=1", f"{self._commit}:{reference}")
        entries = self._git("ls-tree", "-r", "-z", self._commit).decode(errors="replace").split("\0")
        fields = (entry.split(maxsplit=3) for entry in entries if entry)
        return {path: name for _, kind, name, path in fields if kind == "blob"}

    def _fetch(self, *arguments: str, lines: list[str] | None = None) -> None:
        # As in git's own lazy fetch: a server told that we have the commit may take us to have its files.
        settings = ["-c", "fetch.negotiationAlgorithm=noop", "-c", "gc.auto=0"]
        options = ["--no-tags", "--filter=blob:none", "--progress" if sys.stderr.isatty() else "--quiet"]
        self._git(*settings, "fetch", *options, "origin", *arguments, lines=lines)

    def _git(self, *arguments: str, lines: list[str] | None = None) -> bytes:
        try:
            result = subprocess.run(
                ["git", f"--git-dir={self._folder}", *arguments],
                input="".join(f"{line}\n" for line in lines or ()).encode(),
                stdout=subprocess.PIPE,
                # GitHub asks for a password when a repository is gone.
                env={**os.environ, "GIT_TERMINAL_PROMPT": "0"},
            )
        except FileNotFoundError:
            raise FetchError("git is needed, and is not on the PATH") from None
        if result.returncode:
            raise FetchError(f"git could not get {self._url} at {self._commit}; its reason is above")
        return result.stdout
