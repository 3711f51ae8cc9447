"""Decide how far to trust the files that settings name. See docs/reference/settings.md.

Settings may come with a cloned repository, or lie in a folder that others write to. So:

- A file outside the project is used, as teams share their rules, but no error quotes it.
- No word is written through a link that leaves the project.
- Another user's settings count only where that user could have changed the project anyway.

`seigo.files.reading` refuses pipes and devices, whoever names them.
"""

import os
import stat
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from seigo.errors import SeigoError
from seigo.wording.phrase import AT, Phrase

if TYPE_CHECKING:
    _SystemPath = Path
else:
    _SystemPath = type(Path())  # Path itself has no subclasses before Python 3.12.

_UNQUOTED = Phrase(
    "{}（プロジェクトの外のファイルなので、内容は表示しません）",
    "{} (not shown, as the file is outside the project)",
)


class LineError(SeigoError):
    """An error that an editor can mark at a line of a file."""

    def __init__(self, message: Phrase, path: Path | None = None, line: int = 1) -> None:
        super().__init__(message)
        self.path, self.line = path, line


class OutsidePath(_SystemPath):
    """A path that a project names, but that lies outside it. Derived paths keep the class."""


def _is_in_sticky_folder(path: Path) -> bool:
    return bool(path.parent.stat().st_mode & stat.S_ISVTX)


def _is_users_own(path: Path) -> bool:
    """The administrator's files count too, as root can change anything. On Windows every owner
    is 0."""
    owner = path.lstat().st_uid
    return owner == 0 or owner == os.geteuid()


def repositories(folder: Path) -> Iterator[Path]:
    """Yield the Git roots at or above a folder, the nearest first.

    A home folder whose dotfiles are in Git is no project, nor is /tmp once someone puts .git there.
    """
    for each in (folder, *folder.parents):
        git = each / ".git"
        if not os.path.exists(git) or _is_home(each):
            continue
        if _is_users_own(git) or not _is_in_sticky_folder(git):
            yield each


def _is_home(folder: Path) -> bool:
    return os.path.realpath(folder) == os.path.realpath(os.path.expanduser("~"))


def leaves_project(path: Path, folder: Path) -> bool:
    """Tell whether a path, with its links followed, lies outside the project that holds the folder.

    The project is the Git repository, or else the folder itself. Git's own files are no part of it.
    """
    folder = Path(os.path.abspath(folder))
    project = os.path.realpath(next(repositories(folder), folder))
    real = Path(os.path.realpath(path))
    if not real.is_relative_to(project):
        return True
    return ".git" in map(str.lower, real.relative_to(project).parts)


def reached(path: Path, folder: Path) -> Path:
    """Return a path that a file in the folder names, as an OutsidePath if it leaves the project."""
    is_outside = isinstance(folder, OutsidePath) or leaves_project(path, folder)
    return OutsidePath(path) if is_outside else path


def quotation(path: str | Path | None, content: object) -> Phrase:
    """Return as much of a file's content as an error may show."""
    return _UNQUOTED.format("…") if isinstance(path, OutsidePath) else Phrase.of(content)


def error_at(path: str | Path, line: int, cause: Phrase, *contents: object) -> LineError:
    """Make an error about a line of a file. Each {} in the cause stands for one of `contents`.

    They come from the file, so they are left out if it lies outside the project.
    """
    if contents and isinstance(path, OutsidePath):
        cause = _UNQUOTED.format(cause.format(*"…" * len(contents)))
    else:
        cause = cause.format(*contents)
    return LineError(AT.format(f"{path}:{line}", cause), Path(path), line)


def is_obeyed(file: Path, start: Path) -> bool:
    """Tell whether to obey a settings file or dictionary found at or above the folder `start`."""
    try:
        if _is_users_own(file):
            return True
        if roots := list(repositories(start)):
            # A submodule belongs to the checkout around it, if both have one owner.
            owner = roots[0].stat().st_uid
            return any(file.is_relative_to(each) for each in roots if each.stat().st_uid == owner)
        folder = file.parent.stat()
        is_folders_owner = folder.st_uid == file.lstat().st_uid and not _is_in_sticky_folder(file)
        return is_folders_owner or not folder.st_mode & stat.S_IWOTH
    except OSError:
        return True  # There is no such file yet.


def is_above_project(folder: Path, start: Path) -> bool:
    """Tell whether the folder is the user's home, or lies above every Git root of `start`."""
    roots = list(repositories(start))
    return _is_home(folder) or (bool(roots) and not folder.is_relative_to(roots[-1]))
