"""What changed since a commit, or is staged.

Git says which files; their lines are compared here, as Git's own lines are not those of a file in
UTF-16, or of a Word file.
"""

import io
import os
import subprocess
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from seigo.errors import SeigoError
from seigo.ignoring import repository_top
from seigo.text.decoding import Decoded
from seigo.text.files import read_document
from seigo.text.lines import split_lines

# Git is to fetch nothing, and to leave the index alone.
_ENVIRONMENT = {"GIT_NO_LAZY_FETCH": "1", "GIT_OPTIONAL_LOCKS": "0"}
_DIFF = ("diff", "--raw", "-z", "--no-abbrev", "--find-renames", "--ignore-submodules")


def _environment() -> dict[str, str]:
    environment = os.environ | _ENVIRONMENT
    if getattr(sys, "frozen", False):  # Git must not load the libraries that are bundled with Seigo
        environment["LD_LIBRARY_PATH"] = environment.pop("LD_LIBRARY_PATH_ORIG", "")
    return environment


def _git(top: Path, *arguments: str, failure: str = "") -> bytes:
    """`failure` is the message where Git fails without one."""
    command = ["git", "-C", str(top), "-c", "core.fsmonitor=", *arguments]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, env=_environment()
        )
    except FileNotFoundError:
        raise SeigoError("--since and --staged need Git, which is not on the PATH") from None
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise SeigoError(f"git: {cause}" if cause or not failure else failure)
    return done.stdout


def _kept_lines(old: str, new: str) -> dict[int, int]:
    """The new number of each old line that is still there, from 1. Blank ones do not count."""
    before, after = (
        {number: line for number, line in enumerate(split_lines(text), 1) if line.strip()}
        for text in (old, new)
    )
    numbers, places = list(before), list(after)
    matcher = SequenceMatcher(None, list(before.values()), list(after.values()))
    blocks = matcher.get_matching_blocks()
    return {numbers[a + n]: places[b + n] for a, b, size in blocks for n in range(size)}


class Change(NamedTuple):
    """Of one file. Versions are given by the ids of their blobs."""

    top: Path
    old: str = ""  # empty for a new file
    staged: str = ""  # only with --staged, and where the file has been edited since

    def _read(self, blob: str, name: str, encoding: str | None) -> Decoded:
        data = _git(self.top, "cat-file", "blob", blob)
        with suppress(SeigoError):
            return read_document(io.BytesIO(data), name, encoding)
        return read_document(io.BytesIO(data), name, "utf-8")  # see working-tree-encoding

    def staged_content(self, name: str, encoding: str | None) -> Decoded:
        return self._read(self.staged, name, encoding)

    def lines(self, name: str, encoding: str | None, text: str) -> frozenset[int]:
        """Those of the text that have the change. If the old version cannot be read, all do."""
        old = ""
        with suppress(SeigoError):
            old = self._read(self.old, name, encoding).text if self.old else ""
        new = self.staged_content(name, encoding).text if self.staged else text
        lines = set(range(1, len(split_lines(new)) + 1)) - set(_kept_lines(old, new).values())
        if new == text:
            return frozenset(lines)
        return frozenset(now for then, now in _kept_lines(new, text).items() if then in lines)


def _key(name: str) -> str:
    return os.path.normcase(unicodedata.normalize("NFC", name))


class Changes:
    """Those of one repository."""

    def __init__(self, top: Path, since: str | None) -> None:
        """Without `since`, those that are staged."""
        self.top, self._is_staged = top, since is None
        edited = {name for name, _, _ in self._diff()} if since is None else set()
        entries = list(self._diff("--cached" if since is None else self._fork(since)))
        self._names = [name for name, _, _ in entries]
        self._changes = {
            _key(name): Change(top, old, new if name in edited else "")
            for name, old, new in entries
        }

    def _fork(self, since: str) -> str:
        """Where HEAD parted from it: what others have changed since is no part of this branch."""
        remedy = "in a shallow clone, fetch more history"
        unknown = f"--since: Git knows no commit {since!r}; {remedy}"
        verify = ("rev-parse", "--verify", "--quiet", "--end-of-options", f"{since}^{{commit}}")
        commit = _git(self.top, *verify, failure=unknown).decode().strip()
        unrelated = f"--since: {since!r} and HEAD share no commit; {remedy}"
        return _git(self.top, "merge-base", commit, "HEAD", failure=unrelated).decode().strip()

    def _diff(self, *against: str) -> Iterator[tuple[str, str, str]]:
        """Each file's name, old blob and new blob. Deleted files count only against the index."""
        fields = iter(_git(self.top, *_DIFF, *against, "--").split(b"\0")[:-1])
        for entry in fields:
            _, _, old, new, status = entry.decode().split()
            names = [next(fields) for _ in range(2 if status[0] in "RC" else 1)]
            if status != "D" or not against:
                yield os.fsdecode(names[-1]), old * bool(old.strip("0")), new * bool(new.strip("0"))

    @cached_property
    def _tracked(self) -> set[str]:
        return {_key(os.fsdecode(name)) for name in _git(self.top, "ls-files", "-z").split(b"\0")}

    def of(self, path: str) -> Change | None:
        """None if the file has not changed. One that Git does not track is new, but not staged."""
        key = _key(os.path.relpath(os.path.realpath(path), self.top))
        if key in self._changes or self._is_staged or key in self._tracked:
            return self._changes.get(key)
        return Change(self.top)

    def staged_but_gone(self, folder: str) -> Iterator[str]:
        """The files of the folder that would be committed, though they have been deleted since."""
        real = Path(os.path.realpath(folder))
        for path in (self.top / name for name in self._names if self._is_staged):
            if path.is_relative_to(real) and not os.path.lexists(path):
                yield os.path.normpath(os.path.join(folder, path.relative_to(real)))


def top_of(path: str) -> Path:
    if not (top := repository_top(Path(os.path.realpath(path)))):
        raise SeigoError(f"{path}: not in a Git repository, which --since and --staged need")
    return top
