"""Ask Git about a repository whose configuration nobody has vouched for.

Git runs no other program, fetches nothing, and writes nothing.
"""

import os
import shutil
import subprocess
import sys
from functools import cached_property
from pathlib import Path

from seigo.errors import SeigoError
from seigo.wording.phrase import Phrase

_ENVIRONMENT = {
    "GIT_NO_LAZY_FETCH": "1",
    "GIT_ALLOW_PROTOCOL": "",  # none, for a Git that is too old to know the line above
    "GIT_OPTIONAL_LOCKS": "0",
    "GIT_DIFF_OPTS": "",  # it would overrule the lines of context that Seigo asks for
}
_SETTINGS = ("core.fsmonitor=", f"core.hooksPath={os.devnull}")
# Git gives these to a hook. They hold only for the repository in which the hook runs.
_OF_HOOKS = ("GIT_DIR", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY")
_ODD_FILTER = Phrase(
    "git: {} を無効にできません。このフィルターの名前を変えてください",
    "git: cannot switch off {}; rename that filter",
)


class GitError(SeigoError):
    """Git is not installed, or has failed."""


def is_top(folder: Path) -> bool:
    return os.path.exists(folder / ".git")


def repository_top(folder: Path) -> Path | None:
    return next(filter(is_top, (folder, *folder.parents)), None)


def git_program() -> str:
    """Find Git's whole path, because Windows would look for a bare name in the current folder."""
    name = "git.exe" if os.name == "nt" else "git"
    for folder in filter(os.path.isabs, os.get_exec_path()):
        if path := shutil.which(os.path.join(folder, name)):
            return path
    raise GitError(Phrase("Git が PATH にありません", "Git is not on the PATH"))


class Git:
    def __init__(self, top: Path) -> None:
        self.top = top
        self.environment = os.environ | _ENVIRONMENT
        # Where `.git` is no repository, Git must not answer for one further up.
        self.environment["GIT_CEILING_DIRECTORIES"] = str(top.parent)
        if getattr(sys, "frozen", False):  # Git must not load the libraries bundled with Seigo
            self.environment["LD_LIBRARY_PATH"] = self.environment.pop("LD_LIBRARY_PATH_ORIG", "")
        for name in _OF_HOOKS:
            if name in self.environment and top != repository_top(Path.cwd()):
                del self.environment[name]

    def _run(self, settings: tuple[str, ...], arguments: tuple[str, ...]) -> bytes:
        options = [word for each in settings for word in ("-c", each)]
        done = subprocess.run(
            [git_program(), "--no-pager", "-C", self.top, "--work-tree=.", *options, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=self.environment,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        lines = done.stderr.decode(errors="replace").splitlines()
        causes = [line for line in lines if line.startswith(("fatal:", "error:"))]
        if done.returncode not in (0, 1) or (done.returncode and causes and not done.stdout):
            raise GitError(f"git: {(causes or lines or ['stopped'])[0]}")
        return done.stdout

    def config(self, *arguments: str) -> list[str]:
        """Return the values that `git config` prints for the arguments."""
        return _fields(self._run(_SETTINGS, ("config", "-z", *arguments)))

    @cached_property
    def _without_filters(self) -> tuple[str, ...]:
        """Return settings that switch off the filters, which Git runs to see if a file changed."""
        keys = self.config("--name-only", "--get-regexp", r"^filter\.")
        if odd := [key for key in keys if "=" in key]:
            raise GitError(_ODD_FILTER.format(odd[0]))
        return tuple(f"{key}=" for key in keys)

    def output(self, *arguments: str) -> bytes:
        """Run Git. Exit status 1 is no error: it means that nothing was found, or files differ."""
        return self._run(_SETTINGS + self._without_filters, arguments)

    def line(self, *arguments: str) -> str:
        return os.fsdecode(self.output(*arguments)).rstrip("\n")

    def fields(self, command: str, *arguments: str) -> list[str]:
        return _fields(self.output(command, "-z", *arguments))


def _fields(output: bytes) -> list[str]:
    return os.fsdecode(output).split("\0")[:-1]
