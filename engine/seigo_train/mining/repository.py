"""Read the commits and files of a Git repository that may come from anyone.

Only Git's plumbing is run, and it never compares or converts the content of files. So the
repository's settings and attributes cannot start a hook, a filter, a diff driver or a fetch.
"""

import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Self

from seigo.errors import SeigoError
from seigo.files.git import Git, git_program, is_top

LARGEST_BLOB = 4_000_000  # bytes; a longer file is data, or is made by a program

_REGULAR_FILE = b"100"  # how its mode begins; links and submodules have others


class ChangedFile(NamedTuple):
    """Versions are given by the ids of their blobs."""

    path: str
    old: str
    new: str


class Commit(NamedTuple):
    id: str
    subject: str
    files: list[ChangedFile]


def _text(field: bytes) -> str:
    return field.decode(errors="replace")


class Repository:
    """A repository with all its branches. Use it in a `with` statement."""

    def __init__(self, folder: Path, revision: str | None = None) -> None:
        """With a revision, the repository as it was then: later commits are left out."""
        self.folder = folder
        if not folder.is_dir():
            raise SeigoError(f"{folder}: no such folder; clone the repository first")
        git_dir = folder / ".git" if is_top(folder) else folder
        self._command = [git_program(), f"--git-dir={git_dir}", "-c", "core.fsmonitor="]
        self._environment = Git(folder.resolve()).environment
        not_git = "neither the top of a Git work tree nor a bare repository"
        shallow = self._run("rev-parse", "--is-shallow-repository", failure=not_git)
        self.is_shallow = shallow.strip() == b"true"
        name = revision or "HEAD"
        last = ("rev-list", "-1", "--timestamp", "--end-of-options", f"{name}^{{commit}}", "--")
        time, self.head = _text(self._run(*last, failure=f"it has no commit {name}")).split()
        self._range = [self.head, "--all", *([f"--min-age={time}"] if revision else [])]
        self._reader: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop_reader()

    def _stop_reader(self) -> None:
        if self._reader:
            with self._reader:
                self._reader.kill()
            self._reader = None

    def _run(self, *arguments: str, feed: bytes = b"", failure: str = "") -> bytes:
        command = [*self._command, *arguments]
        done = subprocess.run(command, input=feed, capture_output=True, env=self._environment)
        if done.returncode:
            cause = _text(done.stderr).strip().rpartition("\n")[2]
            raise SeigoError(f"{self.folder}: {failure or f'git: {cause}'}")
        return done.stdout

    def commits(self) -> Iterator[Commit]:
        """Each commit that modifies files, parents before children. Merges repeat other commits."""
        ids = self._run("rev-list", "--no-merges", "--topo-order", "--reverse", *self._range, "--")
        options = ("-r", "-z", "--no-abbrev", "--no-renames", "--diff-filter=M", "--encoding=UTF-8")
        listing = self._run("diff-tree", "--stdin", *options, "--format=%H %s", feed=ids)
        fields = iter(listing.split(b"\0")[:-1])
        commit = None
        for field in fields:
            if commit and field.lstrip().startswith(b":"):
                _, mode, old, new, _ = field.split()
                path = _text(next(fields))
                if mode.startswith(_REGULAR_FILE) and old != new:
                    commit.files.append(ChangedFile(path, _text(old), _text(new)))
                continue
            if commit:
                yield commit
            name, _, subject = _text(field).partition(" ")
            commit = Commit(name, subject, [])
        if commit:
            yield commit

    def files(self) -> Iterator[tuple[str, str]]:
        """The path and the blob of each file of the last commit."""
        for entry in self._run("ls-tree", "-r", "-z", self.head).split(b"\0")[:-1]:
            about, _, path = entry.partition(b"\t")
            if about.startswith(_REGULAR_FILE):
                yield _text(path), _text(about.split()[2])

    def read(self, blob: str) -> bytes:
        """The content of a file's version."""
        self._reader = reader = self._reader or subprocess.Popen(
            [*self._command, "cat-file", "--batch"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=self._environment,
        )
        assert reader.stdin and reader.stdout
        reader.stdin.write(f"{blob}\n".encode())
        reader.stdin.flush()
        match reader.stdout.readline().split():
            case [_, b"missing"]:
                raise SeigoError("not in this clone")
            case [_, _, size] if int(size) > LARGEST_BLOB:
                self._stop_reader()
                raise SeigoError(f"larger than {LARGEST_BLOB // 10**6} MB")
            case [_, _, size] if len(data := reader.stdout.read(int(size) + 1)) > int(size):
                return data[:-1]
        self._stop_reader()  # Git gives up at a damaged blob, and at one that it may not fetch
        raise SeigoError("damaged, or not in this clone")
