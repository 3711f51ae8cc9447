"""List the files of the workspace, and notice when the list may have changed."""

import asyncio
import os
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path
from typing import Any

from seigo import Phrase, Project, SeigoError
from seigo_ls.configuration import Configuration


def stamp(path: Path) -> tuple[int, int, int] | None:
    """Return a value that changes when the file does, or None if it is gone."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def _contents(folder: Path) -> object:
    """Describe what a folder holds. Its own time would change at every save."""
    try:
        return frozenset(os.listdir(folder)), stamp(folder / ".gitignore")
    except OSError:
        return None


@dataclass
class Listing:
    settings: dict[str, dict[str, Any]]  # the editor's, for each workspace folder
    projects: dict[Path, Project] = field(default_factory=dict)  # by their folders
    files: dict[Path, Project] = field(default_factory=dict)
    errors: list[Phrase | str] = field(default_factory=list)
    installed: list[str] = field(default_factory=list)
    _folders: dict[Path, object] = field(default_factory=dict)

    def add(self, root: Path, project: Project) -> None:
        self.projects[root], self._folders[root] = project, _contents(root)
        for path in project.paths(self.errors.append, on_installed=self.installed.append):
            self.files[path] = project
            for folder in takewhile(lambda each: each not in self._folders, path.parents):
                self._folders[folder] = _contents(folder)

    async def has_changed(self) -> bool:
        folders = self._folders.items()
        return await asyncio.to_thread(lambda: any(_contents(f) != old for f, old in folders))


async def list_files(configuration: Configuration, old: Listing | None) -> Listing:
    """List the files as the command would. What the `old` listing has read is not read again."""
    listing, roots = Listing(await configuration.all()), configuration.folders()
    known = old.projects if old and old.settings == listing.settings else {}
    for folder, root in roots.items():
        if any(other in root.parents for other in roots.values()):
            continue  # A folder inside another is walked with that one.
        defaults = await configuration.editor_settings(folder)
        try:
            if root in known:
                project = await asyncio.to_thread(known[root].refreshed)
            else:
                project = await asyncio.to_thread(Project, root, defaults=defaults)
            await asyncio.to_thread(listing.add, root, project)
        except SeigoError as error:
            listing.errors.append(error.phrase)
    return listing
