"""Ask Git which files are staged or have changed since a commit, and what they held before."""

import hashlib
import io
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from seigo.errors import SeigoError
from seigo.files.decoding import Decoded
from seigo.files.git import Git, GitError, repository_top
from seigo.files.reading import WITH_REMEDY, has_format, read_bytes, read_document
from seigo.wording.phrase import Phrase

_DIFF = ("diff-index", "--raw", "--no-abbrev", "--ignore-submodules", "--ita-invisible-in-index")
_LFS_POINTER = re.compile(rb"version https://git-lfs\S+\n(?:ext-.*\n)*oid sha256:([0-9a-f]{64})\n")

_SHALLOW = Phrase(
    "浅いクローンでは、履歴をもっと取得してください", "in a shallow clone, fetch more history"
)
_NO_RANGE = Phrase(
    "範囲ではなく、コミットかブランチを一つ指定してください",
    "name one commit or branch, not a range",
)
_NO_COMMIT = Phrase(
    "--since: コミット {!r} がありません。{}", "--since: Git knows no commit {!r}; {}"
)
_NO_FORK = Phrase(
    "--since: {!r} と HEAD に共通のコミットがありません。{}",
    "--since: {!r} and HEAD share no commit; {}",
)
_PARTIAL = Phrase("{}。部分クローンでは、{}", "{}; in a partial clone, {}")
_FETCH = Phrase(
    "先に `git diff --stat {}` を実行して、必要なものを取得してください",
    "run `git diff --stat {}` first, which fetches what is needed",
)
_FETCH_LFS = Phrase(
    "先に `git lfs fetch origin {}` を実行してください", "run `git lfs fetch origin {}` first"
)
_NO_VERSION = Phrase(
    "{}: このクローンには以前の版がないため、変更された行が分かりません",
    "{}: cannot tell which lines changed, as this clone lacks an earlier version",
)
_NO_REPOSITORY = Phrase(
    "{}: Git のリポジトリの中にないため、--since と --staged は使えません",
    "{}: not in a Git repository, which --since and --staged need",
)


class _Entry(NamedTuple):
    """Holds a line of Git's list of changes. A blob is given by its id, or is empty if missing."""

    name: str
    status: str
    old: str
    new: str


class FileChange(NamedTuple):
    """Names the versions of one changed file by the ids of their blobs."""

    changes: "FileChanges"
    old: str = ""  # empty for a new file
    staged: str = ""  # only with --staged, and where the file has been edited since

    def read(self, blob: str, name: str, encoding: str | None) -> Decoded:
        return decode_version(self.changes.content(blob, name), name, encoding)


def decode_version(data: bytes, name: str, encoding: str | None) -> Decoded:
    """Decode a version from Git, which may be in UTF-8 or an encoding that the file once had."""
    for guess in [encoding] if data.isascii() else ["utf-8", encoding]:
        with suppress(SeigoError):
            return read_document(io.BytesIO(data), name, guess)
    return read_document(io.BytesIO(data), name, None)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _local_sources(git: Git) -> Iterator[str]:
    """Yield the folders of objects on this machine from which a partial clone was made."""
    for key in git.config("--name-only", "--get-regexp", r"^remote\..*\.promisor$"):
        for url in git.config("--get", key.removesuffix("promisor") + "url"):
            if re.match(r"file:///[^/\\]", url):
                path = unquote(url.removeprefix("file://"))
                yield from filter(os.path.isdir, (f"{path}/objects", f"{path}/.git/objects"))


