"""Read the prose of each workspace folder in the background, and again after a save."""

import asyncio
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from seigo import Project
from seigo_ls.configuration import Configuration
from seigo_ls.uris import file_path

PATIENCE = 1.5  # seconds that a first check waits for its project, so that findings come once
# The next reading waits this many times as long as the last took, so that auto-save costs little.
REST = 20

_log = logging.getLogger(__name__)


@dataclass(eq=False)
class _Folder:
    project: Project | None = None
    first_reading: asyncio.Event = field(default_factory=asyncio.Event)
    is_stale: asyncio.Event = field(default_factory=asyncio.Event)
    task: asyncio.Task[None] = field(init=False)


class Projects:
    def __init__(self, configuration: Configuration, on_change: Callable[[str], None]) -> None:
        self._configuration, self._on_change = configuration, on_change
        self._folders: dict[str, _Folder] = {}

    async def of(self, uri: str) -> Project | None:
        """Return a document's project, if it lies in a workspace folder that has been read."""
        if not (name := self._configuration.folder_of(uri)):
            return None
        if not (folder := self._folders.get(name)):
            folder = self._folders[name] = _Folder()
            folder.task = asyncio.create_task(self._follow(name, folder))
            asyncio.get_running_loop().call_later(PATIENCE, folder.first_reading.set)
        await folder.first_reading.wait()
        return folder.project

    def read_again(self, uri: str) -> None:
        if folder := self._folders.get(self._configuration.folder_of(uri) or ""):
            folder.is_stale.set()

    def forget(self) -> None:
        for folder in self._folders.values():
            folder.task.cancel()
            folder.first_reading.set()
        self._folders.clear()

    async def _follow(self, name: str, folder: _Folder) -> None:
        defaults = await self._configuration.editor_settings(name)
        read = partial(Project, file_path(name) or "", defaults=defaults)
        while True:
            began, old = time.monotonic(), folder.project
            try:
                folder.project = await asyncio.to_thread(old.refreshed if old else read)
            except Exception as error:  # documents are still checked, each by itself
                _log.error("a workspace folder could not be read (%s)", type(error).__name__)
            if folder.project is not old and folder.first_reading.is_set():
                self._on_change(name)
            folder.first_reading.set()
            await asyncio.sleep(REST * (time.monotonic() - began) if old else 0)
            await folder.is_stale.wait()
            folder.is_stale.clear()
