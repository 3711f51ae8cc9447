"""Check documents off the event loop, a step at a time, and show the findings after a pause."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from seigo import Check, Checker, Finding, Project, SettingsFault
from seigo_ls.configuration import make_checker
from seigo_ls.documents import Document
from seigo_ls.faults import Faults, failure_of, without_repeated
from seigo_ls.memory import BOOK, keep_large_blocks, return_large_blocks
from seigo_ls.positions import Text
from seigo_ls.progress import Progress
from seigo_ls.projects import Projects
from seigo_ls.publishing import Diagnostics
from seigo_ls.scheduler.garbled import GarbledError, refuse_garbled
from seigo_ls.state import State
from seigo_ls.unfinished import Typing, settled

PAUSE = 0.1  # seconds without an edit
QUIET = 2.5  # seconds without an edit, after which the writer counts as resting
REFRESH = 1.0  # seconds between the partial results of a long check
WATCH = 1.0  # seconds between looks at the settings and dictionaries

Value = TypeVar("Value")


def _begin(document: Document, checker: Checker, project: Project | None, text: Text) -> Check:
    """Begin a check and store it at once, as the task that asked for it may be cancelled."""
    document.check = checker.begin(
        text.content,
        path=document.name,
        language_id=document.language_id,
        project=project,
        previous=document.check,
        saved_in=document.path or "",
    )
    return document.check


class Scheduler:
    """Runs one task for each document. An edit cancels it, so no stale result is published."""

    def __init__(self, server: State, diagnostics: Diagnostics, faults: Faults) -> None:
        self._server, self._diagnostics, self._faults = server, diagnostics, faults
        self._worker = ThreadPoolExecutor(1)  # its queue lets documents take turns
        self.projects = Projects(server.configuration, self._recheck_folder)
        server.configuration.on_late_answer = self.reload_all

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
        """Poll the settings and dictionaries, as few editors watch files outside the workspace."""
        while True:
            await asyncio.sleep(WATCH)
            ignores_others = await asyncio.to_thread(self._server.ignored.reload)
            for document in list(self._server.documents.values()):
                is_stale = ignores_others or await self._is_stale(document)
                if is_stale and self._server.documents.get(document.uri) is document:
                    document.checker = None
                    self.schedule(document)

    async def _is_stale(self, document: Document) -> bool:
        """Say whether its settings have changed, or a file that they could not use is mended."""
        is_outdated: bool = (
            await asyncio.to_thread(old.is_outdated) if (old := document.checker) else False
        )
        if is_outdated:
            return True
        if not document.is_checked.is_set() or (document.checker and not document.faults):
            return False
        try:
            _, faults = await self.checker(document.uri)
        except Exception:  # it was reported when it first failed
            return False
        return not document.checker or faults != document.faults

    async def checker(self, uri: str) -> tuple[Checker, list[SettingsFault]]:
        folder = self._server.configuration.folder_of(uri)
        settings = await self._server.configuration.editor_settings(folder)
        return await self.off_loop(partial(make_checker, uri, folder, settings))

    async def _load(self, document: Document) -> Checker:
        configuration = self._server.configuration
        folder = configuration.folder_of(document.uri)
        document.language = await configuration.language(document.uri)
        checker, faults = await self.checker(document.uri)
        # A value of the editor's that was left out as wrong would pass for overruled.
        is_sound = all(fault.path for fault in faults)
        overruled = await configuration.overruled(folder, checker.settings) if is_sound else []
        document.checker, document.faults, document.overruled = checker, faults, overruled
        document.language = checker.settings.language
        return checker

    async def _check(self, document: Document, pause: float) -> list[Finding]:
        checker, path = document.checker or await self._load(document), document.path
        if path and checker.settings.excludes(path):
            document.status = "excluded"
            return []
        if self._server.ignored.is_off(document.uri):
            document.status = "off"
            return []
        if path and document.name:
            await self.off_loop(partial(refuse_garbled, path, document.text.content))
        document.status = "checked"
        project = await self.projects.of(document.uri)
        check = await self.off_loop(partial(_begin, document, checker, project, document.text))
        # After an edit, the few steps take less time than a first report on the whole would.
        return await self._finish(document, check, time.monotonic() + REFRESH * bool(pause))

    async def _run(self, document: Document, pause: float) -> None:
        """Check the document at once, but show the result only after the pause."""
        findings, failure, encoding, show_at = [], None, "", time.monotonic() + pause
        if is_book := len(document.text.content) > BOOK:
            keep_large_blocks()
        try:
            findings = await self._check(document, pause)
        except Exception as error:
            failure = failure_of(error)
            encoding = error.encoding if isinstance(error, GarbledError) else ""
        await asyncio.sleep(show_at - time.monotonic())
        document.failure, document.status = failure, "failed" if failure else document.status
        document.encoding = encoding
        document.is_checked.set()
        self._faults.update()
        self._show(document, findings)
        if not is_book:
            return_large_blocks()
        if document.typing:
            await asyncio.sleep(QUIET)
            if typing := document.typing:
                self.release(document, typing._replace(is_composing=False, is_resting=True))

    def release(self, document: Document, typing: Typing | None = None) -> None:
        """Show the findings that were held back, now that the writer rests or has moved on."""
        document.typing = typing
        if document.is_checked.is_set() and self._settled(document) != document.shown:
            self._show(document, document.findings)

    async def _finish(self, document: Document, check: Check, show_at: float) -> list[Finding]:
        progress = Progress(self._server)
        try:
            while not check.done:
                await self.off_loop(check.step)
                if check.done:
                    break
                if check.progress < 0.5:  # The check has three steps or more.
                    keep_large_blocks()
                progress.report(check.progress)
                if (began := time.monotonic()) >= show_at:
                    self._show(document, await self.off_loop(check.findings))
                    show_at = time.monotonic() + max(REFRESH, 10 * (time.monotonic() - began))
            return await self.off_loop(check.findings)
        finally:
            progress.end()

    def _settled(self, document: Document) -> list[Finding]:
        heeded = self._server.ignored.without(document.uri, document.findings)
        return settled(heeded, document.text, document.typing)

    def _show(self, document: Document, findings: list[Finding]) -> None:
        document.findings = without_repeated(findings, document.faults, document.language)
        document.shown = document.last_shown = self._settled(document)
        document.has_results.set()
        self._diagnostics.announce(document)
