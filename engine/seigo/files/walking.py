"""List the files in a folder, without those that Git ignores and those that are installed."""

import os
from collections.abc import Callable, Iterator

from seigo.files.ignoring import Ignoring
from seigo.files.installed import Installed
from seigo.wording.phrase import AT, Phrase
from seigo.wording.system_errors import cause_of

MOST_FOLDERS = 3000  # for a search of the files around the ones being checked
_NEVER_ENTERED = (".git", ".hg", ".svn")


def _disregard(_message: object) -> None:
    """What a search passes over is told when the folder itself is checked."""


def walk(
    top: str,
    is_wanted: Callable[[os.DirEntry[str]], bool],
    enters: Callable[[str], bool],
    on_error: Callable[[Phrase], None] = _disregard,
    on_notice: Callable[[Phrase], None] = _disregard,
    on_ignored: Callable[[str], None] = _disregard,
    on_installed: Callable[[str], None] = _disregard,
) -> Iterator[tuple[str, os.DirEntry[str]]]:
    """Yield each wanted file with its path, a folder's own files before its subfolders'."""
    pending = [(top, Ignoring.of_named(top, on_notice), Installed.of_named(top))]
    while pending:
        folder, ignoring, installed = pending.pop()
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            on_error(AT.format(folder, cause_of(error)))
            continue
        inner = []
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            name = entry.name if folder == "." else entry.path
            if not (entry.name not in _NEVER_ENTERED if is_folder else is_wanted(entry)):
                continue
            if ignoring.skips(entry.name, is_folder):
                on_ignored(name)
            elif installed.holds(entry.name, is_folder):
                on_installed(name)
            elif not is_folder:
                yield name, entry
            elif enters(name):
                inner.append((name, ignoring.inside(entry.name), installed.inside(entry.name)))
        pending += reversed(inner)
