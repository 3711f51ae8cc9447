"""Decide which entries of a folder Git ignores.

Git is asked for its settings and the files that it tracks. The patterns are matched here, as they
also count outside a repository, inside an ignored folder that is named, and without Git.
"""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from seigo.files.git import Git, GitError, is_top, repository_top
from seigo.files.patterns import IgnoreFile, IgnoreFiles, nearest_verdict, relative_name
from seigo.files.reading import read_or_empty
from seigo.wording.phrase import Phrase

_NO_INDEX = Phrase(
    "{}: Git のインデックスを読めないため、無視の対象のファイルはすべてスキップします",
    "{}: cannot read Git's index, so ignored files are all skipped",
)
_WITH_CAUSE = Phrase("{}（{}）", "{} ({})")


class _Repository:
    """Holds a repository's settings and its tracked files, which no pattern ignores."""

    def __init__(self, top: Path, notify: Callable[[Phrase], None]) -> None:
        self._top, self._notify, self._git = top, notify, Git(top)
        self.ignores_case, self.composes = False, False
        home = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
        of_user, own = os.path.join(home, "git/ignore"), ".git/info/exclude"
        with suppress(GitError):  # `_tracked` tells the user
            self.ignores_case = self._is_set("core.ignoreCase")
            self.composes = sys.platform == "darwin" and self._is_set("core.precomposeUnicode")
            [of_user] = self._git.config("--path", "--get", "core.excludesFile") or [of_user]
            if not os.path.isdir(top / ".git"):  # a worktree or a submodule
                own = self._git.line("rev-parse", "--git-path", "info/exclude")
        self.ignore_files = [top / of_user, top / own]  # the weakest first

    def _is_set(self, key: str) -> bool:
        return self._git.config("--bool", "--get", key) == ["true"]

    @cached_property
    def _tracked(self) -> set[str]:
        """List the tracked files, and the folders that lead to them."""
        try:
            names = map(self._folded, self._git.fields("ls-files"))
        except GitError as error:
            if os.path.isfile(self._top / ".git") or os.path.exists(self._top / ".git/index"):
                notice = _NO_INDEX.format(self._top)
                is_said = "index" in str(error)
                self._notify(notice if is_said else _WITH_CAUSE.format(notice, error.phrase))
            return set()
        tracked: set[str] = set()
        for name in names:
            while name and name not in tracked:
                tracked.add(name)
                name = name.rpartition("/")[0]
        return tracked

    def tracks(self, path: Path) -> bool:
        return self._folded(relative_name(path, self._top, self.composes)) in self._tracked

    def _folded(self, name: str) -> str:
        return name.lower() if self.ignores_case else name


@dataclass(frozen=True)
class Ignoring:
    """Applies the ignore rules of one folder. Outside a repository, `.gitignore` still counts."""

    folder: Path
    _notify: Callable[[Phrase], None]
    _repository: _Repository | None = None
    _files: IgnoreFiles = ()
    _is_ignored: bool = False  # the folder itself, which is entered for its tracked files

    @classmethod
    def of_named(cls, folder: str, notify: Callable[[Phrase], None]) -> "Ignoring":
        """Make the rules for a folder that the user names, which is never itself ignored."""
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
        if is_top(self.folder):  # the rules of a repository around it end here
            repository = _Repository(self.folder, self._notify)
            rules = Ignoring(self.folder, self._notify, repository)
            paths = repository.ignore_files + paths
        ignores_case = bool(rules._repository and rules._repository.ignores_case)
        contents = filter(None, map(read_or_empty, paths))
        files = [(self.folder, IgnoreFile(each, ignores_case)) for each in contents]
        return replace(rules, _files=(*rules._files, *files))

    def _matches(self, path: Path, is_folder: bool) -> bool:
        if self._is_ignored:
            return True
        composes = bool(self._repository and self._repository.composes)
        return bool(nearest_verdict(self._files, path, is_folder, composes))