class FileChanges:
    """Knows the changed files of one repository."""

    def __init__(self, top: Path, since: str | None) -> None:
        """List the changes since a commit or, without `since`, those that are staged."""
        self.top, self.git, self._is_staged = top, Git(top), since is None
        if sources := os.pathsep.join(_local_sources(self.git)):
            self.git.environment.setdefault("GIT_ALTERNATE_OBJECT_DIRECTORIES", sources)
        self._base = self._head() if since is None else self._fork(since)
        stages = (line.partition("\t") for line in self.git.fields("ls-files", "--stage"))
        self._index = {name: details.split()[1] for details, _, name in stages}
        edited = set(self.git.fields("ls-files", "--modified"))
        self._lost = ""  # a missing blob from which any new file may have been renamed
        self._changes: dict[str, FileChange] = {}
        for name, status, old, new in self._entries():
            is_only_touched = status == "M" and name not in edited and old == self._index.get(name)
            if status != "D" and not is_only_touched:
                differs = self._is_staged and (name in edited or not os.path.lexists(top / name))
                self._changes[name] = FileChange(self, old or self._lost, new if differs else "")

    def _commit(self, name: str) -> str:
        verify = ("rev-parse", "--verify", "--quiet", "--end-of-options")
        commit = self.git.line(*verify, f"{name}^{{commit}}")
        return commit if commit.isalnum() else ""  # Git answers for a range too

    def _head(self) -> str:
        """Return the id of HEAD or, before the first commit, that of the empty tree."""
        return self._commit("HEAD") or self.git.line("hash-object", "-t", "tree", "--stdin")

    def _fork(self, since: str) -> str:
        """Find where HEAD parted from `since`, so that others' later changes do not count."""
        if not (commit := self._commit(since)):
            raise SeigoError(_NO_COMMIT.format(since, _NO_RANGE if ".." in since else _SHALLOW))
        if not (fork := self.git.line("merge-base", commit, "HEAD")):
            raise SeigoError(_NO_FORK.format(since, _SHALLOW))
        return fork

    def _diff(self, *options: str) -> Iterator[_Entry]:
        cached = ["--cached"] * self._is_staged
        fields = iter(self.git.fields(*_DIFF, *cached, *options, self._base, "--"))
        for entry in fields:
            _, _, old, new, status = entry.split()
            names = [next(fields) for _ in range(2 if status[0] in "RC" else 1)]
            yield _Entry(names[-1], status[0], *(id * bool(id.strip("0")) for id in (old, new)))

    def _entries(self) -> list[_Entry]:
        with suppress(GitError):
            return list(self._diff("--find-renames", "-l0"))
        try:  # a partial clone may lack the deleted files, but equal ids need no content
            entries = list(self._diff("--find-renames=100%"))
        except GitError as error:
            raise SeigoError(_PARTIAL.format(error.phrase, self._remedy)) from None
        documents = (e for e in entries if e.status == "D" and has_format(e.name, strings=True))
        self._lost = next((each.old for each in documents), "")
        return entries

    @property
    def _remedy(self) -> Phrase:
        return _FETCH.format(self._base[:12])

    def content(self, blob: str, name: str) -> bytes:
        """Read a blob. If only a server has it, the error names the command that fetches it."""
        missing = _NO_VERSION.format(name)
        data = None
        with suppress(GitError):
            data = None if blob == self._lost else self.git.output("cat-file", "blob", blob)
        if data is None:
            raise SeigoError(WITH_REMEDY.format(missing, self._remedy))
        if not (pointer := _LFS_POINTER.match(data)):
            return data
        oid = pointer[1].decode()
        store = self.top / self.git.line("rev-parse", "--git-common-dir") / "lfs/objects"
        for path in (store / oid[:2] / oid[2:4] / oid, Path(name)):
            with suppress(SeigoError):
                if hashlib.sha256(data := read_bytes(path)).hexdigest() == oid:
                    return data
        raise SeigoError(WITH_REMEDY.format(missing, _FETCH_LFS.format(self._base[:12])))

    @cached_property
    def _by_folded_name(self) -> dict[str, str]:
        return {_folded(name): name for name in self._index}

    def _tracked_name(self, path: str) -> str | None:
        """Return Git's name for the file. On disk, its case or its dakuten may differ."""
        name = Path(os.path.realpath(path)).relative_to(self.top).as_posix()
        if name in self._index:
            return name
        with suppress(KeyError, OSError):
            if os.path.samefile(path, self.top / (name := self._by_folded_name[_folded(name)])):
                return name
        return None

    def of(self, path: str) -> FileChange | None:
        """Return the file's change, if any. A file that Git does not track is new, but unstaged."""
        if name := self._tracked_name(path):
            return self._changes.get(name)
        return None if self._is_staged else FileChange(self)

    def staged_but_gone(self, folder: str) -> Iterator[str]:
        """Yield the folder's files that would be committed, though they were deleted since."""
        real = Path(os.path.realpath(folder))
        for path in (self.top / name for name, change in self._changes.items() if change.staged):
            if path.is_relative_to(real) and not os.path.lexists(path):
                yield os.path.normpath(os.path.join(folder, path.relative_to(real)))


def top_of(path: str) -> Path:
    if not (top := repository_top(Path(os.path.realpath(path)))):
        raise SeigoError(_NO_REPOSITORY.format(path))
    return top
