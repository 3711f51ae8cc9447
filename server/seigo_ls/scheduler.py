"""When documents are checked: after a pause, off the event loop, a step at a time."""

import asyncio
import logging
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from seigo import Check, Checker, Finding, SeigoError
from seigo_ls.configuration import make_checker
from seigo_ls.diagnostics import announce
from seigo_ls.documents import Document, file_path
from seigo_ls.progress import Progress
from seigo_ls.projects import Projects
from seigo_ls.state import State
from seigo_ls.unfinished import settled

PAUSE = 0.1  # seconds without an edit
REFRESH = 1.0  # seconds between the partial results of a long check
WATCH = 1.0  # seconds between looks at the settings and dictionaries

Value = TypeVar("Value")
_log = logging.getLogger(__name__)


class Scheduler:
    """An edit cancels its document's task, so a stale result has no way to be published."""

    def __init__(self, server: State) -> None:
        self._server = server
        self._worker = ThreadPoolExecutor(1)  # its queue lets documents take turns
        self.projects = Projects(server.configuration, self._recheck_folder)

    async def off_loop(self, work: Callable[[], Value]) -> Value:
        return await asyncio.get_running_loop().run_in_executor(self._worker, work)

    def schedule(self, document: Document, pause: float = 0) -> None:
        document.invalidate()
        document.task = asyncio.create_task(self._run(document, pause))

    def _recheck_folder(self, folder: str) -> None:
        for document in self._server.documents.values():
            if self._server.configuration.folder_of(document.uri) == folder:
                self.schedule(document)

    def reload_all(self) -> None:
        self.projects.forget()
        for document in self._server.documents.values():
            document.checker = None
            self.schedule(document)

    async def watch_files(self) -> None:
        """Polls, as few editors watch files outside the workspace, and some watch none."""
        while True:
            await asyncio.sleep(WATCH)
            for document in list(self._server.documents.values()):
                is_stale = await self._is_stale(document)
                if is_stale and self._server.documents.get(document.uri) is document:
                    document.checker = None
                    self.schedule(document)

    async def _is_stale(self, document: Document) -> bool:
        """Whether its settings have changed, or were wrong and are mended."""
        if document.checker:
            return await asyncio.to_thread(document.checker.is_outdated)
        if not document.is_checked.is_set():
            return False
        try:
            await self.checker(document.uri)
        except Exception:  # it was reported when it first failed
            return False
        return True

    async def checker(self, uri: str) -> Checker:
        folder = self._server.configuration.folder_of(uri)
        settings = await self._server.configuration.editor_settings(folder)
        return await self.off_loop(partial(make_checker, uri, folder, settings))

    async def _run(self, document: Document, pause: float) -> None:
        resume_at = time.monotonic() + pause
        findings: list[Finding] = []
        try:
            checker = document.checker = document.checker or await self.checker(document.uri)
            path = file_path(document.uri)
            if not (path and checker.settings.excludes(path)):
                project = await self.projects.of(document.uri)
                begin = partial(
                    checker.begin,
                    path=document.name,
                    language_id=document.language_id,
                    project=project,
                )
                check = await self.off_loop(partial(begin, document.text.content))
                # The pause has served to read the markup, and only now do the models run.
                await asyncio.sleep(resume_at - time.monotonic())
                findings = await self._finish(document, check)
        except SeigoError as error:
            self._server.warn_once(str(error))
        except Exception as error:
            # Only the type: an error's message may quote the user's text.
            _log.error("a document could not be checked (%s)", type(error).__name__)
            self._server.warn_once(
                f"internal error ({type(error).__name__}); a document was not checked"
            )
        document.is_checked.set()
        self._show(document, findings)

    async def _finish(self, document: Document, check: Check) -> list[Finding]:
        progress, show_at = Progress(self._server), 0.0
        try:
            while not check.done:
                await self.off_loop(check.step)
                if check.done:
                    break
                progress.report(check.progress)
                if (began := time.monotonic()) >= show_at:
                    self._show(document, await self.off_loop(check.findings))
                    show_at = time.monotonic() + max(REFRESH, 10 * (time.monotonic() - began))
            return await self.off_loop(check.findings)
        finally:
            progress.end()

    def _show(self, document: Document, findings: list[Finding]) -> None:
        findings = self._server.ignored.without(document.uri, findings)
        document.findings = settled(findings, document.text, document.cursor)
        document.has_results.set()
        announce(self._server, document)
