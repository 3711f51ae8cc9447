"""What Git ignores in a folder. Git's files are only read; no program is run."""

import os
import sys
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from dulwich.ignore import default_user_ignore_filter_path

from seigo.errors import SeigoError
from seigo.patterns import IgnoreFile
from seigo.text.files import read_bytes


def repository_top(folder: Path) -> Path | None:
    return next((each for each in (folder, *folder.parents) if _is_top(each)), None)


def _is_top(folder: Path) -> bool:
    return os.path.exists(folder / ".git")


class _Repository:
    """Its settings, and the files that it tracks, which no pattern ignores."""

    def __init__(self, top: Path, notify: Callable[[str], None]) -> None:
        from dulwich.repo import Repo  # slow to import

        self._top, self._notify = top, notify
        self.ignores_case, self._composes = False, False
        self.ignore_files = [top / ".git/info/exclude"]  # the weakest first
        try:
            with Repo(top) as repository:
                config = repository.get_config_stack()
                self.ignores_case = config.get_boolean(b"core", b"ignorecase", False)
                self._composes = sys.platform == "darwin" and config.get_boolean(
                    b"core", b"precomposeunicode", False
                )
                self.ignore_files = [
                    top / os.path.expanduser(default_user_ignore_filter_path(config)),
                    Path(repository.commondir(), "info/exclude"),
                ]
        except Exception:  # dulwich's errors share no base class; `_tracked` tells the user
            return

    def name(self, path: Path, folder: Path) -> str:
        """As Git spells the way from the folder to the path."""
        name = path.relative_to(folder).as_posix()
        return unicodedata.normalize("NFC", name) if self._composes else name

    @cached_property
    def _tracked(self) -> set[str]:
        """The files, and the folders that lead to them."""
        from dulwich.repo import Repo

        try:
            with Repo(self._top) as repository:
                names = [self._folded(os.fsdecode(name)) for name in repository.open_index()]
        except Exception:
            if os.path.isfile(self._top / ".git") or os.path.exists(self._top / ".git/index"):
                self._notify(
                    f"{self._top}: cannot read Git's index, so ignored files are all skipped"
                )
            return set()
        tracked: set[str] = set()
        for name in names:
            while name and name not in tracked:
                tracked.add(name)
                name = name.rpartition("/")[0]
        return tracked

    def tracks(self, path: Path) -> bool:
        return self._folded(self.name(path, self._top)) in self._tracked

    def _folded(self, name: str) -> str:
        return name.lower() if self.ignores_case else name


@dataclass(frozen=True)
class Ignoring:
    """The rules for the entries of one folder. Outside a repository, `.gitignore` still counts."""

    folder: Path
    _notify: Callable[[str], None]
    _repository: _Repository | None = None
    _files: tuple[tuple[Path, IgnoreFile], ...] = ()  # each with its folder, the weakest first
    _is_ignored: bool = False  # the folder itself, which is entered for its tracked files

    @classmethod
    def of_named(cls, folder: str, notify: Callable[[str], None]) -> "Ignoring":
        """A folder that the user names is not itself ignored."""
        path = Path(os.path.realpath(folder))
        top = repository_top(path) or path
        rules = cls(top, notify)._with_own_files()
        for name in path.relative_to(top).parts:
            rules = replace(rules, folder=rules.folder / name)._with_own_files()
        return rules

    def inside(self, name: str) -> "Ignoring":
        is_ignored = self._matches(self.folder / name, True)
        return replace(self, folder=self.folder / name, _is_ignored=is_ignored)._with_own_files()

    def skips(self, name: str, is_folder: bool) -> bool:
        path = self.folder / name
        return self._matches(path, is_folder) and not (
            self._repository and self._repository.tracks(path)
        )

    def _with_own_files(self) -> "Ignoring":
        rules, own = self, self.folder / ".gitignore"
        paths = [] if os.path.islink(own) else [own]
        if _is_top(self.folder):  # the rules of a repository around it end here
            repository = _Repository(self.folder, self._notify)
            rules = Ignoring(self.folder, self._notify, repository)
            paths = repository.ignore_files + paths
        ignores_case = bool(rules._repository and rules._repository.ignores_case)
        files = [
            (self.folder, IgnoreFile(text, ignores_case)) for text in map(_read, paths) if text
        ]
        return replace(rules, _files=(*rules._files, *files))

    def _matches(self, path: Path, is_folder: bool) -> bool:
        if self._is_ignored:
            return True
        for folder, file in reversed(self._files):
            name = (
                self._repository.name(path, folder)
                if self._repository
                else path.relative_to(folder).as_posix()
            )
            if (verdict := file.verdict(name, is_folder)) is not None:
                return verdict
        return False


def _read(path: Path) -> bytes:
    try:
        return read_bytes(path)
    except SeigoError:
        return b""
